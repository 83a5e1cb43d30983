/* If zⁿ = Σ cⱼ·zʲ modulo the recurrence's characteristic polynomial, then x[i + n] = Σ cⱼ·x[i + j].
 * So a jump is a power of z, and the period divides the order of z. */
#include "engine/theory/recurrence.h"

#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <stdlib.h>
#include <string.h>

enum { QUICK_BITS = 200, THOROUGH_BITS = 4096, THOROUGH_ORDER = 1300 };

/* Polynomials modulo the characteristic one. A bitwise recurrence is one mod 2 in each bit. */
struct algebra {
    const struct recurrence *rule;
    fmpz_t m;
    fmpz a[RECURRENCE_TERMS_MAX];
};

static void algebra_init(struct algebra *algebra, const struct recurrence *rule)
{
    *algebra = (struct algebra){.rule = rule};
    u128 below = rule->bitwise ? 1 : rule->modulus.m - 1;
    fmpz_set_uiui(algebra->m, (ulong)(below >> 64), (ulong)below);
    fmpz_add_ui(algebra->m, algebra->m, 1);
    for (size_t j = 0; j < rule->terms; j++)
        fmpz_set_uiui(&algebra->a[j], (ulong)(rule->a[j] >> 64), (ulong)rule->a[j]);
}

static void algebra_clear(struct algebra *algebra)
{
    fmpz_clear(algebra->m);
    for (size_t j = 0; j < algebra->rule->terms; j++)
        fmpz_clear(&algebra->a[j]);
}

static void reduce(const struct algebra *algebra, fmpz_poly_t poly)
{
    const struct recurrence *rule = algebra->rule;
    for (slong i = poly->length - 1; i >= (slong)rule->order; i--) {
        fmpz_mod(&poly->coeffs[i], &poly->coeffs[i], algebra->m);
        for (size_t j = 0; j < rule->terms; j++)
            fmpz_addmul(&poly->coeffs[i - (slong)rule->lag[j]], &poly->coeffs[i], &algebra->a[j]);
    }
    fmpz_poly_truncate(poly, (slong)rule->order);
    fmpz_poly_scalar_mod_fmpz(poly, poly, algebra->m);
}

/* Raises `poly` to a power in place. */
static void raise_to(const struct algebra *algebra, fmpz_poly_t poly, mpz_srcptr exponent)
{
    fmpz_poly_t base;
    fmpz_poly_init(base);
    fmpz_poly_swap(base, poly);
    fmpz_poly_one(poly);
    for (size_t bit = mpz_sizeinbase(exponent, 2); bit-- > 0;) {
        fmpz_poly_sqr(poly, poly);
        if (mpz_tstbit(exponent, bit))
            fmpz_poly_mul(poly, poly, base);
        reduce(algebra, poly);
    }
    fmpz_poly_clear(base);
}

static void init_power_of_z(const struct algebra *algebra, fmpz_poly_t fresh, mpz_srcptr exponent)
{
    fmpz_poly_init(fresh);
    fmpz_poly_set_coeff_ui(fresh, 1, 1);
    raise_to(algebra, fresh, exponent);
}

/* The state and the `more` values that follow it, for the caller to free. */
static u128 *extend(const struct recurrence *rule, const u128 *x, size_t more)
{
    u128 *run = memory_zeroed(rule->order + more, sizeof *run);
    memcpy(run, x, rule->order * sizeof *run);
    for (size_t i = 0; i < more; i++)
        run[rule->order + i] = recurrence_after(rule, run + i, 0);
    return run;
}

