/* A checked formula as a straight list of operations, for a caller that needs its value at one
 * point after another. The values are just those that evaluate.c gives; read that first. */
#ifndef MONTELAB_LANGUAGE_TAPE_H
#define MONTELAB_LANGUAGE_TAPE_H

#include "base/function.h"
#include "language/tree.h"

/* A function of so many variables, whose memory belongs to the tree. It keeps its working there, so
 * unlike other functions it serves one thread at a time. */
struct function tape_function(struct tree *tree, const struct node *node, size_t variables);

#endif
