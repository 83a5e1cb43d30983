/* The linear congruential generator, for the labs that look inside it. */
#ifndef MONTELAB_ENGINE_RNG_LCG_H
#define MONTELAB_ENGINE_RNG_LCG_H

#include "engine/rng/modulus.h"
#include "engine/rng/rng.h"

struct lcg {
    u128 a, c, x;
    struct modulus modulus;
};

extern const struct rng_family lcg_family;

/* The generator's state, or NULL if it is of another family. */
const struct lcg *lcg_of(const struct rng *rng);

/* The state that follows x. */
static inline u128 lcg_after(const struct lcg *lcg, u128 x)
{
    return modulus_mul_add(&lcg->modulus, lcg->a, x, lcg->c);
}

/* Its parameters and present state as exact integers; release with congruence_clear. */
void lcg_congruence(const struct lcg *lcg, struct congruence *out);

#endif
