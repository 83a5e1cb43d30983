#include "engine/theory/primitive.h"

#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <stdlib.h>

/* Other multipliers are tried only while mᵏ is this short, and only so many of them. */
enum { SEARCH_BITS = 200, SEARCH_TRIES = 600 };

/* Polynomials modulo a prime m and a characteristic polynomial P, which a search alters. */
struct ring {
    const struct primitive *found;
    fmpz_mod_ctx_t field;
    fmpz_mod_poly_t p, power;
    int tries;
};

static void ring_set(struct ring *ring, size_t lag, mpz_srcptr a)
{
    fmpz_t c, m;
    fmpz_init(c);
    fmpz_init(m);
    fmpz_set_mpz(c, a);
    fmpz_set_mpz(m, ring->found->m);
    fmpz_neg(c, c);
    fmpz_mod(c, c, m);
    fmpz_mod_poly_set_coeff_fmpz(ring->p, (slong)(ring->found->k - lag), c, ring->field);
    fmpz_clear(m);
    fmpz_clear(c);
}

static void ring_init(struct ring *ring, const struct primitive *found)
{
    fmpz_t m;
    fmpz_init(m);
    fmpz_set_mpz(m, found->m);
    *ring = (struct ring){.found = found};
    fmpz_mod_ctx_init(ring->field, m);
    fmpz_mod_poly_init(ring->p, ring->field);
    fmpz_mod_poly_init(ring->power, ring->field);
    fmpz_mod_poly_set_coeff_ui(ring->p, (slong)found->k, 1, ring->field);
    for (size_t lag = 1; lag <= found->k; lag++)
        ring_set(ring, lag, found->a.item[lag - 1]);
    fmpz_clear(m);
}

static void ring_clear(struct ring *ring)
{
    fmpz_mod_poly_clear(ring->p, ring->field);
    fmpz_mod_poly_clear(ring->power, ring->field);
    fmpz_mod_ctx_clear(ring->field);
}

static void list_coefficients(struct integers *out, const fmpz_mod_poly_t poly)
{
    for (slong i = 0; i < poly->length; i++)
        fmpz_get_mpz(integers_append(out), &poly->coeffs[i]);
}

/* Whether z^(n/q) is 1. The power stays in ring->power. */
static bool comes_to_one(struct ring *ring, mpz_srcptr n, mpz_srcptr q)
{
    fmpz_t exponent, divisor;
    fmpz_mod_poly_t z;
    fmpz_init(exponent);
    fmpz_init(divisor);
    fmpz_set_mpz(exponent, n);
    fmpz_set_mpz(divisor, q);
    fmpz_divexact(exponent, exponent, divisor);
    fmpz_mod_poly_init(z, ring->field);
    fmpz_mod_poly_set_coeff_ui(z, 1, 1, ring->field);
    fmpz_mod_poly_rem(ring->power, z, ring->p, ring->field);
    fmpz_mod_poly_swap(z, ring->power, ring->field);
    fmpz_mod_poly_powmod_fmpz_binexp(ring->power, z, exponent, ring->p, ring->field);
    fmpz_mod_poly_clear(z, ring->field);
    fmpz_clear(divisor);
    fmpz_clear(exponent);
    return fmpz_mod_poly_is_one(ring->power, ring->field);
}

static bool is_primitive(struct ring *ring)
{
    const struct primitive *found = ring->found;
    ring->tries++;
    if (fmpz_is_zero(&ring->p->coeffs[0]) || !fmpz_mod_poly_is_irreducible(ring->p, ring->field))
        return false;
    for (size_t i = 0; i < found->primes.count; i++)
        if (comes_to_one(ring, found->longest, found->primes.item[i].prime))
            return false;
    return true;
}

/* FLINT gives factors in no fixed order. */
static int compare_parts(const void *one, const void *other)
{
    const struct integers *f = &((const struct primitive_part *)one)->polynomial,
                          *g = &((const struct primitive_part *)other)->polynomial;
    int sign = (f->count > g->count) - (f->count < g->count);
    for (size_t i = f->count; sign == 0 && i-- > 0;)
        sign = mpz_cmp(f->item[i], g->item[i]);
    return sign;
}

