/* Gamma with the shape k and the scale θ: f(x) = x^(k−1)·e^(−x/θ)/(Γ(k)·θ^k). */
#include "engine/analysis/series.h"
#include "engine/law/special.h"
#include "engine/tuned/elementary.h"

#include <float.h>
#include <gsl/gsl_sf_gamma.h>

enum { SHAPE, SCALE, RATE };

static const struct param params[] = {
    [SHAPE] = {"shape", PARAM_REAL, "2", "f grows from x = 0 as x^(shape−1)", LAW_SHAPE(1e12)},
    [SCALE] = {"scale", PARAM_REAL, "1", "the mean divided by the shape", LAW_SIZE},
    [RATE] = {"rate", PARAM_REAL, NULL, "1/scale, to be given in its place", LAW_SIZE},
    {0},
};

static void prepare(struct law *law)
{
    law->to = INFINITY;
    law->mean = law->param[SHAPE] * law->param[SCALE];
    law->deviation = sqrt(law->param[SHAPE]) * law->param[SCALE];
    law->constant = special_is_moderate(law->param[SHAPE])
                        ? -log(tgamma(law->param[SHAPE]) * law->param[SCALE])
                        : NAN;
}

static double log_density(const struct law *law, double x)
{
    return special_log_gamma_density(law->param[SHAPE], x / law->param[SCALE]) -
           log(law->param[SCALE]);
}

/* Quick, but NAN at the ends, and for a shape with which it would lose digits. */
static inline double density_as_written(const struct law *law, double x)
{
    double z = x / law->param[SCALE];
    double f = elementary_exp(law->constant + (law->param[SHAPE] - 1) * elementary_log(z) - z);
    return z >= DBL_MIN && z <= DBL_MAX ? f : NAN;
}

LAW_DEFINE_FOR_MANY(quick_densities, density_as_written)

static struct series leading(const struct law *law, struct series x)
{
    return series_gamma_shape(x, law->param[SHAPE] - 1, law->param[SCALE]);
}

static struct tails tails(const struct law *law, double x)
{
    double shape = law->param[SHAPE], scale = law->param[SCALE];
    if (x / scale < DBL_MIN) /* the quotient has lost its digits, and F is the series' first term */
        return tails_from_below(exp(shape * (log(x) - log(scale)) - gsl_sf_lngamma(shape + 1)));
    return special_gamma_tails(shape, x / scale);
}

const struct law_family gamma_law = {
    .name = "gamma",
    .summary = "the sum of exponential waits",
    .params = params,
    .aliases = "erlang",
    .twin = {SCALE, law_reciprocal, law_reciprocal},
    .bounded_if = "the shape at least 1",
    .prepare = prepare,
    .quick_densities = quick_densities,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
};
