/* Triangular: the density rises from one end to the mode, and falls to the other. */
#include "engine/analysis/series.h"
#include "engine/law/law.h"

enum { FROM, MODE, TO };

static const struct param params[] = {
    [FROM] = {"from", PARAM_REAL, "0", "the lower limit", .least = -INFINITY, .most = INFINITY,
              .nudge = 0.5},
    [MODE] = {"mode", PARAM_REAL, NULL, "where the peak is; midway unless given", LAW_PLACE},
    [TO] = {"to", PARAM_REAL, "1", "the upper limit", .least = -INFINITY, .most = INFINITY,
            .nudge = 0.5},
    {0},
};

static const char *objection(const double *param)
{
    if (!(param[FROM] < param[TO] && param[TO] - param[FROM] < 1e100))
        return "a triangle needs finite limits, with from less than to";
    return param[MODE] < param[FROM] || param[MODE] > param[TO]
               ? "the mode must lie between from and to"
               : NULL;
}

static void prepare(struct law *law)
{
    double base = law->param[TO] - law->param[FROM];
    if (isnan(law->param[MODE]))
        law->param[MODE] = law->param[FROM] + base / 2;
    double rise = law->param[MODE] - law->param[FROM];
    law->from = law->param[FROM];
    law->mode = law->param[MODE];
    law->to = law->param[TO];
    law->mean = law->from + (rise + base) / 3;
    law->deviation = sqrt((base * base - base * rise + rise * rise) / 18);
    law->constant = rise / base; /* F at the mode */
}

static double density(const struct law *law, double x)
{
    double end = x < law->mode ? law->from : law->to;
    return 2 / (law->to - law->from) * (x == law->mode ? 1 : (x - end) / (law->mode - end));
}

static struct series leading(const struct law *law, struct series x)
{
    bool rises = series_sign(series_linear(x, 1, -law->mode)) < 0;
    return series_abs(series_linear(x, 1, rises ? -law->from : -law->to));
}

static struct tails tails(const struct law *law, double x)
{
    double height = density(law, x), above = height * (law->to - x) / 2;
    return x < law->mode ? tails_from_below(height * (x - law->from) / 2)
                         : (struct tails){1 - above, above};
}

/* Past the mode, the root is in the form that keeps its digits beside the mode. */
static double quantile(const struct law *law, double u)
{
    double base = law->to - law->from, fall = law->to - law->mode;
    if (u <= law->constant) {
        double rise = law->mode - law->from, gone = sqrt(u * base * rise);
        /* Near a mode at the upper limit, the distance from that limit keeps the digits. */
        return fall > 0 || u < 0.5 ? law->from + gone : law->to - rise * (1 - u) / (1 + sqrt(u));
    }
    double left = sqrt((1 - u) * base * fall);
    return left < fall / 2 ? law->to - left
                           : law->mode + (u - law->constant) * base * fall / (fall + left);
}

const struct law_family triangular_law = {
    .name = "triangular",
    .summary = "rises to a mode and falls again",
    .params = params,
    .inverse = "a square root, in two branches",
    .objection = objection,
    .prepare = prepare,
    .density = density,
    .shape = leading,
    .tails = tails,
    .quantile = quantile,
};
