#include "engine/stats/pearson.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* GSL's incomplete gamma function may fail to converge from 10⁶ degrees of freedom or so. Long
 * before that, the cube root of χ² is as good as normal (Wilson and Hilferty). */
enum { FREEDOM_LARGE = 20000 };

struct cell {
    double observed, expected;
};

static double upper_tail(double statistic, double freedom)
{
    if (freedom < FREEDOM_LARGE)
        return statistic > 100 * FREEDOM_LARGE ? 0 : gsl_cdf_chisq_Q(statistic, freedom);
    double variance = 2 / (9 * freedom);
    return gsl_cdf_ugaussian_Q((cbrt(statistic / freedom) - 1 + variance) / sqrt(variance));
}

static double term(struct cell cell)
{
    return (cell.observed - cell.expected) * (cell.observed - cell.expected) / cell.expected;
}

/* Moving one count changes χ² by about 2/expected: half of that is the continuity correction. */
static struct pearson conclude(double statistic, size_t cells, double least_expected)
{
    if (cells < 2 || !(least_expected > 0))
        return (struct pearson){NAN, 0, NAN, NAN};
    double freedom = (double)(cells - 1);
    return (struct pearson){statistic, cells - 1, upper_tail(statistic, freedom),
                            1 - upper_tail(statistic + 1 / least_expected, freedom)};
}

struct pearson pearson_test(const double *observed, const double *expected, size_t cells)
{
    struct cell full = {0}, open = {0};
    double statistic = 0, least = INFINITY;
    size_t merged = 0;
    for (size_t i = 0; i < cells; i++) {
        open.observed += observed[i];
        open.expected += expected[i];
        if (open.expected < PEARSON_EXPECTED_MIN * (1 - 1e-12))
            continue;
        statistic += merged++ > 0 ? term(full) : 0;
        least = fmin(least, open.expected);
        full = open;
        open = (struct cell){0};
    }
    full.observed += open.observed;
    full.expected += open.expected;
    return conclude(merged > 0 ? statistic + term(full) : 0, merged, least);
}

struct pearson pearson_test_even(const double *observed, double expected, size_t cells)
{
    double statistic = 0;
    for (size_t i = 0; i < cells; i++)
        statistic += term((struct cell){observed[i], expected});
    return conclude(statistic, cells, expected);
}
