/* What the name of a file or a folder may call a student, and whom a path names. */
#ifndef MONTELAB_COURSE_HOMEWORK_STUDENT_ALIAS_H
#define MONTELAB_COURSE_HOMEWORK_STUDENT_ALIAS_H

#include "course/homework/heading.h"

#include <jansson.h>

#define STUDENT_ALIAS_NOBODY SIZE_MAX

/* Enters the student who has this place in the roster. `aliases` is an object. */
void student_alias_add(json_t *aliases, size_t place, const char *name,
                       char *const detail[DETAIL_COUNT]);

/* The place of the one student whom the path names, or STUDENT_ALIAS_NOBODY. */
size_t student_alias_find(const json_t *aliases, const char *path);

#endif
