#include "input/data/arrangement.h"

#include "input/data/prompted.h"
#include "input/data/vocabulary.h"

#include <string.h>

/* Columns that have no names may be numbered from 0, with nothing over the index. */
static bool numbers_the_columns(const struct shape *shape, const struct data_row *row)
{
    size_t blank = row_cell(row, 0).kind == CELL_EMPTY, count = row->filled - blank;
    if (row->filled <= blank)
        return false;
    for (size_t i = 0; i < count; i++)
        if (!cell_equals(row->cell[blank + i], show("%zu", i).s))
            return false;
    if (row_has_decimals(&shape->typical, 1))
        return count > 1 && count == shape->width;
    bool has_gap = !blank && row->count > row->filled; /* as a first row that lacks its value has */
    return count + 1 == shape->width && !has_gap && shape->typical.cell[0].kind != CELL_EMPTY;
}

/* Whether it has a value where the typical row does; or, below a header, the ruin of one. */
static bool has_trace_of_value(const struct shape *shape, const struct data_row *row,
                               bool is_below_header)
{
    for (size_t i = 0; i < shape->typical.filled; i++) {
        struct data_cell cell = row_cell(row, i);
        bool is_ruin = cell_has_decimals(cell) || (cell.kind == CELL_EMPTY && i > 0);
        if (cell_is_value(shape->typical.cell[i]) &&
            (cell_is_value(cell) || (is_below_header && is_ruin)))
            return true;
    }
    return false;
}

/* A faulty first row must not pass for a title, or its value would be lost. */
static bool starts_rows(const struct shape *shape, const struct data_row *row, bool is_below_header)
{
    if (numbers_the_columns(shape, row))
        return false;
    if (shape_claims(shape, row))
        return row->words == 0 || has_trace_of_value(shape, row, is_below_header);
    if (shape->label_count > 0 || !shape_has_width(shape, row))
        return false;
    /* It has an odd name in its first cell. In prose, that makes it a remark. */
    if (shape->separator != SEPARATOR_FREE && shape_is_exact(shape, row))
        return true;
    return row_has_decimals(row, row->filled) && !row_is_labelled(row) &&
           !vocabulary_has(WORDS_OF_SUMMARY, line_whole(&row->line));
}

/* Returns the place in the head of the first row. An empty cell alone is a missing value, except
 * above a heading. */
static size_t find_first(struct arrangement *layout, const struct data_head *head,
                         struct data_row *row)
{
    const struct shape *shape = &layout->shape;
    bool is_below_header = false;
    size_t first = 0;
    for (size_t i = 0; i < shape->typical_at; i++) {
        row_cut(row, &head->line[i], shape->separator);
        if (row->filled == 0)
            continue;
        if (starts_rows(shape, row, is_below_header))
            break;
        first = i + 1;
        layout->above = &head->line[i];
        is_below_header = row->filled == shape->width && row->numbers == 0;
    }
    return first;
}

/* "Columns 8 through 12" and "Column 13" are alike, and so are "[,1] [,2]" and "[,3]". */
static bool repeats_heading(const struct arrangement *layout, const struct data_row *row)
{
    struct shown stem = cell_stem(row_cell(row, 0));
    size_t length = strlen(stem.s), other = strlen(layout->heading.s);
    size_t shorter = length < other ? length : other;
    return shorter > 0 && length + other <= 2 * shorter + 1 &&
           strncmp(stem.s, layout->heading.s, shorter) == 0 && !row_has_decimals(row, row->filled);
}

/* A spreadsheet's summary may have no index, or stand apart under a name unlike the others. */
static bool stands_apart(const struct arrangement *layout, const struct data_row *row)
{
    struct data_cell first = row_cell(row, 0), usual = layout->shape.typical.cell[0];
    if (first.kind == CELL_NUMBER || layout->shape.width == 1)
        return false;
    if (first.kind == CELL_EMPTY && column_is_index(&layout->choice.column[0]))
        return true;
    return row->line.follows_blank && layout->has_header && usual.kind == CELL_WORD &&
           strcmp(cell_stem(first).s, cell_stem(usual).s) != 0;
}

enum row_role arrangement_role(const struct arrangement *layout, const struct data_row *row)
{
    const struct shape *shape = &layout->shape;
    if (stands_apart(layout, row))
        return ROLE_ASIDE;
    if (row->words > 0 && repeats_heading(layout, row) && !shape_is_exact(shape, row))
        return ROLE_HEADING;
    return shape_claims(shape, row) ? ROLE_DATA : ROLE_ASIDE;
}

