/* The linear congruential generator, for the labs that look inside it. */
#ifndef MONTELAB_ENGINE_RNG_LCG_H
#define MONTELAB_ENGINE_RNG_LCG_H

#include "engine/rng/lcg_state.h"
#include "engine/rng/rng.h"

extern const struct rng_family lcg_family;

/* The generator's state, or NULL if its outputs are not those of an LCG. */
const struct lcg *lcg_of(const struct rng *rng);

/* Its parameters and present state as exact integers; release with congruence_clear. */
void lcg_congruence(const struct lcg *lcg, struct congruence *out);

/* The LCG with the modulus 2^bits. */
struct lcg lcg_on_bits(u128 a, u128 c, u128 x, int bits);

/* "(5 × 3 + 1) mod 16 = 0". */
void lcg_write_step(struct text *out, const struct lcg *lcg, u128 x);

/* Operations for the descriptors of families whose state is a `struct lcg`. */
struct rng_output lcg_next(void *state);
void lcg_fill(void *state, double *u, size_t count);
void lcg_jump(void *state, mpz_srcptr distance);
bool lcg_orbit(const void *state, uint64_t budget, struct orbit *out);
void lcg_inspect(const void *state, struct step_diagram *out);
bool lcg_linear(const void *state, struct rng_linear *out);
void lcg_write_seed(const void *state, struct text *out);

#define LCG_OPERATIONS                                                                             \
    .next = lcg_next, .fill = lcg_fill, .jump = lcg_jump, .orbit = lcg_orbit,                      \
    .inspect = lcg_inspect, .linear = lcg_linear

#endif
