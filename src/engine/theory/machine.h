/* An LCG as a careless program computes it, and the periods of its single bits. */
#ifndef MONTELAB_ENGINE_THEORY_MACHINE_H
#define MONTELAB_ENGINE_THEORY_MACHINE_H

#include "engine/rng/lcg.h"

enum arithmetic { MACHINE_INT16, MACHINE_INT32, MACHINE_INT64, MACHINE_DOUBLE, MACHINE_COUNT };

/* The constants as the program has them: typed, and not reduced mod m. */
struct machine {
    uint64_t a_word, c_word; /* their low 64 bits */
    double a, c;             /* the nearest doubles */
    uint64_t seed_word;
    double seed;
    struct modulus modulus;
};

struct machine machine_of(mpz_srcptr a, mpz_srcptr c, mpz_srcptr seed,
                          const struct modulus *modulus);

/* The state after the seed. */
u128 machine_first(enum arithmetic arithmetic, const struct machine *machine);

/* The state after x. In a word, a·x + c wraps as a signed number, and its remainder is then taken
 * in 0..m − 1. In doubles, the product and the sum are each rounded. */
u128 machine_after(enum arithmetic arithmetic, const struct machine *machine, u128 x);

/* Bit k of the states, once past any tail, has period 2^doublings[k]. Returns the number of bits
 * for which that is known: the greatest e such that 2ᵉ divides m. */
enum { MACHINE_BITS_MAX = 128 };
unsigned machine_bit_periods(const struct lcg *lcg, uint8_t doublings[static MACHINE_BITS_MAX]);

#endif
