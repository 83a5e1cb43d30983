/* The Mersenne Twister's state and steps, for the generators and labs that build on it. */
#ifndef MONTELAB_ENGINE_RNG_MT19937_H
#define MONTELAB_ENGINE_RNG_MT19937_H

#include "engine/rng/mt19937_state.h"
#include "engine/rng/rng.h"

extern const struct rng_family mt19937_family;

void mt19937_seed(struct mt19937 *mt, uint32_t seed);
uint32_t mt19937_next(struct mt19937 *mt);
void mt19937_jump(void *state, mpz_srcptr distance);
/* The jump, by twisting up to `walk_max` outputs and by polynomials beyond. */
void mt19937_move(struct mt19937 *mt, mpz_srcptr distance, uint64_t walk_max);

void mt19937_inspect(const void *state, struct step_diagram *out);
bool mt19937_orbit(const void *state, uint64_t budget, struct orbit *out);

#endif
