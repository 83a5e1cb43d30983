/* Breaks text into lines. */
#ifndef MONTELAB_PLOT_WRAP_H
#define MONTELAB_PLOT_WRAP_H

#include "plot/glyphs.h"

/* Owns its lines. Start from {0}. */
struct lines {
    char **line;
    size_t count, capacity;
};

/* Appends the text, folded for `glyphs`, as lines of at most `width` cells. It breaks at newlines
 * and spaces, beside an operator or in brackets only if it must, and within a word only if that is
 * too long. An ink carries over to the next line. */
void wrap_text(struct lines *lines, const char *text, int width, enum glyphs glyphs);

/* The same, with `first` before its first line and `rest` before the others. */
void wrap_hanging(struct lines *lines, const char *first, const char *rest, const char *text,
                  int width, enum glyphs glyphs);

void lines_add(struct lines *lines, const char *format, ...) PRINTF_LIKE(2, 3);

/* Appends each line of the text as it is, after `indent`. */
void lines_split(struct lines *lines, const char *indent, const char *text);

void lines_free(struct lines *lines);

#endif
