#include "plot/panel.h"

struct rect panel_take_side(struct rect *from, int columns)
{
    struct rect side = rect_take_right(from, columns);
    rect_take_right(from, RECT_GUTTER);
    return side;
}

struct rect panel_take_half(struct rect *from)
{
    return rect_take_column(from, (from->w - RECT_GUTTER) / 2);
}

struct rect panel_take_fitted(const struct scene *scene, struct rect *from, const struct axes *axes)
{
    enum { ROWS_MIN = 4 };
    int rows = from->h;
    while (rows > ROWS_MIN && plot_columns_for(scene, axes, rows - 1) > from->w)
        rows--;
    return rect_take_top(from, rows);
}

bool panel_has_room(const struct scene *scene, struct rect area, const char *title,
                    const char *legend)
{
    enum { GAP = 4 };
    return scene_width(scene, title) + scene_width(scene, legend) + GAP <= area.w;
}

struct rect panel_open(struct scene *scene, struct rect area, const char *title, const char *legend,
                       const char *brief)
{
    return scene_panel(scene, area, title,
                       panel_has_room(scene, area, title, legend) ? legend : brief);
}

void panel_notice(struct scene *scene, struct rect area, const char *title, const char *words)
{
    scene_notice(scene, scene_panel(scene, area, title, NULL), words);
}

void panel_table(struct scene *scene, struct rect *area, const char *title, const char *legend,
                 struct table *table)
{
    *area = scene_panel(scene, *area, title, legend);
    table_draw(scene, area, table);
    table_free(table);
}

bool panel_write_whole(struct scene *scene, struct rect *area, enum ink ink, const char *text)
{
    bool fits = scene_height(scene, text, area->w) <= area->h;
    if (fits)
        scene_write(scene, area, ink, "%s", text);
    return fits;
}

bool panel_flush(struct scene *scene, struct rect *area, struct text *text)
{
    bool fits = text->length == 0 || panel_write_whole(scene, area, INK_PLAIN, text_string(text));
    text_free(text);
    return fits;
}

void panel_centre_table(struct scene *scene, struct rect area, const struct table *table)
{
    area = rect_centred(area, int_min(area.w, table_width(table, scene->glyphs)), area.h);
    table_draw(scene, &area, table);
}
