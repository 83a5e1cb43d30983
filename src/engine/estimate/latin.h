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

#endif
