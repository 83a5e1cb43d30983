#include "plot/scene.h"

#include "base/utf8.h"
#include "plot/hints.h"
#include "plot/outline.h"
#include "plot/wrap.h"

#include <math.h>
#include <stdlib.h>

void scene_init(struct scene *scene, int columns, int rows, enum glyphs glyphs)
{
    bool braille = glyphs == GLYPHS_BRAILLE;
    *scene = (struct scene){.columns = columns,
                            .rows = rows,
                            .glyphs = glyphs,
                            .dots_across = braille ? 2 : 1,
                            .dots_down = braille ? 4 : 2,
                            .phase = 1};
}

void scene_free(struct scene *scene)
{
    free(scene->mark);
    text_free(&scene->strings);
    *scene = (struct scene){0};
}

void scene_add(struct scene *scene, enum mark_kind kind, enum ink ink, double x0, double y0,
               double x1, double y1)
{
    scene->mark =
        memory_reserve(scene->mark, &scene->capacity, scene->count + 1, sizeof *scene->mark);
    scene->mark[scene->count++] =
        (struct mark){kind, ink, (float)x0, (float)y0, (float)x1, (float)y1, 0};
}

void scene_add_text(struct scene *scene, enum mark_kind kind, enum ink ink, double x, double y,
                    const char *text)
{
    scene_add(scene, kind, ink, x, y, x, y);
    scene->mark[scene->count - 1].data = scene->strings.length;
    glyphs_fold(&scene->strings, text, scene->glyphs);
    text_add_bytes(&scene->strings, "", 1);
}

int scene_width(const struct scene *scene, const char *text)
{
    return glyphs_width(text, scene->glyphs);
}

/* Cuts a line to `width` cells, the last of them an ellipsis. */
static void shorten(struct text *line, int width, enum glyphs glyphs)
{
    struct text folded = {0};
    glyphs_fold(&folded, text_string(line), glyphs);
    const char *start = text_string(&folded), *at = start, *end = start;
    enum ink ink = INK_PLAIN;
    int room = width - glyphs_width("…", glyphs);
    for (uint32_t character;
         (character = glyphs_next(&at, &ink, ink)) && (room -= utf8_cells(character)) >= 0;)
        end = at;
    text_cut(line, 0);
    text_add(line, "%.*s%s", (int)(end - start), start,
             width >= glyphs_width("…", glyphs) ? "…" : "");
    text_free(&folded);
}

int scene_text(struct scene *scene, struct rect area, enum align align, enum ink ink,
               const char *format, ...)
{
    struct text line = {0};
    va_list args;
    va_start(args, format);
    text_add_list(&line, format, args);
    va_end(args);
    if (scene->keyless)
        hints_remove(&line);
    int width = scene_width(scene, text_string(&line));
    scene->clipped += width > 0 && (width > area.w || area.h < 1);
    if (width > area.w) {
        shorten(&line, area.w, scene->glyphs);
        width = scene_width(scene, text_string(&line));
    }
    int x = area.x + (area.w - width) * (int)align / 2;
    if (area.h > 0 && width > 0)
        scene_add_text(scene, MARK_TEXT, ink, x, area.y + 0.5, text_string(&line));
    text_free(&line);
    return width;
}

static void wrap_for(struct lines *lines, const struct scene *scene, const char *text, int width)
{
    struct text shown = {0};
    text_add(&shown, "%s", text);
    if (scene->keyless)
        hints_remove(&shown);
    wrap_text(lines, text_string(&shown), width, scene->glyphs);
    text_free(&shown);
}

/* The marks from `first` on are its lines. */
static void outline_paragraph(const struct scene *scene, size_t first, const char *text)
{
    struct outline_entry entry = {.kind = OUTLINE_PARAGRAPH, .first = first, .end = scene->count};
    outline_add(scene->outline, &entry, text, NULL);
}

static void write_lines(struct scene *scene, struct rect *area, enum align align, enum ink ink,
                        const char *text)
{
    struct lines lines = {0};
    size_t first = scene->count;
    wrap_for(&lines, scene, text, area->w);
    bool fits = (int)lines.count <= area->h;
    for (size_t i = 0; i < lines.count; i++) {
        bool cut = area->h == 1 && i + 1 < lines.count;
        scene_text(scene, rect_take_top(area, 1), align, ink, "%s%s", lines.line[i],
                   cut ? " …" : "");
    }
    if (fits)
        outline_paragraph(scene, first, text);
    lines_free(&lines);
}

