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

struct tip tip_find(const struct integrand *integrand, double place, double x)
{
    struct series series = integrand_near(integrand, place, x < place ? -1 : 1);
    struct wide last = weight_at(integrand, place, x, 0);
    double one = log(wide_ratio(weight_at(integrand, place, x, 1), last)),
           two = log(wide_ratio(weight_at(integrand, place, x, 2), last));
    bool is_led = series_is_algebraic(series) && series.sum.count > 0;
    struct order order = series.sum.term[0].order;
    double rate = is_led ? (isinf(place) ? -1 : 1) - order.power : one / M_LN2;
    double depth = 1 / rate, misfit = fabs(two - 2 * rate * M_LN2);
    if (is_led && order.log_power != 0) {
        double reach = -M_LN2 / expm1((one - rate * M_LN2) / order.log_power);
        depth = reach > 0 ? mean_depth(rate, reach, order.log_power) : NAN;
        misfit = fabs(two - 2 * rate * M_LN2 - order.log_power * log1p(-2 * M_LN2 / reach));
    }
    /* A misfit in the first steps is carried over the whole depth, twice if the rate was fitted. */
    double share = misfit * pow(1 + depth, is_led ? 1 : 2);
    if (!(depth > 0 && share < 0.5))
        return (struct tip){.doubt = wide_of(INFINITY)};
    struct wide area = wide_times(last, depth);
    return (struct tip){area, wide_times(wide_abs(area), share), 1 / depth};
}
