/* A Latin hypercube of n points: each axis is cut into n slices, and every slice holds one point.
 * Which point that is comes from a random permutation, one for each axis. */
#ifndef MONTELAB_ENGINE_ESTIMATE_LATIN_H
#define MONTELAB_ENGINE_ESTIMATE_LATIN_H

#include "engine/rng/rng.h"
#include <math.h>

/* Puts 0 … count − 1 in random order, by Fisher and Yates's method, with count − 1 uniforms. */
void latin_shuffle(uint32_t *slice, size_t count, struct rng *rng);

/* The uniform u places the point within its slice. */
static inline double latin_coordinate(uint32_t slice, size_t count, double u)
{
    return fmin((slice + u) / (double)count, 1 - 0x1p-53);
}

/* One coordinate of point number `index`, from 0, for a hypercube that is made a point at a time.
 * The uniform chooses among the slices that are still empty, and what is left of it places the
 * point. `empty` has room for `count` slices, and is kept from one point to the next. */
double latin_next(uint32_t *empty, size_t count, size_t index, double u);

#endif
