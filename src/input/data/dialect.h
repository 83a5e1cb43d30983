/* The conventions of a file: what parts its cells, and whether its output stands behind a margin.
 */
#ifndef MONTELAB_INPUT_DATA_DIALECT_H
#define MONTELAB_INPUT_DATA_DIALECT_H

#include "input/data/row.h"

struct dialect {
    char separator; /* as for row_cut */
    /* If this is not NULL, every comma may instead be within a number, as on this line. */
    const struct data_line *doubtful;
};

/* `whole` says that integers are expected. */
struct dialect dialect_find(const struct data_head *head, bool whole);

/* Whether the numbers are on the lines that start with #, as a notebook prints them. The head must
 * have kept its comments. */
bool dialect_has_margin(const struct data_head *head);

#endif
