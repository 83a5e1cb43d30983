/* Whether a question has enough variants to be set to a class. */
#ifndef MONTELAB_COURSE_HOMEWORK_VARIETY_H
#define MONTELAB_COURSE_HOMEWORK_VARIETY_H

#include "course/question/quiz.h"

/* Appends "FILE:LINE: warning: …" for each question that has too few, and returns their number.
 * Unless the set is `surely_homework`, a question that draws no numbers is taken to be meant so. */
size_t variety_warn(struct lines *warnings, const struct quiz *set, const char *path,
                    bool surely_homework);

#endif
