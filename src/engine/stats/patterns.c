/* Three classical tests of order: runs up and down, gaps, and poker hands. */
#include "engine/stats/battery.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>

enum { RUN_LONGEST = 6, GAP_LONGEST = 15, HAND = 5, HAND_KINDS = 7 };

/* The expected number of runs of `length` steps or more among n numbers. */
static double runs_at_least(double n, unsigned length)
{
    double k = length;
    return 2 * ((k + 1) * n - (k * k + k - 1)) / gsl_sf_fact(length + 2);
}

/* A tie counts as a step down. */
static size_t count_runs(struct test_sample sample, double *of_length)
{
    const double *u = sample.u;
    size_t runs = 0;
    for (size_t i = 1, length = 1; i < sample.n; i++, length++) {
        if (i + 1 < sample.n && (u[i + 1] > u[i]) == (u[i] > u[i - 1]))
            continue;
        of_length[(length < RUN_LONGEST ? length : RUN_LONGEST) - 1]++;
        runs++;
        length = 0;
    }
    return runs;
}

static void examine_runs(struct test_sample sample, struct finding *finding)
{
    static const char *const names[RUN_LONGEST] = {"1", "2", "3", "4", "5", "6+"};
    struct exhibit *bars = &finding->exhibit;
    double n = (double)sample.n, mean = (2 * n - 1) / 3;
    size_t runs = count_runs(sample, bars->observed);
    bars->count = RUN_LONGEST;
    bars->names = names;
    for (unsigned k = 1; k <= RUN_LONGEST; k++) {
        bars->x[k - 1] = k;
        bars->expected[k - 1] =
            runs_at_least(n, k) - (k < RUN_LONGEST ? runs_at_least(n, k + 1) : 0);
    }
    finding_from_count(finding, (double)runs, mean, (16 * n - 29) / 90);
    finding->detail =
        show("%s, %s expected", show_plural(runs, "run").s, show_count((uint64_t)lround(mean)).s);
}

const struct battery_test runs_test = {
    .name = "runs",
    .brief = "runs",
    .symbol = "z",
    .method = "Cuts the sequence where it turns up or down. Two numbers in three should be turns.",
    .exhibit = "Runs by length",
    .x_title = "length of the run",
    .y_title = "number of runs",
    .least = 20,
    .examine = examine_runs,
};

static void examine_gaps(struct test_sample sample, struct finding *finding)
{
    const double chance = 0.25;
    struct exhibit *bars = &finding->exhibit;
    size_t gaps = 0;
    for (size_t i = 0, length = 0; i < sample.n; i++) {
        if (sample.u[i] >= chance) {
            length++;
            continue;
        }
        bars->observed[length < GAP_LONGEST ? length : GAP_LONGEST]++;
        gaps++;
        length = 0;
    }
    /* Numbers that shun the interval close hardly any gaps: they answer for those that are due. */
    double due = chance * (double)sample.n, total = (double)gaps < due / 2 ? due : (double)gaps;
    bars->count = GAP_LONGEST + 1;
    bars->whole = true;
    for (int k = 0; k <= GAP_LONGEST; k++) {
        bars->x[k] = k;
        bars->expected[k] = total * pow(1 - chance, k) * (k < GAP_LONGEST ? chance : 1);
    }
    finding_from_pearson(finding, pearson_test(bars->observed, bars->expected, bars->count));
    finding->detail = show("%s; last bar is %d+", show_plural(gaps, "gap").s, GAP_LONGEST);
}

const struct battery_test gap_test = {
    .name = "gap",
    .brief = "gap",
    .symbol = "χ²",
    .method = "Counts the misses before each number below 1/4. Each length should be 3/4 as common "
              "as the last.",
    .exhibit = "Gaps of length k",
    .x_title = "length k of the gap",
    .y_title = "number of gaps",
    .x_label = "k",
    .least = 200,
    .examine = examine_gaps,
};

/* The kind of a hand is told by how many of its ten pairs of cards match. */
static size_t hand_kind(const double *u)
{
    static const size_t kinds[] = {[1] = 1, [2] = 2, [3] = 3, [4] = 4, [6] = 5, [10] = 6};
    size_t seen[10] = {0}, matches = 0;
    for (size_t i = 0; i < HAND; i++)
        matches += seen[battery_cell(u[i], 10)]++;
    return kinds[matches];
}

static void examine_poker(struct test_sample sample, struct finding *finding)
{
    static const char *const names[HAND_KINDS] = {"none", "2", "2+2", "3", "3+2", "4", "5"};
    static const double chances[HAND_KINDS] = {0.3024, 0.504, 0.108, 0.072, 0.009, 0.0045, 0.0001};
    struct exhibit *bars = &finding->exhibit;
    size_t hands = sample.n / HAND;
    for (size_t i = 0; i < hands; i++)
        bars->observed[hand_kind(sample.u + i * HAND)]++;
    bars->count = HAND_KINDS;
    bars->names = names;
    for (size_t k = 0; k < HAND_KINDS; k++) {
        bars->x[k] = (double)k;
        bars->expected[k] = chances[k] * (double)hands;
    }
    finding_from_pearson(finding, pearson_test(bars->observed, bars->expected, HAND_KINDS));
    finding->detail = show("%s of five digits", show_plural(hands, "hand").s);
}

const struct battery_test poker_test = {
    .name = "poker",
    .brief = "pok",
    .symbol = "χ²",
    .method = "Deals first digits in hands of five, and counts pairs, full houses and the rest.",
    .exhibit = "Hands by digits alike",
    .x_title = "digits alike in the hand",
    .y_title = "number of hands",
    .least = 250,
    .examine = examine_poker,
};
