#include "engine/stats/battery.h"
#include "engine/stats/complexity.h"
#include "engine/stats/kolmogorov.h"
#include "support/test.h"

#include <math.h>

static struct finding finding;

static void fill(double *u, size_t count, uint64_t *seed)
{
    for (size_t i = 0; i < count; i++)
        u[i] = ldexp((double)(test_random(seed) >> 11), -53);
}

TEST_EACH(p_is_uniform_for_good_numbers, BATTERY_SIZE)
{
    enum { RUNS = 200, N = 1500 };
    double u[N], p[RUNS];
    uint64_t seed = 9;
    for (size_t i = 0; i < RUNS; i++) {
        fill(u, N, &seed);
        battery_examine(battery_at((size_t)_i), (struct test_sample){u, N, 20}, &finding);
        p[i] = finding.p;
    }
    ck_assert_double_gt(kolmogorov_p(kolmogorov_statistic(p, RUNS).distance, RUNS), 0.001);
}

TEST_EACH(stuck_numbers_fail_as_soon_as_there_are_enough, BATTERY_SIZE)
{
    const struct battery_test *test = battery_at((size_t)_i);
    static const double values[] = {0, 0.9, 1};
    double u[1000];
    for (size_t k = 0; k < COUNT_OF(values); k++) {
        for (size_t i = 0; i < COUNT_OF(u); i++)
            u[i] = values[k];
        battery_examine(test, (struct test_sample){u, 0, 20}, &finding);
        size_t least = finding.least;
        battery_examine(test, (struct test_sample){u, least - 1, 20}, &finding);
        ck_assert(finding.verdict == VERDICT_TOO_SMALL && isnan(finding.p));
        battery_examine(test, (struct test_sample){u, least, 20}, &finding);
        ck_assert(finding.p < 0.05 && isfinite(finding.statistic));
        battery_examine(test, (struct test_sample){u, COUNT_OF(u), 20}, &finding);
        ck_assert_int_eq(finding.verdict, VERDICT_FAIL);
    }
}

/* Rueppel's count: of the strings of n bits, 2^min(2n − 2L, 2L − 1) have complexity L > 0. */
TEST(complexities_of_all_short_strings_are_as_counted)
{
    enum { BITS = 13 };
    unsigned count[BITS + 1] = {0};
    for (unsigned string = 0; string < 1 << BITS; string++) {
        double u[BITS];
        uint32_t profile[BITS];
        for (int i = 0; i < BITS; i++)
            u[i] = string >> i & 1 ? 0.75 : 0.25;
        complexity_profile(u, BITS, profile);
        count[profile[BITS - 1]]++;
    }
    for (int length = 1; length <= BITS; length++)
        ck_assert_uint_eq(count[length], 1U << (int)fmin(2 * BITS - 2 * length, 2 * length - 1));
}

/* These trinomials are primitive, so any start but 0 has the complexity of their degree. */
TEST(complexity_finds_a_recurrence_longer_than_a_word)
{
    static const size_t lags[][2] = {{63, 1}, {127, 1}, {521, 32}, {607, 273}};
    double u[1500];
    uint32_t profile[COUNT_OF(u)];
    uint64_t seed = 4;
    for (size_t k = 0; k < COUNT_OF(lags); k++) {
        fill(u, lags[k][0], &seed);
        for (size_t i = lags[k][0]; i < COUNT_OF(u); i++)
            u[i] = (u[i - lags[k][0]] < 0.5) != (u[i - lags[k][1]] < 0.5) ? 0.75 : 0.25;
        complexity_profile(u, COUNT_OF(u), profile);
        ck_assert_uint_eq(profile[COUNT_OF(u) - 1], lags[k][0]);
    }
}
