/* moments_add and histogram_add over a block of values, with the same arithmetic in the same
 * order. */
#ifndef MONTELAB_ENGINE_TUNED_TALLY_BLOCK_H
#define MONTELAB_ENGINE_TUNED_TALLY_BLOCK_H

#include "engine/stats/histogram.h"
#include "engine/stats/moments.h"

#include <stdbool.h>

enum { TALLY_BLOCK_MAX = 512 }; /* values at a time */

/* Whether no value is NAN, or further from 0 than the limit. */
bool tally_block_is_within(const double *x, size_t count, double limit);

/* Returns how many of the values, which must be finite, lay below the histogram. */
uint64_t tally_block(struct moments *moments, struct histogram *histogram, const double *x,
                     size_t count);

/* The moments alone, of x − origin. Returns the most that one value added to the squares. */
double tally_block_moments(struct moments *moments, const double *x, size_t count, double origin);

#endif
