/* The map x → (a·x + c) mod m on exact integers: an LCG as the number theory sees it. */
#ifndef MONTELAB_ENGINE_THEORY_CONGRUENCE_H
#define MONTELAB_ENGINE_THEORY_CONGRUENCE_H

#include "base/integer.h"

/* a, c and the state x lie in 0..m − 1. */
struct congruence {
    mpz_t a, c, m, x;
};

void congruence_init(struct congruence *map);
void congruence_copy(struct congruence *fresh, const struct congruence *map);
void congruence_clear(struct congruence *map);

/* The state `steps` after map->x, in time logarithmic in `steps`; `out` may be map->x. */
void congruence_jump(mpz_ptr out, const struct congruence *map, mpz_srcptr steps);

/* The Chinese remainder theorem: makes x the number mod m·n that is still x mod m and is y mod n,
 * and m that product. False, and nothing changes, if m and n share a factor. */
bool congruence_join(mpz_ptr x, mpz_ptr m, mpz_srcptr y, mpz_srcptr n);

/* One step from x with its working: a·x + c = sum = quotient·m + rest. */
struct congruence_working {
    mpz_t sum, quotient, rest;
};

void congruence_work(struct congruence_working *fresh, const struct congruence *map, u128 x);
void congruence_working_clear(struct congruence_working *working);

#endif
