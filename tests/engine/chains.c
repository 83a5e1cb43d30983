#include "engine/stats/chains.h"
#include "engine/stats/sorted.h"
#include "support/test.h"

#include <math.h>
#include <stdlib.h>

/* Autoregressions driven by the minimal standard generator, `gap` apart, and floored to a multiple
 * of `grain` if that is not 0. The results are those of R's package posterior. */
static const struct example {
    size_t count, length;
    double memory, gap, grain;
    double ess, ess_bulk, rhat_basic, rhat;
} examples[] = {
    {1, 1000, 0.8, 0, 0, 105.002128011, 106.899043474, 0.99910004613, 0.999821888291},
    {4, 501, 0.95, 0, 0, 59.0047128444, 62.7670937272, 1.07971432339, 1.07373479631},
    {4, 200, 0, 0.2, 0, 10.9819651825, 11.0346605758, 1.28745411329, 1.28581250752},
    {2, 300, -0.7, 0, 0, 1666.89075023, 1666.89075023, 0.997090567834, 1.00150268113},
    {3, 400, 0.5, 0, 0.5, 480.758440565, 479.636535002, 1.00330002911, 1.00344214798},
    {2, 13, 0.3, 0, 0, 10.3452358744, 10.9922827184, 1.35642130487, 1.32664644555},
    {2, 7, 0.3, 0, 0, 6, 6, 1.24540335561, 1.30707436062},
    {2, 5000, 0.9, 3, 0, 2.29900095893, 2.93967652888, 2.87787745056, 1.82484149807},
};

static struct chains make(const struct example *example)
{
    static double values[4][5000];
    static const double *const start[] = {values[0], values[1], values[2], values[3]};
    uint64_t state = 1;
    for (size_t k = 0; k < example->count; k++) {
        double level = 0;
        for (size_t i = 0; i < example->length; i++) {
            state = 16807 * state % 2147483647;
            level = example->memory * level + (double)state / 2147483647 - 0.5;
            double x = level + example->gap * (double)k;
            values[k][i] = example->grain > 0 ? floor(x / example->grain) : x;
        }
    }
    return (struct chains){start, example->count, example->length};
}

TEST_EACH(chains_agree_with_posterior, COUNT_OF(examples))
{
    const struct example *example = &examples[_i];
    struct chains chains = make(example);
    ck_assert_double_eq_tol(chains_ess(chains) / example->ess, 1, 1e-9);
    ck_assert_double_eq_tol(chains_ess_bulk(chains) / example->ess_bulk, 1, 1e-9);
    ck_assert_double_eq_tol(chains_rhat_basic(chains), example->rhat_basic, 1e-9);
    ck_assert_double_eq_tol(chains_rhat(chains), example->rhat, 1e-9);
}

TEST(autocorrelations_agree_with_acf)
{
    static const double expected[] = {0.805395317398, 0.106349026504, -0.017526872504};
    double few[11], many[100];
    chains_autocorrelation(make(&examples[0]), few, COUNT_OF(few));
    chains_autocorrelation(make(&examples[0]), many, COUNT_OF(many));
    ck_assert_double_eq_tol(few[1], expected[0], 1e-11);
    ck_assert_double_eq_tol(few[10], expected[1], 1e-11);
    ck_assert_double_eq_tol(many[10], expected[1], 1e-11);
    ck_assert_double_eq_tol(many[99], expected[2], 1e-11);
}

TEST(short_or_constant_chains_have_no_measure)
{
    const double same[20] = {0}, *start = same;
    for (size_t length = 0; length <= COUNT_OF(same); length++) {
        struct chains chains = {&start, 1, length};
        ck_assert(isnan(chains_ess(chains)) && isnan(chains_ess_bulk(chains)));
        ck_assert(isnan(chains_rhat(chains)) && isnan(chains_rhat_basic(chains)));
    }
}

static int by_value(const void *a, const void *b)
{
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

TEST(sorting_agrees_with_qsort)
{
    static double values[20000];
    uint64_t seed = 1;
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        double x = (double)(test_random(&seed) % 2001) - 1000;
        values[i] = i % 2 ? ldexp(x, (int)(test_random(&seed) % 80) - 40) : floor(x / 100);
    }
    double *sorted = sorted_copy(values, COUNT_OF(values));
    qsort(values, COUNT_OF(values), sizeof *values, by_value);
    ck_assert_mem_eq(sorted, values, sizeof values);
    free(sorted);
}
