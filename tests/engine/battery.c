#include "engine/stats/battery.h"
#include "engine/stats/complexity.h"
#include "engine/stats/kolmogorov.h"
#include "support/test.h"

#include <math.h>
#include <stdlib.h>

static struct finding finding;

static void fill(double *u, size_t count, uint64_t *seed)
{
    for (size_t i = 0; i < count; i++)
        u[i] = ldexp((double)(test_random(seed) >> 11), -53);
}

static struct test_sample continuous(const double *u, size_t count)
{
    return (struct test_sample){.u = u, .n = count, .bins = 20};
}

TEST_EACH(p_is_uniform_for_good_numbers, BATTERY_SIZE)
{
    enum { RUNS = 200, N = 1500 };
    double u[N], p[RUNS];
    uint64_t seed = 9;
    for (size_t i = 0; i < RUNS; i++) {
        fill(u, N, &seed);
        battery_examine(battery_at((size_t)_i), continuous(u, N), &finding);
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
        battery_examine(test, continuous(u, 0), &finding);
        size_t least = finding.least;
        battery_examine(test, continuous(u, least - 1), &finding);
        ck_assert(finding.verdict == VERDICT_TOO_SMALL && isnan(finding.p));
        battery_examine(test, continuous(u, least), &finding);
        ck_assert(finding.p < 0.05 && isfinite(finding.statistic));
        battery_examine(test, continuous(u, COUNT_OF(u)), &finding);
        ck_assert_int_eq(finding.verdict, VERDICT_FAIL);
    }
}

static struct test_sample few(const double *u, size_t count, size_t values)
{
    return (struct test_sample){u, count, values <= 100 ? values : 20, {values, 0, 1}};
}

static void roll(double *u, size_t count, size_t values, uint64_t *seed)
{
    for (size_t i = 0; i < count; i++)
        u[i] = (double)((test_random(seed) >> 11) % values) / (double)values;
}

static const struct {
    size_t values, n;
} fair[] = {{2, 600},   {2, 12000}, {3, 300},    {6, 5000},
            {10, 1000}, {37, 300},  {100, 2000}, {256, 2000}};

/* Of 120 runs, 6 are due below 0.05: over 16 has the chance 10⁻⁴. The mean p is ½ ± 0.026. */
TEST_EACH(fair_bits_and_dice_are_rejected_at_the_right_rate, COUNT_OF(fair))
{
    enum { RUNS = 120 };
    static double u[12000];
    size_t values = fair[_i].values, n = fair[_i].n;
    size_t rejected[BATTERY_SIZE] = {0}, failed = 0;
    double mean_p[BATTERY_SIZE] = {0};
    uint64_t seed = 5;
    for (size_t run = 0; run < RUNS; run++) {
        roll(u, n, values, &seed);
        for (size_t k = 0; k < BATTERY_SIZE; k++) {
            battery_examine(battery_at(k), few(u, n, values), &finding);
            rejected[k] += finding.p < 0.05;
            failed += finding.verdict == VERDICT_FAIL || finding.verdict == VERDICT_TOO_GOOD;
            mean_p[k] += finding.p / RUNS;
        }
    }
    for (size_t k = 0; k < BATTERY_SIZE; k++) {
        const char *name = battery_at(k)->name;
        bool has_few_words = n < 2000 && battery_at(k)->takes_words && isnan(mean_p[k]);
        EXPECT(rejected[k] <= 16, "%s rejects %zu", name, rejected[k]);
        EXPECT(has_few_words || fabs(mean_p[k] - 0.5) < 0.1, "%s has mean p %g", name, mean_p[k]);
    }
    ck_assert_uint_le(failed, 10); /* 2.6 are due */
}

static enum verdict verdict_of(const char *name, struct test_sample sample)
{
    size_t k = 0;
    while (strcmp(battery_at(k)->name, name) != 0)
        k++;
    battery_examine(battery_at(k), sample, &finding);
    return finding.verdict;
}

/* One time in ten, a number is replaced by 0, or by the one `lag` places before. */
static const struct {
    size_t lag;
    const char *test;
} flaws[] = {{0, "chi-square"}, {0, "ks"},      {0, "discrepancy"},
             {1, "pairs"},      {1, "runs"},    {1, "gap"},
             {1, "poker"},      {2, "triples"}, {7, "autocorrelation"}};

TEST_EACH(biased_and_dependent_bits_and_dice_fail, COUNT_OF(flaws))
{
    static double u[20000];
    size_t lag = flaws[_i].lag;
    uint64_t seed = 3;
    for (size_t values = 2; values <= 6; values += 4) {
        roll(u, COUNT_OF(u), values, &seed);
        for (size_t i = lag; i < COUNT_OF(u); i++)
            if (test_random(&seed) % 10 == 0)
                u[i] = lag == 0 ? 0 : u[i - lag];
        ck_assert_int_eq(verdict_of(flaws[_i].test, few(u, COUNT_OF(u), values)), VERDICT_FAIL);
    }
}

TEST(bits_from_a_short_shift_register_fail)
{
    static double u[20000] = {0.5};
    for (size_t i = 17; i < COUNT_OF(u); i++)
        u[i] = u[i - 17] != u[i - 3] ? 0.5 : 0;
    ck_assert_int_eq(verdict_of("complexity", few(u, COUNT_OF(u), 2)), VERDICT_FAIL);
    ck_assert_int_eq(verdict_of("birthday", few(u, COUNT_OF(u), 2)), VERDICT_FAIL);
}

/* If every possible hand is dealt once, each kind comes just as often as it is expected to. */
TEST(poker_knows_the_chances_of_few_values)
{
    static const size_t sizes[] = {3, 6, 11};
    for (size_t k = 0; k < COUNT_OF(sizes); k++) {
        size_t values = sizes[k], hands = (size_t)pow((double)values, 5);
        double *u = memory_zeroed(5 * hands, sizeof *u);
        for (size_t hand = 0; hand < hands; hand++)
            for (size_t card = 0, rest = hand; card < 5; card++, rest /= values)
                u[5 * hand + card] = (double)(rest % values) / (double)values;
        verdict_of("poker", few(u, 5 * hands, values));
        for (size_t kind = 0; kind < 7; kind++)
            ck_assert_double_eq_tol(finding.exhibit.expected[kind], finding.exhibit.observed[kind],
                                    1e-6);
        free(u);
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
