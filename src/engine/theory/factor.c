#include "engine/theory/factor.h"

#include "base/memory.h"

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/ulong_extras.h>
#include <stdlib.h>
#include <string.h>

#if __FLINT_RELEASE < 30200
#define flint_rand_init flint_randinit
#define flint_rand_clear flint_randclear
#endif

enum { TRIAL_LIMIT = 4096, TRIAL_PRIMES = 128, RHO_STEPS = 1 << 14 };

/* The entry for a prime, made with exponent 0 if there was none. */
static struct prime_power *entry(struct factors *factors, mpz_srcptr prime)
{
    size_t at = 0;
    while (at < factors->count && mpz_cmp(factors->item[at].prime, prime) < 0)
        at++;
    if (at < factors->count && mpz_cmp(factors->item[at].prime, prime) == 0)
        return &factors->item[at];
    factors->item = memory_reserve(factors->item, &factors->capacity, factors->count + 1,
                                   sizeof *factors->item);
    struct prime_power *slot = &factors->item[at];
    memmove(slot + 1, slot, (factors->count++ - at) * sizeof *slot);
    mpz_init_set(slot->prime, prime);
    slot->exponent = 0;
    slot->unsplit = false;
    return slot;
}

static void multiply_whole(struct factors *factors, const fmpz_t prime, unsigned long exponent,
                           bool unsplit)
{
    mpz_t value;
    mpz_init(value);
    fmpz_get_mpz(value, prime);
    struct prime_power *power = entry(factors, value);
    power->exponent += exponent;
    power->unsplit = unsplit;
    mpz_clear(value);
}

/* A divisor of a composite word by Pollard's rho, or 0 if that is slow to come. */
static ulong quick_divisor(ulong n)
{
    flint_rand_t random;
    flint_rand_init(random);
    ulong divisor = 0;
    bool found = n_factor_pollard_brent(&divisor, random, n, 1, RHO_STEPS) != 0;
    flint_rand_clear(random);
    return found && divisor > 1 && divisor < n ? divisor : 0;
}

static void multiply_found(struct factors *factors, const n_factor_t *found, unsigned long exponent)
{
    for (int i = 0; i < found->num; i++) {
        const mp_limb_t prime = found->p[i];
        mpz_t view;
        entry(factors, mpz_roinit_n(view, &prime, 1))->exponent +=
            exponent * (unsigned long)found->exp[i];
    }
}

/* n_factor comes last, for it tries 3000 primes first, which is slower for nearly every word. */
static void multiply_word(struct factors *factors, ulong n, unsigned long exponent)
{
    n_factor_t small, large;
    n_factor_init(&small);
    n_factor_init(&large);
    n = n > 1 ? n_factor_trial(&small, n, TRIAL_PRIMES) : 1;
    bool composite = n > 1 && !n_is_prime(n);
    ulong divisor = composite ? quick_divisor(n) : 0;
    if (divisor != 0) {
        multiply_word(factors, divisor, exponent);
        multiply_word(factors, n / divisor, exponent);
    } else if (composite) {
        n_factor(&large, n, 1);
    } else if (n > 1) {
        n_factor_insert(&large, n, 1);
    }
    multiply_found(factors, &small, exponent);
    multiply_found(factors, &large, exponent);
}

/* A proper divisor of a composite that is no perfect power. Elliptic curves stand in for
 * fmpz_factor, whose sieve in FLINT 2.9 writes a scratch file into the current folder. */
static bool find_divisor(fmpz_t divisor, const fmpz_t n)
{
    for (ulong p = 2; p < TRIAL_LIMIT; p = n_nextprime(p, 1)) {
        fmpz_set_ui(divisor, p);
        if (fmpz_divisible(n, divisor))
            return true;
    }
    flint_rand_t random;
    flint_rand_init(random);
    ulong bits = fmpz_bits(n), last = bits <= 128 ? UWORD_MAX : bits <= 400 ? 12000 : 1500;
    bool found = false;
    for (ulong bound = 200; !found && bound < last; bound += bound < 50000 ? bound / 4 : 0)
        found = fmpz_factor_ecm(divisor, 3, bound, 50 * bound, random, n) != 0 &&
                fmpz_cmp_ui(divisor, 1) > 0 && fmpz_cmp(divisor, n) < 0;
    flint_rand_clear(random);
    return found;
}

static void multiply_power(struct factors *factors, const fmpz_t n, unsigned long exponent)
{
    if (fmpz_abs_fits_ui(n)) {
        multiply_word(factors, fmpz_get_ui(n), exponent);
        return;
    }
    if (fmpz_is_probabprime(n)) {
        multiply_whole(factors, n, exponent, false);
        return;
    }
    fmpz_t part, rest;
    fmpz_init(part);
    fmpz_init(rest);
    int power = fmpz_is_perfect_power(part, n);
    if (power > 1) {
        multiply_power(factors, part, exponent * (unsigned long)power);
    } else if (!find_divisor(part, n)) {
        multiply_whole(factors, n, exponent, true);
    } else {
        multiply_power(factors, part, exponent * (unsigned long)fmpz_remove(rest, n, part));
        multiply_power(factors, rest, exponent);
    }
    fmpz_clear(rest);
    fmpz_clear(part);
}

void factors_multiply(struct factors *factors, mpz_srcptr n)
{
    fmpz_t value;
    fmpz_init(value);
    fmpz_set_mpz(value, n);
    multiply_power(factors, value, 1);
    fmpz_clear(value);
}

void factors_multiply_cyclotomic(struct factors *factors, unsigned long n, mpz_srcptr x)
{
    fmpz_poly_t phi;
    fmpz_t at, value;
    fmpz_poly_init(phi);
    fmpz_init(at);
    fmpz_init(value);
    fmpz_set_mpz(at, x);
    fmpz_poly_cyclotomic(phi, n);
    fmpz_poly_evaluate_fmpz(value, phi, at);
    multiply_power(factors, value, 1);
    fmpz_clear(value);
    fmpz_clear(at);
    fmpz_poly_clear(phi);
}

bool factor_is_prime(mpz_srcptr n)
{
    fmpz_t value;
    fmpz_init(value);
    fmpz_set_mpz(value, n);
    bool prime = fmpz_is_probabprime(value);
    fmpz_clear(value);
    return prime;
}

void factors_include(struct factors *factors, mpz_srcptr prime, unsigned long exponent)
{
    if (exponent == 0)
        return;
    struct prime_power *power = entry(factors, prime);
    if (power->exponent < exponent)
        power->exponent = exponent;
}

void factors_product(mpz_ptr out, const struct factors *factors)
{
    mpz_t power;
    mpz_init(power);
    mpz_set_ui(out, 1);
    for (size_t i = 0; i < factors->count; i++) {
        mpz_pow_ui(power, factors->item[i].prime, factors->item[i].exponent);
        mpz_mul(out, out, power);
    }
    mpz_clear(power);
}

bool factors_are_prime(const struct factors *factors)
{
    return factors->count == 1 && factors->item[0].exponent == 1;
}

void factors_free(struct factors *factors)
{
    for (size_t i = 0; i < factors->count; i++)
        mpz_clear(factors->item[i].prime);
    free(factors->item);
    *factors = (struct factors){0};
}

void factor_release_thread(void)
{
    flint_cleanup();
}
