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
    bool any_real; /* they need not be uniforms */
    double *u;     /* owned, as is x; `given` borrows them */
    u128 *x;
    size_t capacity;
    bool decimal_commas, thousands; /* they were met */
    struct text notes;              /* how the file was read, a line each */
};

/* Appends the number in the cell, or refuses it with a message that starts "line N: ". */
bool dataset_add(struct dataset *dataset, struct data_cell cell, size_t line, struct fault *fault);

/* Refuses a count above DATASET_COUNT_MAX. */
bool dataset_fits(size_t count, struct fault *fault);

void dataset_free(struct dataset *dataset);

#endif
