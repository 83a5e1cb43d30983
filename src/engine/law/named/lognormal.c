/* Lognormal: ln X is normal, with the mean μ and the standard deviation σ. */
#include "engine/analysis/series.h"
#include "engine/law/law.h"

#include <gsl/gsl_cdf.h>

enum { MU, SIGMA };

static const struct param params[] = {
    [MU] = {"mu", PARAM_REAL, "0", "the mean of ln x", .least = -200, .most = 200, .nudge = 0.5},
    [SIGMA] = {"sigma", PARAM_REAL, "1", "the standard deviation of ln x", .least = 1e-12,
               .most = 100, .flags = PARAM_SCALES},
    {0},
};

static void prepare(struct law *law)
{
    double variance = law->param[SIGMA] * law->param[SIGMA];
    law->to = INFINITY;
    law->mean = exp(law->param[MU] + variance / 2);
    law->deviation = law->mean * sqrt(expm1(variance));
}

static double log_density(const struct law *law, double x)
{
    double z = (log(x) - law->param[MU]) / law->param[SIGMA];
    return x == 0 ? -INFINITY : -z * z / 2 - log(sqrt(2 * M_PI) * law->param[SIGMA]) - log(x);
}

static struct series leading(const struct law *law, struct series x)
{
    struct series z = series_standard(series_log(x), law->param[MU], law->param[SIGMA]);
    return series_divide(series_gamma_shape(series_power(z, 2), 0, 2), x);
}

static struct tails tails(const struct law *law, double x)
{
    double z = (log(x) - law->param[MU]) / law->param[SIGMA];
    return tails_symmetric(z, erfc(fabs(z) * M_SQRT1_2) / 2);
}

static double quantile(const struct law *law, double u)
{
    return exp(law->param[MU] + gsl_cdf_gaussian_Pinv(u, law->param[SIGMA]));
}

const struct law_family lognormal_law = {
    .name = "lognormal",
    .summary = "e to the power of a normal",
    .params = params,
    .inverse = "exp(mu + sigma·Φ⁻¹(u))",
    .prepare = prepare,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
    .quantile = quantile,
};
