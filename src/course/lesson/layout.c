#include "course/lesson/layout.h"

#include "bench/picture.h"
#include "course/lesson/prose.h"

/* Lines longer than PROSE_COLUMNS_MAX are hard to read, so on a wide screen the lab stands
 * beside. */
enum { PROSE_COLUMNS_MAX = 92, BESIDE_COLUMNS = 35, ALWAYS_BESIDE_COLUMNS = 124, AIRY_ROWS = 28 };

struct rect layout_body(int columns, int rows)
{
    int gap = rows >= AIRY_ROWS + 2;
    return (struct rect){1, 1 + gap, columns - 2, rows - 2 - 2 * gap};
}

int layout_lines(struct scene *scene, struct rect area, const struct lines *lines, int *scroll)
{
    int overflow = (int)lines->count > area.h ? (int)lines->count - area.h + 1 : 0;
    *scroll = int_clamp(*scroll, 0, overflow);
    if (overflow > 0)
        scene_text(scene, rect_take_bottom(&area, 1), ALIGN_LEFT, INK_DIM,
                   *scroll < overflow ? "▾ " KEY("PgDn") " reads on"
                                      : "▴ " KEY("PgUp") " reads back");
    for (size_t i = (size_t)*scroll; i < lines->count && area.h > 0; i++)
        scene_text(scene, rect_take_top(&area, 1), ALIGN_LEFT, INK_PLAIN, "%s", lines->line[i]);
    return overflow;
}

/* Lays the prose out with a line under each heading if `rows` allow it. */
static void lay_out(struct lines *lines, const struct scene *scene, const struct page_view *view,
                    int width, int rows)
{
    prose_lines(lines, view->prose, width, scene->glyphs, true);
    if ((int)lines->count > rows) {
        lines_free(lines);
        prose_lines(lines, view->prose, width, scene->glyphs, false);
    }
}

/* Draws the lab and returns the room that it leaves for the prose. */
static struct rect place_lab(struct scene *scene, struct rect area, struct lines *lines,
                             const struct page_view *view)
{
    const struct stage *stage = view->stage;
    struct rect prose;
    bool wide = area.w >= ALWAYS_BESIDE_COLUMNS, airy = area.h >= AIRY_ROWS;
    if (stage->sides == 1 && !view->picture_alone && (view->beside || wide)) {
        if (!wide)
            picture_caption(scene, &area, stage);
        prose = rect_take_column(&area, int_min(int_clamp(area.w * 3 / 8, BESIDE_COLUMNS, 60),
                                                area.w - RECT_GUTTER - LAB_COLUMNS_MIN));
        lay_out(lines, scene, view, prose.w, prose.h);
        if (wide)
            picture_caption(scene, &area, stage);
    } else {
        int room =
            int_max(2, area.h - LAB_ROWS_MIN - 1 - picture_caption_rows(scene, stage, area.w));
        lay_out(lines, scene, view, int_min(area.w, PROSE_COLUMNS_MAX),
                airy ? room - LAB_ROWS_MIN : 0);
        prose = rect_take_top(&area, int_clamp((int)lines->count, view->picture_alone, room));
        rect_take_top(&area, prose.h > 0 && prose.h < room && !view->picture_alone ? 1 : 0);
        picture_caption(scene, &area, stage);
    }
    picture_draw(scene, area, stage, view->cursor);
    return prose;
}

void layout_page(struct scene *scene, struct rect area, struct page_view *view)
{
    struct lines lines = {0};
    if (view->stage) {
        area = place_lab(scene, area, &lines, view);
    } else {
        area = rect_centred(area, int_min(area.w - 2, PROSE_COLUMNS_MAX), area.h);
        lay_out(&lines, scene, view, area.w, area.h);
        rect_take_top(&area, int_clamp(area.h - (int)lines.count, 0, 1));
    }
    view->prose_area = area;
    view->overflow = layout_lines(scene, area, &lines, &view->scroll);
    lines_free(&lines);
}
