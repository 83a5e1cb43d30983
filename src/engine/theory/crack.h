/* Recovers an LCG from three of its outputs and its modulus. Nothing here is allocated or can fail:
 * outputs that no LCG could have made are a result like any other. */
#ifndef MONTELAB_ENGINE_THEORY_CRACK_H
#define MONTELAB_ENGINE_THEORY_CRACK_H

#include "engine/rng/lcg.h"

enum { CRACK_OUTPUTS = 3 };

/* Subtracting one step from the next removes c, and leaves a·first ≡ second (mod m). That has
 * gcd(first, m) solutions or none. They differ by multiples of m/gcd, and the gcd divides every
 * later difference, so all of them predict the same sequence. */
struct crack {
    u128 first, second; /* x₂ − x₁ and x₃ − x₂, mod m */
    u128 common;        /* gcd(first, m); 0 stands for 2¹²⁸ */
    bool fits;          /* `common` divides `second` */
    u128 inverse;       /* of first/common, mod m/common */
    struct lcg lcg;     /* the modulus; if it fits, the least a and its c */
};

struct crack crack_solve(const struct rng_output seen[static CRACK_OUTPUTS],
                         const struct modulus *modulus);

/* How many LCGs give the three outputs: from none to all m multipliers. */
void crack_count(mpz_ptr count, const struct crack *crack);

/* For a generator that states no modulus: the m that the outputs suggest, since u = x/m. */
struct modulus crack_guess_modulus(const struct rng_output seen[static CRACK_OUTPUTS]);

/* For uniforms alone: tries as m each power of two up to 2⁵³, and 2³¹ − 1. One is taken if every u
 * is some x/m, and the LCG through the first three x goes on to predict the next few. */
bool crack_find_modulus(const double *u, size_t count, struct modulus *modulus);

#endif
