/* The period of a mixer's outputs. The parts come back together after the lcm of their periods, so
 * it divides that; whether it is the whole lcm has to be proved. */
#ifndef MONTELAB_ENGINE_RNG_MIXING_PERIOD_H
#define MONTELAB_ENGINE_RNG_MIXING_PERIOD_H

#include "engine/rng/mixing.h"

enum mix_knowledge {
    MIX_PART_UNKNOWN, /* part 1 has no known period, and nothing else is set */
    MIX_DIVIDES,      /* all but `period` is set */
    MIX_KNOWN,
};

struct mix_period {
    enum mix_knowledge knowledge;
    struct integers part; /* the period of each */
    uint64_t tail;        /* the longest of the parts' */
    mpz_t product, lcm, period;
    bool factored; /* false if part 1 is no LCG and its period is too large to factor at once */
    struct factors part_factors[COMBINED_PARTS_MAX], lcm_factors;
};

/* For a mixer that has been started. Release with mix_period_clear. */
void mix_period_find(struct mix_period *fresh, const struct mixer *mixer, const struct rng *source);
void mix_period_clear(struct mix_period *found);

/* The exponent of a prime in a product of factors. */
unsigned long mix_exponent(const struct factors *factors, mpz_srcptr prime);

#endif
