/* Notes the wrong answers that would be right for another student's numbers. */
#ifndef MONTELAB_COURSE_HOMEWORK_LIKENESS_H
#define MONTELAB_COURSE_HOMEWORK_LIKENESS_H

#include "course/homework/gradebook.h"

void likeness_note(struct gradebook *book);

#endif
