/* The numbers of a data file, checked one at a time as they are read. */
#ifndef MONTELAB_INPUT_SAMPLE_H
#define MONTELAB_INPUT_SAMPLE_H

#include "engine/rng/given.h"
#include "input/cells.h"

enum { SAMPLE_COUNT_MAX = 20000000 };

/* Start from {0}, with `given.modulus` and `whole` set if the numbers are integers. */
struct sample {
    struct given_numbers given;
    bool whole;
    double *u; /* owned, as is x; `given` borrows them */
    u128 *x;
    size_t capacity;
    bool decimal_commas, thousands; /* they were met */
    struct text notes;              /* how the file was read, a line each */
};

/* Appends the number in the cell, or refuses it with a message that starts "line N: ". */
bool sample_add(struct sample *sample, struct data_cell cell, size_t line, struct fault *fault);

/* Refuses a count above SAMPLE_COUNT_MAX. */
bool sample_fits(size_t count, struct fault *fault);

void sample_free(struct sample *sample);

#endif
