/* A rectangle of text with a baseline, from which a displayed formula is built. A function that is
 * given a box by value takes it over. */
#ifndef MONTELAB_COURSE_TEX_BOX_H
#define MONTELAB_COURSE_TEX_BOX_H

#include "plot/wrap.h"

/* Start from {0}, which is empty. */
struct text_box {
    struct lines rows; /* folded, and each `width` cells wide */
    int width;
    int baseline; /* the row that lines up with the neighbours' */
};

struct text_box box_of(const char *text, enum glyphs glyphs);

/* One row of `width` cells, filled with a character of one cell. */
struct text_box box_rule(const char *character, int width, enum glyphs glyphs);

int box_height(const struct text_box *box);

/* Adds spaces up to that width. The alignment is 'l', 'c' or 'r'. */
void box_widen(struct text_box *box, int width, char alignment);

/* Puts `right` after the box, on the same baseline. */
void box_join(struct text_box *box, struct text_box right);

/* Puts `lower` under the box, whose baseline stays. */
void box_stack(struct text_box *box, struct text_box lower, char alignment);

/* Puts `upper` over the box, whose baseline stays. */
void box_top(struct text_box *box, struct text_box upper, char alignment);

#endif
