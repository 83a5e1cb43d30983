/* Pareto with the shape α: 1 − F(x) = (scale/x)^α for x ≥ scale. */
#include "engine/analysis/series.h"
#include "engine/law/law.h"

enum { SHAPE, SCALE };

static const struct param params[] = {
    [SHAPE] = {"shape", PARAM_REAL, "3", "the tail falls as x^(−shape)", .least = 0.01,
               .most = 1e9},
    [SCALE] = {"scale", PARAM_REAL, "1", "the least value", LAW_SIZE},
    {0},
};

static void prepare(struct law *law)
{
    double shape = law->param[SHAPE];
    law->from = law->param[SCALE];
    law->to = INFINITY;
    law->mean = shape > 1 ? shape * law->from / (shape - 1) : NAN;
    law->deviation = shape > 2 ? law->mean / sqrt(shape * (shape - 2)) : NAN;
}

static double hazard(const struct law *law, double x)
{
    return law->param[SHAPE] * log1p((x - law->from) / law->from);
}

static double log_density(const struct law *law, double x)
{
    return log(law->param[SHAPE]) - log(x) - hazard(law, x);
}

static struct series leading(const struct law *law, struct series x)
{
    return series_power(x, -law->param[SHAPE] - 1);
}

static struct tails tails(const struct law *law, double x)
{
    return tails_from_hazard(hazard(law, x));
}

static double quantile(const struct law *law, double u)
{
    return law->from * exp(-log1p(-u) / law->param[SHAPE]);
}

const struct law_family pareto_law = {
    .name = "pareto",
    .summary = "a tail that falls as a power",
    .params = params,
    .inverse = "scale·(1 − u)^(−1/shape)",
    .prepare = prepare,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
    .quantile = quantile,
};
