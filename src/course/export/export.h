/* Writes variants of questions for other systems: Moodle XML, GIFT, or a Markdown sheet and key. */
#ifndef MONTELAB_COURSE_EXPORT_EXPORT_H
#define MONTELAB_COURSE_EXPORT_EXPORT_H

#include "course/question/posed.h"
#include "course/question/quiz.h"

enum { EXPORT_COUNT_MAX = 1000 };

struct exporter {
    const struct quiz *quiz;
    struct text body, key; /* `key` follows `body` */
    size_t item;           /* of the question being written */
    uint64_t variant;
};

struct export_format {
    const char *name;
    bool by_variant; /* a sheet for each variant, rather than a category for each question */
    /* Why the format cannot mark this question, or NULL if it can. Such a question is written as an
     * essay, with its solution for whoever marks it. May be NULL. */
    const char *(*obstacle)(const struct posed *posed);
    void (*begin)(struct exporter *exporter);
    void (*group)(struct exporter *exporter);
    void (*question)(struct exporter *exporter, const struct posed *posed);
    /* Writes prose that belongs to no one question; `name` says where it stands. */
    void (*prose)(struct exporter *exporter, const char *name, const struct blocks *blocks);
    const char *ending;
};

extern const struct export_format gift_format, moodle_format, markdown_format;

/* Writes `count` variants from `first` on. `notes` gets a line for each question that the format
 * cannot mark. */
bool export_quiz(struct text *out, struct lines *notes, const struct quiz *quiz,
                 const struct export_format *format, uint64_t first, uint64_t count,
                 struct fault *fault);

/* For the formats: */

/* Why Moodle cannot mark a question in any format, or NULL. */
const char *export_obstacle(const struct posed *posed);

/* "next-state, variant 3". */
struct shown export_name(const struct exporter *exporter);

/* Text as HTML, with inks as tags; and blocks as paragraphs, lists and tables. */
void export_html_text(struct text *out, const char *inked);
void export_html_blocks(struct text *out, const struct blocks *blocks);

/* The prompt with the form of its answer, and the answer with its solution. */
void export_html_prompt(struct text *out, const struct posed *posed);
void export_html_key(struct text *out, const struct posed *posed);

/* The question's picture in words, fit to be the value of an attribute. */
void export_html_description(struct text *out, const struct posed *posed);

/* The diagnosis of a wrong choice. */
void export_html_diagnosis(struct text *out, const struct posed *posed, size_t choice);

/* A choice's share of the mark, in percent, as one of the values that Moodle allows. */
struct shown export_weight(const struct posed *posed, size_t choice);

/* A number of the answer with its tolerance, parted by `separator`. */
struct shown export_number(const struct posed *posed, size_t index, const char *separator);

#endif
