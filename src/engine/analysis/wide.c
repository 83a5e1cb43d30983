#include "engine/analysis/wide.h"

/* What ln 2 has beyond M_LN2. */
static const double LN2_REST = 2.3190468138462996e-17;

struct wide wide_normalise(double fraction, double exponent)
{
    if (fraction == 0 || !isfinite(fraction))
        return (struct wide){fraction, 0};
    int shift;
    fraction = frexp(fraction, &shift);
    exponent += shift;
    if (fabs(exponent) < 499)
        return (struct wide){ldexp(fraction, (int)exponent), 0};
    return (struct wide){fraction, fmax(-1e305, fmin(1e305, exponent))};
}

struct wide wide_add_unlike(struct wide a, struct wide b)
{
    if (a.fraction == 0 || b.fraction == 0)
        return a.fraction == 0 ? b : a;
    struct wide high = a.exponent > b.exponent ? a : b, low = a.exponent > b.exponent ? b : a;
    low.exponent -= high.exponent;
    return wide_make(high.fraction + wide_double(low), high.exponent);
}

struct wide wide_exp(double x)
{
    if (fabs(x) < 700 || !isfinite(x))
        return wide_of(exp(x));
    double twos = round(x / M_LN2);
    if (fabs(x) > 1e15)
        return wide_make(1, twos);
    return wide_make(exp(fma(-twos, M_LN2, x) - twos * LN2_REST), twos);
}

double wide_log(struct wide a)
{
    return log(a.fraction) + a.exponent * M_LN2;
}

struct wide wide_power(struct wide a, double power)
{
    double plain = pow(a.fraction, power);
    if ((a.exponent == 0 && isnormal(plain)) || !isnormal(a.fraction) || !isfinite(power) ||
        isnan(plain))
        return wide_of(plain);
    int shift;
    double fraction = frexp(fabs(a.fraction), &shift), exponent = a.exponent + shift;
    double twos = power * exponent;
    if (fabs(twos) > 1e15)
        return wide_times(wide_exp(fmax(-1e304, fmin(1e304, power * wide_log(wide_abs(a))))),
                          copysign(1, plain));
    double rest = twos - floor(twos) + fma(power, exponent, -twos);
    return wide_multiply(wide_exp(power * log(fraction) + rest * M_LN2),
                         wide_make(copysign(1, plain), floor(twos)));
}

struct shown wide_show(struct wide a, int digits)
{
    if (a.exponent == 0 || isnormal(wide_double(a)))
        return show_real(wide_double(a), digits);
    double tens = wide_log(wide_abs(a)) / M_LN10;
    if (fabs(tens) > 1e9)
        return show("%s10^(%s)", a.fraction < 0 ? "−" : "", show_real(tens, digits).s);
    return show("%s·10%s", show_real(copysign(pow(10, tens - floor(tens)), a.fraction), digits).s,
                show_super((long)floor(tens)).s);
}
