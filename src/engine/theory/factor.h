/* Prime factorisation, by FLINT, on a route that touches no file. */
#ifndef MONTELAB_ENGINE_THEORY_FACTOR_H
#define MONTELAB_ENGINE_THEORY_FACTOR_H

#include "base/integer.h"

struct prime_power {
    mpz_t prime;
    unsigned long exponent;
    bool unsplit; /* not a prime after all, but a composite that resisted */
};

/* A product of prime powers, smallest prime first. {0} is the number 1. */
struct factors {
    struct prime_power *item;
    size_t count, capacity;
};

/* Multiplies `factors` by n ≥ 1. Up to 2¹²⁸ it always succeeds, and the hardest n takes about a
 * second. A larger composite is tried for about as long, and may be left `unsplit`. */
void factors_multiply(struct factors *factors, mpz_srcptr n);

/* Multiplies them by Φₙ(x). The product of those over the divisors n of k is xᵏ − 1, which is far
 * easier to factor in such pieces. */
void factors_multiply_cyclotomic(struct factors *factors, unsigned long n, mpz_srcptr x);

/* By the Baillie-PSW test, which is exact below 2⁶⁴ and has no known exception above. */
bool factor_is_prime(mpz_srcptr n);

/* Raises `factors` to its least common multiple with prime^exponent. */
void factors_include(struct factors *factors, mpz_srcptr prime, unsigned long exponent);

void factors_product(mpz_ptr out, const struct factors *factors);
bool factors_are_prime(const struct factors *factors);
void factors_free(struct factors *factors);

/* Releases what FLINT caches for the calling thread; call it before a worker thread ends. */
void factor_release_thread(void);

#endif
