#include "course/lesson/prose.h"

#include "base/show.h"
#include "course/lesson/marked.h"
#include "course/tex/tex.h"
#include "plot/table.h"

#include <stdlib.h>
#include <string.h>

enum { DISPLAY_INDENT = 4, WRAPPED_CELL_MIN = 20 };

/* Takes `excess` cells from the widest columns. False if that would leave them too narrow. */
static bool narrow_columns(int *widths, const struct table *table, int excess, enum glyphs glyphs)
{
    for (size_t i = 0; i < table->cells.count; i++) {
        int *width = &widths[i % table->columns];
        *width = int_max(*width, glyphs_width(table->cells.line[i], glyphs));
    }
    for (; excess > 0; excess--) {
        size_t widest = 0;
        for (size_t column = 1; column < table->columns; column++)
            widest = widths[column] > widths[widest] ? column : widest;
        if (widths[widest] <= WRAPPED_CELL_MIN)
            return false;
        widths[widest]--;
    }
    return true;
}

/* Appends the row that starts at the cell `first`, as one row for each line of its tallest cell. */
static void add_wrapped_row(struct table *wrapped, const struct table *table, size_t first,
                            const int *widths, enum glyphs glyphs)
{
    struct lines *cells = memory_zeroed(table->columns, sizeof *cells);
    size_t height = 1;
    for (size_t column = 0; column < table->columns; column++) {
        const char *text = table->cells.line[first + column];
        if (glyphs_width(text, glyphs) <= widths[column])
            lines_add(&cells[column], "%s", text);
        else
            wrap_hanging(&cells[column], "", "  ", text, widths[column], glyphs);
        height = cells[column].count > height ? cells[column].count : height;
    }
    for (size_t line = 0; line < height; line++)
        for (size_t column = 0; column < table->columns; column++)
            lines_add(&wrapped->cells, "%s",
                      line < cells[column].count ? cells[column].line[line] : "");
    for (size_t column = 0; column < table->columns; column++)
        lines_free(&cells[column]);
    free(cells);
}

/* Wraps the cells of a table that is wider than `width`, if that can make it fit. */
static void wrap_cells(struct table *table, int width, enum glyphs glyphs)
{
    int widths[TABLE_COLUMNS_MAX] = {0}, excess = table_width(table, glyphs) - width;
    if (excess <= 0 || !narrow_columns(widths, table, excess, glyphs))
        return;
    struct table wrapped = {.columns = table->columns, .left_aligned = table->left_aligned};
    for (size_t first = 0; first < table->cells.count; first += table->columns)
        add_wrapped_row(&wrapped, table, first, widths, glyphs);
    table_free(table);
    *table = wrapped;
}

/* A table that is still too wide for the page is set out row by row, so that nothing is lost. */
static void add_rows(struct lines *lines, const struct table *table, int width, enum glyphs glyphs)
{
    for (size_t i = table->columns; i < table->cells.count; i++) {
        struct text cell = {0};
        text_add(&cell, DIM("%s:") " %s", table->cells.line[i % table->columns],
                 table->cells.line[i]);
        wrap_hanging(lines, i % table->columns == 0 ? "• " : "  ", "    ", text_string(&cell),
                     width, glyphs);
        text_free(&cell);
    }
}

static void add_table(struct lines *lines, const struct block *block, int width, enum glyphs glyphs)
{
    struct table table = {.left_aligned = block->left_aligned};
    for (const char *row = block->text; *row; row += strcspn(row, "\n") + 1)
        table_row(&table, "%.*s", (int)strcspn(row, "\n"), row);
    wrap_cells(&table, width, glyphs);
    int spare = width - table_width(&table, glyphs);
    struct lines rows = {0};
    table_lines(&rows, &table, width, glyphs);
    for (size_t i = 0; spare >= 0 && i < rows.count; i++)
        lines_add(lines, "%*s%s", int_min(spare, 2), "", rows.line[i]);
    if (spare < 0)
        add_rows(lines, &table, width, glyphs);
    lines_free(&rows);
    table_free(&table);
}

