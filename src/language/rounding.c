#include "language/rounding.h"

#include <float.h>
#include <gsl/gsl_sf_gamma.h>

/* A result, and its own error in units of the last place. */
struct rounded {
    struct wide value;
    double units;
};

static struct rounded from_logarithm(double logarithm)
{
    return (struct rounded){wide_exp(logarithm), 2 + 2 * fabs(logarithm)};
}

static struct rounded exponential(struct wide a)
{
    double x = isfinite(a.fraction) ? fmax(-1e300, fmin(1e300, wide_double(a))) : a.fraction;
    if (x == 1e300)
        return (struct rounded){wide_of(NAN), INFINITY};
    return (struct rounded){wide_exp(x), fabs(x) > 1e15 ? 1 / DBL_EPSILON : 1};
}

static struct rounded power(struct wide a, struct wide b)
{
    double exponent = wide_double(b);
    if (isinf(exponent) && isfinite(b.fraction))
        return (struct rounded){wide_of(NAN), INFINITY};
    if (exponent == 2)
        return (struct rounded){wide_multiply(a, a), 0.5};
    struct wide value = wide_power(a, exponent);
    if (fabs(value.exponent) > 1e15)
        return (struct rounded){value, 1 / DBL_EPSILON};
    return (struct rounded){value, a.exponent == 0 && value.exponent == 0 ? 1 : 2 + fabs(exponent)};
}

/* What is too large for a double is had from its logarithm. */
static struct rounded overflowed(enum operation operation, double a, double b)
{
    struct rounded result = {wide_of(NAN), INFINITY};
    if (operation == OP_SINH || operation == OP_COSH) {
        result = exponential(wide_of(fabs(a)));
        result.value = wide_times(result.value, operation == OP_SINH && a < 0 ? -0.5 : 0.5);
    } else if ((operation == OP_GAMMA || operation == OP_FACTORIAL) && a > 1 && a < 1e300) {
        result = from_logarithm(gsl_sf_lngamma(a + (operation == OP_FACTORIAL)));
    } else if (operation == OP_CHOOSE && b > -1 && a - b > -1 && a < 1e300) {
        result = from_logarithm(-gsl_sf_lnbeta(b + 1, a - b + 1) - log(a + 1));
    }
    return result;
}

static bool is_step(enum operation operation)
{
    return operation_is_logical(operation) || operation == OP_SIGN || operation >= OP_FLOOR;
}

/* The operation on doubles. A result that cannot be trusted has infinitely many units of error. */
static struct rounded in_doubles(enum operation operation, struct wide a, struct wide b)
{
    double x = wide_double(a), y = wide_double(b), value = operation_apply(operation, x, y);
    bool fit = (a.exponent == 0 || isnormal(x)) && (b.exponent == 0 || isnormal(y));
    if (isinf(value) && isfinite(x) && fabs(x) > 1 && (x > 0 || operation >= OP_SINH))
        return overflowed(operation, x, y);
    if (!fit && !isnormal(value) && !(is_step(operation) && value == 0))
        return (struct rounded){wide_of(NAN), INFINITY};
    if (is_step(operation) || operation == OP_MOD)
        return (struct rounded){wide_of(value), 0};
    bool by_gamma = operation == OP_CHOOSE || operation == OP_GAMMA || operation == OP_FACTORIAL;
    return (struct rounded){wide_of(value),
                            by_gamma && value != 0 ? 8 + 2 * fabs(log(fabs(value))) : 2};
}

static struct rounded logarithm(struct wide a, double base)
{
    return (struct rounded){wide_of(wide_log(a) / base), 1.5};
}

/* clang-format off */
static struct rounded apply(enum operation operation, struct wide a, struct wide b)
{
    switch (operation) {
    case OP_ADD:      return (struct rounded){wide_add(a, b), 0.5};
    case OP_SUBTRACT: return (struct rounded){wide_subtract(a, b), 0.5};
    case OP_MULTIPLY: return (struct rounded){wide_multiply(a, b), 0.5};
    case OP_DIVIDE:   return (struct rounded){wide_divide(a, b), 0.5};
    case OP_NEGATE:   return (struct rounded){wide_negate(a), 0};
    case OP_ABS:      return (struct rounded){wide_abs(a), 0};
    case OP_MIN:      return (struct rounded){wide_min(a, b), 0};
    case OP_MAX:      return (struct rounded){wide_max(a, b), 0};
    case OP_POWER:    return power(a, b);
    case OP_SQRT:     return power(a, wide_of(0.5));
    case OP_EXP:      return exponential(a);
    case OP_LN:       return logarithm(a, 1);
    case OP_LOG2:     return logarithm(a, M_LN2);
    case OP_LOG10:    return logarithm(a, M_LN10);
    default:          break;
    }
    /* Only signs matter to these, and those survive where a double would not. */
    if (operation >= OP_LESS && operation <= OP_UNEQUAL && (a.exponent != 0 || b.exponent != 0))
        return in_doubles(operation, wide_of(wide_subtract(a, b).fraction), wide_of(0));
    if (operation_is_logical(operation) || operation == OP_SIGN)
        return in_doubles(operation, wide_of(a.fraction), wide_of(b.fraction));
    return in_doubles(operation, a, b);
}
/* clang-format on */

struct ball rounding_apply(enum operation operation, struct ball a, struct ball b)
{
    struct rounded result = apply(operation, a.value, b.value);
    if (isinf(result.units) && !ball_is_undefined(a))
        return BALL_LOST;
    struct wide doubt = rounding_passed_on(operation, a, b, result.value);
    if (isfinite(result.value.fraction) && isfinite(result.units))
        doubt = wide_add(doubt, wide_times(wide_abs(result.value), result.units * DBL_EPSILON));
    return (struct ball){result.value, doubt};
}
