#include "engine/analysis/series.h"

#include <float.h>

enum { TAYLOR_TERMS = 6 };

/* An order below that of any exponential decay's neighbours in a sum, and one that stands for
 * growth such as eᵀ's within an exponent. */
static const struct order VANISHING = {-1000, 0}, IMMENSE = {1e9, 0};

static struct series algebraic(struct terms sum)
{
    return (struct series){true, TERMS_ZERO, sum};
}

struct series series_constant(double value)
{
    return isfinite(value) ? algebraic(terms_single(wide_of(value), ORDER_OF_1)) : SERIES_UNKNOWN;
}

struct series series_bounded(void)
{
    return algebraic((struct terms){.rest = ORDER_OF_1});
}

struct series series_variable(double place, int side)
{
    if (isinf(place))
        return algebraic(terms_single(wide_of(-side), (struct order){1, 0}));
    return series_add(series_constant(place),
                      algebraic(terms_single(wide_of(side), (struct order){-1, 0})));
}

static bool is_zero(const struct series *a)
{
    return a->known && terms_are_zero(&a->sum);
}

bool series_is_algebraic(struct series a)
{
    return a.known && terms_are_zero(&a.exponent);
}

bool series_is_constant(struct series a)
{
    return series_is_algebraic(a) && isinf(a.sum.rest.power) &&
           (a.sum.count == 0 ||
            (a.sum.count == 1 && order_compare(a.sum.term[0].order, ORDER_OF_1) == 0));
}

/* The same without an exponential factor; unknown if that factor may grow. */
static struct series flatten(struct series a)
{
    if (!a.known || series_is_algebraic(a))
        return a;
    if (a.exponent.count > 0 && a.exponent.term[0].factor.fraction < 0)
        return algebraic((struct terms){.rest = VANISHING});
    if (a.exponent.count == 0 && order_compare(a.exponent.rest, ORDER_OF_1) <= 0)
        return algebraic((struct terms){.rest = terms_order(&a.sum)});
    return SERIES_UNKNOWN;
}

double series_sign(struct series a)
{
    if (is_zero(&a))
        return 0;
    return a.known && a.sum.count > 0 ? copysign(1, a.sum.term[0].factor.fraction) : NAN;
}

/* Whether it comes to exceed every multiple of the order. */
static bool exceeds(struct series a, struct order order)
{
    if (!a.known || a.sum.count == 0)
        return false;
    if (a.exponent.count > 0)
        return a.exponent.term[0].factor.fraction > 0;
    return order_compare(a.exponent.rest, ORDER_OF_1) <= 0 &&
           order_compare(a.sum.term[0].order, order) > 0;
}

static bool stays_within(struct series a, struct order order)
{
    a = flatten(a);
    return a.known && order_compare(terms_order(&a.sum), order) <= 0;
}

enum finiteness series_size(struct series a)
{
    if (exceeds(a, ORDER_OF_1))
        return KNOWN_INFINITE;
    return stays_within(a, ORDER_OF_1) ? KNOWN_FINITE : FINITENESS_UNKNOWN;
}

/* The border is 1/(x·ln x), whose own integral is infinite. */
enum finiteness series_integral(struct series a, double place)
{
    struct order border = {isinf(place) ? -1 : 1, -1 - 1e-12};
    if (exceeds(a, border))
        return KNOWN_INFINITE;
    return stays_within(a, border) ? KNOWN_FINITE : FINITENESS_UNKNOWN;
}

double series_limit(struct series a)
{
    if (exceeds(a, ORDER_OF_1))
        return series_sign(a) * INFINITY;
    a = flatten(a);
    if (!a.known)
        return NAN;
    if (order_compare(terms_order(&a.sum), ORDER_OF_1) < 0)
        return 0;
    double limit = a.sum.count > 0 ? wide_double(a.sum.term[0].factor) : NAN;
    return isinf(limit) ? NAN : limit;
}

/* Both are put over the greater of their exponential factors. */
struct series series_add(struct series a, struct series b)
{
    if (!a.known || !b.known)
        return SERIES_UNKNOWN;
    if (is_zero(&a) || is_zero(&b))
        return is_zero(&a) ? b : a;
    struct terms gap = terms_add(b.exponent, terms_scale(a.exponent, -1));
    if (gap.count > 0 && gap.term[0].factor.fraction > 0)
        return series_add(b, a);
    struct series lesser = flatten((struct series){true, gap, b.sum});
    return (struct series){lesser.known, a.exponent, terms_add(a.sum, lesser.sum)};
}

struct series series_multiply(struct series a, struct series b)
{
    if (is_zero(&a) || is_zero(&b))
        return series_constant(0);
    if (!a.known || !b.known)
        return SERIES_UNKNOWN;
    return (struct series){true, terms_add(a.exponent, b.exponent), terms_multiply(a.sum, b.sum)};
}

struct series series_linear(struct series a, double scale, double shift)
{
    return series_add(series_multiply(a, series_constant(scale)), series_constant(shift));
}

struct series series_standard(struct series a, double centre, double scale)
{
    return series_divide(series_linear(a, 1, -centre), series_constant(scale));
}

struct series series_subtract(struct series a, struct series b)
{
    return series_add(a, series_linear(b, -1, 0));
}

