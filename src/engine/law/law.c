#include "engine/law/law.h"

#include "base/memory.h"
#include "engine/law/standard.h"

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
    for (size_t i = 0; i < STANDARD_FAMILIES; i++)
        if (strcmp(standard_families[i].name, name) == 0)
            return &standard_families[i];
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

/* Newton's method from the mean, falling back on halving when it would leave the bracket. */
static double solve(const struct target *target, double u)
{
    double low = target->from, high = target->to, x = u > 0 ? target->mean : low;
    for (int i = 0; i < 1200 && low < x && x < high; i++) {
        double excess = target_cdf(target, x) - u, slope = target_density(target, x);
        double next = x - excess / slope;
        if (fabs(excess) <= 1e-14 * u || (next == x && isfinite(slope)))
            break;
        *(excess < 0 ? &low : &high) = x;
        x = low < next && next < high ? next : low + (high - low) / 2;
    }
    return x;
}

double target_quantile(const struct target *target, double u)
{
    return u == 0 && isinf(target->from)
               ? target->from
               : (target->family->quantile ? target->family->quantile : solve)(target, u);
}

/* A long tail is cut where it has become thin, or at seven times the quartile's distance. */
static double bulk_end(const struct target *target, double end, double tail)
{
    double median = target_quantile(target, 0.5),
           quartile = target_quantile(target, tail < 0.5 ? 0.25 : 0.75);
    double thin = target_quantile(target, tail),
           far = quartile == median ? thin : median + 7 * (quartile - median);
    return isfinite(end) && fabs(end - median) <= 2 * fabs(thin - median) ? end
           : fabs(thin - median) < fabs(far - median)                     ? thin
                                                                          : far;
}

struct interval target_bulk(const struct target *target)
{
    if (isinf(target->to - target->from)) {
        struct interval bulk = {bulk_end(target, target->from, 1e-4),
                                bulk_end(target, target->to, 1 - 1e-4)};
        return bulk.from < bulk.to ? bulk
                                   : (struct interval){bulk.from - fmax(1, fabs(bulk.from) / 8),
                                                       bulk.to + fmax(1, fabs(bulk.to) / 8)};
    }
    double reach = 5 * target->deviation;
    if (4 * reach > target->to - target->from || target->mean - reach == target->mean)
        return (struct interval){target->from, target->to};
    return (struct interval){fmax(target->from, target->mean - reach),
                             fmin(target->to, target->mean + reach)};
}
