/* exp, log and pow without a branch or a table, so that a loop over a block can go in vectors and
 * still give just what one call gives. Each errs by a unit in the last place at most. */
#ifndef MONTELAB_ENGINE_TUNED_ELEMENTARY_H
#define MONTELAB_ENGINE_TUNED_ELEMENTARY_H

#include <math.h>
#include <stdint.h>
#include <string.h>

/* ln 2 in two parts, of which the first times any exponent is exact. */
#define ELEMENTARY_LN2_HIGH 0x1.62e42feep-1
#define ELEMENTARY_LN2_LOW 0x1.a39ef35793c76p-33

/* Adding this rounds a number to a whole one, and leaves that in the last bits of the sum. */
#define ELEMENTARY_ROUNDER 0x1.8p52

static inline uint64_t elementary_bits(double x)
{
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

static inline double elementary_from_bits(uint64_t bits)
{
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* For a whole k from −1022 to 1023. */
static inline double elementary_two_to(double k)
{
    return elementary_from_bits(elementary_bits(k + (ELEMENTARY_ROUNDER + 1023)) << 52);
}

/* The first 26 bits, so that the product of two such is exact. */
static inline double elementary_head(double x)
{
    return elementary_from_bits(elementary_bits(x) >> 27 << 27);
}

/* With x + little = k·ln 2 + r and |r| about ½·ln 2 at most, it is 2ᵏ times Taylor's series for eʳ.
 */
static inline double elementary_exp_of_sum(double x, double little)
{
    x = x < -746 ? -746 : x;
    x = x > 710 ? 710 : x;
    double k = x * M_LOG2E + ELEMENTARY_ROUNDER - ELEMENTARY_ROUNDER;
    double high = x - k * ELEMENTARY_LN2_HIGH, low = little - k * ELEMENTARY_LN2_LOW;
    double r = high + low, r2 = r * r, r4 = r2 * r2;
    double early = (1. / 6 + r * (1. / 24)) + r2 * (1. / 120 + r * (1. / 720));
    double middle = (1. / 5040 + r * (1. / 40320)) + r2 * (1. / 362880 + r * (1. / 3628800));
    double late = (1. / 39916800 + r * (1. / 479001600)) + r2 * (1. / 6227020800);
    double rest = r2 * (0.5 + r * (early + r4 * (middle + r4 * late)));
    double lead = 1 + high, lost = (1 - lead) + high;
    double half = k * 0.5 + ELEMENTARY_ROUNDER - ELEMENTARY_ROUNDER; /* 2ᵏ may be out of range */
    return (lead + (rest + (lost + low))) * elementary_two_to(half) * elementary_two_to(k - half);
}

static inline double elementary_exp(double x)
{
    return elementary_exp_of_sum(x, 0);
}

/* ln x = whole + f − ½f² + small, of which the first two are exact. */
struct elementary_log_terms {
    double whole, f, small;
};

/* With x = 2ᵏ·(1 + f) and 1 + f between √½ and √2, ln(1 + f) = 2·(s + s³/3 + s⁵/5 + …), where
 * s = f/(2 + f) and 2s = f − ½f² + ½f²·s. */
static inline struct elementary_log_terms elementary_expand_log(double x)
{
    uint64_t biased =
        (elementary_bits(x) + (elementary_bits(1) - elementary_bits(M_SQRT1_2))) >> 52;
    double k = elementary_from_bits(elementary_bits(0x1p52) + biased) - (0x1p52 + 1023);
    double f = elementary_from_bits(elementary_bits(x) - (biased << 52) + elementary_bits(1)) - 1;
    double s = f / (2 + f), z = s * s, z2 = z * z, z4 = z2 * z2;
    double early = (2. / 3 + z * (2. / 5)) + z2 * (2. / 7 + z * (2. / 9));
    double middle = (2. / 11 + z * (2. / 13)) + z2 * (2. / 15 + z * (2. / 17));
    double rest = z * (early + z4 * (middle + z4 * (2. / 19 + z * (2. / 21))));
    double small = s * (0.5 * f * f + rest) + k * ELEMENTARY_LN2_LOW;
    return (struct elementary_log_terms){k * ELEMENTARY_LN2_HIGH, f, small};
}

/* Only for a finite x of at least DBL_MIN. */
static inline double elementary_log(double x)
{
    struct elementary_log_terms ln = elementary_expand_log(x);
    return ln.whole + (ln.f - (0.5 * ln.f * ln.f - ln.small));
}

/* The same as a head and a tail, summed with what each addition loses, which gives a few more bits.
 */
struct elementary_long {
    double head, tail;
};

static inline struct elementary_long elementary_long_log(double x)
{
    struct elementary_log_terms ln = elementary_expand_log(x);
    double f_head = elementary_head(ln.f), half_square = 0.5 * f_head * f_head;
    double part = ln.f - half_square, sum = ln.whole + part;
    double lost = ((ln.f - part) - half_square) + ((ln.whole - sum) + part);
    double rest = lost - 0.5 * (ln.f - f_head) * (ln.f + f_head);
    double head = elementary_head(sum + ln.small);
    return (struct elementary_long){head, ((sum - head) + ln.small) + rest};
}

/* Slower than elementary_log, but nearly always the nearest double. */
static inline double elementary_close_log(double x)
{
    struct elementary_long ln = elementary_long_log(x);
    return ln.head + ln.tail;
}

/* Only for such an x, and a small |y|, since that magnifies the error of the logarithm. */
enum { ELEMENTARY_EXPONENT_MAX = 8 };
static inline double elementary_pow(double x, double y)
{
    struct elementary_long ln = elementary_long_log(x);
    double y_head = elementary_head(y);
    return elementary_exp_of_sum(y_head * ln.head, (y - y_head) * ln.head + y * ln.tail);
}

#endif
