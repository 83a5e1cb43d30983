/* Uniforms that the user supplies, replayed as if a generator made them. */
#ifndef MONTELAB_ENGINE_RNG_GIVEN_H
#define MONTELAB_ENGINE_RNG_GIVEN_H

#include "engine/rng/rng.h"

extern const struct rng_family given_family;

/* Borrows `u`, which must outlive the generator and its copies. There are no integers: x is 0.
 * Past the end every uniform is 0, so the caller keeps count. */
struct rng *given_create(const double *u, size_t count);

#endif
