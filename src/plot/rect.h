/* Rectangles of cells, and cutting them up. Each `take` removes a strip and returns it; a strip is
 * never larger than what is left. */
#ifndef MONTELAB_PLOT_RECT_H
#define MONTELAB_PLOT_RECT_H

#include <stdbool.h>

struct rect {
    int x, y, w, h;
};

static inline int int_min(int a, int b)
{
    return a < b ? a : b;
}

static inline int int_max(int a, int b)
{
    return a > b ? a : b;
}

static inline int int_clamp(int value, int least, int most)
{
    return int_max(least, int_min(value, most));
}

struct rect rect_take_top(struct rect *from, int rows);
struct rect rect_take_bottom(struct rect *from, int rows);
struct rect rect_take_left(struct rect *from, int columns);
struct rect rect_take_right(struct rect *from, int columns);

/* A strip from the left, and the gutter that parts it from its neighbour. */
struct rect rect_take_column(struct rect *from, int columns);
enum { RECT_GUTTER = 3 };

struct rect rect_centred(struct rect within, int columns, int rows);
bool rect_contains(struct rect rect, int x, int y);

#endif