static void observe_row(struct arrangement *layout, const struct data_row *row, bool whole)
{
    layout->has_places |= row->place.kind == PLACE_OF_NUMBER && row->place.value != 1;
    if (!shape_has_width(&layout->shape, row))
        return;
    for (size_t i = 0; i < layout->choice.count; i++)
        column_observe(&layout->choice.column[i], row->cell[i], whole);
}

static void observe_rows(struct arrangement *layout, const struct data_head *head, size_t first,
                         struct data_row *row, bool whole)
{
    size_t headings = 0, last = 0;
    for (size_t i = first; i < head->count; i++) {
        row_cut(row, i == first ? &layout->first : &head->line[i], layout->shape.separator);
        enum row_role role = i == first ? ROLE_DATA : arrangement_role(layout, row);
        headings += role == ROLE_HEADING;
        if (role != ROLE_DATA)
            continue;
        layout->rows += row->line.number != last;
        last = row->line.number;
        observe_row(layout, row, whole);
    }
    layout->is_in_blocks = headings > 0 && headings + 1 >= layout->rows;
}

/* In "u = 0.25" and "u[3]: 0.25" the column is called u. */
static void name_by_labels(struct arrangement *layout)
{
    const struct data_row *typical = &layout->shape.typical;
    for (size_t i = 1; i < layout->choice.count && i < typical->filled; i++) {
        if (!cell_is_value(typical->cell[i]) || !cell_ends_label(typical->cell[i - 1]))
            continue;
        size_t word = i - 1;
        while (word > 0 && typical->cell[word].kind != CELL_WORD)
            word--;
        struct shown name = cell_text(typical->cell[word]);
        name.s[strcspn(name.s, "=:[(")] = '\0';
        if (typical->cell[word].kind == CELL_WORD)
            layout->choice.column[i].name = name;
    }
}

static void name_by_header(struct arrangement *layout, const struct data_row *header)
{
    struct column_choice *choice = &layout->choice;
    const struct shape *shape = &layout->shape;
    if (shape->typical.count == 1 && header->filled > 1) {
        choice->column[0].name = cell_text(line_whole(&header->line));
        layout->has_header = true;
        return;
    }
    bool is_full = header->filled >= shape->width && header->filled <= shape->typical.count;
    bool lacks_index =
        header->filled + 1 == shape->width && layout->rows > 1 && column_is_index(choice->column);
    layout->has_header = is_full || lacks_index;
    for (size_t i = lacks_index; layout->has_header && i < choice->count; i++)
        choice->column[i].name = cell_text(header->cell[i - lacks_index]);
}

/* Returns the place in the head of the first row, which may share its line with a prompt. */
static size_t find_start(struct arrangement *layout, const struct data_head *head,
                         struct data_row *row)
{
    size_t first = find_first(layout, head, row);
    layout->first = head->line[first];
    const char *rest = first > 0 ? prompted_row_start(&layout->shape, head, first - 1) : NULL;
    if (!rest)
        return first;
    first--;
    layout->first = head->line[first];
    layout->prompt = cell_between(layout->first.start, rest);
    layout->first.start = rest;
    layout->above = NULL;
    return first;
}

bool arrangement_find(struct arrangement *layout, const struct data_head *head, char separator,
                      bool whole)
{
    if (!shape_find(&layout->shape, head, separator))
        return false;
    struct data_row row = {0}, header = {0};
    size_t first = find_start(layout, head, &row), width = layout->shape.width;
    if (layout->above) {
        row_cut(&header, layout->above, separator);
        layout->heading = cell_stem(row_cell(&header, 0));
    }
    layout->choice.count = width < COLUMNS_MAX ? width : COLUMNS_MAX;
    observe_rows(layout, head, first, &row, whole);
    bool is_sentence = header.filled > 0 && cell_ends_label(header.cell[header.filled - 1]) &&
                       separator == SEPARATOR_FREE && width > 1;
    if (layout->shape.label_count > 0)
        name_by_labels(layout);
    else if (layout->above && !layout->is_in_blocks && !is_sentence)
        name_by_header(layout, &header);
    layout->choice.line = layout->has_header ? header.line.number : layout->first.number;
    row_free(&row);
    row_free(&header);
    return true;
}

void arrangement_free(struct arrangement *layout)
{
    shape_free(&layout->shape);
}
