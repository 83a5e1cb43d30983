/* LLL reduces a basis of the dual lattice, and an enumeration in rational arithmetic (Fincke and
 * Pohst, 1985) then visits every vector that is no longer than the best so far.
 * Check value: RANDU has h = (9, −6, 1) in three dimensions, so ν² = 118. */
#include "engine/theory/spectral.h"

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

enum { DIM = SPECTRAL_DIM_MAX };

/* With bᵢ* the part of bᵢ at right angles to the rows before it, bᵢ = bᵢ* + Σ lean[i][j]·bⱼ*. */
struct search {
    int t;
    mpz_t basis[DIM][DIM];
    mpq_t lean[DIM][DIM], height2[DIM]; /* |bᵢ*|² */
    long weight[DIM];                   /* the vector in hand is Σ weight[i]·bᵢ */
    struct spectral *best;
};

/* The first k outputs are free, so only multiples of m annul them; each later output gives the row
 * xᵢ − a₁xᵢ₋₁ − … − aₖxᵢ₋ₖ ≡ 0. */
static void dual_basis(fmpz_mat_t basis, const struct integers *a, mpz_srcptr m, int t)
{
    for (int i = 0; i < t; i++) {
        if ((size_t)i < a->count) {
            fmpz_set_mpz(fmpz_mat_entry(basis, i, i), m);
            continue;
        }
        fmpz_set_si(fmpz_mat_entry(basis, i, i), -1);
        for (int j = 0; (size_t)j < a->count; j++)
            fmpz_set_mpz(fmpz_mat_entry(basis, i, i - 1 - j), a->item[j]);
    }
}

static void reduce(struct search *search, const struct integers *a, mpz_srcptr m)
{
    fmpz_mat_t basis;
    fmpz_lll_t context;
    fmpz_mat_init(basis, search->t, search->t);
    dual_basis(basis, a, m, search->t);
    fmpz_lll_context_init_default(context);
    fmpz_lll(basis, NULL, context);
    for (int i = 0; i < search->t; i++)
        for (int j = 0; j < search->t; j++)
            fmpz_get_mpz(search->basis[i][j], fmpz_mat_entry(basis, i, j));
    fmpz_mat_clear(basis);
}

/* bᵢ·bⱼ*, once the rows before j are orthogonalised. */
static void project(mpq_ptr out, const struct search *search, int i, int j)
{
    mpq_t term;
    mpq_init(term);
    mpq_set_ui(out, 0, 1);
    for (int k = 0; k < search->t; k++)
        mpz_addmul(mpq_numref(out), search->basis[i][k], search->basis[j][k]);
    for (int k = 0; k < j; k++) {
        mpq_mul(term, search->lean[i][k], search->lean[j][k]);
        mpq_mul(term, term, search->height2[k]);
        mpq_sub(out, out, term);
    }
    mpq_clear(term);
}

static void orthogonalise(struct search *search)
{
    for (int i = 0; i < search->t; i++) {
        for (int j = 0; j < i; j++) {
            project(search->lean[i][j], search, i, j);
            mpq_div(search->lean[i][j], search->lean[i][j], search->height2[j]);
        }
        project(search->height2[i], search, i, i);
    }
}

static void spectral_init(struct spectral *fresh, int t)
{
    *fresh = (struct spectral){.t = t};
    mpz_inits(fresh->nu2, fresh->planes, NULL);
    for (int i = 0; i < t; i++)
        mpz_init(fresh->vector[i]);
}

void spectral_clear(struct spectral *test)
{
    mpz_clears(test->nu2, test->planes, NULL);
    for (int i = 0; i < test->t; i++)
        mpz_clear(test->vector[i]);
}

/* Adds the sum of the entries that have this sign. */
static void add_entries(mpz_ptr sum, const struct spectral *test, int sign)
{
    for (int i = 0; i < test->t; i++)
        if (mpz_sgn(test->vector[i]) == sign)
            mpz_add(sum, sum, test->vector[i]);
}

