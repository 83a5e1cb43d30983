/* The Mersenne Twister's state and steps, for the generators and labs that build on it. */
#ifndef MONTELAB_ENGINE_RNG_MT19937_H
#define MONTELAB_ENGINE_RNG_MT19937_H

#include "engine/rng/rng.h"

enum { MT_WORDS = 624, MT_MIDDLE = 397, MT_BITS = 19937 };

struct mt19937 {
    uint32_t word[MT_WORDS];
    uint32_t used; /* words already tempered and handed out */
};

extern const struct rng_family mt19937_family;

void mt19937_seed(struct mt19937 *mt, uint32_t seed);
uint32_t mt19937_next(struct mt19937 *mt);
void mt19937_jump(void *state, mpz_srcptr distance);
/* The jump, by twisting up to `walk_max` outputs and by polynomials beyond. */
void mt19937_move(struct mt19937 *mt, mpz_srcptr distance, uint64_t walk_max);

void mt19937_inspect(const void *state, struct step_diagram *out);
bool mt19937_orbit(const void *state, uint64_t budget, struct orbit *out);

/* Word k + 624 of the recurrence, from words k, k + 1 and k + 397. */
static inline uint32_t mt19937_twist(uint32_t first, uint32_t second, uint32_t middle)
{
    uint32_t joined = (first & 0x80000000U) | (second & 0x7FFFFFFFU);
    return middle ^ (joined >> 1) ^ (-(joined & 1) & 0x9908B0DFU);
}

static inline uint32_t mt19937_temper(uint32_t y)
{
    y ^= y >> 11;
    y ^= (y << 7) & 0x9D2C5680U;
    y ^= (y << 15) & 0xEFC60000U;
    return y ^ (y >> 18);
}

#endif
