/* Goes through a source, outside its code, for all its extras. */
#ifndef MONTELAB_COURSE_LESSON_SCANNER_H
#define MONTELAB_COURSE_LESSON_SCANNER_H

#include "course/lesson/extras.h"

void scanner_find_extras(struct extras *extras);

#endif
