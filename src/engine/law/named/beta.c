/* Beta: f(x) = x^(α−1)·(1−x)^(β−1)/B(α, β) on 0..1. */
#include "engine/analysis/series.h"
#include "engine/law/special.h"
#include "engine/tuned/elementary.h"

#include <float.h>

enum { ALPHA, BETA };

static const struct param params[] = {
    [ALPHA] = {"alpha", PARAM_REAL, "4", "f grows from x = 0 as x^(alpha−1)", LAW_SHAPE(1e10)},
    [BETA] = {"beta", PARAM_REAL, "3", "f falls to x = 1 as (1−x)^(beta−1)", LAW_SHAPE(1e10)},
    {0},
};

static void prepare(struct law *law)
{
    double alpha = law->param[ALPHA], beta = law->param[BETA], sum = alpha + beta;
    law->to = 1;
    law->mean = alpha / sum;
    law->deviation = sqrt(alpha * beta / (sum + 1)) / sum;
    law->mode = alpha > 1 && beta > 1 ? (alpha - 1) / (sum - 2) : alpha > beta;
    law->constant = special_is_moderate(alpha) && special_is_moderate(beta)
                        ? log(tgamma(sum) / tgamma(alpha) / tgamma(beta))
                        : NAN;
}

static double log_density(const struct law *law, double x)
{
    double alpha = law->param[ALPHA], beta = law->param[BETA];
    if (x == 0 || x == 1)
        return x == 0 ? special_log_at_zero(alpha, log(beta))
                      : special_log_at_zero(beta, log(alpha));
    if (alpha >= 1 && beta >= 1)
        return log(alpha + beta - 1) + special_log_binomial(alpha - 1, beta - 1, x, 1 - x);
    return special_log_binomial(alpha, beta, x, 1 - x) + log(law->mean * beta) - log(x) - log1p(-x);
}

/* Quick, but NAN at the ends, and for parameters with which it would lose digits. */
static inline double density_as_written(const struct law *law, double x)
{
    double left = (law->param[ALPHA] - 1) * elementary_log(x),
           right = (law->param[BETA] - 1) * elementary_log(1 - x);
    double f = elementary_exp(law->constant + left + right);
    return x >= DBL_MIN && x < 1 ? f : NAN;
}

static bool is_small_power(double exponent)
{
    return exponent >= 0 && exponent <= 6 && exponent == floor(exponent);
}

/* The small whole powers of a textbook are multiplied out. */
WIDE static void quick_densities(const struct law *law, const double *x, double *restrict f,
                                 size_t count)
{
    double left = law->param[ALPHA] - 1, right = law->param[BETA] - 1;
    if (!is_small_power(left) || !is_small_power(right)) {
        for (size_t i = 0; i < count; i++)
            f[i] = density_as_written(law, x[i]);
        return;
    }
    double factor = round(exp(law->constant));
    for (size_t i = 0; i < count; i++)
        f[i] = factor;
    for (int k = 0; k < (int)left; k++)
        for (size_t i = 0; i < count; i++)
            f[i] *= x[i];
    for (int k = 0; k < (int)right; k++)
        for (size_t i = 0; i < count; i++)
            f[i] *= 1 - x[i];
}

static struct series leading(const struct law *law, struct series x)
{
    return series_multiply(series_power(x, law->param[ALPHA] - 1),
                           series_power(series_linear(x, -1, 1), law->param[BETA] - 1));
}

static double growth(const struct law *law, double x)
{
    double left = law->param[ALPHA] - 1, right = law->param[BETA] - 1;
    return (left == 0 ? 0 : left / x) - (right == 0 ? 0 : right / (1 - x));
}

static struct tails tails(const struct law *law, double x)
{
    return special_beta_tails(law->param[ALPHA], law->param[BETA], x, 1 - x);
}

const struct law_family beta_law = {
    .name = "beta",
    .summary = "on 0 to 1, in many shapes",
    .params = params,
    .bounded_if = "alpha and beta at least 1",
    .prepare = prepare,
    .quick_densities = quick_densities,
    .log_density = log_density,
    .growth = growth,
    .shape = leading,
    .tails = tails,
};
