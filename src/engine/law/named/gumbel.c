/* Gumbel, for maxima: F(x) = exp(−e^(−z)), where z = (x − center)/scale. */
#include "engine/analysis/series.h"
#include "engine/law/law.h"

#include <gsl/gsl_math.h>

enum { CENTER, SCALE };

static const struct param params[] = {
    [CENTER] = {"center", PARAM_REAL, "0", "where the peak is", LAW_PLACE},
    [SCALE] = {"scale", PARAM_REAL, "1", "how far it spreads", LAW_SIZE},
    {0},
};

static void prepare(struct law *law)
{
    law->from = -INFINITY;
    law->to = INFINITY;
    law->mean = law->param[CENTER] + M_EULER * law->param[SCALE];
    law->deviation = M_PI / sqrt(6) * law->param[SCALE];
}

static double log_density(const struct law *law, double x)
{
    double z = (x - law->param[CENTER]) / law->param[SCALE];
    return -z - exp(-z) - log(law->param[SCALE]);
}

static struct series leading(const struct law *law, struct series x)
{
    struct series fall = series_exp(series_standard(x, law->param[CENTER], -law->param[SCALE]));
    return series_multiply(fall, series_exp(series_linear(fall, -1, 0)));
}

static struct tails tails(const struct law *law, double x)
{
    double z = (x - law->param[CENTER]) / law->param[SCALE];
    return (struct tails){exp(-exp(-z)), -expm1(-exp(-z))};
}

static double quantile(const struct law *law, double u)
{
    return law->param[CENTER] - law->param[SCALE] * log(-log(u));
}

const struct law_family gumbel_law = {
    .name = "gumbel",
    .summary = "the greatest of many values",
    .params = params,
    .inverse = "center − scale·ln(−ln u)",
    .prepare = prepare,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
    .quantile = quantile,
};
