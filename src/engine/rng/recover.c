#include "engine/rng/recover.h"

#include <math.h>

enum { INSPECTED_MAX = 1000 };

static bool has_decimals(double u, int decimals)
{
    double scale = pow(10, decimals);
    return round(u * scale) / scale == u;
}

/* Printed to so many significant digits, a number below 0.1 has more decimals than the others. */
int recover_decimals(const double *u, size_t count)
{
    size_t inspected = count < INSPECTED_MAX ? count : INSPECTED_MAX;
    bool has_large = false;
    for (size_t i = 0; i < inspected; i++)
        has_large = has_large || u[i] >= 0.1;
    int decimals = 1;
    for (size_t i = 0; i < inspected; i++) {
        if (has_large && u[i] < 0.1)
            continue;
        while (decimals <= RECOVER_DECIMALS_MAX && !has_decimals(u[i], decimals))
            decimals++;
    }
    return decimals <= RECOVER_DECIMALS_MAX ? decimals : 0;
}

static bool can_tell_apart(int decimals, const struct modulus *modulus)
{
    return modulus->real <= (decimals > 0 ? pow(10, decimals) : 0x1p53);
}

static bool are_uniforms(const double *u, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (u[i] < 0 || u[i] >= 1)
            return false;
    return true;
}

bool recover_lacks_digits(const double *u, size_t count, const struct modulus *modulus)
{
    return are_uniforms(u, count) && !can_tell_apart(recover_decimals(u, count), modulus);
}

u128 recover_integer(double u, const struct modulus *modulus)
{
    return (u128)fmin(round(u * modulus->real), modulus->real - 1);
}

/* Too few decimals will do if they are exact, as those of 1/4 are for m = 1024. */
bool recover_fits(const double *u, size_t count, const struct modulus *modulus)
{
    if (!are_uniforms(u, count) || !can_tell_apart(0, modulus))
        return false;
    int decimals = recover_decimals(u, count);
    double slack = RECOVER_NOISE;
    if (decimals > 0 && can_tell_apart(decimals, modulus))
        slack += pow(10, -decimals) / 2;
    for (size_t i = 0; i < count; i++)
        if (fabs(u[i] - modulus_ratio(modulus, recover_integer(u[i], modulus))) > slack)
            return false;
    return true;
}

bool recover_is_die(const double *numbers, size_t count, const struct modulus *modulus)
{
    for (size_t i = 0; i < count; i++)
        if (numbers[i] < 1 || numbers[i] > modulus->real || numbers[i] != floor(numbers[i]))
            return false;
    return (double)count >= modulus->real;
}
