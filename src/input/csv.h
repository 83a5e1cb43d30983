/* A table of text, as a spreadsheet or a learning platform saves it. */
#ifndef MONTELAB_INPUT_CSV_H
#define MONTELAB_INPUT_CSV_H

#include "base/fault.h"

struct csv_row {
    size_t line; /* where it begins in the file */
    char **cell; /* unquoted, and without the apostrophe that guards against a formula */
    size_t cells;
};

/* Rows that are wholly empty are left out. */
struct csv {
    struct csv_row *row;
    size_t rows, capacity;
};

/* Free it even on failure. */
bool csv_read(struct csv *csv, const char *path, struct fault *fault);
void csv_free(struct csv *csv);

/* "" beyond the row's end. */
const char *csv_cell(const struct csv_row *row, size_t column);

/* How many of the row's cells are not empty. */
size_t csv_filled(const struct csv_row *row);

#endif
