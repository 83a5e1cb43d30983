/* The polygon is a box with its top corners cut off. Over −R..R its height is R where |y| < R/2
 * and 3R/2 − |y| outside. As a density on 0..1 it climbs from 4/7 at each end to 8/7 a quarter of
 * the way in, and each of these shoulders has area 3/14. */
#include "engine/sample/proposal.h"

static double density(const struct law *law, double t)
{
    (void)law;
    return (4 + 16 * fmin(0.25, fmin(t, 1 - t))) / 7;
}

static double growth(const struct law *law, double t)
{
    double slope = t < 0.25 ? 16.0 / 7 : t > 0.75 ? -16.0 / 7 : 0;
    return slope / density(law, t);
}

static double shoulder_area(double width)
{
    return width * (4 + 8 * width) / 7;
}

/* The root of that quadratic, in the form that keeps its digits near 0. */
static double shoulder_width(double area)
{
    return 3.5 * area / (1 + sqrt(1 + 14 * area));
}

static double cdf(double t)
{
    if (t < 0.25)
        return shoulder_area(t);
    return t > 0.75 ? 1 - shoulder_area(1 - t) : 0.5 + (t - 0.5) * 8 / 7;
}

static double quantile(const struct law *law, double u)
{
    (void)law;
    if (u < 3.0 / 14)
        return shoulder_width(u);
    return u > 11.0 / 14 ? 1 - shoulder_width(1 - u) : 0.5 + (u - 0.5) * 7 / 8;
}

static struct tails tails(const struct law *law, double t)
{
    (void)law;
    return (struct tails){cdf(t), cdf(1 - t)};
}

static void prepare(struct law *law)
{
    law->to = 1;
    law->mean = 0.5;
    law->deviation = NAN; /* nothing needs it */
}

const struct law_family polygon_law = {.name = "polygon",
                                       .prepare = prepare,
                                       .density = density,
                                       .tails = tails,
                                       .quantile = quantile,
                                       .growth = growth};
