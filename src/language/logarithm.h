/* The logarithm of a checked formula, as another formula. Products become sums and powers become
 * products, so it is finite where p^6200·(1 − p)^3800 itself would underflow. */
#ifndef MONTELAB_LANGUAGE_LOGARITHM_H
#define MONTELAB_LANGUAGE_LOGARITHM_H

#include "language/tree.h"

/* The result belongs to the tree, and shares nodes with the formula. It is for `evaluate` and
 * `derivative_of`, and is −∞ or NAN wherever the formula is not positive. A sum is not taken apart.
 */
struct node *logarithm_of(struct tree *tree, struct node *node);

#endif
