/* The places at which a formula in one variable may jump, bend, peak or have a pole: those at which
 * one of its parts changes sign, as x − 1000 does in exp(−(x − 1000)²). */
#ifndef MONTELAB_LANGUAGE_LANDMARKS_H
#define MONTELAB_LANGUAGE_LANDMARKS_H

#include "language/tree.h"

/* As `landmarks` in struct curve. The search is bounded, and may miss some. */
size_t landmarks_find(const struct node *root, double from, double to, double *place);

#endif
