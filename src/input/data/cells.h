/* The lines of a data file and the cells in them. Everything points into the caller's text. */
#ifndef MONTELAB_INPUT_DATA_CELLS_H
#define MONTELAB_INPUT_DATA_CELLS_H

#include "base/show.h"

struct data_cell {
    const char *start;
    size_t length;
};

struct data_line {
    const char *start, *end; /* `end` is its newline, or the end of the text */
    size_t number;           /* from 1 */
};

/* Stands before the first line. */
struct data_line line_before(const char *text);

/* Moves to the next line that is not blank, a ``` fence or a # comment; false if there is none.
 * Comments are counted in `comments`, if given. */
bool line_next(struct data_line *line, size_t *comments);

struct data_cell line_whole(const struct data_line *line);
bool line_has_open_quote(const struct data_line *line);

/* Cuts the cell at `*at`, less its quotes and the spaces round it; false after the last one. A
 * separator of ' ' stands for any run of spaces. */
bool cell_next(struct data_cell *cell, const char **at, const char *end, char separator);

enum { ROW_CELLS_MAX = 256 };

struct data_row {
    struct data_cell cell[ROW_CELLS_MAX + 1];
    size_t count;  /* stops at ROW_CELLS_MAX + 1 */
    size_t filled; /* less the empty cells at the end */
};

void row_split(struct data_row *row, const struct data_line *line, char separator);

/* Whether it is written as a number, in whatever convention. */
bool cell_is_number(struct data_cell cell);
/* NA, NaN, None, #N/A and their like. */
bool cell_is_missing(struct data_cell cell);
bool cell_is_elision(struct data_cell cell);
/* Digits in threes, as in 1,234,567. */
bool cell_is_grouped(struct data_cell cell);
/* Ignores case. */
bool cell_equals(struct data_cell cell, const char *word);
bool cell_holds(struct data_cell cell, char character);
struct shown cell_show(struct data_cell cell);

static inline bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

#endif
