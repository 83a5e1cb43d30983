/* The numbers of a data file, checked one at a time as they are read. */
#ifndef MONTELAB_INPUT_DATA_DATASET_H
#define MONTELAB_INPUT_DATA_DATASET_H

#include "engine/rng/given.h"
#include "input/data/cells.h"

enum { DATASET_COUNT_MAX = 20000000 };

/* Start from {0}, with `given.modulus` and `whole` set if the numbers are integers. */
struct dataset {
    struct given_numbers given;
    bool whole;
    bool any_real;   /* they need not be uniforms */
    bool by_columns; /* every column of numbers is wanted */
    bool is_list;    /* it is a parameter's, which has no column= or skip= */
    double *u;       /* owned, as is x; `given` borrows them */
    u128 *x;
    size_t capacity;
    /* With several columns, row i of column k is u[i * column_count + k]. */
    size_t column_count;
    char **column_names;                   /* owned, and safe to show */
    bool decimal_commas, thousands, money; /* they were met */
    bool has_other_columns;                /* than those that were taken */
    struct text notes;                     /* how the file was read, a line each */
};

/* What advice should tell the user to do. */
struct data_wording {
    const char *column, *every_cell; /* to type for one column, and for all */
    const char *drop_first;
};

struct data_wording dataset_wording(const struct dataset *dataset);

/* Appends the number in the cell, or refuses it with a message that starts "line N: ". */
bool dataset_add(struct dataset *dataset, struct data_cell cell, size_t line, struct fault *fault);

/* A quick way to do the same, which works for nearly every plain decimal that is in range. If it is
 * false, nothing has been done. */
bool dataset_add_plain(struct dataset *dataset, const char *text, size_t length);

/* Appends an integer that is known to be below the modulus. */
bool dataset_add_integer(struct dataset *dataset, u128 x, struct fault *fault);

void dataset_name_column(struct dataset *dataset, const char *name);
/* Puts reals that were added one whole column after another into rows. */
void dataset_interleave(struct dataset *dataset);

void dataset_free(struct dataset *dataset);

#endif