static bool test_irreducible(struct primitive *found, const struct ring *ring)
{
    fmpz_mod_poly_factor_t parts;
    fmpz_mod_poly_factor_init(parts, ring->field);
    fmpz_mod_poly_factor(parts, ring->p, ring->field);
    found->parts = (size_t)parts->num;
    found->part = memory_zeroed(found->parts, sizeof *found->part);
    for (size_t i = 0; i < found->parts; i++) {
        list_coefficients(&found->part[i].polynomial, &parts->poly[i]);
        found->part[i].exponent = (unsigned long)parts->exp[i];
    }
    fmpz_mod_poly_factor_clear(parts, ring->field);
    qsort(found->part, found->parts, sizeof *found->part, compare_parts);
    return found->parts == 1 && found->part[0].exponent == 1;
}

/* Returns whether it got down to primes. */
static bool factor_longest(struct primitive *found)
{
    for (size_t n = 1; n <= found->k; n++)
        if (found->k % n == 0)
            factors_multiply_cyclotomic(&found->primes, n, found->m);
    for (size_t i = 0; i < found->primes.count; i++)
        if (found->primes.item[i].unsplit)
            return false;
    return true;
}

static bool test_order(struct primitive *found, struct ring *ring)
{
    bool holds = true, known = true;
    found->powers = found->primes.count;
    found->power = memory_zeroed(found->powers + 1, sizeof *found->power);
    mpz_set(found->order, found->longest);
    for (size_t i = 0; i < found->powers; i++) {
        struct primitive_power *power = &found->power[i];
        mpz_srcptr q = found->primes.item[i].prime;
        mpz_init(power->exponent);
        mpz_divexact(power->exponent, found->longest, q);
        power->holds = !comes_to_one(ring, found->longest, q);
        list_coefficients(&power->value, ring->power);
        while (!power->holds && mpz_divisible_p(found->order, q) &&
               comes_to_one(ring, found->order, q))
            mpz_divexact(found->order, found->order, q);
        holds = holds && power->holds;
        known = known && !(found->primes.item[i].unsplit && mpz_divisible_p(found->order, q));
    }
    if (!known)
        mpz_set_ui(found->order, 0);
    found->undecided = holds && !known;
    return holds;
}

/* Moves a multiplier from where it began; false if that leaves 0..m − 1. */
static bool shift(struct ring *ring, size_t lag, long by)
{
    mpz_t a;
    mpz_init_set_si(a, by);
    mpz_add(a, a, ring->found->a.item[lag - 1]);
    bool within = mpz_sgn(a) >= 0 && mpz_cmp(a, ring->found->m) < 0;
    ring_set(ring, lag, a);
    mpz_clear(a);
    return within;
}

/* Moves aₖ and the first other multiplier in use, by a growing distance in all. */
static bool search_multipliers(struct ring *ring)
{
    const struct primitive *found = ring->found;
    size_t other = 1;
    for (size_t lag = found->k - 1; lag > 0; lag--)
        other = mpz_sgn(found->a.item[lag - 1]) != 0 ? lag : other;
    long farthest = 2 * (long)integer_clamp(found->m, SEARCH_TRIES);
    for (long distance = 1; distance <= farthest && ring->tries < SEARCH_TRIES; distance++)
        for (long aside = 0; aside <= (found->k > 1 ? distance : 0); aside++)
            for (int signs = 0; signs < (aside > 0 ? 4 : 2); signs++)
                if (shift(ring, other, signs & 2 ? aside : -aside) &&
                    shift(ring, found->k, signs & 1 ? distance - aside : aside - distance) &&
                    is_primitive(ring))
                    return true;
    return false;
}

/* Tries taps at k and `count` more lags below `limit`, the longest first. */
static bool search_taps(struct ring *ring, size_t limit, int count)
{
    if (count == 0)
        return is_primitive(ring);
    for (size_t lag = limit - 1; lag > 0 && ring->tries < SEARCH_TRIES; lag--) {
        slong at = (slong)(ring->found->k - lag);
        fmpz_mod_poly_set_coeff_ui(ring->p, at, 1, ring->field);
        if (search_taps(ring, lag, count - 1))
            return true;
        fmpz_mod_poly_set_coeff_ui(ring->p, at, 0, ring->field);
    }
    return false;
}

