/* One variant of a template: its variables drawn and its choices dealt. The same template and
 * variant number give the same question on every machine and in every release. */
#ifndef MONTELAB_COURSE_QUESTION_QUESTION_H
#define MONTELAB_COURSE_QUESTION_QUESTION_H

#include "bench/stage.h"
#include "course/question/scope.h"
#include "course/question/template.h"

#define VARIANT_MAX 999999999999999U

struct choice {
    const struct template_line *line;
    char *value; /* $choice */
    bool right;  /* as the engine judges it */
};

struct question {
    const struct question_template *tmpl; /* borrowed, as is the scope's cache */
    uint64_t variant;
    struct scope scope;
    struct choice choice[CHOICES_MAX];
    size_t choices;
};

/* Call question_free whether or not it succeeds. Every message here names the template's line. */
bool question_draw(struct question *question, const struct question_template *tmpl,
                   uint64_t variant, struct report_cache *cache, struct fault *fault);
void question_free(struct question *question);

/* A random number that depends only on the variant and on these words. */
uint64_t question_lot(const struct question *question, const char *words);

/* Appends a line's value, or its prose, with this variant's numbers. A NULL line adds nothing. */
bool question_value(struct text *out, const struct question *question,
                    const struct template_line *line, struct fault *fault);
bool question_prose(struct blocks *out, const struct question *question,
                    const struct template_line *line, struct fault *fault);

/* Opens the question's picture, run to its step; `*stage` is NULL if it has none. */
bool question_picture(struct stage **stage, const struct question *question, struct fault *fault);

#endif
