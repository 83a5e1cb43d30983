/* What leads from a result back to its question: the question's title, and the page of the shipped
 * course that teaches it. */
#ifndef MONTELAB_COURSE_QUESTION_READING_H
#define MONTELAB_COURSE_QUESTION_READING_H

#include "course/course.h"
#include "course/question/question.h"

/* Appends the question's `title:`, or else the first paragraph of its `ask:`. */
void reading_title(struct text *out, const struct question_template *tmpl, uint64_t variant,
                   struct report_cache *cache);

struct further_reading {
    const struct lesson *lesson; /* borrowed from the course; NULL if there is none */
    size_t page;                 /* from 0 */
};

/* The lesson is the one that `see:` names, or else the topic's. Fails if `see:` names none. */
bool reading_find(struct further_reading *reading, const struct course *course,
                  const struct question_template *tmpl, struct fault *fault);

#endif
