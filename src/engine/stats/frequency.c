/* Two tests of whether the numbers are spread evenly. Neither looks at their order. */
#include "engine/stats/battery.h"
#include "engine/stats/kolmogorov.h"

#include <gsl/gsl_sort.h>
#include <math.h>
#include <string.h>

enum { STAIRS_MAX = EXHIBIT_MAX / 2 - 1 };

/* Past this size observed and expected look alike, so the evidence is their difference. */
enum { PLAIN_SAMPLE_MAX = 2000 };

/* With so many, one value more or less in a bin is lost in the noise. */
static double enough_for_bins(struct test_sample sample)
{
    return 10 * (double)sample.bins * sqrt((double)sample.n);
}

static void describe_values(struct test_sample sample, struct finding *finding)
{
    struct exhibit *bars = &finding->exhibit;
    finding->method = "Counts how often each value comes. All should be about equally common.";
    finding->detail =
        show("%zu values expect %s each", sample.bins, show_real(bars->expected[0], 7).s);
    bars->title = "Count of each value";
    bars->x_title = "the value";
    bars->y_title = "count";
    bars->whole = sample.values.spacing == 1;
    bars->x_label = bars->whole ? "x" : "u";
    for (size_t i = 0; i < bars->count; i++)
        bars->x[i] = sample.values.first + (double)i * sample.values.spacing;
    exhibit_magnify_counts(bars, "Excess per value");
}

static void examine_frequency(struct test_sample sample, struct finding *finding)
{
    struct exhibit *bars = &finding->exhibit;
    double each = (double)sample.n / (double)sample.bins;
    bars->count = sample.bins;
    for (size_t i = 0; i < sample.n; i++)
        bars->observed[battery_part(sample, i, sample.bins)]++;
    for (size_t i = 0; i < sample.bins; i++) {
        bars->x[i] = ((double)i + 0.5) / (double)sample.bins;
        bars->expected[i] = battery_due(sample, (double)sample.n, i, sample.bins);
    }
    finding_from_pearson(finding, pearson_test(bars->observed, bars->expected, sample.bins));
    if (sample.values.count == sample.bins) {
        describe_values(sample, finding);
        return;
    }
    if (sample.bins > 0 && sample.values.count % sample.bins == 0)
        finding->detail = show("%zu bins expect %s each", sample.bins, show_real(each, 7).s);
    else
        finding->detail =
            show("%zu bins share %s values", sample.bins, show_count(sample.values.count).s);
    exhibit_magnify_counts(bars, "Excess per bin");
}

const struct battery_test frequency_test = {
    .name = "chi-square",
    .alias = "frequency",
    .brief = "chi",
    .symbol = "χ²",
    .method = "Counts the numbers in equal bins. The counts should be about equal.",
    .exhibit = "Numbers per bin",
    .x_title = "the number u",
    .y_title = "count in the bin",
    .x_label = "u",
    .least_per_bin = PEARSON_EXPECTED_MIN,
    .enough_values = enough_for_bins,
    .examine = examine_frequency,
};

static void add_corner(struct exhibit *curves, double x, double height)
{
    curves->x[curves->count] = curves->expected[curves->count] = x;
    curves->observed[curves->count++] = height;
}

static void trace_stairs(struct test_sample sample, struct exhibit *curves)
{
    double sorted[STAIRS_MAX];
    memcpy(sorted, sample.u, sample.n * sizeof *sorted);
    gsl_sort(sorted, 1, sample.n);
    for (size_t i = 0; i < sample.n; i++) {
        add_corner(curves, sorted[i], (double)i / (double)sample.n);
        add_corner(curves, sorted[i], (double)(i + 1) / (double)sample.n);
    }
}

/* Stairs too many to see are followed at even intervals. */
static void trace_outline(struct test_sample sample, struct exhibit *curves)
{
    size_t count[STAIRS_MAX] = {0};
    for (size_t i = 0; i < sample.n; i++)
        count[battery_cell(sample.u[i], STAIRS_MAX)]++;
    for (size_t i = 0, below = 0; i < STAIRS_MAX; i++) {
        below += count[i];
        add_corner(curves, (double)(i + 1) / STAIRS_MAX, (double)below / (double)sample.n);
    }
}

static void examine_ks(struct test_sample sample, struct finding *finding)
{
    struct kolmogorov widest = kolmogorov_statistic(sample.u, sample.n);
    finding->statistic = widest.distance;
    finding->p = kolmogorov_p(widest.distance, sample.n);
    finding->p_close = 1 - finding->p;
    finding->detail = show("widest gap at u = %s", show_fixed(widest.at, 3).s);

    struct exhibit *curves = &finding->exhibit;
    curves->kind = EXHIBIT_CURVES;
    add_corner(curves, 0, 0);
    (sample.n <= STAIRS_MAX ? trace_stairs : trace_outline)(sample, curves);
    add_corner(curves, 1, 1);
    curves->marked = true;
    curves->mark[0][0] = curves->mark[1][0] = curves->mark[0][1] = widest.at;
    curves->mark[1][1] = widest.height;
    if (sample.n > PLAIN_SAMPLE_MAX)
        exhibit_magnify(curves, EXHIBIT_WANDER, "Excess fraction up to u",
                        1.358 / sqrt((double)sample.n));
}

const struct battery_test ks_test = {
    .name = "ks",
    .alias = "kolmogorov-smirnov",
    .brief = "ks",
    .symbol = "D",
    .method = "The fraction of numbers up to u should stay close to u. D is the widest gap.",
    .exhibit = "Fraction up to u",
    .x_title = "the number u",
    .y_title = "fraction of the sample up to u",
    .x_label = "u",
    .least = 2,
    .takes_words = true,
    .examine = examine_ks,
};
