#include "engine/theory/floating.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

static struct floating format_for(unsigned width)
{
    static const struct floating formats[] = {
        {.name = "half", .width = 16, .exponent_bits = 5},
        {.name = "single", .width = 32, .exponent_bits = 8},
        {.name = "double", .width = 64, .exponent_bits = 11},
    };
    struct floating format = formats[(width > 16) + (width > 32)];
    format.fraction_bits = format.width - 1 - format.exponent_bits;
    format.bias = (1 << (format.exponent_bits - 1)) - 1;
    format.epsilon = ldexp(1, -(int)format.fraction_bits);
    format.smallest = ldexp(1, 1 - format.bias);
    format.largest = ldexp(2 - format.epsilon, format.bias);
    return format;
}

static int exponent_of(const struct floating *format, double size)
{
    return ilogb(fmin(fmax(size, format->smallest), format->largest));
}

struct floating floating_store(double value, unsigned width)
{
    struct floating out = format_for(width);
    double gap = ldexp(out.epsilon, exponent_of(&out, fabs(value)));
    double size = nearbyint(fabs(value) / gap) * gap;
    bool overflowed = size > out.largest;
    out.exponent = exponent_of(&out, size) + overflowed;
    out.mantissa = overflowed ? 1 : ldexp(size, -out.exponent);
    out.value = copysign(overflowed ? INFINITY : size, value);
    out.gap = overflowed ? NAN : ldexp(out.epsilon, out.exponent);
    /* The mantissa's leading 1, if it has one, carries into the exponent's field. */
    out.bits = ((uint64_t)(out.exponent + out.bias - 1) << out.fraction_bits) +
               (uint64_t)(out.mantissa / out.epsilon);
    out.bits |= (uint64_t)(signbit(value) != 0) << (out.width - 1);
    return out;
}

double floating_nearest(mpz_srcptr value)
{
    char *digits = mpz_get_str(memory_zeroed(mpz_sizeinbase(value, 10) + 2, 1), 10, value);
    double nearest = strtod(digits, NULL);
    free(digits);
    return nearest;
}
