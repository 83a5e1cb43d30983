/* The variables of a question, and the templates' small language over them: $name, {{…}} and
 * conditions. */
#ifndef MONTELAB_COURSE_QUESTION_SCOPE_H
#define MONTELAB_COURSE_QUESTION_SCOPE_H

#include "course/lesson/computed.h"
#include "course/lesson/markdown.h"

/* Start from {.cache = …}, which is borrowed. */
struct scope {
    struct report_cache *cache;
    json_t *variables;
};

void scope_set(struct scope *scope, const char *name, const char *value);
void scope_copy(struct scope *fresh, const struct scope *scope);
void scope_free(struct scope *scope);

/* Whether the text is a name that a variable can have. */
bool scope_is_name(const char *text);

/* Appends the text with its variables and computed numbers put in, to full precision. */
bool scope_value(struct text *out, const struct scope *scope, const char *text,
                 struct fault *fault);

/* Appends the blocks of a piece of Markdown, with those written for people. */
bool scope_prose(struct blocks *out, const struct scope *scope, const char *text,
                 struct fault *fault);

/* Evaluates comparisons (= != < <= > >= has) joined by `and` and `or`, from the left and only as
 * far as needed. */
bool scope_test(bool *holds, const struct scope *scope, const char *condition, struct fault *fault);

/* The length of the text up to `separator`, or all of it; {{…}} and brackets are not looked
 * into. */
size_t scope_span(const char *text, const char *separator);

#endif
