/* How much of its operands' errors an operation passes on: their size, times a bound on its
 * slope. */
#include "language/rounding.h"

static const struct wide NONE = {0, 0}, BOUNDLESS = {INFINITY, 0};

static bool has_sure_sign(struct ball a)
{
    return a.doubt.fraction == 0 || wide_less(wide_times(a.doubt, 2), wide_abs(a.value));
}

/* An operand with all but its last digits right decides a step, as it would in plain doubles. */
static bool is_settled(struct ball a)
{
    return ball_meets(a, (struct accuracy){.share = 1e-14});
}

/* The doubt of ln|a|. */
static struct wide of_logarithm(struct ball a)
{
    if (a.doubt.fraction == 0)
        return NONE;
    return has_sure_sign(a) ? wide_divide(a.doubt, wide_subtract(wide_abs(a.value), a.doubt))
                            : BOUNDLESS;
}

/* The doubt of a value whose logarithm has this doubt. */
static struct wide from_logarithm(struct wide value, struct wide doubt)
{
    double size = wide_double(doubt);
    if (isinf(size))
        return BOUNDLESS;
    return wide_multiply(wide_abs(value), size < 0.01 ? wide_times(doubt, 1.01) : wide_exp(size));
}

static struct wide of_exponential(struct ball a, struct wide value)
{
    double top = wide_double(wide_add(a.value, a.doubt));
    if (wide_less(a.doubt, wide_of(1)))
        return from_logarithm(value, a.doubt);
    return wide_exp(fmax(-1e300, top));
}

static struct wide of_power(struct ball a, struct ball b, struct wide value)
{
    double exponent = wide_double(b.value);
    if (!has_sure_sign(a))
        return exponent > 0 ? wide_times(wide_power(ball_bound(a), exponent), 2) : BOUNDLESS;
    struct wide doubt = wide_multiply(of_logarithm(a), ball_bound(b));
    if (b.doubt.fraction != 0 && a.value.fraction != 0)
        doubt = wide_add(doubt, wide_times(b.doubt, fabs(wide_log(wide_abs(a.value)))));
    return from_logarithm(value, doubt);
}

static struct wide of_quotient(struct ball a, struct ball b, struct wide value)
{
    if (!has_sure_sign(b))
        return BOUNDLESS;
    return wide_divide(wide_add(a.doubt, wide_multiply(wide_abs(value), b.doubt)),
                       wide_subtract(wide_abs(b.value), b.doubt));
}

static struct wide of_decision(enum operation operation, struct ball a, struct ball b,
                               struct wide value)
{
    struct ball gap = {wide_subtract(a.value, b.value), wide_add(a.doubt, b.doubt)};
    if (operation == OP_MIN || operation == OP_MAX) {
        bool is_first = !wide_less(value, a.value) && !wide_less(a.value, value);
        return has_sure_sign(gap) ? (is_first ? a : b).doubt : gap.doubt;
    }
    bool is_sure = operation >= OP_LESS && operation <= OP_UNEQUAL
                       ? has_sure_sign(gap) || (is_settled(a) && is_settled(b))
                       : has_sure_sign(a) && has_sure_sign(b);
    return is_sure ? NONE : wide_of(2);
}

static struct wide of_rounding(enum operation operation, struct ball a)
{
    double low = wide_double(wide_subtract(a.value, a.doubt)),
           high = wide_double(wide_add(a.value, a.doubt));
    if (is_settled(a) || operation_apply(operation, low, 0) == operation_apply(operation, high, 0))
        return NONE;
    return wide_add(a.doubt, wide_of(1));
}

/* A bound on the slope of ln Γ. */
static double gamma_steepness(double x)
{
    return 1 + log(2 + fabs(x)) + (x < 0.5 ? 1 / fabs(x - round(x)) : 2);
}

