#include "input/data/dialect.h"

#include <string.h>

/* Of the words with an unquoted comma: how many there are, and how many look like 0,25 or 1,234. */
struct votes {
    size_t lines, commas, decimal, grouped;
    bool tab, semicolon;
    struct data_line first_grouped;
};

static bool has_words(struct data_cell cell)
{
    for (size_t i = 0; i < cell.length; i++) {
        unsigned char c = (unsigned char)cell.start[i];
        bool exponent = (c | 32) == 'e' && i > 0 && is_digit(cell.start[i - 1]);
        if (c >= 128 || ((c | 32) >= 'a' && (c | 32) <= 'z' && !exponent))
            return true;
    }
    return false;
}

static bool has_decimal_comma(struct data_cell word)
{
    const char *at = word.start + (*word.start == '-'), *comma = at + strspn(at, "0123456789");
    struct data_cell rest = {comma + 1, word.length - (size_t)(comma + 1 - word.start)};
    if (comma == at || *comma != ',' || !cell_is_number(rest) || cell_holds(rest, ',') ||
        cell_holds(rest, '.'))
        return false;
    return (*at == '0' && comma == at + 1) || cell_holds(rest, '-') || cell_holds(rest, '%');
}

static void vote(struct votes *votes, const struct data_line *line)
{
    struct data_row row;
    votes->lines++;
    row_split(&row, line, '\t');
    bool spaced = !has_words(line_whole(line)) && cell_holds(row.cell[0], ' ');
    votes->tab = votes->tab || (row.filled > 1 && !spaced);
    row_split(&row, line, ';');
    votes->semicolon = votes->semicolon || row.count > 1;
    row_split(&row, line, ',');
    if (row.count == 1)
        return;
    row_split(&row, line, ' ');
    for (size_t i = 0; i < row.count; i++) {
        if (!cell_holds(row.cell[i], ','))
            continue;
        votes->commas++;
        votes->decimal += has_decimal_comma(row.cell[i]);
        if (cell_is_grouped(row.cell[i]) && votes->grouped++ == 0)
            votes->first_grouped = *line;
    }
}

/* The lines with no words vote; in a table with words on every line, the last one does. */
static void find_separator(struct dialect *dialect, const char *text, bool whole)
{
    struct votes votes = {0};
    struct data_line line = line_before(text), last = line;
    for (size_t i = 0; i < DIALECT_LINES && line_next(&line, NULL); i++) {
        last = line;
        if (!has_words(line_whole(&line)))
            vote(&votes, &line);
    }
    if (votes.lines == 0)
        vote(&votes, &last);
    bool commas = votes.commas > 0 && (whole || 2 * votes.decimal <= votes.commas);
    dialect->separator = (char)(votes.semicolon ? ';' : votes.tab ? '\t' : commas ? ',' : ' ');
    if (dialect->separator == ',' && votes.grouped == votes.commas)
        dialect->doubtful = votes.first_grouped;
}

static size_t count_numbers(const struct data_row *row)
{
    size_t count = 0;
    for (size_t i = 0; i < row->filled; i++)
        count += cell_is_number(row->cell[i]);
    return count;
}

static bool are_alike(const struct data_row *row, const struct data_row *other)
{
    for (size_t i = 0; i < row->filled && i < other->filled; i++)
        if (cell_is_number(row->cell[i]) != cell_is_number(other->cell[i]))
            return false;
    return row->filled == other->filled;
}

/* It fills the columns of a typical row, the first among them, and has a number in one. */
static bool has_shape_of_data(const struct data_row *row, const struct data_row *typical)
{
    return row->filled == typical->filled && row->cell[0].length > 0 && count_numbers(row) > 0 &&
           cell_is_number(typical->cell[0]);
}

static bool is_fraction(struct data_cell cell)
{
    return cell_is_number(cell) && (cell_holds(cell, '.') || cell_holds(cell, ','));
}

/* An elision; a missing value, alone or beside a number; or a fraction with one word at most. */
static bool has_cell_of_data(const struct data_row *row)
{
    size_t numbers = count_numbers(row);
    bool missing_counts = numbers > 0 || row->filled == 1;
    bool fraction_counts = numbers + 1 >= row->filled;
    for (size_t i = 0; i < row->filled; i++) {
        struct data_cell cell = row->cell[i];
        if (cell_is_elision(cell))
            return true;
        if (missing_counts && cell_is_missing(cell))
            return true;
        if (fraction_counts && is_fraction(cell))
            return true;
    }
    return false;
}

