#include "plot/table.h"

#include "plot/outline.h"

#include <limits.h>
#include <string.h>

enum { GAP = 2 };

struct layout {
    size_t columns;
    int indent, total, width[TABLE_COLUMNS_MAX];
};

void table_row(struct table *table, const char *format, ...)
{
    struct text row = {0};
    va_list args;
    va_start(args, format);
    text_add_list(&row, format, args);
    va_end(args);
    const char *at = text_string(&row);
    if (table->columns == 0) {
        table->columns = 1;
        for (const char *tab = at; (tab = strchr(tab, '\t')) && table->columns < TABLE_COLUMNS_MAX;
             tab++)
            table->columns++;
    }
    for (size_t i = 0; i < table->columns; i++) {
        size_t length = strcspn(at, "\t");
        lines_add(&table->cells, "%.*s", (int)length, at);
        at += length + (at[length] == '\t');
    }
    text_free(&row);
}

static size_t row_count(const struct table *table)
{
    return table->columns ? table->cells.count / table->columns : 0;
}

static const char *cell(const struct table *table, size_t row, size_t column)
{
    return table->cells.line[row * table->columns + column];
}

static struct layout lay_out(const struct table *table, int room, enum glyphs glyphs)
{
    struct layout layout = {.indent = table->current ? 2 : 0};
    layout.total = layout.indent;
    for (size_t column = 0; column < table->columns; column++) {
        int width = 0;
        for (size_t row = 0; row < row_count(table); row++)
            width = int_max(width, glyphs_width(cell(table, row, column), glyphs));
        int total = layout.total + (column > 0 ? GAP : 0) + width;
        if (total > room && column > 0)
            break;
        layout.width[layout.columns++] = width;
        layout.total = total;
    }
    return layout;
}

int table_width(const struct table *table, enum glyphs glyphs)
{
    return lay_out(table, INT_MAX, glyphs).total;
}

static bool is_left(const struct table *table, size_t column)
{
    return column < TABLE_ALIGNED_MAX && (table->left_aligned >> column & 1);
}

void table_lines(struct lines *lines, const struct table *table, int width, enum glyphs glyphs)
{
    struct layout layout = lay_out(table, width, glyphs);
    for (size_t row = 0; row < row_count(table); row++) {
        struct text line = {0};
        int owed = 0; /* spaces not yet written, so that none trail */
        for (size_t column = 0; column < layout.columns; column++, owed += GAP) {
            const char *text = cell(table, row, column);
            int spare = layout.width[column] - glyphs_width(text, glyphs);
            owed += is_left(table, column) ? 0 : spare;
            if (*text) {
                text_add(&line, row == 0 ? "%*s" DIM("%s") : "%*s%s", owed, "", text);
                owed = 0;
            }
            owed += is_left(table, column) ? spare : 0;
        }
        lines_add(lines, "%s", text_string(&line));
        text_free(&line);
    }
}

static void draw_row(struct scene *scene, struct rect line, const struct table *table,
                     const struct layout *layout, size_t row)
{
    enum ink ink = row == 0 ? INK_DIM : row == table->current ? INK_NOW : INK_PLAIN;
    struct rect pointer = rect_take_left(&line, layout->indent);
    if (ink == INK_NOW)
        scene_text(scene, pointer, ALIGN_LEFT, ink, "▸");
    for (size_t column = 0; column < layout->columns; column++) {
        const char *text = cell(table, row, column);
        if (scene->outline && !*text)
            text = "–"; /* in words, a column is known only by its place in the row */
        scene_text(scene, rect_take_left(&line, layout->width[column]),
                   is_left(table, column) ? ALIGN_LEFT : ALIGN_RIGHT, ink, "%s", text);
        rect_take_left(&line, GAP);
    }
}

void table_draw(struct scene *scene, struct rect *area, const struct table *table)
{
    size_t rows = row_count(table);
    if (rows == 0 || area->h < 2)
        return;
    if (scene->tables)
        text_add(scene->tables, "%s\n", table->name ? table->name : "");
    struct layout layout = lay_out(table, area->w, scene->glyphs);
    size_t room = (size_t)area->h - 1,
           last = table->current || table->from_top ? table->current : rows - 1;
    size_t first = scene->count;
    draw_row(scene, rect_take_top(area, 1), table, &layout, 0);
    for (size_t row = last > room ? last - room + 1 : 1; row < rows && area->h > 0; row++)
        draw_row(scene, rect_take_top(area, 1), table, &layout, row);
    outline_add(scene->outline,
                &(struct outline_entry){.kind = OUTLINE_TABLE, .first = first, .end = scene->count},
                NULL, NULL);
}

void table_free(struct table *table)
{
    lines_free(&table->cells);
    *table = (struct table){0};
}
