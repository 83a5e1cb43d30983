/* Numbers as Moodle takes them, in either of its formats. */
#ifndef MONTELAB_COURSE_EXPORT_MOODLE_NUMBERS_H
#define MONTELAB_COURSE_EXPORT_MOODLE_NUMBERS_H

#include "base/show.h"
#include "course/export/task.h"

/* The reply's credit in percent. An import fails on any but a few values, so it is the nearest of
 * those, and never 100 for an answer that is wrong. */
struct shown moodle_percent(const struct reply *reply);

/* The reply's value, the separator, and its tolerance. */
struct shown moodle_number(const struct reply *reply, const char *separator);

#endif