/* Sets `first` and `count` to the k for which h·u = k + offset meets the cube. Inside it h·u runs
 * between the sum of the negative entries and the sum of the positive ones, and reaches neither
 * unless the former is 0. */
static void count_planes(mpz_ptr first, mpz_ptr count, const struct spectral *test, int offset_sign,
                         bool with_corner)
{
    mpz_set_ui(first, 0);
    mpz_set_ui(count, 0);
    add_entries(first, test, -1);
    add_entries(count, test, 1);
    bool has_zero = false;
    for (int i = 0; i < test->t; i++)
        has_zero = has_zero || mpz_sgn(test->vector[i]) == 0;
    bool reaches_least = mpz_sgn(first) == 0 && (has_zero || with_corner);
    mpz_add_ui(first, first, offset_sign < 0 || (offset_sign == 0 && !reaches_least));
    mpz_add_ui(count, count, offset_sign < 0);
    mpz_sub(count, count, first);
}

static void sum_of_sizes(mpz_ptr sum, const struct spectral *test)
{
    mpz_set_ui(sum, 0);
    add_entries(sum, test, -1);
    mpz_neg(sum, sum);
    add_entries(sum, test, 1);
}

static bool is_better(const struct spectral *one, const struct spectral *other)
{
    mpz_t size, other_size;
    mpz_inits(size, other_size, NULL);
    sum_of_sizes(size, one);
    sum_of_sizes(other_size, other);
    int order = mpz_cmp(one->nu2, other->nu2);
    order = order ? order : mpz_cmp(size, other_size);
    for (int i = 0; i < one->t && order == 0; i++)
        order = mpz_cmp(other->vector[i], one->vector[i]);
    mpz_clears(size, other_size, NULL);
    return order < 0;
}

/* Both h and −h come by, and the dictionary order keeps the one that starts positive. */
static void consider(struct search *search)
{
    struct spectral found;
    mpz_t term;
    spectral_init(&found, search->t);
    mpz_init(term);
    for (int j = 0; j < search->t; j++) {
        for (int i = 0; i < search->t; i++) {
            mpz_mul_si(term, search->basis[i][j], search->weight[i]);
            mpz_add(found.vector[j], found.vector[j], term);
        }
        mpz_addmul(found.nu2, found.vector[j], found.vector[j]);
    }
    if (mpz_sgn(found.nu2) > 0 && is_better(&found, search->best)) {
        mpz_swap(found.nu2, search->best->nu2);
        for (int j = 0; j < search->t; j++)
            mpz_swap(found.vector[j], search->best->vector[j]);
    }
    mpz_clear(term);
    spectral_clear(&found);
}

/* The weight for this row that would bring the vector nearest to 0, given those of later rows. */
static void ideal_weight(mpq_ptr out, const struct search *search, int row)
{
    mpq_t term;
    mpq_init(term);
    for (int i = row + 1; i < search->t; i++) {
        mpq_set_si(term, search->weight[i], 1);
        mpq_mul(term, term, search->lean[i][row]);
        mpq_sub(out, out, term);
    }
    mpq_clear(term);
}

/* Tries weights for `row` outwards from the ideal, on each side until the vector is too long.
 * `spent` is the squared length that the later rows have already cost. */
static void enumerate(struct search *search, int row, mpq_srcptr spent)
{
    if (row < 0) {
        consider(search);
        return;
    }
    mpq_t ideal, length2;
    mpq_inits(ideal, length2, NULL);
    ideal_weight(ideal, search, row);
    mpz_fdiv_q(mpq_numref(length2), mpq_numref(ideal), mpq_denref(ideal));
    long below = mpz_get_si(mpq_numref(length2));
    for (int way = -1; way <= 1; way += 2) {
        for (search->weight[row] = below + (way > 0);; search->weight[row] += way) {
            mpq_set_si(length2, search->weight[row], 1);
            mpq_sub(length2, length2, ideal);
            mpq_mul(length2, length2, length2);
            mpq_mul(length2, length2, search->height2[row]);
            mpq_add(length2, length2, spent);
            if (mpq_cmp_z(length2, search->best->nu2) > 0)
                break;
            enumerate(search, row - 1, length2);
        }
    }
    mpq_clears(ideal, length2, NULL);
}