void scene_write(struct scene *scene, struct rect *area, enum ink ink, const char *format, ...)
{
    struct text text = {0};
    va_list args;
    va_start(args, format);
    text_add_list(&text, format, args);
    va_end(args);
    write_lines(scene, area, ALIGN_LEFT, ink, text_string(&text));
    text_free(&text);
}

int scene_height(const struct scene *scene, const char *text, int width)
{
    struct lines lines = {0};
    wrap_for(&lines, scene, text, width);
    int height = (int)lines.count;
    lines_free(&lines);
    return height;
}

void scene_notice(struct scene *scene, struct rect area, const char *text)
{
    int width = int_min(area.w, 56);
    struct rect middle = rect_centred(area, width, scene_height(scene, text, width));
    write_lines(scene, &middle, ALIGN_CENTRE, INK_DIM, text);
}

struct rect scene_panel(struct scene *scene, struct rect area, const char *title,
                        const char *legend)
{
    struct rect head = rect_take_top(&area, 1);
    size_t first = scene->count;
    rect_take_left(&head, scene_text(scene, head, ALIGN_LEFT, INK_STRONG, "%s", title) + 1);
    bool has_legend = legend && *legend && scene_width(scene, legend) + 3 <= head.w;
    if (has_legend)
        rect_take_right(&head, scene_text(scene, head, ALIGN_RIGHT, INK_DIM, "%s", legend) + 1);
    if (head.w > 1 && head.h > 0)
        scene_add(scene, MARK_RULE, INK_RULE, head.x + 0.5, head.y + 0.5, head.x + head.w - 0.5,
                  head.y + 0.5);
    struct outline_entry entry = {OUTLINE_HEADING, first, scene->count, .area = area};
    outline_add(scene->outline, &entry, title, has_legend ? legend : NULL);
    return area;
}

struct rect scene_box(struct scene *scene, struct rect area, const char *title)
{
    double left = area.x + 0.5, right = area.x + area.w - 0.5, top = area.y + 0.5,
           bottom = area.y + area.h - 0.5;
    scene_add(scene, MARK_CLEAR, INK_PLAIN, area.x - 1, area.y, area.x + area.w + 1,
              area.y + area.h);
    scene_add(scene, MARK_RULE, INK_KEY, left, top, right, top);
    scene_add(scene, MARK_RULE, INK_KEY, left, bottom, right, bottom);
    scene_add(scene, MARK_RULE, INK_KEY, left, top, left, bottom);
    scene_add(scene, MARK_RULE, INK_KEY, right, top, right, bottom);
    scene_text(scene, (struct rect){area.x + 1, area.y, area.w - 2, 1}, ALIGN_LEFT, INK_STRONG,
               " %s ", title);
    return rect_centred(area, area.w - 4, area.h - 2);
}

void scene_meter(struct scene *scene, struct rect area, double share, enum ink ink)
{
    const char *filled = scene->glyphs == GLYPHS_BRAILLE ? "━" : "■";
    int cells = (int)lround(fmax(0, fmin(1, share)) * area.w);
    struct text bar = {0};
    text_ink(&bar, ink);
    for (int i = 0; i < area.w; i++)
        text_add(&bar, "%s%s", i == cells ? INK_OFF : "", i < cells ? filled : "─");
    scene_text(scene, area, ALIGN_LEFT, INK_RULE, "%s", text_string(&bar));
    text_free(&bar);
}

void scene_target(struct scene *scene, struct rect area, size_t number)
{
    scene_add(scene, MARK_TARGET, INK_PLAIN, area.x, area.y, area.x + area.w, area.y + area.h);
    scene->mark[scene->count - 1].data = number;
}

bool scene_target_at(const struct scene *scene, int x, int y, size_t *number)
{
    for (size_t i = scene->count; i-- > 0;) {
        const struct mark *mark = &scene->mark[i];
        struct rect box = {(int)mark->x0, (int)mark->y0, (int)(mark->x1 - mark->x0),
                           (int)(mark->y1 - mark->y0)};
        if ((mark->kind == MARK_TARGET || mark->kind == MARK_CLEAR) && rect_contains(box, x, y)) {
            *number = mark->data;
            return mark->kind == MARK_TARGET;
        }
    }
    return false;
}
