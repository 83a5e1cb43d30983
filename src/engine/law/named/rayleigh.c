/* Rayleigh with the scale σ: F(x) = 1 − exp(−x²/(2σ²)). */
#include "engine/analysis/series.h"
#include "engine/law/law.h"

enum { SCALE };

static const struct param params[] = {
    [SCALE] = {"scale", PARAM_REAL, "1", "where the peak is", LAW_SIZE},
    {0},
};

static void prepare(struct law *law)
{
    law->to = INFINITY;
    law->mean = law->param[SCALE] * sqrt(M_PI_2);
    law->deviation = law->param[SCALE] * sqrt(2 - M_PI_2);
}

static double log_density(const struct law *law, double x)
{
    double t = x / law->param[SCALE];
    return log(t) - log(law->param[SCALE]) - t * t / 2;
}

static struct series leading(const struct law *law, struct series x)
{
    return series_gamma_shape(series_power(series_standard(x, 0, law->param[SCALE]), 2), 0.5, 2);
}

static struct tails tails(const struct law *law, double x)
{
    return tails_from_hazard(pow(x / law->param[SCALE], 2) / 2);
}

static double quantile(const struct law *law, double u)
{
    return law->param[SCALE] * sqrt(-2 * log1p(-u) + 0.0);
}

const struct law_family rayleigh_law = {
    .name = "rayleigh",
    .summary = "the length of a pair of normals",
    .params = params,
    .inverse = "scale·√(−2·ln(1 − u))",
    .prepare = prepare,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
    .quantile = quantile,
};