static void search_init(struct search *search, struct spectral *best)
{
    *search = (struct search){.t = best->t, .best = best};
    for (int i = 0; i < search->t; i++) {
        mpq_init(search->height2[i]);
        for (int j = 0; j < search->t; j++) {
            mpz_init(search->basis[i][j]);
            mpq_init(search->lean[i][j]);
        }
    }
}

static void search_clear(struct search *search)
{
    for (int i = 0; i < search->t; i++) {
        mpq_clear(search->height2[i]);
        for (int j = 0; j < search->t; j++) {
            mpz_clear(search->basis[i][j]);
            mpq_clear(search->lean[i][j]);
        }
    }
}

static void find_shortest(struct spectral *best, const struct integers *a, mpz_srcptr m)
{
    struct search search;
    mpq_t nothing;
    search_init(&search, best);
    mpq_init(nothing);
    reduce(&search, a, m);
    orthogonalise(&search);
    for (int j = 0; j < best->t; j++)
        mpz_set(best->vector[j], search.basis[0][j]);
    mpz_set(best->nu2, mpq_numref(search.height2[0]));
    enumerate(&search, best->t - 1, nothing);
    mpq_clear(nothing);
    search_clear(&search);
}

/* Of mantissa·2^exponent, which may be beyond the range of a double. */
static double scaled_logarithm(double mantissa, long exponent)
{
    return log(2 * mantissa) + (double)(exponent - 1) * M_LN2;
}

static double logarithm(mpz_srcptr value)
{
    long exponent;
    double mantissa = mpz_get_d_2exp(&exponent, value);
    return scaled_logarithm(mantissa, exponent);
}

/* Rounds just as `logarithm` does. */
static double real_logarithm(double value)
{
    int exponent;
    double mantissa = frexp(value, &exponent);
    return scaled_logarithm(mantissa, exponent);
}

/* From the logarithm of νᵗ over the volume of a dual cell. */
static double merit_of(double log_ratio, int t)
{
    /* Hermite's constants γₜ, each to the power t. */
    static const double hermite[DIM + 1] = {1, 1, 4.0 / 3, 2, 4, 8, 64.0 / 3, 64, 256};
    return exp((log_ratio - log(hermite[t]) / 2) / t);
}

double spectral_merit(double nu2, double m, int t)
{
    return merit_of(t * (real_logarithm(nu2) / 2) - real_logarithm(m), t);
}

static void rate(struct spectral *test, size_t order, mpz_srcptr m)
{
    double t = test->t, log_nu = logarithm(test->nu2) / 2;
    double log_ratio = t * log_nu - fmin(t, (double)order) * logarithm(m);
    double nu = sqrt(mpz_sizeinbase(test->nu2, 2) < 1000 ? mpz_get_d(test->nu2) : 0);
    test->distance = nu > 0 ? 1 / nu : exp(-log_nu);
    test->merit = merit_of(log_ratio, test->t);
    test->least_distance = test->distance * test->merit;
    test->mu = exp(log_ratio) * pow(M_PI, t / 2) / gsl_sf_gamma(t / 2 + 1);
}

void spectral_test(struct spectral *fresh, const struct integers *a, mpz_srcptr m, int t)
{
    mpz_t first;
    mpz_init(first);
    spectral_init(fresh, t);
    find_shortest(fresh, a, m);
    count_planes(first, fresh->planes, fresh, 0, false);
    rate(fresh, a->count, m);
    mpz_clear(first);
}

void spectral_test_lcg(struct spectral *fresh, mpz_srcptr a, mpz_srcptr m, int t)
{
    struct integers list = {0};
    mpz_mod(integers_append(&list), a, m);
    spectral_test(fresh, &list, m, t);
    integers_free(&list);
}

void spectral_plane_basis(double basis[2][2], const struct integers *a, mpz_srcptr m)
{
    struct search search;
    search_init(&search, &(struct spectral){.t = 2});
    reduce(&search, a, m);
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++)
            basis[i][j] = mpz_get_d(search.basis[i][j]);
    search_clear(&search);
}

