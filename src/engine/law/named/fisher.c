/* Fisher's F with ν₁ and ν₂ degrees of freedom: ν₁X/(ν₁X + ν₂) has the beta law with ν₁/2 and ν₂/2.
 */
#include "engine/analysis/series.h"
#include "engine/law/special.h"

enum { DF1, DF2 };

static const struct param params[] = {
    [DF1] = {"df1", PARAM_REAL, "5", "the degrees of freedom above", LAW_SHAPE(1e10)},
    [DF2] = {"df2", PARAM_REAL, "10", "those below", LAW_SHAPE(1e10)},
    {0},
};

static void prepare(struct law *law)
{
    double upper = law->param[DF1], lower = law->param[DF2];
    law->to = INFINITY;
    law->mean = lower > 2 ? lower / (lower - 2) : NAN;
    law->deviation =
        lower > 4 ? law->mean * sqrt(2 * (upper + lower - 2) / (upper * (lower - 4))) : NAN;
    law->constant = lower / upper;
}

static double log_density(const struct law *law, double x)
{
    double a = law->param[DF1] / 2, b = law->param[DF2] / 2, sum = x + law->constant;
    if (x == 0)
        return special_log_at_zero(a, 0);
    return special_log_binomial(a, b, x / sum, law->constant / sum) + log(a / (a + b) * b) - log(x);
}

static struct series leading(const struct law *law, struct series x)
{
    double a = law->param[DF1] / 2, b = law->param[DF2] / 2;
    return series_multiply(series_power(x, a - 1),
                           series_power(series_linear(x, 1, law->constant), -a - b));
}

static struct tails tails(const struct law *law, double x)
{
    double sum = x + law->constant;
    return special_beta_tails(law->param[DF1] / 2, law->param[DF2] / 2, x / sum,
                              law->constant / sum);
}

const struct law_family fisher_law = {
    .name = "fisher",
    .summary = "Fisher's F: the ratio of two variances",
    .params = params,
    .aliases = "f",
    .bounded_if = "df1 at least 2",
    .prepare = prepare,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
};