/* pandas numbers the columns that have no names, and puts nothing over the index. */
static bool numbers_its_columns(const struct data_row *row)
{
    return row->cell[0].length == 0 && row->filled > 1 && cell_equals(row->cell[1], "0");
}

/* With a digit; or with a sign or a point, in a row that has a number. */
static bool starts_as_number(const struct data_row *row)
{
    if (row->cell[0].length == 0)
        return false;
    char first = *row->cell[0].start;
    return is_digit(first) || (strchr(".+-", first) && count_numbers(row) > 0);
}

/* A title such as "1000 numbers". */
static bool is_count_of_something(const struct data_line *line, const struct data_row *row,
                                  const struct data_row *typical)
{
    const char *start = row->cell[0].start, *after_digits = start + strspn(start, "0123456789");
    bool could_be_data = count_numbers(row) > 0 && row->filled == typical->filled;
    return *after_digits == ' ' && has_words(line_whole(line)) && !could_be_data;
}

/* As -3x and .5x do. */
static bool starts_as_spoilt_number(const struct data_row *row)
{
    const char *start = row->cell[0].start;
    return strchr(".-", *start) && is_digit(start[1]);
}

/* A faulty first row must not pass for a title, or its value would be lost. */
static bool is_heading(const struct data_line *line, const struct data_row *typical, char separator)
{
    struct data_row row;
    row_split(&row, line, separator);
    if (row.filled == 0 || are_alike(&row, typical) || has_cell_of_data(&row))
        return false;
    if (separator != ' ' && has_shape_of_data(&row, typical))
        return false;
    if (numbers_its_columns(&row))
        return true;
    if (starts_as_number(&row))
        return is_count_of_something(line, &row, typical);
    bool is_wordy = count_numbers(&row) == 0 || has_words(line_whole(line));
    return is_wordy && !starts_as_spoilt_number(&row);
}

static bool holds_fraction(struct data_cell cell)
{
    for (size_t i = 1; i + 1 < cell.length; i++)
        if (strchr(".,", cell.start[i]) && is_digit(cell.start[i - 1]) &&
            is_digit(cell.start[i + 1]))
            return true;
    return false;
}

/* Below a header, a row is data if it has a gap or a spoilt number where a number belongs. */
static bool is_spoilt_row(const struct dialect *dialect, const struct data_row *typical)
{
    struct data_row row;
    row_split(&row, &dialect->above, dialect->separator);
    if (dialect->lines_above == 0 || row.filled != typical->filled)
        return false;
    row_split(&row, &dialect->first, dialect->separator);
    for (size_t i = 0; i < row.count && i < typical->filled; i++) {
        struct data_cell cell = row.cell[i];
        if (cell_is_number(typical->cell[i]) &&
            ((cell.length == 0 && i > 0) || cell_is_missing(cell) || holds_fraction(cell)))
            return true;
    }
    return line_has_open_quote(&dialect->first);
}

/* An empty cell alone is a missing value, except above a heading. */
static bool is_padding(const struct dialect *dialect, const struct data_row *typical)
{
    struct data_line next = dialect->first;
    return cell_equals(line_whole(&next), "\"\"") && line_next(&next, NULL) &&
           is_heading(&next, typical, dialect->separator);
}

/* The last of the early lines that starts with a number, or failing that, that has one. */
static bool find_typical(struct dialect *dialect, const char *text)
{
    struct data_row row;
    struct data_line line = line_before(text);
    bool plain = false;
    for (size_t i = 0; i < DIALECT_LINES && line_next(&line, NULL); i++) {
        row_split(&row, &line, dialect->separator);
        size_t numbers = count_numbers(&row);
        if (numbers > 0 && (!plain || cell_is_number(row.cell[0])))
            dialect->typical = line;
        plain = plain || (numbers > 0 && numbers == row.filled);
    }
    return dialect->typical.number > 0;
}

bool dialect_find(struct dialect *dialect, const char *text, bool whole)
{
    *dialect = (struct dialect){.first = line_before(text)};
    find_separator(dialect, text, whole);
    if (!find_typical(dialect, text))
        return false;
    struct data_row typical;
    row_split(&typical, &dialect->typical, dialect->separator);
    while (line_next(&dialect->first, NULL)) {
        if (is_padding(dialect, &typical))
            continue;
        if (is_spoilt_row(dialect, &typical) ||
            !is_heading(&dialect->first, &typical, dialect->separator))
            break;
        dialect->above = dialect->first;
        dialect->lines_above++;
    }
    return true;
}
