/* Three classical tests of order: runs, gaps, and poker hands. */
#include "engine/stats/battery.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>

enum { RUN_LONGEST = 6, GAP_LONGEST = 15, HAND = 5, HAND_KINDS = 7, DIGITS = 10 };

/* What is expected of runs: at_least[k] of them have length k or more. */
struct run_law {
    double at_least[RUN_LONGEST + 2];
    double mean, variance; /* of their number */
};

static struct run_law law_up_and_down(double n)
{
    struct run_law law = {.mean = (2 * n - 1) / 3, .variance = (16 * n - 29) / 90};
    for (unsigned length = 1; length <= RUN_LONGEST; length++) {
        double k = length;
        law.at_least[length] = 2 * ((k + 1) * n - (k * k + k - 1)) / gsl_sf_fact(length + 2);
    }
    return law;
}

/* Each number is low with the chance p. A run starts at the first number, and at each change. */
static struct run_law law_low_and_high(double n, double p)
{
    double q = 1 - p, change = 2 * p * q;
    struct run_law law = {.mean = 1 + (n - 1) * change,
                          .variance = (n - 1) * change * (1 - change) +
                                      2 * (n - 2) * (p * q - change * change)};
    for (int k = 1; k <= RUN_LONGEST; k++)
        law.at_least[k] = pow(p, k) * (1 + (n - k) * q) + pow(q, k) * (1 + (n - k) * p);
    return law;
}

/* Whether the step to number i is up; a tie counts as a step down. */
static bool rises(struct test_sample sample, size_t i)
{
    return sample.u[i] > sample.u[i - 1];
}

static bool is_high(struct test_sample sample, size_t i)
{
    return battery_part(sample, i, 2) == 1;
}

/* A run is a stretch of numbers, from `first` on, that are all of one kind. */
static size_t count_runs(struct test_sample sample, bool (*kind)(struct test_sample, size_t),
                         size_t first, double *of_length)
{
    size_t runs = 0;
    for (size_t i = first, length = 1; i < sample.n; i++, length++) {
        if (i + 1 < sample.n && kind(sample, i + 1) == kind(sample, i))
            continue;
        of_length[(length < RUN_LONGEST ? length : RUN_LONGEST) - 1]++;
        runs++;
        length = 0;
    }
    return runs;
}

static void judge_runs(size_t runs, struct run_law law, struct finding *finding)
{
    static const char *const names[RUN_LONGEST] = {"1", "2", "3", "4", "5", "6+"};
    struct exhibit *bars = &finding->exhibit;
    bars->count = RUN_LONGEST;
    bars->names = names;
    for (unsigned k = 1; k <= RUN_LONGEST; k++) {
        bars->x[k - 1] = k;
        bars->expected[k - 1] = law.at_least[k] - law.at_least[k + 1];
    }
    finding_from_count(finding, (double)runs, law.mean, law.variance);
    finding->detail = show("%s, %s expected", show_plural(runs, "run").s,
                           show_count((uint64_t)lround(law.mean)).s);
}

/* Few values tie too often to run up and down, so their runs are of low values and of high. */
static void examine_runs(struct test_sample sample, struct finding *finding)
{
    double n = (double)sample.n, *of_length = finding->exhibit.observed;
    if (sample.values.count == 0) {
        judge_runs(count_runs(sample, rises, 1, of_length), law_up_and_down(n), finding);
        return;
    }
    finding->method = "Cuts the sequence where it passes between low values and high. It should "
                      "do so about half the time.";
    judge_runs(count_runs(sample, is_high, 0, of_length),
               law_low_and_high(n, battery_due(sample, 1, 0, 2)), finding);
}

/* Ties among m values take about n/m² from the number of runs, whose spread goes as √n. */
static double enough_for_turns(struct test_sample sample)
{
    return 10 * pow((double)sample.n, 0.25);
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
    .enough_values = enough_for_turns,
    .examine = examine_runs,
};

static void examine_gaps(struct test_sample sample, struct finding *finding)
{
    double chance = battery_due(sample, 1, 0, 4);
    struct exhibit *bars = &finding->exhibit;
    size_t gaps = 0;
    for (size_t i = 0, length = 0; i < sample.n; i++) {
        if (battery_part(sample, i, 4) > 0) {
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
    if (chance != 0.25)
        finding->method = "Counts the misses before each number with u < 1/4. The count is "
                          "geometric; p is the fraction of the values that lie there.";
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
static size_t hand_kind(struct test_sample sample, size_t first)
{
    static const size_t kinds[] = {[1] = 1, [2] = 2, [3] = 3, [4] = 4, [6] = 5, [10] = 6};
    size_t seen[DIGITS] = {0}, matches = 0;
    for (size_t i = first; i < first + HAND; i++)
        matches += seen[battery_part(sample, i, DIGITS)]++;
    return kinds[matches];
}

/* With few values the digits are not equally likely, and some never come. All follows from s[k],
 * the chance that k given cards are alike. */
static void hand_chances(struct test_sample sample, double chance[static HAND_KINDS])
{
    enum { NONE, PAIR, TWO_PAIRS, THREE, FULL_HOUSE, FOUR, FIVE };
    double s[HAND + 1] = {0};
    for (size_t digit = 0; digit < DIGITS; digit++)
        for (int k = 2; k <= HAND; k++)
            s[k] += pow(battery_due(sample, 1, digit, DIGITS), k);
    double s22 = s[2] * s[2], s32 = s[3] * s[2];
    chance[FIVE] = s[5];
    chance[FOUR] = 5 * (s[4] - s[5]);
    chance[FULL_HOUSE] = 10 * (s32 - s[5]);
    chance[THREE] = 10 * (s[3] - 2 * s[4] - s32 + 2 * s[5]);
    chance[TWO_PAIRS] = 15 * (s22 - s[4] - 2 * s32 + 2 * s[5]);
    chance[PAIR] = 10 * (s[2] - 3 * s[3] - 3 * s22 + 6 * s[4] + 5 * s32 - 6 * s[5]);
    chance[NONE] = 1 - 10 * s[2] + 20 * s[3] + 15 * s22 - 30 * s[4] - 20 * s32 + 24 * s[5];
}

static void examine_poker(struct test_sample sample, struct finding *finding)
{
    static const char *const names[HAND_KINDS] = {"none", "2", "2+2", "3", "3+2", "4", "5"};
    double chances[HAND_KINDS] = {0.3024, 0.504, 0.108, 0.072, 0.009, 0.0045, 0.0001};
    if (sample.values.count % DIGITS != 0)
        hand_chances(sample, chances);
    if (sample.values.count > 0 && sample.values.count <= DIGITS)
        finding->method =
            "Deals the values in hands of five, and counts pairs, full houses and the rest.";
    struct exhibit *bars = &finding->exhibit;
    size_t hands = sample.n / HAND;
    for (size_t i = 0; i < hands; i++)
        bars->observed[hand_kind(sample, i * HAND)]++;
    bars->count = HAND_KINDS;
    bars->names = names;
    for (size_t k = 0; k < HAND_KINDS; k++) {
        bars->x[k] = (double)k;
        bars->expected[k] = fmax(0, chances[k]) * (double)hands;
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
