/* Geometric: P(k) = (1 − p)^(k−1)·p, for k = 1, 2, …. */
#include "engine/analysis/series.h"
#include "engine/law/law.h"

enum { P };

static const struct param params[] = {
    [P] = {"p", PARAM_REAL, "0.25", "the probability of success in each trial", .least = 1e-12,
           LAW_CHANCE},
    {0},
};

static void prepare(struct law *law)
{
    law->from = 1;
    law->to = law->param[P] < 1 ? INFINITY : 1;
    law->mean = 1 / law->param[P];
    law->deviation = sqrt(1 - law->param[P]) / law->param[P];
}

static double log_density(const struct law *law, double x)
{
    return log(law->param[P]) + (x > 1 ? (x - 1) * log1p(-law->param[P]) : 0);
}

static struct series leading(const struct law *law, struct series x)
{
    return series_exp(series_linear(x, log1p(-law->param[P]), 0));
}

static struct tails tails(const struct law *law, double x)
{
    return tails_from_hazard(-x * log1p(-law->param[P]));
}

const struct law_family geometric_law = {
    .name = "geometric",
    .summary = "the trials up to the first success",
    .params = params,
    .discrete = true,
    .inverse = "⌈ln(1 − u)/ln(1 − p)⌉",
    .prepare = prepare,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
};
