/* Poisson with the mean λ: P(k) = λ^k·e^(−λ)/k!. */
#include "engine/analysis/series.h"
#include "engine/law/special.h"

enum { MEAN };

static const struct param params[] = {
    [MEAN] = {"mean", PARAM_REAL, "4", "the mean", .most = 1e12},
    {0},
};

static void prepare(struct law *law)
{
    law->to = law->param[MEAN] > 0 ? INFINITY : 0;
    law->mean = law->param[MEAN];
    law->deviation = sqrt(law->mean);
}

static double log_density(const struct law *law, double x)
{
    return special_log_poisson(x, law->mean);
}

static struct series leading(const struct law *law, struct series x)
{
    return series_exp(series_subtract(series_linear(x, log(law->mean), 0),
                                      series_log_gamma(series_linear(x, 1, 1))));
}

/* At most k events have come if the wait for one more is longer than λ. */
static struct tails tails(const struct law *law, double x)
{
    struct tails wait = special_gamma_tails(x + 1, law->mean);
    return (struct tails){wait.above, wait.below};
}

const struct law_family poisson_law = {
    .name = "poisson",
    .summary = "the count of events that come at a steady rate",
    .params = params,
    .discrete = true,
    .prepare = prepare,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
};
