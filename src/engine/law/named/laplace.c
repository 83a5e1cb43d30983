/* Laplace: f(x) = e^(−|z|)/(2·scale), where z = (x − center)/scale. */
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
    law->deviation = M_SQRT2 * law->param[SCALE];
}

static double log_density(const struct law *law, double x)
{
    return -fabs(x - law->param[CENTER]) / law->param[SCALE] - log(2 * law->param[SCALE]);
}

static struct series leading(const struct law *law, struct series x)
{
    struct series z = series_standard(x, law->param[CENTER], law->param[SCALE]);
    return series_gamma_shape(series_abs(z), 0, 1);
}

static struct tails tails(const struct law *law, double x)
{
    double z = (x - law->param[CENTER]) / law->param[SCALE];
    return tails_symmetric(z, exp(-fabs(z)) / 2);
}

static double quantile(const struct law *law, double u)
{
    return law->param[CENTER] + law->param[SCALE] * (u < 0.5 ? log(2 * u) : -log(2 * (1 - u)));
}

const struct law_family laplace_law = {
    .name = "laplace",
    .summary = "two exponentials, back to back",
    .params = params,
    .inverse = "center ± scale·ln(2u or 2 − 2u)",
    .prepare = prepare,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
    .quantile = quantile,
};
