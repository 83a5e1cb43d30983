/* Arcsine: F(x) = (2/π)·arcsin √x on 0..1. */
#include "engine/analysis/series.h"
#include "engine/law/law.h"

static void prepare(struct law *law)
{
    law->to = 1;
    law->mean = 0.5;
    law->deviation = sqrt(0.125);
}

static double density(const struct law *law, double x)
{
    (void)law;
    return M_1_PI / sqrt(x * (1 - x));
}

static struct series leading(const struct law *law, struct series x)
{
    (void)law;
    return series_power(series_multiply(x, series_linear(x, -1, 1)), -0.5);
}

static struct tails tails(const struct law *law, double x)
{
    (void)law;
    return (struct tails){M_2_PI * atan2(sqrt(x), sqrt(1 - x)),
                          M_2_PI * atan2(sqrt(1 - x), sqrt(x))};
}

static double quantile(const struct law *law, double u)
{
    (void)law;
    return pow(sin(M_PI_2 * u), 2);
}

const struct law_family arcsine_law = {
    .name = "arcsine",
    .summary = "on 0 to 1, with a pole at each end",
    .inverse = "sin²(πu/2)",
    .prepare = prepare,
    .density = density,
    .shape = leading,
    .tails = tails,
    .quantile = quantile,
};
