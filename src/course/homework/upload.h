/* A class's totals, as the gradebook of a learning platform imports them. */
#ifndef MONTELAB_COURSE_HOMEWORK_UPLOAD_H
#define MONTELAB_COURSE_HOMEWORK_UPLOAD_H

#include "course/homework/roster.h"

struct upload {
    const struct roster *roster;
    const char *title; /* of the set */
    double maximum;
    const double *total; /* for each student of the roster; NAN leaves the grade empty */
};

/* The rows of the CSV file, as records with the same keys in the same order, which are its
 * heading. `platform` is "moodle" or "canvas". NULL if it is neither, or if the roster lacks what
 * that platform knows a student by. The caller releases them. */
json_t *upload_rows(const struct upload *upload, const char *platform, struct fault *fault);

#endif
