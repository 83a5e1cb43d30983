/* sum, mean, product and len of an expression in `observed`. Each is written out, a term for every
 * observation, so whatever can run or differentiate a formula needs to know nothing of data. */
#ifndef MONTELAB_LANGUAGE_SUMMARY_H
#define MONTELAB_LANGUAGE_SUMMARY_H

#include "language/formula.h"
#include "language/tree.h"

/* The slot of `observed`, until it is replaced. */
#define SUMMARY_SLOT SIZE_MAX

enum { SUMMARY_OBSERVATIONS_MAX = 2000, SUMMARY_NODES_MAX = 100000 };

/* Puts the terms in the place of the call, whose argument has been checked. */
bool summary_write_out(struct tree *tree, struct node *call, struct observations observed,
                       struct fault *fault);

#endif
