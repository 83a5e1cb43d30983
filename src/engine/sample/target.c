#include "engine/sample/target.h"

#include "base/memory.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>
#include <string.h>

/* Beta: f(x) = x^(α−1)·(1−x)^(β−1)/B(α, β) on 0..1, worked in logarithms because the three factors
 * underflow long before f does. An exponent of 0 gives a factor of 1, at the ends too. */

static void beta_prepare(struct target *target)
{
    double alpha = target->param[0], beta = target->param[1], sum = alpha + beta;
    target->from = 0;
    target->to = 1;
    target->mean = alpha / sum;
    target->deviation = sqrt(alpha * beta / (sum + 1)) / sum;
    target->mode = alpha > 1 && beta > 1 ? (alpha - 1) / (sum - 2) : alpha > beta ? 1 : 0;
    /* Where Γ itself does not overflow, it gives B a digit more than its logarithm does. */
    target->constant = fmin(alpha, beta) >= 1 && sum < GSL_SF_GAMMA_XMAX
                           ? log(gsl_sf_gamma(alpha) / gsl_sf_gamma(sum) * gsl_sf_gamma(beta))
                           : gsl_sf_lnbeta(alpha, beta);
}

static double beta_density(const struct target *target, double x)
{
    double left = target->param[0] - 1, right = target->param[1] - 1;
    return exp((left == 0 ? 0 : left * log(x)) + (right == 0 ? 0 : right * log1p(-x)) -
               target->constant);
}

static double beta_growth(const struct target *target, double x)
{
    double left = target->param[0] - 1, right = target->param[1] - 1;
    return (left == 0 ? 0 : left / x) - (right == 0 ? 0 : right / (1 - x));
}

static double beta_cdf(const struct target *target, double x)
{
    return gsl_cdf_beta_P(x, target->param[0], target->param[1]);
}

/* Semicircle: f(x) = 2·√(R² − x²)/(πR²) on −R..R. Below, t is x/R. */

static void semicircle_prepare(struct target *target)
{
    double radius = target->param[0];
    target->from = -radius;
    target->to = radius;
    target->mean = target->mode = 0;
    target->deviation = radius / 2;
}

static double semicircle_density(const struct target *target, double x)
{
    double radius = target->param[0], t = x / radius;
    return M_2_PI * sqrt((1 - t) * (1 + t)) / radius;
}

static double semicircle_growth(const struct target *target, double x)
{
    double radius = target->param[0];
    return -x / ((radius - x) * (radius + x));
}

static double semicircle_cdf(const struct target *target, double x)
{
    double t = x / target->param[0];
    return 0.5 + (t * sqrt((1 - t) * (1 + t)) + asin(t)) / M_PI;
}

static const struct target_family families[] = {
    {
        .name = "beta",
        .params = {"alpha", "beta"},
        .bounded_if = "alpha and beta at least 1",
        .prepare = beta_prepare,
        .density = beta_density,
        .growth = beta_growth,
        .cdf = beta_cdf,
    },
    {
        .name = "semicircle",
        .params = {"radius"},
        .aspect = 2,
        .prepare = semicircle_prepare,
        .density = semicircle_density,
        .growth = semicircle_growth,
        .cdf = semicircle_cdf,
    },
};

const struct target_family *target_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(families); i++)
        if (strcmp(families[i].name, name) == 0)
            return &families[i];
    return NULL;
}

struct target target_make(const struct target_family *family, const double *param)
{
    struct target target = {.family = family};
    for (size_t i = 0; family->params[i]; i++)
        target.param[i] = param[i];
    family->prepare(&target);
    return target;
}

double target_density(const struct target *target, double x)
{
    return x < target->from || x > target->to ? 0 : target->family->density(target, x);
}

double target_cdf(const struct target *target, double x)
{
    return x <= target->from ? 0 : x >= target->to ? 1 : target->family->cdf(target, x);
}

struct interval target_bulk(const struct target *target)
{
    double reach = 5 * target->deviation;
    if (4 * reach > target->to - target->from)
        return (struct interval){target->from, target->to};
    return (struct interval){fmax(target->from, target->mean - reach),
                             fmin(target->to, target->mean + reach)};
}
