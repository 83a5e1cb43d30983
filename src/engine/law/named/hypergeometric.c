/* Hypergeometric: P(k) = C(good, k)·C(bad, draws − k)/C(good + bad, draws). */
#include "engine/law/special.h"

enum { GOOD, BAD, DRAWS };

static const struct param params[] = {
    [GOOD] = {"good", PARAM_COUNT, "7", "the good items in the urn", .most = 1e8},
    [BAD] = {"bad", PARAM_COUNT, "13", "the bad ones", .most = 1e8},
    [DRAWS] = {"draws", PARAM_COUNT, "5", "the items drawn, without putting any back", .most = 2e8},
    {0},
};

static const char *objection(const double *param)
{
    return param[DRAWS] > param[GOOD] + param[BAD] ? "there are more draws than items in the urn"
                                                   : NULL;
}

static void prepare(struct law *law)
{
    double all = law->param[GOOD] + law->param[BAD], draws = law->param[DRAWS],
           share = law->param[GOOD] / fmax(1, all);
    law->from = fmax(0, draws - law->param[BAD]);
    law->to = fmin(draws, law->param[GOOD]);
    law->mean = draws * share;
    law->deviation = sqrt(law->mean * (1 - share) * (all - draws) / fmax(1, all - 1));
}

/* The three coefficients are written as binomial chances, whose powers of p and q cancel. */
static double log_density(const struct law *law, double x)
{
    double good = law->param[GOOD], bad = law->param[BAD], draws = law->param[DRAWS],
           all = good + bad;
    if (law->from == law->to)
        return 0;
    double p = draws / all, q = (all - draws) / all;
    return special_log_binomial(x, good - x, p, q) +
           special_log_binomial(draws - x, bad - draws + x, p, q) -
           special_log_binomial(draws, all - draws, p, q);
}

/* P(k + 1)/P(k). */
static double next_over(const struct law *law, double k)
{
    return (law->param[GOOD] - k) * (law->param[DRAWS] - k) /
           ((k + 1) * (law->param[BAD] - law->param[DRAWS] + k + 1));
}

/* The tail that leads away from the mean is summed, until its terms no longer count. */
static struct tails tails(const struct law *law, double x)
{
    bool downwards = x + 0.5 < law->mean;
    double k = downwards ? x : x + 1, term = exp(log_density(law, k)), sum = term;
    while (term > sum * 1e-19 && (downwards ? k > law->from : k < law->to)) {
        term = downwards ? term / next_over(law, k - 1) : term * next_over(law, k);
        k += downwards ? -1 : 1;
        sum += term;
    }
    return tails_symmetric(downwards ? -1 : 1, sum);
}

const struct law_family hypergeometric_law = {
    .name = "hypergeometric",
    .summary = "the good items among those drawn from an urn",
    .params = params,
    .discrete = true,
    .objection = objection,
    .prepare = prepare,
    .log_density = log_density,
    .tails = tails,
};
