/* Bernoulli: 1 with the chance p, and otherwise 0. */
#include "engine/law/law.h"

enum { P };

static const struct param params[] = {
    [P] = {"p", PARAM_REAL, "0.5", "the probability of 1", LAW_CHANCE},
    {0},
};

static void prepare(struct law *law)
{
    law->from = law->param[P] == 1;
    law->to = law->param[P] > 0;
    law->mean = law->param[P];
    law->deviation = sqrt(law->param[P] * (1 - law->param[P]));
}

static double density(const struct law *law, double x)
{
    return x == 1 ? law->param[P] : 1 - law->param[P];
}

static struct tails tails(const struct law *law, double x)
{
    (void)x;
    return (struct tails){1 - law->param[P], law->param[P]};
}

const struct law_family bernoulli_law = {
    .name = "bernoulli",
    .summary = "one trial: 1 or 0",
    .params = params,
    .discrete = true,
    .prepare = prepare,
    .density = density,
    .tails = tails,
};
