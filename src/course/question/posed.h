/* A question with all its text worked out, ready for the screen, a sheet or an export. */
#ifndef MONTELAB_COURSE_QUESTION_POSED_H
#define MONTELAB_COURSE_QUESTION_POSED_H

#include "course/question/marking.h"

enum { POSED_PICTURE_COLUMNS = 56, POSED_PICTURE_ROWS = 17 };

struct posed {
    struct question question;
    struct answer expected;
    struct blocks prompt, solution, hint[TEMPLATE_HINTS_MAX];
    size_t hints;
    struct lines choices;  /* as shown */
    struct stage *picture; /* or NULL */
    const json_t *still;   /* in its place, on a sheet: see printed.h */
    struct shown asked;    /* see posed_asked */
    char *form;            /* "a number, to within 1%" */
    char *answer;          /* the right answer, as it would be typed */
    char *answer_shown;    /* the same for people */
};

/* Call posed_free whether or not it succeeds. */
bool posed_draw(struct posed *posed, const struct question_template *tmpl, uint64_t variant,
                struct report_cache *cache, struct fault *fault);
void posed_free(struct posed *posed);

/* Sixteen hex digits that change with what a variant shows, but not with its key; "" if it cannot
 * be drawn. It is quicker than posed_draw. */
struct shown posed_asked(const struct question_template *tmpl, uint64_t variant,
                         struct report_cache *cache);

/* How many numbers the answer has, or how many lines there are to choose from. */
size_t posed_parts(const struct posed *posed);

bool posed_has_picture(const struct posed *posed);
void posed_draw_picture(struct scene *scene, struct rect area, const struct posed *posed);
void posed_write_picture(struct text *out, const struct posed *posed, enum glyphs glyphs);
void posed_describe_picture(struct lines *lines, const struct posed *posed);

/* Appends the question as text: its prompt, its picture, and its choices or the form of answer. */
void posed_lines(struct lines *lines, const struct posed *posed, int width, enum glyphs glyphs);

/* Appends its answer and its worked solution. */
void posed_key_lines(struct lines *lines, const struct posed *posed, int width, enum glyphs glyphs);

/* The question with its answer, as `quiz --json` writes it. The caller releases it. */
json_t *posed_json(const struct posed *posed);

/* Prose as one plain string, as it stands there. */
json_t *posed_prose_json(const struct blocks *blocks);

#endif