/* Appends the words as lines, if there are any, and forgets them. */
static void add_words(struct lines *lines, struct text *words, int width, enum glyphs glyphs)
{
    struct text plain = {0};
    text_add_plain(&plain, text_string(words));
    if (strspn(text_string(&plain), " \n.,") < plain.length) {
        if (lines->count > 0)
            lines_add(lines, "%s", "");
        const char *text = text_string(words);
        wrap_text(lines, text + strspn(text, " \n"), width, glyphs);
    }
    text_cut(words, 0);
    text_free(&plain);
}

static void add_display(struct lines *lines, const char *tex, int width, enum glyphs glyphs)
{
    struct lines rows = {0};
    tex_display(&rows, tex, width, glyphs);
    int indent = DISPLAY_INDENT;
    for (size_t i = 0; i < rows.count; i++)
        indent = int_clamp(width - glyphs_width(rows.line[i], glyphs), 0, indent);
    if (lines->count > 0)
        lines_add(lines, "%s", "");
    for (size_t i = 0; i < rows.count; i++)
        lines_add(lines, "%*s%s", indent, "", rows.line[i]);
    lines_free(&rows);
}

/* A stop or a comma straight after a displayed formula is set with it. */
static void add_with_displays(struct lines *lines, const char *marked, int width,
                              enum glyphs glyphs)
{
    struct text words = {0};
    struct piece piece = {0};
    while (marked_next(&marked, &piece)) {
        if (piece.kind == PIECE_WORDS) {
            text_add(&words, "%s", piece.text.data);
        } else if (piece.kind == PIECE_INLINE) {
            tex_line(&words, piece.text.data);
        } else {
            if (*marked == '.' || *marked == ',')
                text_add_bytes(&piece.text, marked++, 1);
            add_words(lines, &words, width, glyphs);
            add_display(lines, piece.text.data, width, glyphs);
        }
    }
    add_words(lines, &words, width, glyphs);
    text_free(&words);
}

static void add_block(struct lines *lines, const struct block *block, int width, enum glyphs glyphs)
{
    if (block->kind == BLOCK_TABLE) {
        add_table(lines, block, width, glyphs);
        return;
    }
    bool item = block->kind == BLOCK_ITEM;
    int indent =
        block->kind == BLOCK_HEADING ? 0 : 2 * (block->level - item + (block->kind == BLOCK_CODE));
    struct shown margin = show("%s%*s", block->quoted ? THEORY("│ ") : "", indent, "");
    struct shown marker = !item           ? show("%s", "")
                          : block->number ? show("%u. ", block->number)
                                          : show("• ");
    struct shown first = show("%s" DIM("%s"), margin.s, marker.s);
    struct shown rest = show("%s%*s", margin.s, glyphs_width(marker.s, glyphs), "");
    if (block->kind != BLOCK_HEADING && strchr(block_marked(block), MARK_DISPLAY[0])) {
        struct lines inner = {0};
        add_with_displays(&inner, block->marked, width - glyphs_width(rest.s, glyphs), glyphs);
        for (size_t i = 0; i < inner.count; i++)
            lines_add(lines, "%s%s", i == 0 ? first.s : rest.s, inner.line[i]);
        lines_free(&inner);
        return;
    }
    struct text text = {0};
    text_add(&text,
             block->kind == BLOCK_HEADING ? KEY("%s")
             : block->kind == BLOCK_CODE  ? DATA("%s")
                                          : "%s",
             block->text);
    if (block->kind == BLOCK_CODE && text.length > 3 && text.data[text.length - 2] == '\n')
        text_cut(&text, text.length - 2);
    wrap_hanging(lines, first.s, rest.s, text_string(&text), width, glyphs);
    text_free(&text);
}

void prose_lines(struct lines *lines, const struct blocks *blocks, int width, enum glyphs glyphs,
                 bool airy)
{
    for (size_t i = 0; i < blocks->count; i++) {
        const struct block *block = &blocks->item[i], *before = i > 0 ? block - 1 : NULL;
        bool in_list = before && before->kind == BLOCK_ITEM && block->kind == BLOCK_ITEM;
        if (before && !in_list && (airy || before->kind != BLOCK_HEADING))
            lines_add(lines, "%s", "");
        add_block(lines, block, width, glyphs);
    }
}
