/* A course: the lessons in one folder, in the order of their file names. */
#ifndef MONTELAB_COURSE_COURSE_H
#define MONTELAB_COURSE_COURSE_H

#include "course/lesson.h"

struct course {
    struct lesson **lesson;
    size_t count, capacity;
};

/* Reads every *.md but README.md; NULL means the shipped lessons. Free it even on failure. */
bool course_load(struct course *course, const char *folder, struct fault *fault);
void course_free(struct course *course);

/* By name or by number; NULL, with the nearest suggested, if there is none. */
const struct lesson *course_find(const struct course *course, const char *name,
                                 struct fault *fault);

#endif
