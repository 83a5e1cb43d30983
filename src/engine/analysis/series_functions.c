/* The series of functions other than powers, exp and ln. */
#include "engine/analysis/series.h"

#include <float.h>
#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_psi.h>

/* Something that is at most a multiple of a. */
static struct series at_most(struct series a)
{
    return series_multiply(a, series_bounded());
}

struct series series_abs(struct series a)
{
    return isnan(series_sign(a)) ? a : series_linear(a, series_sign(a), 0);
}

/* A function that is minus its second derivative. */
static struct series wave(struct series a, double value, double slope)
{
    double limit = series_limit(a), rounding = 4 * DBL_EPSILON * fabs(limit);
    if (!(fabs(limit) < 1e6))
        return series_bounded();
    value = fabs(value) < rounding ? 0 : value;
    slope = fabs(slope) < rounding ? 0 : slope;
    double taylor[] = {value, slope, -value / 2, -slope / 6, value / 24, slope / 120};
    return series_taylor(a, taylor, COUNT_OF(taylor));
}

struct series series_sin(struct series a)
{
    return wave(a, sin(series_limit(a)), cos(series_limit(a)));
}

struct series series_cos(struct series a)
{
    return wave(a, cos(series_limit(a)), -sin(series_limit(a)));
}

struct series series_atan(struct series a)
{
    double x = series_limit(a), slope = 1 / (1 + x * x);
    if (isnan(x))
        return series_bounded();
    if (isinf(x))
        return series_linear(series_atan(series_power(a, -1)), -1, atan(x));
    return series_taylor(a, (const double[]){atan(x), slope, -x * slope * slope}, 3);
}

/* asin x = 2·atan(x/(1 + √(1 − x²))), which holds at ±1 too. */
struct series series_asin(struct series a)
{
    struct series root = series_power(series_linear(series_multiply(a, a), -1, 1), 0.5);
    return series_linear(series_atan(series_divide(a, series_linear(root, 1, 1))), 2, 0);
}

struct series series_erf(struct series a)
{
    double x = series_limit(a), slope = M_2_SQRTPI * exp(-x * x);
    if (isinf(x)) {
        struct series bell = series_exp(series_linear(series_multiply(a, a), -1, 0));
        return series_linear(at_most(bell), 1, erf(x));
    }
    if (isnan(x))
        return series_bounded();
    return series_taylor(a, (const double[]){erf(x), slope, -x * slope}, 3);
}

/* Stirling's formula, far out. Beside 0, Γ(a) = Γ(a + 1)/a. */
struct series series_log_gamma(struct series a)
{
    double x = series_limit(a);
    if (x == INFINITY) {
        struct series lead = series_multiply(series_linear(a, 1, -0.5), series_log(a));
        return series_add(series_add(lead, series_linear(a, -1, log(2 * M_PI) / 2)),
                          at_most(series_power(a, -1)));
    }
    if (x == 0)
        return series_subtract(series_log_gamma(series_linear(a, 1, 1)), series_log(a));
    if (!(x > 0))
        return SERIES_UNKNOWN;
    return series_taylor(a, (const double[]){gsl_sf_lngamma(x), gsl_sf_psi(x)}, 2);
}
