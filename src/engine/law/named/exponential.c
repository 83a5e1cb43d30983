/* Exponential with the mean θ: F(x) = 1 − e^(−x/θ). */
#include "engine/analysis/series.h"
#include "engine/law/law.h"
#include "engine/tuned/elementary.h"

enum { MEAN, RATE };

static const struct param params[] = {
    [MEAN] = {"mean", PARAM_REAL, "1", "the mean", LAW_SIZE},
    [RATE] = {"rate", PARAM_REAL, NULL, "1/mean, to be given in its place", LAW_SIZE},
    {0},
};

static void prepare(struct law *law)
{
    law->to = INFINITY;
    law->mean = law->deviation = law->param[MEAN];
}

static double density(const struct law *law, double x)
{
    return elementary_exp(-x / law->mean) / law->mean;
}

static double log_density(const struct law *law, double x)
{
    return -x / law->mean - log(law->mean);
}

static struct series leading(const struct law *law, struct series x)
{
    return series_gamma_shape(x, 0, law->mean);
}

static struct tails tails(const struct law *law, double x)
{
    return tails_from_hazard(x / law->mean);
}

/* What rounding takes from 1 − u is given back, so that a small u keeps its digits. */
static inline double quantile(const struct law *law, double u)
{
    double above = 1 - u, lost = (1 - above) - u;
    double hazard = -(elementary_log(above) + lost / above);
    return law->mean * (u < 1 ? hazard : INFINITY) + 0.0;
}

LAW_DEFINE_FOR_MANY(densities, density)
LAW_DEFINE_FOR_MANY(quantiles, quantile)

const struct law_family exponential_law = {
    .name = "exponential",
    .summary = "the wait for an event that comes at a steady rate",
    .params = params,
    .twin = {MEAN, law_reciprocal, law_reciprocal},
    .inverse = "−mean·ln(1 − u)",
    .prepare = prepare,
    .density = density,
    .densities = densities,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
    .quantile = quantile,
    .quantiles = quantiles,
};
