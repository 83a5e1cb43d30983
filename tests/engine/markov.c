#include "engine/sample/stationary.h"
#include "support/generators.h"
#include "support/test.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdlib.h>

static struct markov chain;

static struct stationary study(const double *entry, size_t size)
{
    struct fault fault = {0};
    EXPECT(markov_init(&chain, entry, size, &fault), "%s", fault.message);
    return stationary_find(&chain);
}

/* Ehrenfest's urn has period 2, and its stationary law is binomial. */
TEST(the_largest_urn_is_binomial)
{
    double entry[32 * 32] = {0}, binomial = ldexp(1, -31);
    for (size_t i = 0; i < 31; i++) {
        entry[i * 32 + i + 1] = (double)(31 - i) / 31;
        entry[(i + 1) * 32 + i] = (double)(i + 1) / 31;
    }
    struct stationary found = study(entry, 32);
    ck_assert_int_eq(found.kind, CHAIN_PERIODIC);
    ck_assert_uint_eq(found.period, 2);
    for (size_t i = 0; i < 32; i++) {
        ck_assert_double_eq_tol(found.law[i] / binomial, 1, 1e-13);
        binomial *= (double)(31 - i) / (double)(i + 1);
    }
}

/* Two states that are left with chances a and b have the law (b, a)/(a + b). */
TEST(tiny_chances_lose_no_digits)
{
    struct stationary found = study((double[]){1, 1e-30, 3e-30, 1}, 2);
    ck_assert_double_eq_tol(found.law[0], 0.75, 1e-15);
}

/* Brute force, on every pattern of arrows among three states: a single law exists just when the
 * long-run averages from all starts agree. Every period divides 6. */
TEST(every_small_chain_agrees_with_its_powers)
{
    for (unsigned pattern = 0; pattern < 7 * 7 * 7; pattern++) {
        double entry[9], average[3][3] = {0}, law[3];
        for (unsigned i = 0, rest = pattern; i < 3; i++, rest /= 7)
            for (unsigned j = 0, arrows = rest % 7 + 1; j < 3; j++)
                entry[3 * i + j] = (double)(arrows >> j & 1) / __builtin_popcount(arrows);
        struct stationary found = study(entry, 3);
        bool agree = true, settles = true;
        for (size_t i = 0; i < 3; i++) {
            for (uint64_t n = 0; n < 6; n++) {
                markov_law_after(&chain, (double[]){i == 0, i == 1, i == 2}, 1000000000000 + n,
                                 law);
                for (size_t j = 0; j < 3; j++)
                    average[i][j] += law[j] / 6;
            }
            for (size_t j = 0; j < 3; j++) {
                agree = agree && fabs(average[i][j] - average[0][j]) < 1e-9;
                settles = settles && fabs(average[i][j] - law[j]) < 1e-9;
            }
        }
        EXPECT(agree == (found.classes == 1), "pattern %u: classes", pattern);
        EXPECT(!agree || settles == (found.period == 1), "pattern %u: period", pattern);
        for (size_t j = 0; j < 3; j++)
            EXPECT(agree ? fabs(found.law[j] - average[0][j]) < 1e-12 : isnan(found.law[j]),
                   "pattern %u: law", pattern);
    }
}

/* GSL's chi-square law, for the moves out of each state of `walked` against `claimed`. */
static double fit_of(const double walked[9], const double claimed[9])
{
    struct rng *rng = make_rng("mt19937", "1");
    double moves[9] = {0}, visits[3] = {0}, statistic = 0;
    study(walked, 3);
    for (size_t n = 0, state = 0; n < 100000; n++) {
        struct markov_move move = markov_step(&chain, state, rng);
        moves[3 * state + move.to]++;
        visits[state]++;
        state = move.to;
    }
    for (size_t k = 0; k < 9; k++) {
        double expected = visits[k / 3] * claimed[k];
        statistic += pow(moves[k] - expected, 2) / expected;
    }
    free(rng);
    return gsl_cdf_chisq_Q(statistic, 6);
}

/* The transpose has the same stationary law, so only a test of the moves can tell them apart. */
TEST(moves_follow_rows_and_not_columns)
{
    const double p[] = {0.5, 0.3, 0.2, 0.2, 0.5, 0.3, 0.3, 0.2, 0.5};
    const double transpose[] = {0.5, 0.2, 0.3, 0.3, 0.5, 0.2, 0.2, 0.3, 0.5};
    ck_assert_double_gt(fit_of(p, p), 0.01);
    ck_assert_double_lt(fit_of(transpose, p), 1e-9);
}

/* Two states have π·(1 − π)·(1 + λ)/(1 − λ), where λ is the second eigenvalue. For the three,
 * Python summed the autocovariances. */
TEST(the_variance_of_a_share_allows_for_dependence)
{
    struct stationary found = study((const double[]){0.99, 0.01, 0.01, 0.99}, 2);
    ck_assert_double_eq_tol(stationary_share_variance(&found, &chain, 1), 24.75, 1e-10);
    found = study((const double[]){0.8, 0.2, 0, 0.2, 0.5, 0.3, 0.4, 0.2, 0.4}, 3);
    const double variance[] = {0.726919339164, 0.379008746356, 0.227405247813};
    for (size_t i = 0; i < 3; i++)
        ck_assert_double_eq_tol(stationary_share_variance(&found, &chain, i), variance[i], 1e-10);
    found = study((const double[]){0, 1, 0, 0, 0, 1, 1, 0, 0}, 3);
    ck_assert_double_eq(stationary_share_variance(&found, &chain, 2), 0);
}