/* For the functions that have a slope, the doubt of whose operand is small or does no harm. */
static struct wide of_smooth(enum operation operation, struct ball a, struct wide value)
{
    double x = wide_double(a.value),
           least = fmax(0, wide_double(wide_subtract(wide_abs(a.value), a.doubt)));
    struct wide steep = wide_multiply(a.doubt, wide_add(wide_of(1), wide_abs(value)));
    switch (operation) {
    case OP_ATAN:
        return wide_divide(a.doubt,
                           wide_add(wide_of(1), wide_power(wide_of(fmin(least, 1e300)), 2)));
    case OP_TANH:
    case OP_ERF:
        return wide_multiply(a.doubt, wide_times(wide_exp(-fmin(least, 1e300)), 2));
    case OP_ASIN:
    case OP_ACOS:
        return wide_min(wide_times(wide_power(a.doubt, 0.5), 2),
                        wide_times(a.doubt, 2 / sqrt((1 - x) * (1 + x))));
    case OP_SINH:
    case OP_COSH:
        return from_logarithm(wide_add(wide_of(1), wide_abs(value)), a.doubt);
    case OP_GAMMA:
    case OP_FACTORIAL:
        return from_logarithm(
            value, wide_times(a.doubt, gamma_steepness(x + (operation == OP_FACTORIAL))));
    case OP_LGAMMA:
        return wide_times(a.doubt, gamma_steepness(x));
    default: /* tan, sec, csc and cot */
        return wide_double(steep) < 0.1
                   ? wide_multiply(steep, wide_add(wide_of(2), wide_abs(value)))
                   : BOUNDLESS;
    }
}

/* clang-format off */
static struct wide of_finite(enum operation operation, struct ball a, struct ball b,
                             struct wide value)
{
    struct wide both = wide_add(a.doubt, b.doubt);
    switch (operation) {
    case OP_ADD: case OP_SUBTRACT: case OP_NEGATE: case OP_ABS:
        return both;
    case OP_MULTIPLY:
        return wide_add(wide_multiply(ball_bound(a), b.doubt), wide_multiply(wide_abs(b.value), a.doubt));
    case OP_DIVIDE:
        return of_quotient(a, b, value);
    case OP_POWER:
        return of_power(a, b, value);
    case OP_SQRT:
        return of_power(a, (struct ball){.value = wide_of(0.5)}, value);
    case OP_EXP:
        return of_exponential(a, value);
    case OP_LN: case OP_LOG2: case OP_LOG10:
        return wide_times(of_logarithm(a), operation == OP_LOG2 ? M_LOG2E : 1);
    case OP_SIN: case OP_COS:
        return wide_min(a.doubt, wide_of(2));
    case OP_FLOOR: case OP_CEIL: case OP_ROUND:
        return of_rounding(operation, a);
    case OP_MOD:
        return wide_add(a.doubt, wide_multiply(b.doubt, wide_abs(wide_divide(a.value, b.value))));
    case OP_ATAN2:
        return wide_divide(both, wide_max(wide_abs(a.value), wide_abs(b.value)));
    case OP_CHOOSE:
        return from_logarithm(value, wide_times(both, gamma_steepness(fabs(wide_double(a.value)) + 1)));
    case OP_MIN: case OP_MAX: case OP_SIGN:
        return of_decision(operation, a, b, value);
    default:
        return operation_is_logical(operation) ? of_decision(operation, a, b, value)
                                               : of_smooth(operation, a, value);
    }
}
/* clang-format on */

struct wide rounding_passed_on(enum operation operation, struct ball a, struct ball b,
                               struct wide value)
{
    if (a.doubt.fraction == 0 && b.doubt.fraction == 0)
        return NONE;
    if (ball_is_lost(a) || ball_is_lost(b))
        return BOUNDLESS;
    if (ball_is_undefined(a) || ball_is_undefined(b))
        return operation == OP_MIN || operation == OP_MAX ? wide_add(a.doubt, b.doubt) : NONE;
    if (!isfinite(value.fraction)) {
        const struct accuracy clear = {.share = 1e-12};
        bool is_pole = operation == OP_DIVIDE && b.doubt.fraction == 0;
        return is_pole || (ball_meets(a, clear) && ball_meets(b, clear)) ? NONE : BOUNDLESS;
    }
    return of_finite(operation, a, b, value);
}
