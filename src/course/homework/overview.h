/* How the class did on each question, and its commonest mistakes. */
#ifndef MONTELAB_COURSE_HOMEWORK_OVERVIEW_H
#define MONTELAB_COURSE_HOMEWORK_OVERVIEW_H

#include "course/homework/gradebook.h"

/* A record for each question; docs/formats.md has the fields. The caller releases them. */
json_t *overview_records(const struct gradebook *book);

/* The same for people. */
void overview_lines(struct lines *lines, const struct gradebook *book, int width,
                    enum glyphs glyphs);

#endif