static void apply(const struct recurrence *rule, const fmpz_poly_t poly, u128 *x)
{
    u128 *run = extend(rule, x, rule->order);
    memset(x, 0, rule->order * sizeof *x);
    for (slong j = 0; j < poly->length; j++) {
        mp_limb_t high = 0, low = 0;
        fmpz_get_uiui(&high, &low, &poly->coeffs[j]);
        u128 c = (u128)high << 64 | low;
        for (size_t i = 0; c != 0 && i < rule->order; i++)
            x[i] = rule->bitwise ? x[i] ^ run[i + (size_t)j]
                                 : modulus_mul_add(&rule->modulus, c, run[i + (size_t)j], x[i]);
    }
    free(run);
}

void recurrence_jump(const struct recurrence *rule, u128 *x, mpz_srcptr distance)
{
    if (mpz_cmp_ui(distance, 16 * rule->order) <= 0) {
        u128 *run = extend(rule, x, mpz_get_ui(distance));
        memcpy(x, run + mpz_get_ui(distance), rule->order * sizeof *x);
        free(run);
        return;
    }
    struct algebra algebra;
    fmpz_poly_t power;
    algebra_init(&algebra, rule);
    init_power_of_z(&algebra, power, distance);
    apply(rule, power, x);
    fmpz_poly_clear(power);
    algebra_clear(&algebra);
}

static void mark_degrees_mod_word(bool *degree, const fmpz_poly_t f, ulong p)
{
    nmod_poly_t reduced;
    nmod_poly_factor_t parts;
    nmod_poly_init(reduced, p);
    nmod_poly_factor_init(parts);
    fmpz_poly_get_nmod_poly(reduced, f);
    nmod_poly_factor(parts, reduced);
    for (slong i = 0; i < parts->num; i++)
        degree[nmod_poly_degree(&parts->p[i])] = true;
    nmod_poly_factor_clear(parts);
    nmod_poly_clear(reduced);
}

static void mark_degrees_mod_wide(bool *degree, const fmpz_poly_t f, mpz_srcptr p)
{
    fmpz_t prime;
    fmpz_mod_ctx_t field;
    fmpz_mod_poly_t reduced;
    fmpz_mod_poly_factor_t parts;
    fmpz_init(prime);
    fmpz_set_mpz(prime, p);
    fmpz_mod_ctx_init(field, prime);
    fmpz_mod_poly_init(reduced, field);
    fmpz_mod_poly_factor_init(parts, field);
    fmpz_mod_poly_set_fmpz_poly(reduced, f, field);
    fmpz_mod_poly_factor(parts, reduced, field);
    for (slong i = 0; i < parts->num; i++)
        degree[fmpz_mod_poly_degree(&parts->poly[i], field)] = true;
    fmpz_mod_poly_factor_clear(parts, field);
    fmpz_mod_poly_clear(reduced, field);
    fmpz_mod_ctx_clear(field);
    fmpz_clear(prime);
}

/* Sets degree[d] for each degree of an irreducible factor of the characteristic polynomial mod
 * p. */
static void mark_degrees(bool *degree, const struct algebra *algebra, mpz_srcptr p)
{
    const struct recurrence *rule = algebra->rule;
    fmpz_poly_t f;
    fmpz_poly_init(f);
    fmpz_poly_set_coeff_si(f, (slong)rule->order, -1);
    for (size_t j = 0; j < rule->terms; j++)
        fmpz_poly_set_coeff_fmpz(f, (slong)(rule->order - rule->lag[j]), &algebra->a[j]);
    if (mpz_fits_ulong_p(p))
        mark_degrees_mod_word(degree, f, mpz_get_ui(p));
    else
        mark_degrees_mod_wide(degree, f, p);
    fmpz_poly_clear(f);
}

/* Modulo pᵉ the period divides the lcm of pᵈ − 1 over those degrees, times a power of p that
 * allows for repeated factors and for the lift from p to pᵉ. */
