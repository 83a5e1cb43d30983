/* Tuned ways to fill a block with a generator's uniforms, for rng_family.fill_tuned. Each fills as
 * much of the block as suits it and returns how much; the plain code does the rest. */
#ifndef MONTELAB_ENGINE_TUNED_FILLS_H
#define MONTELAB_ENGINE_TUNED_FILLS_H

#include "engine/rng/lcg_state.h"
#include "engine/tuned/kernels.h"

/* The state that fill_lcg needs: an LCG, and zeroed room for its lanes. */
struct tuned_lcg {
    struct lcg lcg;
    struct lcg_lanes lanes;
};

size_t fill_lcg(void *state, double *u, size_t count, enum isa isa);
size_t fill_twister(void *state, double *u, size_t count, enum isa isa);

/* For the twins that make a double of two outputs. */
size_t fill_twister_doubles(void *state, double *u, size_t count, enum isa isa);

/* For a lag table of two terms whose modulus is below 2³¹, or a power of two up to 2⁵³. */
size_t fill_lagtable(void *state, double *u, size_t count, enum isa isa);

#endif
