/* Normal: f(x) = e^(−z²/2)/(σ·√(2π)), where z = (x − μ)/σ. */
#include "engine/analysis/series.h"
#include "engine/law/law.h"
#include "engine/tuned/elementary.h"

#include <gsl/gsl_cdf.h>

enum { MEAN, SD };

static const struct param params[] = {
    [MEAN] = {"mean", PARAM_REAL, "0", "the mean", LAW_PLACE},
    [SD] = {"sd", PARAM_REAL, "1", "the standard deviation", LAW_SIZE},
    {0},
};

static void prepare(struct law *law)
{
    law->from = -INFINITY;
    law->to = INFINITY;
    law->mean = law->param[MEAN];
    law->deviation = law->param[SD];
    law->constant = log(sqrt(2 * M_PI) * law->param[SD]);
}

static double density(const struct law *law, double x)
{
    double z = (x - law->mean) / law->deviation;
    return 1 / (sqrt(2 * M_PI) * law->deviation) * elementary_exp(-z * z / 2);
}

static double log_density(const struct law *law, double x)
{
    double z = (x - law->mean) / law->deviation;
    return -z * z / 2 - law->constant;
}

static struct series leading(const struct law *law, struct series x)
{
    return series_gamma_shape(series_power(series_standard(x, law->mean, law->deviation), 2), 0, 2);
}

static struct tails tails(const struct law *law, double x)
{
    double z = (x - law->mean) / law->deviation;
    return tails_symmetric(z, erfc(fabs(z) * M_SQRT1_2) / 2);
}

static double quantile(const struct law *law, double u)
{
    return law->mean + gsl_cdf_gaussian_Pinv(u, law->deviation);
}

LAW_DEFINE_FOR_MANY(densities, density)

const struct law_family normal_law = {
    .name = "normal",
    .summary = "the bell curve",
    .params = params,
    .prepare = prepare,
    .density = density,
    .densities = densities,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
    .quantile = quantile,
};
