/* A double with an exponent of its own, so that e^(−10⁶) and 1000! are ordinary numbers. Within
 * 2^±500 the exponent is 0, and the arithmetic is that of doubles. */
#ifndef MONTELAB_ENGINE_ANALYSIS_WIDE_H
#define MONTELAB_ENGINE_ANALYSIS_WIDE_H

#include "base/show.h"

#include <math.h>

/* fraction · 2^exponent */
struct wide {
    double fraction, exponent;
};

/* For the functions below. */
struct wide wide_normalise(double fraction, double exponent);
struct wide wide_add_unlike(struct wide a, struct wide b);

static inline struct wide wide_make(double fraction, double exponent)
{
    double size = fabs(fraction);
    if (exponent == 0 && size < 0x1p500 && (size > 0x1p-500 || size == 0))
        return (struct wide){fraction, 0};
    return wide_normalise(fraction, exponent);
}

static inline struct wide wide_of(double x)
{
    return wide_make(x, 0);
}

/* It may overflow or underflow. */
static inline double wide_double(struct wide a)
{
    return a.exponent == 0 ? a.fraction
                           : ldexp(a.fraction, (int)fmax(-2000, fmin(2000, a.exponent)));
}

static inline struct wide wide_abs(struct wide a)
{
    return (struct wide){fabs(a.fraction), a.exponent};
}

static inline struct wide wide_negate(struct wide a)
{
    return (struct wide){-a.fraction, a.exponent};
}

static inline struct wide wide_add(struct wide a, struct wide b)
{
    return a.exponent == b.exponent ? wide_make(a.fraction + b.fraction, a.exponent)
                                    : wide_add_unlike(a, b);
}

static inline struct wide wide_subtract(struct wide a, struct wide b)
{
    return wide_add(a, wide_negate(b));
}

static inline struct wide wide_multiply(struct wide a, struct wide b)
{
    return wide_make(a.fraction * b.fraction, a.exponent + b.exponent);
}

static inline struct wide wide_divide(struct wide a, struct wide b)
{
    return wide_make(a.fraction / b.fraction, a.exponent - b.exponent);
}

static inline struct wide wide_times(struct wide a, double factor)
{
    return wide_multiply(a, wide_of(factor));
}

/* a/b, as a double. */
static inline double wide_ratio(struct wide a, struct wide b)
{
    return wide_double(wide_divide(a, b));
}

/* False if either is NAN. */
static inline bool wide_less(struct wide a, struct wide b)
{
    return a.exponent == b.exponent ? a.fraction < b.fraction : wide_subtract(a, b).fraction < 0;
}

static inline struct wide wide_max(struct wide a, struct wide b)
{
    return wide_less(a, b) ? b : a;
}

static inline struct wide wide_min(struct wide a, struct wide b)
{
    return wide_less(b, a) ? b : a;
}

struct wide wide_exp(double x);
double wide_log(struct wide a);
struct wide wide_power(struct wide a, double power);

/* As show_real: 1.97·10⁴³⁴. */
struct shown wide_show(struct wide a, int digits);

#endif
