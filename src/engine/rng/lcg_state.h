/* A linear congruential generator's state and its step, which the plain code and the tuned code
 * share. */
#ifndef MONTELAB_ENGINE_RNG_LCG_STATE_H
#define MONTELAB_ENGINE_RNG_LCG_STATE_H

#include "engine/rng/modulus.h"

struct lcg {
    u128 a, c, x;
    struct modulus modulus;
};

/* The state that follows x. */
static inline u128 lcg_after(const struct lcg *lcg, u128 x)
{
    return modulus_mul_add(&lcg->modulus, lcg->a, x, lcg->c);
}

#endif
