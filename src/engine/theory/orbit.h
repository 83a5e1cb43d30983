/* The shape of every deterministic sequence on finitely many states: a tail, then a cycle. */
#ifndef MONTELAB_ENGINE_THEORY_ORBIT_H
#define MONTELAB_ENGINE_THEORY_ORBIT_H

#include "engine/theory/congruence.h"
#include "engine/theory/factor.h"

/* The least numbers for which x[tail + period] = x[tail]. */
struct orbit {
    uint64_t tail;
    mpz_t period;
    uint64_t beyond; /* where they are not known: tail + period is more than this */
};

void orbit_init(struct orbit *orbit);
void orbit_clear(struct orbit *orbit);

/* From number theory, without stepping: the cost is that of factoring m and each p − 1. */
void orbit_of_congruence(struct orbit *orbit, const struct congruence *map);

/* Given a multiple of the period of a state on its cycle, divides it by each of these primes for as
 * long as the state still comes back. */
void orbit_shorten(mpz_ptr period, const struct congruence *map, const struct factors *primes);

/* Makes `orbit` that of two sequences taken together: the longer tail, and the lcm of the
 * periods. */
void orbit_join(struct orbit *orbit, const struct orbit *other);

/* tail + period, the step at which a state first comes back; UINT64_MAX if it is beyond that. */
uint64_t orbit_closing_step(const struct orbit *orbit);

/* For a method that takes `per_step` outputs at each step: how many steps are made before they
 * start to repeat, or UINT64_MAX. */
uint64_t orbit_fresh_steps(const struct orbit *orbit, uint64_t per_step);

/* Carmichael's λ(m), the greatest order of any a, in factors. `lambda` starts as {0}. */
void orbit_carmichael(struct factors *lambda, const struct factors *m);

#endif
