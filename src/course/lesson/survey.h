/* Goes through a source, outside its code, for all its extras. */
#ifndef MONTELAB_COURSE_LESSON_SURVEY_H
#define MONTELAB_COURSE_LESSON_SURVEY_H

#include "course/lesson/extras.h"

void survey_source(struct extras *extras);

#endif
