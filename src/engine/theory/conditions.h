/* Whether an LCG has the longest period that its modulus allows, decided without stepping it: by
 * the Hull-Dobell theorem if c ≠ 0, and by the order of a if c = 0. Nothing here can fail. */
#ifndef MONTELAB_ENGINE_THEORY_CONDITIONS_H
#define MONTELAB_ENGINE_THEORY_CONDITIONS_H

#include "engine/theory/orbit.h"

enum condition {
    CONDITION_COPRIME,   /* c ≠ 0: gcd(c, m) = 1 */
    CONDITION_PRIMES,    /* c ≠ 0: each prime of m divides a − 1 */
    CONDITION_FOUR,      /* c ≠ 0: if 4 divides m, it divides a − 1 */
    CONDITION_PRIMITIVE, /* c = 0: a has order λ(m) */
    CONDITION_COUNT
};

enum period_verdict {
    PERIOD_SHORT,
    PERIOD_MAXIMAL, /* c = 0, m is composite, and a has order λ(m) */
    PERIOD_FULL,    /* one cycle holds every state; for c = 0, every state but 0 */
};

/* One piece of arithmetic that a condition rests on. */
enum check_kind {
    CHECK_INCREMENT, /* value = gcd(c, m), which must be 1 */
    CHECK_PRIME,     /* a − 1 = quotient·divisor + value, and value must be 0 */
    CHECK_FOUR,      /* the same, with divisor 4 */
    CHECK_NO_FOUR,   /* 4 does not divide m, so nothing is asked */
    CHECK_UNIT,      /* value = gcd(a, m), which must be 1 */
    CHECK_POWER,     /* quotient = λ(m)/divisor, and value = a^quotient mod m must not be 1 */
};

struct check {
    enum check_kind kind;
    enum condition condition;
    bool holds;
    mpz_t divisor, quotient, value;
};

/* No number up to 2¹²⁸ has more than 26 primes. */
enum { CONDITIONS_CHECKS_MAX = 28 };

struct conditions {
    struct congruence map;
    bool mixed; /* c ≠ 0 */
    struct factors m, lambda;
    mpz_t longest; /* m if mixed, and otherwise λ(m) */
    mpz_t below;   /* a − 1 */
    mpz_t stride;  /* if mixed, the multipliers that work are 1 plus the multiples of this */
    struct check check[CONDITIONS_CHECKS_MAX]; /* a CHECK_UNIT that fails is the only one */
    size_t count;
    enum period_verdict verdict;
    mpz_t order;      /* of a; 0 if mixed, or if a shares a factor with m */
    mpz_t seed_share; /* gcd(x, m) */
    /* The nearest that work: the smaller of two as near, and a becomes 1 only if nothing else
     * will do. An increment stays zero or stays positive. */
    mpz_t nearest_a, nearest_c;
};

/* For m up to 2¹²⁸, at the cost of factoring m and each p − 1. Release with conditions_clear. */
void conditions_examine(struct conditions *fresh, const struct congruence *map);
void conditions_clear(struct conditions *found);

/* The first check of that condition to fail, or NULL. */
const struct check *conditions_failure(const struct conditions *found, enum condition condition);

/* The same as orbit_of_congruence, with no more factoring. */
void conditions_orbit(const struct conditions *found, struct orbit *orbit);

/* How another multiplier would fare with the same c, m and seed. */
struct candidate {
    u128 a;
    bool works;      /* it passes every check on the multiplier, whatever becomes of c */
    size_t fails_at; /* if not, the index of the first that it fails */
    double period;
};

/* Fills in `most` consecutive multipliers around a, or all m of them. Returns their number. */
size_t conditions_survey(const struct conditions *found, struct candidate *out, size_t most);

#endif
