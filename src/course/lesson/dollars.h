/* Finds formulas in prose, and tells them from prices and from brackets that are only escaped. */
#ifndef MONTELAB_COURSE_LESSON_DOLLARS_H
#define MONTELAB_COURSE_LESSON_DOLLARS_H

#include "course/lesson/extras.h"

/* If a formula or other TeX begins here, adds it and returns its end; otherwise NULL. */
const char *dollars_take(struct extras *extras, const char *at);

/* Adds the formula that is written from `start` to `end`, and whose TeX is `tex`. */
void dollars_add(struct extras *extras, const char *start, const char *end, const char *tex,
                 bool displayed);

#endif
