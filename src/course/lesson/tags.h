/* The HTML that notes are written with: comments, scripts, emphasis, links and wrappers. */
#ifndef MONTELAB_COURSE_LESSON_TAGS_H
#define MONTELAB_COURSE_LESSON_TAGS_H

#include "course/lesson/extras.h"

/* If a comment or a known tag begins here, adds it and returns its end; otherwise NULL. */
const char *tags_take(struct extras *extras, const char *at);

#endif
