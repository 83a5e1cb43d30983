/* The values of a checked formula at many points, an operation at a time, so that the tree is
 * walked once for a whole block. They are just those that evaluate.c gives; read that first. */
#ifndef MONTELAB_LANGUAGE_BLOCK_H
#define MONTELAB_LANGUAGE_BLOCK_H

#include "base/function.h"
#include "language/tree.h"

/* `values` gets one for each of the points, and must not overlap them. */
void block_evaluate(const struct node *node, struct function_points points, double *values);

#endif