struct series series_divide(struct series a, struct series b)
{
    return series_multiply(a, series_power(b, -1));
}

static struct terms without_first(struct terms sum)
{
    struct terms rest = {.rest = sum.rest};
    for (size_t i = 1; i < sum.count; i++)
        terms_include(&rest, sum.term[i]);
    return rest;
}

/* The ε in sum = first term · (1 + ε). */
static struct terms correction(struct terms sum)
{
    struct series_term first = sum.term[0];
    return terms_multiply(without_first(sum),
                          terms_single(wide_divide(wide_of(1), first.factor),
                                       (struct order){-first.order.power, -first.order.log_power}));
}

struct series series_power(struct series a, double power)
{
    if (power == 0)
        return series_constant(1);
    if (!a.known || !(fabs(power) < 1e100) || (a.sum.count == 0 && power < 0))
        return SERIES_UNKNOWN;
    struct order order = terms_order(&a.sum);
    order = (struct order){order.power * power, order.log_power * power};
    struct series result = {true, terms_scale(a.exponent, power), {.rest = order}};
    if (a.sum.count == 0)
        return result;
    double binomial[TAYLOR_TERMS] = {1};
    for (int k = 1; k < TAYLOR_TERMS; k++)
        binomial[k] = binomial[k - 1] * (power - k + 1) / k;
    struct wide factor = wide_power(a.sum.term[0].factor, power);
    result.known = isfinite(factor.fraction) && isfinite(binomial[TAYLOR_TERMS - 1]);
    result.sum = terms_multiply(terms_single(factor, order),
                                terms_polynomial(correction(a.sum), binomial, TAYLOR_TERMS));
    return result;
}

/* exp(a) for an a that itself grows exponentially. */
static struct series immense_exp(struct series a)
{
    if (!exceeds(a, ORDER_OF_L))
        return SERIES_UNKNOWN;
    struct series result = series_constant(1);
    result.exponent = terms_single(wide_of(series_sign(a) * INFINITY), IMMENSE);
    terms_blur(&result.exponent, (struct order){IMMENSE.power - 1, 0});
    return result;
}

struct series series_exp(struct series a)
{
    static const double taylor[TAYLOR_TERMS] = {1, 1, 1 / 2.0, 1 / 6.0, 1 / 24.0, 1 / 120.0};
    struct series flat = flatten(a);
    if (!flat.known)
        return immense_exp(a);
    struct terms large = TERMS_ZERO, small = TERMS_ZERO;
    struct series_term front = {wide_of(1), ORDER_OF_1};
    for (size_t i = 0; i < flat.sum.count; i++) {
        struct series_term term = flat.sum.term[i];
        int to_log = order_compare(term.order, ORDER_OF_L),
            to_one = order_compare(term.order, ORDER_OF_1);
        if (to_log > 0 || to_one < 0)
            terms_include(to_log > 0 ? &large : &small, term);
        else if (to_log == 0)
            front.order.power = wide_double(term.factor);
        else if (to_one == 0)
            front.factor = wide_exp(fmax(-1e300, fmin(1e300, wide_double(term.factor))));
        else
            terms_blur(&large, term.order);
    }
    terms_blur(order_compare(flat.sum.rest, ORDER_OF_1) >= 0 ? &large : &small, flat.sum.rest);
    return (struct series){isfinite(front.order.power), large,
                           terms_multiply(terms_single(front.factor, front.order),
                                          terms_polynomial(small, taylor, TAYLOR_TERMS))};
}

struct series series_log(struct series a)
{
    static const double taylor[TAYLOR_TERMS] = {0, 1, -1 / 2.0, 1 / 3.0, -1 / 4.0, 1 / 5.0};
    if (!(series_sign(a) > 0) || order_compare(terms_order(&a.exponent), IMMENSE) >= 0)
        return SERIES_UNKNOWN;
    struct series_term first = a.sum.term[0];
    struct terms sum =
        terms_add(a.exponent, terms_polynomial(correction(a.sum), taylor, TAYLOR_TERMS));
    double constant = wide_log(first.factor);
    if (fabs(constant) > 4 * DBL_EPSILON)
        terms_include(&sum, (struct series_term){wide_of(constant), ORDER_OF_1});
    terms_include(&sum, (struct series_term){wide_of(first.order.power), ORDER_OF_L});
    if (first.order.log_power != 0) /* ln L is below any power of L */
        terms_blur(&sum, (struct order){0, 1e-6});
    return algebraic(sum);
}

struct series series_taylor(struct series a, const double *coefficient, size_t count)
{
    bool is_sound = isfinite(series_limit(a));
    for (size_t k = 0; k < count; k++)
        is_sound = is_sound && isfinite(coefficient[k]);
    if (!is_sound)
        return SERIES_UNKNOWN;
    struct terms sum = flatten(a).sum;
    bool has_constant = order_compare(terms_order(&sum), ORDER_OF_1) == 0;
    return algebraic(terms_polynomial(has_constant ? without_first(sum) : sum, coefficient, count));
}

struct series series_gamma_shape(struct series x, double power, double scale)
{
    return series_multiply(series_power(x, power), series_exp(series_standard(x, 0, -scale)));
}
