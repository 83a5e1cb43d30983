#include "plot/narration.h"

#include "base/utf8.h"
#include "plot/hints.h"
#include "plot/plot_words.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Of a longer run of rows, the first few and the last few are read. */
enum { ROWS_AT_EACH_END = 7 };

static bool is_in_a_plot(const struct scene *scene, size_t mark)
{
    for (size_t i = 0; i < scene->outline->count; i++)
        if (plot_words_cover(scene, &scene->outline->entry[i], mark))
            return true;
    return false;
}

/* A row of nothing but strokes and blocks is a drawing. A brace may end a program's block. */
static bool is_readable(const char *row)
{
    for (; *row; row++)
        if (isalnum((unsigned char)*row) || *row == '}')
            return true;
    return false;
}

static void end_row(struct lines *rows, struct text *row)
{
    if (is_readable(text_string(row)))
        lines_add(rows, "%s", row->data);
    text_free(row);
}

/* Rules, meters and pointers. */
static bool is_drawn(uint32_t character)
{
    return (character >= U'─' && character <= U'■') || utf8_index("▸◆", character) >= 0;
}

/* Adds the text without its inks and what is only drawn. A wide gap parts two cells. */
static void add_cell(struct text *row, const char *inked, const char *separator)
{
    const char *owed = separator;
    enum ink ink = INK_PLAIN;
    bool begun = false, is_bits = strstr(inked, "■") && strstr(inked, "·");
    for (uint32_t character; (character = glyphs_next(&inked, &ink, INK_PLAIN));) {
        if (is_bits && utf8_index("·■", character) >= 0)
            character = character == U'■' ? '1' : '0';
        if (character == ' ' || is_drawn(character)) {
            if (begun && strcmp(owed, "; ") != 0)
                owed = strncmp(inked, "  ", 2) == 0 ? "; " : " ";
            continue;
        }
        text_separate(row, owed);
        text_add_character(row, character);
        owed = "";
        begun = true;
    }
}

/* Reads the text among those marks, a row to a line. */
static void add_rows(struct lines *lines, const struct scene *scene, size_t first, size_t end,
                     const char *separator)
{
    struct lines rows = {0};
    struct text row = {0};
    float level = 0, reach = 0;
    for (size_t i = first; i < end; i++) {
        const struct mark *mark = &scene->mark[i];
        if ((mark->kind != MARK_TEXT && mark->kind != MARK_SYMBOL) || is_in_a_plot(scene, i))
            continue;
        if (fabsf(mark->y0 - level) > 0.5F)
            end_row(&rows, &row);
        level = mark->y0;
        const char *text = scene->strings.data + mark->data;
        add_cell(&row, text, fabsf(mark->x0 - reach) >= 2 ? "; " : separator);
        reach = mark->x0 + (float)scene_width(scene, text);
    }
    end_row(&rows, &row);
    bool cut = rows.count > 2 * ROWS_AT_EACH_END + 1;
    for (size_t i = 0; i < rows.count; i++) {
        if (!cut || i < ROWS_AT_EACH_END || i + ROWS_AT_EACH_END >= rows.count)
            lines_add(lines, "%s", rows.line[i]);
        else if (i == ROWS_AT_EACH_END)
            lines_add(lines, "After %zu more rows:", rows.count - 2 * (size_t)ROWS_AT_EACH_END);
    }
    lines_free(&rows);
}

static void add_paragraph(struct lines *lines, const char *inked)
{
    struct text words = {0}, row = {0};
    struct lines parts = {0};
    text_add(&words, "%s", inked);
    hints_remove(&words);
    lines_split(&parts, "", text_string(&words));
    for (size_t i = 0; i < parts.count; i++) {
        add_cell(&row, parts.line[i], "");
        end_row(lines, &row);
    }
    lines_free(&parts);
    text_free(&words);
}

static void add_heading(struct lines *lines, const struct outline_entry *heading, bool has_plot)
{
    struct text title = {0}, legend = {0};
    add_cell(&title, heading->words, "");
    if (title.length > 0)
        lines_add(lines, "Panel: %s.", title.data);
    text_add(&legend, "%s", heading->legend);
    hints_remove(&legend);
    plot_words_legend(lines, text_string(&legend), has_plot);
    text_free(&legend);
    text_free(&title);
}

/* The nearest heading above a plot, or NULL. A view may draw it after the plot. */
static const struct outline_entry *heading_over(const struct outline *outline, struct rect plot)
{
    const struct outline_entry *nearest = NULL;
    int middle = plot.x + plot.w / 2;
    for (size_t i = 0; i < outline->count; i++) {
        const struct outline_entry *entry = &outline->entry[i];
        struct rect area = entry->area;
        bool above = area.y <= plot.y && area.x <= middle && middle < area.x + area.w;
        if (entry->kind == OUTLINE_HEADING && above && (!nearest || area.y > nearest->area.y))
            nearest = entry;
    }
    return nearest;
}

static bool heads_a_plot(const struct outline *outline, const struct outline_entry *heading)
{
    for (size_t i = 0; i < outline->count; i++)
        if (outline->entry[i].kind == OUTLINE_PLOT &&
            heading_over(outline, outline->entry[i].area) == heading)
            return true;
    return false;
}

void narration_lines(struct lines *lines, const struct scene *scene)
{
    const struct outline *outline = scene->outline;
    bool *told = memory_zeroed(outline->count + 1, sizeof *told);
    size_t read = 0;
    for (size_t i = 0; i < outline->count; i++) {
        const struct outline_entry *entry = &outline->entry[i];
        const struct outline_entry *heading = entry->kind == OUTLINE_HEADING ? entry : NULL;
        add_rows(lines, scene, read, entry->first, " ");
        read = entry->end;
        if (entry->kind == OUTLINE_PLOT)
            heading = heading_over(outline, entry->area);
        if (heading && !told[heading - outline->entry]) {
            told[heading - outline->entry] = true;
            add_heading(lines, heading, heads_a_plot(outline, heading));
        }
        if (entry->kind == OUTLINE_PARAGRAPH) {
            add_paragraph(lines, entry->words);
        } else if (entry->kind == OUTLINE_TABLE) {
            lines_add(lines, "A table, with its headings first:");
            add_rows(lines, scene, entry->first, entry->end, "; ");
        } else if (entry->kind == OUTLINE_PLOT) {
            plot_words_lines(lines, scene, entry, heading ? heading->legend : "");
        }
    }
    add_rows(lines, scene, read, scene->count, " ");
    free(told);
}
