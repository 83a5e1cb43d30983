#include "input/data/row.h"

#include <stdlib.h>
#include <string.h>

enum { SUBSCRIPT_BYTES_MAX = 24 };

static const char *skip_spaces(const char *at, const char *end)
{
    while (at < end && is_space(*at))
        at++;
    return at;
}

struct data_place line_take_place(struct data_line *line)
{
    struct data_place none = {PLACE_NONE, 0}, place = {PLACE_OF_NUMBER, 0};
    const char *at = skip_spaces(line->start, line->end);
    if (at == line->end || *at != '[')
        return none;
    at = skip_spaces(at + 1, line->end);
    if (!is_digit(*at))
        return none;
    char *close;
    place.value = strtoul(at, &close, 10);
    if (*close == ',') {
        place.kind = PLACE_OF_ROW;
        close++;
    }
    if (close >= line->end || *close != ']' || !is_space(close[1]))
        return none;
    const char *rest = skip_spaces(close + 1, line->end);
    if (rest == line->end)
        return none;
    line->start = rest;
    bool is_one_string =
        *rest == '"' && memchr(rest + 1, '"', (size_t)(line->end - rest - 1)) == line->end - 1;
    line->start += is_one_string;
    line->end -= is_one_string;
    return place;
}

static void add_cell(struct data_row *row, const char *start, const char *end)
{
    if (row->count == row->capacity)
        row->cell = memory_reserve(row->cell, &row->capacity, row->count + 1, sizeof *row->cell);
    struct data_cell cell = cell_between(start, end);
    row->cell[row->count++] = cell;
    row->words += cell.kind == CELL_WORD;
    row->numbers += cell.kind == CELL_NUMBER;
    if (cell.kind != CELL_EMPTY)
        row->filled = row->count;
}

static void cut_at_separator(struct data_row *row, const char *at, const char *end, char separator)
{
    const char *start = at;
    for (bool quoted = false; at < end; at++) {
        quoted ^= *at == '"';
        if (*at == separator && !quoted) {
            add_cell(row, start, at);
            start = at + 1;
        }
    }
    add_cell(row, start, end);
}

/* A subscript such as "( 3)" before = or : belongs to its word, spaces and all. */
static const char *skip_subscript(const char *open, const char *end)
{
    const char *at = open + 1;
    while (at < end && at - open < SUBSCRIPT_BYTES_MAX && (is_digit(*at) || is_one_of(*at, " ,")))
        at++;
    if (at == end || !is_one_of(*at, ")]"))
        return open;
    return *open == '[' || is_one_of(*skip_spaces(at + 1, end), "=:") ? at : open;
}

/* The colons of 12:30:05 end no label, but that of 3:0.25 does. */
static bool is_colon_of_time(const char *start, const char *at)
{
    return at > start && is_digit(at[-1]) && is_digit(at[1]) && is_digit(at[2]) && !is_digit(at[3]);
}

static const char *end_of_word(const char *start, const char *end)
{
    bool quoted = false;
    for (const char *at = start; at < end; at++) {
        if (is_digit(*at) || *at == '.')
            continue;
        quoted ^= *at == '"';
        if (quoted)
            continue;
        if (is_space(*at) || *at == ';')
            return at;
        if (*at == '|')
            return at + (at == start);
        if (*at == ',' && !(at > start && is_digit(at[-1]) && is_digit(at[1])))
            return at;
        if (*at == '=' || (*at == ':' && !is_colon_of_time(start, at)))
            return at + 1;
        if (*at == '(' || *at == '[')
            at = skip_subscript(at, end);
    }
    return end;
}

/* Leaves out the bracket or the full stop that ends "(u = 0.25)" or "It is 0.25." */
static const char *before_stop(const char *start, const char *end)
{
    if (is_digit(end[-1]) || !is_one_of(end[-1], ".)"))
        return end;
    struct data_cell rest = cell_between(start, end - 1);
    return rest.kind == CELL_NUMBER && cell_has_decimals(rest) ? end - 1 : end;
}

static void cut_freely(struct data_row *row, const char *at, const char *end)
{
    while (at < end) {
        if (is_space(*at) || *at == ',' || *at == ';') {
            at++;
            continue;
        }
        const char *stop = end_of_word(at, end);
        add_cell(row, at, row->words > 0 ? before_stop(at, stop) : stop);
        at = stop;
    }
}

void row_cut(struct data_row *row, const struct data_line *line, char separator)
{
    struct data_line rest = *line;
    row->line = *line;
    row->place = line_take_place(&rest);
    row->count = row->filled = row->words = row->numbers = 0;
    if (separator == SEPARATOR_FREE)
        cut_freely(row, rest.start, rest.end);
    else
        cut_at_separator(row, rest.start, rest.end, separator);
}

void row_free(struct data_row *row)
{
    free(row->cell);
    *row = (struct data_row){0};
}

bool row_has_decimals(const struct data_row *row, size_t count)
{
    for (size_t i = 0; i < count && i < row->count; i++)
        if (row->cell[i].kind == CELL_NUMBER && cell_has_decimals(row->cell[i]))
            return true;
    return false;
}

bool row_is_labelled(const struct data_row *row)
{
    for (size_t i = 0; i < row->filled; i++)
        if (cell_ends_label(row->cell[i]))
            return true;
    return false;
}

size_t row_label_length(const struct data_row *row)
{
    size_t length = 0;
    while (length < row->filled &&
           (row->cell[length].kind == CELL_WORD || row->cell[length].kind == CELL_EMPTY ||
            cell_ends_label(row->cell[length])))
        length++;
    /* A label may have whole numbers in it, if a run of values follows. */
    size_t run = row->filled;
    while (run > length && cell_is_value(row->cell[run - 1]))
        run--;
    bool is_longer = run > length && run + 2 <= row->filled && cell_ends_label(row->cell[run - 1]);
    return is_longer && !row_has_decimals(row, run) ? run : length;
}
