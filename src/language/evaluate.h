/* The plain value of a checked formula, in doubles. It changes nothing, so threads may share a
 * tree. */
#ifndef MONTELAB_LANGUAGE_EVALUATE_H
#define MONTELAB_LANGUAGE_EVALUATE_H

#include "language/tree.h"

/* `point` has a number for each slot. NAN where there is no real value. */
double evaluate(const struct node *node, const double *point);

#endif
