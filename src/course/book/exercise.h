/* A question as a form of the book. The page's script marks choices, numbers and orders from what
 * is written here; any other answer is compared with the solution by the reader. */
#ifndef MONTELAB_COURSE_BOOK_EXERCISE_H
#define MONTELAB_COURSE_BOOK_EXERCISE_H

#include "course/question/posed.h"

void exercise_write(struct text *out, const struct posed *posed);

/* The choices, if there are any, with boxes for as many as may be picked. With the key, each right
 * one is marked for the page's script. */
void exercise_add_choices(struct text *out, const struct posed *posed, enum picks picks,
                          bool with_key);

#endif
