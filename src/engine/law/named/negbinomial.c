/* Negative binomial, for r successes: P(k) = C(k + r − 1, k)·p^r·(1 − p)^k, for k = 0, 1, …. */
#include "engine/analysis/series.h"
#include "engine/law/special.h"

enum { SUCCESSES, P };

static const struct param params[] = {
    [SUCCESSES] = {"successes", PARAM_REAL, "3", "the successes to wait for", LAW_SHAPE(1e9)},
    [P] = {"p", PARAM_REAL, "0.5", "the probability of success in each trial", .least = 1e-6,
           LAW_CHANCE},
    {0},
};

static void prepare(struct law *law)
{
    law->to = law->param[P] < 1 ? INFINITY : 0;
    law->mean = law->param[SUCCESSES] * (1 - law->param[P]) / law->param[P];
    law->deviation = sqrt(law->mean / law->param[P]);
}

static double log_density(const struct law *law, double x)
{
    double r = law->param[SUCCESSES];
    return special_log_binomial(r, x, law->param[P], 1 - law->param[P]) + log(r / (r + x));
}

static struct series leading(const struct law *law, struct series x)
{
    return series_gamma_shape(x, law->param[SUCCESSES] - 1, -1 / log1p(-law->param[P]));
}

static struct tails tails(const struct law *law, double x)
{
    return special_beta_tails(law->param[SUCCESSES], x + 1, law->param[P], 1 - law->param[P]);
}

const struct law_family negbinomial_law = {
    .name = "negbinomial",
    .summary = "the failures before so many successes",
    .params = params,
    .aliases = "negative-binomial",
    .discrete = true,
    .prepare = prepare,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
};
