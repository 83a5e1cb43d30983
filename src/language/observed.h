/* sum, mean, product and len of an expression in `observed`. Each is written out, a term for every
 * observation, so whatever can run or differentiate a formula needs to know nothing of data. */
#ifndef MONTELAB_LANGUAGE_OBSERVED_H
#define MONTELAB_LANGUAGE_OBSERVED_H

#include "language/tree.h"

struct observations {
    const double *value;
    size_t count;
};

/* The slot of `observed`, until it is replaced. */
#define OBSERVED_SLOT SIZE_MAX

enum { OBSERVED_COUNT_MAX = 2000, OBSERVED_NODES_MAX = 100000 };

/* Puts the terms in the place of the call, whose argument has been checked. */
bool observed_write_out(struct tree *tree, struct node *call, struct observations observed,
                        struct fault *fault);

#endif
