/* The distributions whose inverse has a closed form, and the normal. */
#include "engine/law/standard.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>

/* Exponential with the mean θ: F(x) = 1 − e^(−x/θ). */

static void exponential_prepare(struct target *target)
{
    target->to = INFINITY;
    target->mean = target->deviation = target->param[0];
}

static double exponential_density(const struct target *target, double x)
{
    return exp(-x / target->mean) / target->mean;
}

static double exponential_cdf(const struct target *target, double x)
{
    return -expm1(-x / target->mean);
}

static double exponential_quantile(const struct target *target, double u)
{
    return -target->mean * log1p(-u) + 0.0;
}

/* Arcsine: F(x) = (2/π)·arcsin √x on 0..1. */

static void arcsine_prepare(struct target *target)
{
    target->to = 1;
    target->mean = 0.5;
    target->deviation = sqrt(0.125);
}

static double arcsine_density(const struct target *target, double x)
{
    (void)target;
    return M_1_PI / sqrt(x * (1 - x));
}

static double arcsine_cdf(const struct target *target, double x)
{
    (void)target;
    return M_2_PI * atan2(sqrt(x), sqrt(1 - x));
}

static double arcsine_quantile(const struct target *target, double u)
{
    (void)target;
    return pow(sin(M_PI_2 * u), 2);
}

/* Breit-Wigner, or Cauchy, with a centre and a full width at half height. */

static void lorentz_prepare(struct target *target)
{
    target->from = -INFINITY;
    target->to = INFINITY;
    target->mean = target->deviation = NAN;
    target->mode = target->param[0];
}

static double lorentz_density(const struct target *target, double x)
{
    return gsl_ran_cauchy_pdf(x - target->mode, target->param[1] / 2);
}

static double lorentz_cdf(const struct target *target, double x)
{
    return gsl_cdf_cauchy_P(x - target->mode, target->param[1] / 2);
}

static double lorentz_quantile(const struct target *target, double u)
{
    return u == 0 ? -INFINITY : target->mode + target->param[1] / 2 * tan(M_PI * (u - 0.5));
}

/* Triangular: it rises from one end to the mode, and falls to the other. */

static void triangular_prepare(struct target *target)
{
    double rise = target->param[1] - target->param[0], base = target->param[2] - target->param[0];
    target->from = target->param[0];
    target->mode = target->param[1];
    target->to = target->param[2];
    target->mean = target->from + (rise + base) / 3;
    target->deviation = sqrt((base * base - base * rise + rise * rise) / 18);
    target->constant = rise / base; /* F at the mode */
}

static double triangular_density(const struct target *target, double x)
{
    double end = x < target->mode ? target->from : target->to;
    return 2 / (target->to - target->from) *
           (x == target->mode ? 1 : (x - end) / (target->mode - end));
}

static double triangular_cdf(const struct target *target, double x)
{
    double height = triangular_density(target, x);
    return x < target->mode ? height * (x - target->from) / 2 : 1 - height * (target->to - x) / 2;
}

static double triangular_quantile(const struct target *target, double u)
{
    double base = target->to - target->from;
    if (u <= target->constant)
        return target->from + sqrt(u * base * (target->mode - target->from));
    return target->to - sqrt((1 - u) * base * (target->to - target->mode));
}

static void normal_prepare(struct target *target)
{
    target->from = -INFINITY;
    target->to = INFINITY;
    target->mean = target->mode = target->param[0];
    target->deviation = target->param[1];
}

static double normal_density(const struct target *target, double x)
{
    return gsl_ran_gaussian_pdf(x - target->mean, target->deviation);
}

static double normal_cdf(const struct target *target, double x)
{
    return gsl_cdf_gaussian_P(x - target->mean, target->deviation);
}

static double normal_quantile(const struct target *target, double u)
{
    return target->mean + gsl_cdf_gaussian_Pinv(u, target->deviation);
}

#define OPERATIONS(name)                                                                           \
    .prepare = name##_prepare, .density = name##_density, .cdf = name##_cdf,                       \
    .quantile = name##_quantile

const struct target_family standard_families[STANDARD_FAMILIES] = {
    {.name = "exponential",
     .params = {"mean"},
     .inverse = "−mean·ln(1 − u)",
     OPERATIONS(exponential)},
    {.name = "arcsine", .inverse = "sin²(πu/2)", OPERATIONS(arcsine)},
    {.name = "breit-wigner",
     .params = {"center", "width"},
     .inverse = "center + (width/2)·tan(π(u − ½))",
     OPERATIONS(lorentz)},
    {.name = "cauchy",
     .params = {"center", "width"},
     .inverse = "center + (width/2)·tan(π(u − ½))",
     OPERATIONS(lorentz)},
    {.name = "triangular",
     .params = {"from", "mode", "to"},
     .inverse = "a square root, in two branches",
     OPERATIONS(triangular)},
    {.name = "normal", .params = {"mean", "sd"}, OPERATIONS(normal)},
};
