/* What the checkers of formulas and of programs share: turning a NODE_CALL, in place, into the node
 * that it means. The arguments are left for the checker to visit. */
#ifndef MONTELAB_LANGUAGE_CALLS_H
#define MONTELAB_LANGUAGE_CALLS_H

#include "language/tree.h"

/* Whether it is a function of numbers: an operation, if, piecewise, or pdf, cdf or quantile of a
 * law. */
bool call_is_of_numbers(const struct node *call);
bool call_resolve(struct tree *tree, struct node *call, struct fault *fault);

/* The law that a program can draw from under this name, or NULL. */
const struct law_family *call_law_named(const char *name);

/* Makes it a NODE_DRAW, with its arguments in order. One that is left out takes its default, or is
 * NAN if the law works it out. */
bool call_resolve_draw(struct tree *tree, struct node *call, struct fault *fault);

/* Makes e^x into exp(x), once the children are checked. */
void call_tidy_power(struct node *node);

/* The value of a NODE_LAW_FUNCTION at x. */
double call_apply_law(const struct node *node, const struct law *law, double x);

#endif
