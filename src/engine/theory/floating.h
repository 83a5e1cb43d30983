/* Reals as a machine holds them: the binary formats of IEEE 754, rounded to nearest, ties to
 * even. */
#ifndef MONTELAB_ENGINE_THEORY_FLOATING_H
#define MONTELAB_ENGINE_THEORY_FLOATING_H

#include "base/integer.h"

/* value = ±mantissa × 2^exponent */
struct floating {
    const char *name; /* "half", "single" or "double" */
    unsigned width, exponent_bits, fraction_bits;
    int bias;
    double epsilon;           /* the gap above 1 */
    double smallest, largest; /* of the numbers that have full precision */

    uint64_t bits;
    int exponent;
    double mantissa; /* in [1, 2), but below 1 for zero and the subnormal numbers */
    double value;    /* infinite if it overflowed */
    double gap;      /* to the next number away from zero; NAN if it overflowed */
};

/* In the narrowest format of at least `width` bits, up to 64. The value must not be NAN. */
struct floating floating_store(double value, unsigned width);

/* The nearest double, where mpz_get_d would truncate. */
double floating_nearest(mpz_srcptr value);

#endif
