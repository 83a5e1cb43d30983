/* A line cut into cells. */
#ifndef MONTELAB_INPUT_DATA_ROW_H
#define MONTELAB_INPUT_DATA_ROW_H

#include "input/data/lines.h"

/* A separator that stands for spaces, and for the punctuation of prose, as in "i=3, u: 0.5". */
#define SEPARATOR_FREE ' '

/* A line may start with a place in brackets: [7] is that of its first number, and [7,] its own. */
struct data_place {
    enum { PLACE_NONE, PLACE_OF_NUMBER, PLACE_OF_ROW } kind;
    size_t value;
};

/* Takes the place, if there is one, off the line. */
struct data_place line_take_place(struct data_line *line);

/* Start from {0}; it may be cut again and again. */
struct data_row {
    struct data_line line;
    struct data_place place;
    struct data_cell *cell;
    size_t count, capacity;
    size_t filled; /* the count, less the empty cells at the end */
    size_t words, numbers;
};

void row_cut(struct data_row *row, const struct data_line *line, char separator);
void row_free(struct data_row *row);

/* An empty cell if the row is too short. */
static inline struct data_cell row_cell(const struct data_row *row, size_t i)
{
    return i < row->count ? row->cell[i] : (struct data_cell){"", 0, CELL_EMPTY};
}

/* Whether any of its first `count` cells is a number with decimals. */
bool row_has_decimals(const struct data_row *row, size_t count);

/* Whether any cell ends as a label does. */
bool row_is_labelled(const struct data_row *row);

/* How many cells make the label before its values, as in "Row 3: 0.25 0.5". */
size_t row_label_length(const struct data_row *row);

#endif
