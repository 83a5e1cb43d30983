/* Logistic: F(x) = 1/(1 + e^(−z)), where z = (x − center)/scale. */
#include "engine/analysis/series.h"
#include "engine/law/law.h"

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
    law->mean = law->param[CENTER];
    law->deviation = M_PI / sqrt(3) * law->param[SCALE];
}

static double log_density(const struct law *law, double x)
{
    double size = fabs(x - law->param[CENTER]) / law->param[SCALE];
    return -size - 2 * log1p(exp(-size)) - log(law->param[SCALE]);
}

static struct series leading(const struct law *law, struct series x)
{
    struct series z = series_standard(x, law->param[CENTER], law->param[SCALE]);
    return series_gamma_shape(series_abs(z), 0, 1);
}

static struct tails tails(const struct law *law, double x)
{
    double z = (x - law->param[CENTER]) / law->param[SCALE];
    return (struct tails){1 / (1 + exp(-z)), 1 / (1 + exp(z))};
}

static double quantile(const struct law *law, double u)
{
    return law->param[CENTER] +
           law->param[SCALE] * (fabs(u - 0.5) < 0.25 ? 2 * atanh(2 * u - 1) : log(u / (1 - u)));
}

const struct law_family logistic_law = {
    .name = "logistic",
    .summary = "a bell with exponential tails",
    .params = params,
    .inverse = "center + scale·ln(u/(1 − u))",
    .prepare = prepare,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
    .quantile = quantile,
};
