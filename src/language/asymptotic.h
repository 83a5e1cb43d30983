/* How a formula in one variable behaves near a place. */
#ifndef MONTELAB_LANGUAGE_ASYMPTOTIC_H
#define MONTELAB_LANGUAGE_ASYMPTOTIC_H

#include "engine/analysis/series.h"
#include "language/tree.h"

/* Its series, given that of its variable. That of a very long formula is unknown. */
struct series asymptotic_series(const struct node *node, struct series x);

#endif
