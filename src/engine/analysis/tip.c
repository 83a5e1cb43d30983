/* At the depth s = ln T the area that lies in ds is g(s)·ds, with g = f·|x − place|, or in a tail
 * g = f·|x|. Beyond the last point, g is taken to go as e^(−rate·s)·(1 + s/reach)^log_power. */
#include "engine/analysis/tip.h"

#include <gsl/gsl_sf_gamma.h>

static const struct accuracy FINE = {.share = 1e-12};

/* g, at so many doublings back from x. */
static struct wide weight_at(const struct integrand *integrand, double place, double x, int back)
{
    double there = isinf(place) ? ldexp(x, -back) : place + ldexp(x - place, back), work = 0;
    if (there <= integrand->from || there >= integrand->to)
        return wide_of(NAN);
    struct ball height = integrand_at(integrand, there, FINE, &work);
    if (!ball_meets(height, (struct accuracy){.share = 1e-9}))
        return wide_of(NAN);
    return wide_times(height.value, fabs(isinf(place) ? there : there - place));
}

bool tip_rises(const struct integrand *integrand, double place, int side)
{
    double x = chart_brink(place, side);
    struct wide near = weight_at(integrand, place, x, 0), far = weight_at(integrand, place, x, 1);
    return near.fraction != 0 && !(2 * wide_ratio(near, far) < 1.0005);
}

/* ∫ e^(−rate·s)·(1 + s/reach)^log_power ds, from 0 to ∞. */
static double mean_depth(double rate, double reach, double log_power)
{
    double z = rate * reach;
    if (z < 1e-9)
        return reach / (-log_power - 1);
    if (z > 500)
        return (1 + log_power / z * (1 + (log_power - 1) / z)) / rate;
    return exp(z) * pow(z, -log_power) * gsl_sf_gamma_inc(log_power + 1, z) / rate;
}

/* What a model makes of the tip: its area as a multiple of g, and its error as a share of that. */
struct model {
    double depth, error;
};

/* ln g at one and at two doublings back, less ln g at the last point. */
struct steps {
    double one, two;
};

/* A misfit in the first steps is carried over the whole depth, twice if the rate was fitted. */
static struct model fitted(struct steps seen)
{
    double depth = M_LN2 / seen.one;
    return (struct model){depth, fabs(seen.two - 2 * seen.one) * pow(1 + depth, 2)};
}

static struct model with_logarithm(struct steps seen, double rate, double log_power)
{
    double reach = -M_LN2 / expm1((seen.one - rate * M_LN2) / log_power);
    double depth = reach > 0 ? mean_depth(rate, reach, log_power) : NAN;
    double two = 2 * rate * M_LN2 + log_power * log1p(-2 * M_LN2 / reach);
    return (struct model){depth, fabs(seen.two - two) * (1 + depth)};
}

/* The sum of those terms that are plain powers. `border` is the power whose area would diverge. */
static struct model with_powers(struct steps seen, const struct terms *sum, double border, double t)
{
    const struct series_term *first = sum->term;
    double total = 0, depth = 0, two = 0;
    for (const struct series_term *term = first; term < first + sum->count; term++) {
        struct wide size = wide_multiply(
            term->factor, wide_power(wide_of(t), term->order.power - first->order.power));
        double share = term->order.log_power == 0 ? wide_ratio(size, first->factor) : 0,
               rate = border - term->order.power;
        total += share;
        depth += share / rate;
        two += share * exp2(2 * rate);
    }
    return (struct model){depth / total, fabs(seen.two - log(two / total)) * (1 + depth / total)};
}

static bool holds(struct model model)
{
    return model.depth > 0 && model.error < 0.01;
}

struct tip tip_find(const struct integrand *integrand, double place, double x)
{
    struct series series = integrand_near(integrand, place, x < place ? -1 : 1);
    struct wide last = weight_at(integrand, place, x, 0);
    struct steps seen = {log(wide_ratio(weight_at(integrand, place, x, 1), last)),
                         log(wide_ratio(weight_at(integrand, place, x, 2), last))};
    struct model model = {0};
    if (series_is_algebraic(series) && series.sum.count > 0) {
        struct order order = series.sum.term[0].order;
        double border = isinf(place) ? -1 : 1, t = isinf(place) ? fabs(x) : 1 / fabs(x - place);
        model = order.log_power != 0 ? with_logarithm(seen, border - order.power, order.log_power)
                                     : with_powers(seen, &series.sum, border, t);
    }
    if (!holds(model))
        model = fitted(seen);
    if (!holds(model))
        return (struct tip){.doubt = wide_of(INFINITY)};
    struct wide area = wide_times(last, model.depth);
    return (struct tip){area, wide_times(wide_abs(area), model.error), 1 / model.depth};
}
