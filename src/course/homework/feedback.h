/* What each student gets back: every question as it was asked, with their answer, its mark, the
 * diagnosis, the solution and a lab to open. */
#ifndef MONTELAB_COURSE_HOMEWORK_FEEDBACK_H
#define MONTELAB_COURSE_HOMEWORK_FEEDBACK_H

#include "course/homework/gradebook.h"

/* Writes ID.html for each student. */
bool feedback_write(const struct gradebook *book, const char *folder, struct fault *fault);

/* The same, as a record for each; docs/formats.md has the fields. The caller releases them. */
json_t *feedback_records(const struct gradebook *book);

#endif