static void include_prime_power(struct factors *multiple, const struct algebra *algebra,
                                const struct prime_power *power)
{
    size_t order = algebra->rule->order;
    bool *degree = memory_zeroed(order + 1, sizeof *degree);
    mark_degrees(degree, algebra, power->prime);
    for (size_t n = 1; n <= order; n++) {
        bool divides = false;
        for (size_t d = n; d <= order; d += n)
            divides = divides || degree[d];
        if (divides)
            factors_multiply_cyclotomic(multiple, n, power->prime);
    }
    unsigned long exponent = power->exponent - 1;
    for (size_t reach = 1; reach < order; reach *= integer_clamp(power->prime, order))
        exponent++;
    factors_include(multiple, power->prime, exponent);
    free(degree);
}

static bool fixes(const struct recurrence *rule, const fmpz_poly_t poly, const u128 *x)
{
    u128 *moved = memory_copy(x, rule->order * sizeof *x);
    apply(rule, poly, moved);
    bool same = memcmp(moved, x, rule->order * sizeof *x) == 0;
    free(moved);
    return same;
}

/* Finds how much of each prime of the multiple the period needs; x is on its cycle. */
static bool find_period(mpz_ptr period, const struct algebra *algebra,
                        const struct factors *multiple, const u128 *x)
{
    mpz_t whole, rest;
    mpz_inits(whole, rest, NULL);
    factors_product(whole, multiple);
    mpz_set_ui(period, 1);
    bool known = true;
    for (size_t i = multiple->count; known && i-- > 0;) {
        const struct prime_power *power = &multiple->item[i];
        fmpz_poly_t poly;
        mpz_pow_ui(rest, power->prime, power->exponent);
        mpz_divexact(rest, whole, rest);
        init_power_of_z(algebra, poly, rest);
        for (unsigned long k = 0; known && k < power->exponent && !fixes(algebra->rule, poly, x);
             k++) {
            known = !power->unsplit;
            mpz_mul(period, period, power->prime);
            if (known && k + 1 < power->exponent)
                raise_to(algebra, poly, power->prime);
        }
        fmpz_poly_clear(poly);
    }
    mpz_clears(whole, rest, NULL);
    return known;
}

/* The first step from which the sequence agrees with itself a period later. */
static uint64_t find_tail(const struct recurrence *rule, const u128 *x, mpz_srcptr period,
                          size_t most)
{
    u128 *later = memory_copy(x, rule->order * sizeof *x);
    recurrence_jump(rule, later, period);
    u128 *one = extend(rule, x, most), *other = extend(rule, later, most);
    size_t tail = most;
    while (tail > 0 && one[tail - 1] == other[tail - 1])
        tail--;
    free(later);
    free(one);
    free(other);
    return tail;
}

bool recurrence_orbit(const struct recurrence *rule, const u128 *x, bool thorough,
                      struct orbit *orbit)
{
    struct algebra algebra;
    struct factors m = {0}, multiple = {0};
    mpz_t value;
    algebra_init(&algebra, rule);
    mpz_init(value);
    fmpz_get_mpz(value, algebra.m);
    size_t longest_tail = rule->order * mpz_sizeinbase(value, 2), bits = 0;
    bool known = thorough ? rule->order <= THOROUGH_ORDER : longest_tail <= QUICK_BITS;
    if (known)
        factors_multiply(&m, value);
    for (size_t i = 0; i < m.count; i++)
        bits += rule->order * mpz_sizeinbase(m.item[i].prime, 2);
    known = known && bits <= THOROUGH_BITS;
    for (size_t i = 0; known && i < m.count; i++)
        include_prime_power(&multiple, &algebra, &m.item[i]);

    u128 *settled = memory_copy(x, rule->order * sizeof *x);
    mpz_set_ui(value, known ? longest_tail : 0);
    recurrence_jump(rule, settled, value);
    known = known && find_period(orbit->period, &algebra, &multiple, settled);
    orbit->tail = known ? find_tail(rule, x, orbit->period, longest_tail) : 0;
    free(settled);
    mpz_clear(value);
    factors_free(&multiple);
    factors_free(&m);
    algebra_clear(&algebra);
    return known;
}
