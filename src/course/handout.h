/* A lesson as a text to read or print: its prose, and each lab as its command and its picture. */
#ifndef MONTELAB_COURSE_HANDOUT_H
#define MONTELAB_COURSE_HANDOUT_H

#include "course/lesson.h"

/* Appends the pages from `first` up to, but not including, `end`. */
bool handout_lines(struct lines *lines, const struct lesson *lesson, size_t first, size_t end,
                   int width, enum glyphs glyphs, struct fault *fault);

#endif