void spectral_modulus(mpz_ptr out, const struct congruence *map)
{
    unsigned long low = mpz_fdiv_ui(map->a, 8);
    bool quarter = mpz_sgn(map->c) == 0 && mpz_popcount(map->m) == 1 &&
                   mpz_cmp_ui(map->m, 8) >= 0 && (low == 3 || low == 5);
    mpz_fdiv_q_2exp(out, map->m, quarter ? 2 : 0);
}

static void advance(mpz_ptr x, const struct congruence *map)
{
    mpz_mul(x, x, map->a);
    mpz_add(x, x, map->c);
    mpz_mod(x, x, map->m);
}

/* Each later difference xᵢ₊₁ − xᵢ is a multiple of the first. */
static void seed_modulus(mpz_ptr out, const struct congruence *map)
{
    mpz_t first;
    mpz_init_set(first, map->x);
    advance(first, map);
    mpz_set(out, first);
    advance(out, map);
    mpz_sub(out, out, first);
    mpz_gcd(out, out, map->m);
    mpz_divexact(out, map->m, out);
    mpz_clear(first);
}

/* h·u for the first tuple, less the nearest whole number. */
static void find_offset(mpq_ptr offset, const struct spectral *test, const struct congruence *map)
{
    mpz_ptr sum = mpq_numref(offset);
    mpz_t x;
    mpz_init_set(x, map->x);
    for (int i = 0; i < test->t; i++) {
        advance(x, map);
        mpz_addmul(sum, test->vector[i], x);
    }
    mpz_mod(sum, sum, map->m);
    mpz_mul_2exp(x, sum, 1);
    if (mpz_cmp(x, map->m) > 0)
        mpz_sub(sum, sum, map->m);
    mpq_set_den(offset, map->m);
    mpq_canonicalize(offset);
    mpz_clear(x);
}

/* Whether the sequence ends in 0, 0, 0, …; no tail has more states than m has bits. */
static bool dies_out(const struct congruence *map)
{
    mpz_t x;
    mpz_init_set_ui(x, mpz_sizeinbase(map->m, 2));
    mpz_powm(x, map->a, x, map->m);
    mpz_mul(x, x, map->x);
    bool dies = mpz_sgn(map->c) == 0 && mpz_divisible_p(x, map->m);
    mpz_clear(x);
    return dies;
}

void spectral_cover(struct spectral_cover *fresh, const struct congruence *map, int t)
{
    mpz_t modulus;
    mpz_inits(modulus, fresh->first, fresh->count, NULL);
    mpq_init(fresh->offset);
    seed_modulus(modulus, map);
    spectral_test_lcg(&fresh->test, map->a, modulus, t);
    find_offset(fresh->offset, &fresh->test, map);
    count_planes(fresh->first, fresh->count, &fresh->test, mpq_sgn(fresh->offset), dies_out(map));
    mpz_clear(modulus);
}

void spectral_cover_recurrence(struct spectral_cover *fresh, const struct integers *a, mpz_srcptr m,
                               int t)
{
    mpz_inits(fresh->first, fresh->count, NULL);
    mpq_init(fresh->offset);
    spectral_test(&fresh->test, a, m, t);
    count_planes(fresh->first, fresh->count, &fresh->test, 0, false);
}

void spectral_cover_clear(struct spectral_cover *cover)
{
    spectral_clear(&cover->test);
    mpq_clear(cover->offset);
    mpz_clears(cover->first, cover->count, NULL);
}

uint64_t spectral_cover_index(const struct spectral_cover *cover, const double *u)
{
    double index = -mpq_get_d(cover->offset) - mpz_get_d(cover->first);
    for (int i = 0; i < cover->test.t; i++)
        index += mpz_get_d(cover->test.vector[i]) * u[i];
    return (uint64_t)fmax(0, fmin(round(index), fmin(mpz_get_d(cover->count) - 1, 0x1p62)));
}
