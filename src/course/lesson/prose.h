/* Lays blocks of Markdown out as lines of text, for a page on the screen or in a handout. */
#ifndef MONTELAB_COURSE_LESSON_PROSE_H
#define MONTELAB_COURSE_LESSON_PROSE_H

#include "course/lesson/markdown.h"
#include "plot/wrap.h"

/* Appends the lines. With `airy`, an empty line follows a heading too, and not just a paragraph. */
void prose_lines(struct lines *lines, const struct blocks *blocks, int width, enum glyphs glyphs,
                 bool airy);

#endif
