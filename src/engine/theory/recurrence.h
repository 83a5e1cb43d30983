/* Linear recurrences modulo any m: the theory of multiple recursive, lagged and shift-register
 * generators. A state is `order` values, oldest first. */
#ifndef MONTELAB_ENGINE_THEORY_RECURRENCE_H
#define MONTELAB_ENGINE_THEORY_RECURRENCE_H

#include "engine/rng/modulus.h"
#include "engine/theory/orbit.h"

enum { RECURRENCE_TERMS_MAX = 32 };

/* xᵢ = Σ a[j]·x[i − lag[j]] mod m; or if `bitwise`, the exclusive or of those x. */
struct recurrence {
    size_t order, terms;
    size_t lag[RECURRENCE_TERMS_MAX];
    u128 a[RECURRENCE_TERMS_MAX];
    struct modulus modulus;
    bool bitwise;
};

/* The value that follows a state kept as a ring, whose oldest value is at `oldest`. */
static inline u128 recurrence_after(const struct recurrence *rule, const u128 *x, size_t oldest)
{
    u128 sum = 0;
    for (size_t j = 0; j < rule->terms; j++) {
        size_t at = oldest + rule->order - rule->lag[j];
        u128 term = x[at < rule->order ? at : at - rule->order];
        sum = rule->bitwise ? sum ^ term : modulus_mul_add(&rule->modulus, rule->a[j], term, sum);
    }
    return sum;
}

/* Moves the state on, in time logarithmic in the distance. */
void recurrence_jump(const struct recurrence *rule, u128 *x, mpz_srcptr distance);

/* The exact tail and period. False if the numbers to be factored are too large: beyond about 4000
 * bits if `thorough`, and beyond 200 if not, or if one that matters resists factoring. */
bool recurrence_orbit(const struct recurrence *rule, const u128 *x, bool thorough,
                      struct orbit *orbit);

/* A budget of steps from which it is worth being thorough. */
enum { RECURRENCE_THOROUGH_BUDGET = 500000 };

#endif
