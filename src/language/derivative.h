/* The derivative of a checked formula, as another formula. */
#ifndef MONTELAB_LANGUAGE_DERIVATIVE_H
#define MONTELAB_LANGUAGE_DERIVATIVE_H

#include "language/tree.h"

/* With respect to the variable in `slot`. The result belongs to the tree, and shares nodes with the
 * formula. Steps, such as floor and the comparisons, have the derivative 0. Where the language has
 * no word for it (Γ, choose, and a law's functions other than cdf in x) it is a central difference,
 * good to about nine digits. */
struct node *derivative_of(struct tree *tree, struct node *node, size_t slot);

#endif
