/* Cauchy: F(x) = ½ + arctan((x − center)/scale)/π. Physicists call it Breit-Wigner, and give its
 * full width at half height, which is twice the scale. */
#include "engine/analysis/series.h"
#include "engine/law/law.h"

enum { CENTER, SCALE, WIDTH };

static const struct param params[] = {
    [CENTER] = {"center", PARAM_REAL, "0", "where the peak is", LAW_PLACE},
    [SCALE] = {"scale", PARAM_REAL, "1", "half the width at half height", LAW_SIZE},
    [WIDTH] = {"width", PARAM_REAL, NULL,
               "the full width at half height, to be given in place of the scale", LAW_SIZE},
    {0},
};

static void prepare(struct law *law)
{
    law->from = -INFINITY;
    law->to = INFINITY;
    law->mean = law->deviation = NAN;
    law->constant = law->param[SCALE];
}

static double density(const struct law *law, double x)
{
    double z = (x - law->param[CENTER]) / law->constant;
    return 1 / (M_PI * law->constant) / (1 + z * z);
}

static double log_density(const struct law *law, double x)
{
    return -2 * log(hypot(1, (x - law->param[CENTER]) / law->constant)) - log(M_PI * law->constant);
}

static struct series leading(const struct law *law, struct series x)
{
    struct series z = series_standard(x, law->param[CENTER], law->constant);
    return series_power(series_linear(series_power(z, 2), 1, 1), -1);
}

static struct tails tails(const struct law *law, double x)
{
    double offset = x - law->param[CENTER];
    return tails_symmetric(offset, atan2(law->constant, fabs(offset)) / M_PI);
}

/* In the tails the tangent is written as a cotangent, which keeps its digits. */
static double quantile(const struct law *law, double u)
{
    double z = fabs(u - 0.5) <= 0.25 ? tan(M_PI * (u - 0.5))
                                     : copysign(1 / tan(M_PI * fmin(u, 1 - u)), u - 0.5);
    return law->param[CENTER] + law->constant * z;
}

static double twice(double x)
{
    return 2 * x;
}

static double half(double x)
{
    return x / 2;
}

LAW_DEFINE_FOR_MANY(densities, density)
LAW_DEFINE_FOR_MANY(quantiles, quantile)

const struct law_family cauchy_law = {
    .name = "cauchy",
    .summary = "a bell with tails so heavy that it has no mean",
    .params = params,
    .twin = {SCALE, twice, half},
    .inverse = "center + (width/2)·tan(π(u − ½))",
    .prepare = prepare,
    .density = density,
    .densities = densities,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
    .quantile = quantile,
    .quantiles = quantiles,
};

static void prepare_by_width(struct law *law)
{
    prepare(law);
    law->constant = half(law->param[1]);
}

static const struct param width_params[] = {
    {"center", PARAM_REAL, "0", "where the peak is", LAW_PLACE},
    {"width", PARAM_REAL, "2", "the full width at half height", LAW_SIZE},
    {0},
};

const struct law_family breit_wigner_law = {
    .name = "breit-wigner",
    .summary = "the line shape of a resonance, which is the Cauchy distribution",
    .params = width_params,
    .inverse = "center + (width/2)·tan(π(u − ½))",
    .prepare = prepare_by_width,
    .density = density,
    .densities = densities,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
    .quantile = quantile,
    .quantiles = quantiles,
};
