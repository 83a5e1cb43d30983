/* Chi-square with ν degrees of freedom: the gamma law with the shape ν/2 and the scale 2. */
#include "engine/analysis/series.h"
#include "engine/law/special.h"

enum { DF };

static const struct param params[] = {
    [DF] = {"df", PARAM_REAL, "3", "the degrees of freedom", LAW_SHAPE(1e12)},
    {0},
};

static void prepare(struct law *law)
{
    law->to = INFINITY;
    law->mean = law->param[DF];
    law->deviation = sqrt(2 * law->param[DF]);
}

static double log_density(const struct law *law, double x)
{
    return special_log_gamma_density(law->param[DF] / 2, x / 2) - M_LN2;
}

static struct series leading(const struct law *law, struct series x)
{
    return series_gamma_shape(x, law->param[DF] / 2 - 1, 2);
}

static struct tails tails(const struct law *law, double x)
{
    return special_gamma_tails(law->param[DF] / 2, x / 2);
}

const struct law_family chisq_law = {
    .name = "chisq",
    .summary = "the sum of the squares of df normals",
    .params = params,
    .aliases = "chi-square|chisquare|chi2",
    .bounded_if = "df at least 2",
    .prepare = prepare,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
};
