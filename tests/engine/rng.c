#include "base/show.h"
#include "engine/rng/modulus.h"
#include "engine/rng/mt19937.h"
#include "support/generators.h"
#include "support/test.h"

#include <gsl/gsl_rng.h>
#include <math.h>
#include <stdlib.h>

static void skip(struct rng *rng, const char *distance)
{
    mpz_t steps;
    mpz_init_set_str(steps, distance, 10);
    ck_assert(rng_skip(rng, steps, &(struct fault){0}));
    mpz_clear(steps);
}

/* The 10,000th outputs that the C++ standard requires, and RANDU's from GSL's tests. */
static const char *const check_values[][3] = {
    {"lcg", "16807 0 2147483647 1", "1043618065"},
    {"lcg", "48271 0 2147483647 1", "399268537"},
    {"lcg", "65539 0 2147483648 1", "1623524161"},
    {"mt19937", "5489", "4123659995"},
};

TEST_EACH(published_check_values, COUNT_OF(check_values))
{
    struct rng *stepped = make_rng(check_values[_i][0], check_values[_i][1]),
               *jumped = rng_clone(stepped);
    for (int i = 1; i < 10000; i++)
        rng_next(stepped);
    skip(jumped, "9999");
    struct shown by_steps = show_u128(rng_next(stepped).x), by_jump = show_u128(rng_next(jumped).x);
    ck_assert_str_eq(by_steps.s, check_values[_i][2]);
    ck_assert_str_eq(by_jump.s, check_values[_i][2]);
    free(stepped);
    free(jumped);
}

TEST(twister_equals_gsl)
{
    struct rng *ours = make_rng("mt19937", "42");
    gsl_rng *theirs = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(theirs, 42);
    double u[1500];
    for (size_t length = 1; length < COUNT_OF(u); length += 311) {
        rng_fill(ours, u, length);
        for (size_t i = 0; i < length; i++)
            EXPECT(u[i] == gsl_rng_uniform(theirs), "output %zu of a block of %zu", i, length);
        skip(ours, show("%zu", length).s);
        for (size_t i = 0; i < length; i++)
            gsl_rng_get(theirs);
    }
    gsl_rng_free(theirs);
    free(ours);
}

/* NumPy's MT19937 with legacy seeding, after drawing that many words one by one. */
TEST(twister_jumps_far)
{
    struct rng *rng = make_rng("mt19937", "5489");
    mpz_t distance;
    mpz_init_set_ui(distance, 1000000000);
    mt19937_move(rng_state(rng), distance, 100000);
    mpz_clear(distance);
    ck_assert_uint_eq((uint32_t)rng_next(rng).x, 1685067279U);
    free(rng);
}

static void random_below(mpz_ptr out, mpz_srcptr limit, uint64_t *seed)
{
    u128 high = test_random(seed);
    integer_from_u128(out, high << 64 | test_random(seed));
    mpz_mod(out, out, limit);
}

/* No double lies nearer to x/m than u does, unless it is 1. */
static void expect_nearest(double u, mpz_srcptr x, mpz_srcptr m)
{
    mpq_t exact, error, rival;
    mpq_inits(exact, error, rival, NULL);
    mpq_set_num(exact, x);
    mpq_set_den(exact, m);
    mpq_canonicalize(exact);
    mpq_set_d(error, u);
    mpq_sub(error, error, exact);
    mpq_abs(error, error);
    for (int side = -1; side <= 1; side += 2) {
        mpq_set_d(rival, nextafter(u, side));
        mpq_sub(rival, rival, exact);
        mpq_abs(rival, rival);
        EXPECT(u >= 0 && u < 1 && (nextafter(u, side) == 1 || mpq_cmp(error, rival) <= 0),
               "%s/%s is not %.17g", show_integer(x).s, show_integer(m).s, u);
    }
    mpq_clears(exact, error, rival, NULL);
}

TEST(every_size_of_modulus_equals_gmp)
{
    uint64_t seed = 2;
    mpz_t m, a, c, x;
    mpz_inits(m, a, c, x, NULL);
    for (unsigned long round = 0; round < 128UL * 60; round++) {
        mpz_ui_pow_ui(m, 2, 1 + round % 128);
        if (round / 128 % 3 != 0 &&
            round % 128 > 1) { /* just below the power of two, or anywhere */
            mpz_tdiv_q_2exp(a, m, round / 128 % 3 == 1 ? 1 : round % 128);
            random_below(a, a, &seed);
            mpz_sub(m, m, a);
        }
        struct modulus modulus;
        ck_assert(modulus_init(&modulus, m, &(struct fault){0}));
        random_below(a, m, &seed);
        random_below(c, m, &seed);
        random_below(x, m, &seed);
        mpz_tdiv_q_2exp(x, x, round % 5 == 1 ? test_random(&seed) % 128 : 0);
        if (round % 5 == 0)
            mpz_sub_ui(x, m, 1);
        expect_nearest(modulus_ratio(&modulus, integer_to_u128(x)), x, m);
        u128 next =
            modulus_mul_add(&modulus, integer_to_u128(a), integer_to_u128(x), integer_to_u128(c));
        mpz_addmul(c, a, x);
        mpz_mod(c, c, m);
        EXPECT(next == integer_to_u128(c), "m = %s", show_integer(m).s);
    }
    mpz_clears(m, a, c, x, NULL);
}

TEST(lcg_jumps_equal_steps)
{
    for (int code = 0; code < 12 * 12 * 12; code++) {
        struct rng *stepped = make_rng(
                       "lcg", show("%d %d 12 %d", code % 12, code / 12 % 12, code / 144).s),
                   *start = rng_clone(stepped);
        for (int distance = 0; distance < 8; distance++) {
            struct rng *jumped = rng_clone(start);
            skip(jumped, show("%d", distance).s);
            EXPECT(rng_next(jumped).x == rng_next(stepped).x, "case %d, distance %d", code,
                   distance);
            free(jumped);
        }
        free(start);
        free(stepped);
    }
}
