#include "engine/estimate/darts.h"
#include "engine/rng/given.h"
#include "support/generators.h"
#include "support/test.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdlib.h>

TEST(a_dart_is_x_then_y_and_the_arc_is_a_miss)
{
    /* 0.6² + 0.8² is exactly 1 in doubles too. */
    static const double u[] = {0.25, 0.5, 0.6, 0.8, 0, 0};
    struct rng *rng = given_replay(&(struct given_numbers){.u = u, .count = COUNT_OF(u)});
    struct dart dart = darts_throw(rng);
    ck_assert(dart.x == 0.25 && dart.y == 0.5 && dart.square == 0.3125 && dart.hit);
    dart = darts_throw(rng);
    ck_assert(dart.square == 1 && !dart.hit);
    ck_assert(darts_throw(rng).hit);
    free(rng);
}

/* NumPy: RandomState(42).randint(0, 2**32, 2000000, dtype=uint64) / 2**32, taken in pairs. */
TEST(the_count_agrees_with_numpy)
{
    struct rng *rng = make_rng("mt19937", "42");
    ck_assert_uint_eq(darts_count(rng, 1000000), 785458);
    free(rng);
}

static const uint64_t counts[] = {0, 1, 311, 312, 1023, 1024, 1025, 5000};

TEST_EACH(counting_equals_throwing, COUNT_OF(counts))
{
    struct rng *bulk = make_rng("mt19937", "7"), *single = rng_clone(bulk);
    uint64_t hits = 0;
    for (uint64_t i = 0; i < counts[_i]; i++)
        hits += darts_throw(single).hit;
    ck_assert_uint_eq(darts_count(bulk, counts[_i]), hits);
    ck_assert(rng_uniform(bulk) == rng_uniform(single));
    free(bulk);
    free(single);
}

/* By hand: p = 0.8, so the standard error is 4 × √(0.16/100) = 0.16. */
TEST(the_estimate_has_a_binomial_error)
{
    struct darts_estimate estimate = darts_estimate(80, 100);
    ck_assert_double_eq_tol(estimate.value, 3.2, 1e-15);
    ck_assert_double_eq_tol(estimate.std_error, 0.16, 1e-15);
    ck_assert(!estimate.rough);
    ck_assert(darts_estimate(91, 100).rough && darts_estimate(9, 100).rough);
}

TEST(without_darts_there_is_no_estimate)
{
    ck_assert(isnan(darts_estimate(0, 0).value) && isnan(darts_estimate(0, 0).std_error));
}

/* Sums over the binomial distribution of the hits, with GSL's probabilities. */
TEST(the_deviation_and_the_coverage_are_as_claimed)
{
    enum { N = 10000 };
    double variance = 0, coverage = 0;
    for (unsigned hits = 0; hits <= N; hits++) {
        double chance = gsl_ran_binomial_pdf(hits, M_PI / 4, N);
        variance += chance * pow(4.0 * hits / N - M_PI, 2);
        struct darts_estimate estimate = darts_estimate(hits, N);
        coverage += fabs(estimate.value - M_PI) <= 1.96 * estimate.std_error ? chance : 0;
    }
    ck_assert_double_eq_tol(darts_deviation(N), sqrt(variance), 1e-10);
    ck_assert_double_eq_tol(coverage, 0.95, 0.002);
}
