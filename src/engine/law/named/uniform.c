/* Uniform: F(x) = (x − from)/(to − from). */
#include "engine/law/law.h"

enum { FROM, TO };

static const struct param params[] = {
    [FROM] = {"from", PARAM_REAL, "0", "the lower limit", LAW_PLACE},
    [TO] = {"to", PARAM_REAL, "1", "the upper limit", LAW_PLACE},
    {0},
};

static const char *objection(const double *param)
{
    return param[FROM] < param[TO] ? NULL : "from must be less than to";
}

static void prepare(struct law *law)
{
    law->from = law->mode = law->param[FROM];
    law->to = law->param[TO];
    law->mean = (law->from + law->to) / 2;
    law->deviation = (law->to - law->from) / sqrt(12);
}

static double density(const struct law *law, double x)
{
    (void)x;
    return 1 / (law->to - law->from);
}

static double growth(const struct law *law, double x)
{
    (void)x;
    (void)law;
    return 0;
}

static struct tails tails(const struct law *law, double x)
{
    double width = law->to - law->from;
    return (struct tails){(x - law->from) / width, (law->to - x) / width};
}

static double quantile(const struct law *law, double u)
{
    return law->from + (law->to - law->from) * u;
}

LAW_DEFINE_FOR_MANY(densities, density)
LAW_DEFINE_FOR_MANY(quantiles, quantile)

const struct law_family uniform_law = {
    .name = "uniform",
    .summary = "every x between two limits alike",
    .params = params,
    .inverse = "from + (to − from)·u",
    .objection = objection,
    .prepare = prepare,
    .density = density,
    .densities = densities,
    .growth = growth,
    .tails = tails,
    .quantile = quantile,
    .quantiles = quantiles,
};
