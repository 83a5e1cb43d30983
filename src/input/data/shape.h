/* What the lines of a file have in common: which cells are values, and what labels they bear. */
#ifndef MONTELAB_INPUT_DATA_SHAPE_H
#define MONTELAB_INPUT_DATA_SHAPE_H

#include "input/data/row.h"

/* Start from {0}. */
struct shape {
    char separator;
    struct data_row typical;     /* a line of the commonest shape; it borrows from the head */
    size_t typical_at;           /* its place in the head */
    size_t width;                /* in cells */
    uint64_t labels[HEAD_LINES]; /* those that recur, if the rows are labelled */
    size_t label_count;
};

/* False if no line has a number. */
bool shape_find(struct shape *shape, const struct data_head *head, char separator);
void shape_free(struct shape *shape);

bool shape_has_width(const struct shape *shape, const struct data_row *row);

/* Whether the line is meant as a row of data. A faulty row is one too, so that it is refused, and
 * never passed over. */
bool shape_claims(const struct shape *shape, const struct data_row *row);

/* Whether it has values in the same cells as the typical row. */
bool shape_is_exact(const struct shape *shape, const struct data_row *row);

#endif
