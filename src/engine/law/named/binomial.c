/* Binomial: P(k) = C(n, k)·p^k·(1 − p)^(n−k). */
#include "engine/law/special.h"

enum { TRIALS, P };

static const struct param params[] = {
    [TRIALS] = {"trials", PARAM_COUNT, "10", "the number of trials", .most = 1e10},
    [P] = {"p", PARAM_REAL, "0.5", "the probability of success in each", LAW_CHANCE},
    {0},
};

static void prepare(struct law *law)
{
    double n = law->param[TRIALS], p = law->param[P];
    law->from = p == 1 ? n : 0;
    law->to = p > 0 ? n : 0;
    law->mean = n * p;
    law->deviation = sqrt(n * p * (1 - p));
}

static double log_density(const struct law *law, double x)
{
    return special_log_binomial(x, law->param[TRIALS] - x, law->param[P], 1 - law->param[P]);
}

static struct tails tails(const struct law *law, double x)
{
    return special_beta_tails(law->param[TRIALS] - x, x + 1, 1 - law->param[P], law->param[P]);
}

const struct law_family binomial_law = {
    .name = "binomial",
    .summary = "the successes in so many trials",
    .params = params,
    .discrete = true,
    .prepare = prepare,
    .log_density = log_density,
    .tails = tails,
};
