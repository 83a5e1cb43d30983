/* Takes the values out of the rows of an arrangement: down its columns, or along each row. */
#ifndef MONTELAB_INPUT_DATA_ROWS_H
#define MONTELAB_INPUT_DATA_ROWS_H

#include "input/data/arrangement.h"

enum row_order {
    ORDER_COLUMNS, /* the cells of the chosen columns */
    ORDER_ALONG,   /* every value */
    ORDER_WRAPPED, /* the same, if a short last row shows that the columns mean nothing */
};

/* Start from {dataset, arrangement}. */
struct row_reader {
    struct dataset *dataset;
    struct arrangement *layout;
    enum row_order order;
    bool uses_header;
    size_t rows;
    size_t label_length; /* in cells, of the first row */
    struct shown label;
    struct fault short_row; /* what is wrong with a short row, should it not be the last */
    size_t short_line;
    size_t first_place, vector_start, vector_length, vector_line; /* of rows that start with [n] */
};

/* `column` is as for tabular_read. */
bool rows_plan(struct row_reader *reader, const char *column, struct fault *fault);
bool rows_take(struct row_reader *reader, const struct data_row *row, struct fault *fault);
/* The same for a line that is unlike the rows, and is not counted among them. */
bool rows_try(struct row_reader *reader, const struct data_row *row, struct fault *fault);
/* Says in the notes how they were read, or refuses if two readings remain. */
bool rows_finish(struct row_reader *reader, struct fault *fault);

#endif
