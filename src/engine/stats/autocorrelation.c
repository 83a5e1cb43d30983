/* The correlation of each number with the one k places on, for ten lags at once. With the true
 * mean ½ and variance 1/12, each rₖ has variance 1/(n − k), and different lags are uncorrelated.
 * With only m values, the mean is (1 − 1/m)/2 and the variance (1 − 1/m²)/12. */
#include "engine/stats/battery.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum { LAGS = 10 };

static double correlation(struct test_sample sample, size_t lag)
{
    double grain = sample.values.count > 0 ? 1 / (double)sample.values.count : 0;
    double mean = (1 - grain) / 2, sum = 0;
    for (size_t i = lag; i < sample.n; i++)
        sum += (sample.u[i - lag] - mean) * (sample.u[i] - mean);
    return 12 * sum / (double)(sample.n - lag) / (1 - grain * grain);
}

static void examine(struct test_sample sample, struct finding *finding)
{
    struct exhibit *stems = &finding->exhibit;
    size_t largest = 0;
    stems->kind = EXHIBIT_STEMS;
    stems->count = finding->freedom = LAGS;
    stems->whole = true;
    for (size_t i = 0; i < LAGS; i++) {
        double r = correlation(sample, i + 1), terms = (double)(sample.n - i - 1);
        stems->x[i] = (double)(i + 1);
        stems->observed[i] = r;
        stems->expected[i] = 1.96 / sqrt(terms);
        finding->statistic += terms * r * r;
        largest = fabs(r) > fabs(stems->observed[largest]) ? i : largest;
    }
    finding->p = gsl_cdf_chisq_Q(finding->statistic, LAGS);
    finding->p_close = 1 - finding->p;
    finding->detail =
        show("largest is %s, at lag %zu", show_real(stems->observed[largest], 2).s, largest + 1);
}

const struct battery_test autocorrelation_test = {
    .name = "autocorrelation",
    .alias = "correlation",
    .brief = "corr",
    .symbol = "χ²",
    .method = "Correlates each number with those 1 to 10 places on. All ten should be near 0.",
    .exhibit = "Correlation",
    .x_title = "lag",
    .y_title = "autocorrelation",
    .x_label = "lag",
    .least = 200,
    .examine = examine,
};
