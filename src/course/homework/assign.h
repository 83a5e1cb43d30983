/* Gives a set out: for each student, ID.sheet for the terminal and ID.html for a browser. Neither
 * holds the key. */
#ifndef MONTELAB_COURSE_HOMEWORK_ASSIGN_H
#define MONTELAB_COURSE_HOMEWORK_ASSIGN_H

#include "course/homework/roster.h"
#include "course/question/quiz.h"

bool assign_write(const struct quiz *set, const struct roster *roster, const char *folder,
                  struct fault *fault);

#endif
