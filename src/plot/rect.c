#include "plot/rect.h"

struct rect rect_take_top(struct rect *from, int rows)
{
    rows = int_clamp(rows, 0, from->h);
    from->y += rows;
    from->h -= rows;
    return (struct rect){from->x, from->y - rows, from->w, rows};
}

struct rect rect_take_bottom(struct rect *from, int rows)
{
    rows = int_clamp(rows, 0, from->h);
    from->h -= rows;
    return (struct rect){from->x, from->y + from->h, from->w, rows};
}

struct rect rect_take_left(struct rect *from, int columns)
{
    columns = int_clamp(columns, 0, from->w);
    from->x += columns;
    from->w -= columns;
    return (struct rect){from->x - columns, from->y, columns, from->h};
}

struct rect rect_take_right(struct rect *from, int columns)
{
    columns = int_clamp(columns, 0, from->w);
    from->w -= columns;
    return (struct rect){from->x + from->w, from->y, columns, from->h};
}

struct rect rect_take_column(struct rect *from, int columns)
{
    struct rect column = rect_take_left(from, columns);
    rect_take_left(from, RECT_GUTTER);
    return column;
}

struct rect rect_centred(struct rect within, int columns, int rows)
{
    columns = int_clamp(columns, 0, within.w);
    rows = int_clamp(rows, 0, within.h);
    return (struct rect){within.x + (within.w - columns) / 2, within.y + (within.h - rows) / 2,
                         columns, rows};
}

bool rect_contains(struct rect rect, int x, int y)
{
    return x >= rect.x && x < rect.x + rect.w && y >= rect.y && y < rect.y + rect.h;
}
