/* The integers from, from + by, from + 2·by, … as far as to, all alike. */
#include "engine/law/law.h"

enum { FROM, TO, BY };

static const struct param params[] = {
    [FROM] = {"from", PARAM_REAL, "1", "the least value", .least = -1e15, .most = 1e15},
    [TO] = {"to", PARAM_REAL, "6", "the greatest that there may be", .least = -1e15, .most = 1e15},
    [BY] = {"by", PARAM_COUNT, "1", "the step between values", .least = 1, .most = 1e15},
    {0},
};

static const char *objection(const double *param)
{
    if (param[FROM] != floor(param[FROM]) || param[TO] != floor(param[TO]))
        return "from and to must be whole numbers";
    return param[FROM] <= param[TO] ? NULL : "from must be at most to";
}

static void prepare(struct law *law)
{
    double count = floor((law->param[TO] - law->param[FROM]) / law->param[BY]) + 1;
    law->spacing = law->param[BY];
    law->from = law->param[FROM];
    law->to = law->from + (count - 1) * law->spacing;
    law->mean = (law->from + law->to) / 2;
    law->deviation = law->spacing * sqrt((count * count - 1) / 12);
    law->constant = count;
}

static double density(const struct law *law, double x)
{
    (void)x;
    return 1 / law->constant;
}

static struct tails tails(const struct law *law, double x)
{
    double count = law->constant, passed = law_index(law, x) + 1;
    return (struct tails){passed / count, (count - passed) / count};
}

/* On paper u = 0.3 is reached by the third of ten values, though 0.3·10 may round upwards. */
static double quantile(const struct law *law, double u)
{
    double count = law->constant, passed = ceil(u * count);
    return law_value(law, fmax(0, (passed - 1) / count >= u ? passed - 2 : passed - 1));
}

const struct law_family integers_law = {
    .name = "integers",
    .summary = "whole numbers in a range, all alike: a die",
    .params = params,
    .discrete = true,
    .objection = objection,
    .prepare = prepare,
    .density = density,
    .tails = tails,
    .quantile = quantile,
};
