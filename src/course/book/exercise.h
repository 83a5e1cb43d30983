/* A question as a form of the book. The page's script marks choices, numbers and orders from what
 * is written here; any other answer is compared with the solution by the reader. */
#ifndef MONTELAB_COURSE_BOOK_EXERCISE_H
#define MONTELAB_COURSE_BOOK_EXERCISE_H

#include "course/question/posed.h"

void exercise_write(struct text *out, const struct posed *posed);

#endif