/* Modulo 2 nothing is nearer than anything else, so this looks for the fewest taps. */
static bool search_register(struct ring *ring)
{
    size_t k = ring->found->k;
    for (size_t i = 0; i < k; i++)
        fmpz_mod_poly_set_coeff_ui(ring->p, (slong)i, i == 0, ring->field);
    return search_taps(ring, k, 0) || search_taps(ring, k, 1) || search_taps(ring, k, 3);
}

static void keep_as_nearest(struct primitive *found, const struct ring *ring)
{
    for (size_t lag = 1; lag <= found->k; lag++) {
        mpz_ptr a = integers_append(&found->nearest);
        fmpz_get_mpz(a, &ring->p->coeffs[found->k - lag]);
        mpz_neg(a, a);
        mpz_mod(a, a, found->m);
    }
}

static void examine_polynomial(struct primitive *found)
{
    struct ring ring;
    ring_init(&ring, found);
    bool quick = mpz_sizeinbase(found->longest, 2) <= SEARCH_BITS;
    found->failed = mpz_sgn(found->a.item[found->k - 1]) == 0 ? PRIMITIVE_LAST
                    : test_irreducible(found, &ring)          ? PRIMITIVE_ORDER
                                                              : PRIMITIVE_IRREDUCIBLE;
    if (quick || found->failed == PRIMITIVE_ORDER)
        found->searchable = factor_longest(found) && quick;
    if (found->failed == PRIMITIVE_ORDER && test_order(found, &ring))
        found->failed = PRIMITIVE_TESTS;
    bool (*search)(struct ring *) =
        mpz_cmp_ui(found->m, 2) == 0 ? search_register : search_multipliers;
    if (found->failed == PRIMITIVE_TESTS ? !found->undecided : found->searchable && search(&ring))
        keep_as_nearest(found, &ring);
    ring_clear(&ring);
}

void primitive_examine(struct primitive *fresh, const struct recurrence *rule)
{
    *fresh = (struct primitive){.k = rule->order, .failed = PRIMITIVE_PRIME};
    mpz_inits(fresh->m, fresh->longest, fresh->order, NULL);
    modulus_get(&rule->modulus, fresh->m);
    mpz_pow_ui(fresh->longest, fresh->m, fresh->k);
    mpz_sub_ui(fresh->longest, fresh->longest, 1);
    for (size_t i = 0; i < fresh->k; i++)
        integers_append(&fresh->a);
    for (size_t j = 0; j < rule->terms; j++)
        integer_from_u128(fresh->a.item[rule->lag[j] - 1], rule->a[j]);
    factors_multiply(&fresh->m_factors, fresh->m);
    if (factors_are_prime(&fresh->m_factors))
        examine_polynomial(fresh);
}

void primitive_clear(struct primitive *found)
{
    for (size_t i = 0; i < found->parts; i++)
        integers_free(&found->part[i].polynomial);
    for (size_t i = 0; i < found->powers; i++) {
        mpz_clear(found->power[i].exponent);
        integers_free(&found->power[i].value);
    }
    free(found->part);
    free(found->power);
    integers_free(&found->a);
    integers_free(&found->nearest);
    factors_free(&found->m_factors);
    factors_free(&found->primes);
    mpz_clears(found->m, found->longest, found->order, NULL);
}

bool primitive_orbit(const struct primitive *found, const u128 *x, unsigned stride,
                     struct orbit *orbit)
{
    if (mpz_sgn(found->order) == 0)
        return false;
    orbit->tail = 0;
    mpz_set_ui(orbit->period, 1);
    for (size_t i = 0; i < found->k; i++)
        if (x[i] != 0)
            mpz_divexact_ui(orbit->period, found->order, mpz_gcd_ui(NULL, found->order, stride));
    return true;
}

size_t primitive_survey(const struct primitive *found, u128 *first, bool *works, size_t most)
{
    size_t count = integer_clamp(found->m, most);
    u128 own = integer_to_u128(found->a.item[found->k - 1]),
         last_start = integer_to_u128(found->m) - count;
    u128 start = own > count / 2 ? own - count / 2 : 0;
    *first = start < last_start ? start : last_start;
    struct ring ring;
    ring_init(&ring, found);
    for (size_t i = 0; i < count; i++)
        works[i] = shift(&ring, found->k, (long)i - (long)(own - *first)) && is_primitive(&ring);
    ring_clear(&ring);
    return count;
}
