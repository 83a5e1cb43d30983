/* Semicircle: f(x) = 2·√(R² − x²)/(πR²) on −R..R, which is the beta law with α = β = 3/2,
 * stretched. */
#include "engine/analysis/series.h"
#include "engine/law/special.h"

enum { RADIUS };

static const struct param params[] = {
    [RADIUS] = {"radius", PARAM_REAL, "1", "the radius of the semicircle", .least = 1e-6,
                .most = 1e6, .flags = PARAM_SCALES},
    {0},
};

static void prepare(struct law *law)
{
    law->from = -law->param[RADIUS];
    law->to = law->param[RADIUS];
    law->deviation = law->param[RADIUS] / 2;
}

static double density(const struct law *law, double x)
{
    double t = x / law->param[RADIUS];
    return M_2_PI * sqrt((1 - t) * (1 + t)) / law->param[RADIUS];
}

static struct series leading(const struct law *law, struct series x)
{
    struct series t = series_standard(x, 0, law->param[RADIUS]);
    return series_power(series_linear(series_power(t, 2), -1, 1), 0.5);
}

static double growth(const struct law *law, double x)
{
    return -x / ((law->param[RADIUS] - x) * (law->param[RADIUS] + x));
}

/* The closed form cancels near the ends. */
static struct tails tails(const struct law *law, double x)
{
    double radius = law->param[RADIUS], t = x / radius;
    if (fabs(t) < 0.9)
        return tails_from_below(0.5 + (t * sqrt((1 - t) * (1 + t)) + asin(t)) / M_PI);
    return special_beta_tails(1.5, 1.5, (radius + x) / (2 * radius), (radius - x) / (2 * radius));
}

const struct law_family semicircle_law = {
    .name = "semicircle",
    .summary = "the upper half of a disc",
    .params = params,
    .aspect = 2,
    .prepare = prepare,
    .density = density,
    .growth = growth,
    .shape = leading,
    .tails = tails,
};
