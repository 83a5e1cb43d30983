/* Reads back the marks that a person has typed into the sheet. */
#ifndef MONTELAB_COURSE_HOMEWORK_HAND_MARKS_H
#define MONTELAB_COURSE_HOMEWORK_HAND_MARKS_H

#include "course/homework/gradebook.h"

/* Takes a mark wherever the engine gave none, and wherever ! follows it. The book's notices say
 * what was not taken. */
bool hand_marks_read(struct gradebook *book, const char *path, struct fault *fault);

#endif
