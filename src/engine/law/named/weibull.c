/* Weibull with the shape k and the scale λ: F(x) = 1 − exp(−(x/λ)^k). */
#include "engine/analysis/series.h"
#include "engine/law/special.h"

#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_zeta.h>

enum { SHAPE, SCALE };

static const struct param params[] = {
    [SHAPE] = {"shape", PARAM_REAL, "2", "f grows from x = 0 as x^(shape−1)", .least = 0.01,
               .most = 1e9},
    [SCALE] = {"scale", PARAM_REAL, "1", "the x that 63% fall below", LAW_SIZE},
    {0},
};

/* ln Γ(1 + 2t) − 2·ln Γ(1 + t), by its series where the two would cancel. */
static double log_moment_ratio(double t)
{
    if (t > 1e-4)
        return gsl_sf_lngamma(1 + 2 * t) - 2 * gsl_sf_lngamma(1 + t);
    return t * t *
           (gsl_sf_zeta_int(2) - t * (2 * gsl_sf_zeta_int(3) - 3.5 * t * gsl_sf_zeta_int(4)));
}

static void prepare(struct law *law)
{
    law->to = INFINITY;
    law->mean = law->param[SCALE] * gsl_sf_gamma(1 + 1 / law->param[SHAPE]);
    law->deviation = law->mean * sqrt(expm1(log_moment_ratio(1 / law->param[SHAPE])));
}

static double log_density(const struct law *law, double x)
{
    double shape = law->param[SHAPE], t = x / law->param[SCALE],
           front = log(shape / law->param[SCALE]);
    return x == 0 ? special_log_at_zero(shape, front)
                  : front + (shape - 1) * log(t) - pow(t, shape);
}

static struct series leading(const struct law *law, struct series x)
{
    struct series t = series_standard(x, 0, law->param[SCALE]);
    return series_gamma_shape(series_power(t, law->param[SHAPE]), 1 - 1 / law->param[SHAPE], 1);
}

static struct tails tails(const struct law *law, double x)
{
    return tails_from_hazard(pow(x / law->param[SCALE], law->param[SHAPE]));
}

static double quantile(const struct law *law, double u)
{
    return law->param[SCALE] * pow(-log1p(-u) + 0.0, 1 / law->param[SHAPE]);
}

const struct law_family weibull_law = {
    .name = "weibull",
    .summary = "a lifetime whose hazard goes as a power of age",
    .params = params,
    .bounded_if = "the shape at least 1",
    .inverse = "scale·(−ln(1 − u))^(1/shape)",
    .prepare = prepare,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
    .quantile = quantile,
};
