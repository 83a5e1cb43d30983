/* A course: the lessons in one folder, in the order of their file names. */
#ifndef MONTELAB_COURSE_COURSE_H
#define MONTELAB_COURSE_COURSE_H

#include "course/lesson/lesson.h"

struct course {
    struct lesson **lesson;
    size_t count, capacity;
};

/* Reads every *.md but README.md. Free the course even on failure. */
bool course_load(struct course *course, const char *folder, struct fault *fault);

/* The same for a folder that we ship, COURSE_LESSONS or COURSE_QUESTIONS. */
bool course_load_shipped(struct course *course, const char *folder, struct fault *fault);
#define COURSE_LESSONS "lessons"
#define COURSE_QUESTIONS "data/questions"

void course_free(struct course *course);

/* By name or by number; NULL, with the nearest suggested, if there is none. `plural` is what
 * `montelab list` calls them. */
const struct lesson *course_find(const struct course *course, const char *name, const char *plural,
                                 struct fault *fault);

#endif
