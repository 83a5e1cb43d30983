#include "engine/theory/machine.h"

#include "engine/theory/word.h"

#include <math.h>

static u128 after_in_word(const struct lcg *lcg, u128 x, unsigned width)
{
    int64_t sum = word_signed((uint64_t)(lcg->a * x + lcg->c), width);
    u128 m = lcg->modulus.m, size = sum < 0 ? -(uint64_t)sum : (uint64_t)sum;
    u128 rest = m == 0 ? size : size % m;
    return sum < 0 && rest != 0 ? m - rest : rest;
}

static u128 after_in_doubles(const struct lcg *lcg, u128 x)
{
    double m = lcg->modulus.m == 0 ? 0x1p128 : (double)lcg->modulus.m;
    return (u128)fmod((double)lcg->a * (double)x + (double)lcg->c, m);
}

u128 machine_after(enum arithmetic arithmetic, const struct lcg *lcg, u128 x)
{
    return arithmetic == MACHINE_DOUBLE ? after_in_doubles(lcg, x)
                                        : after_in_word(lcg, x, 16U << arithmetic);
}

/* Bits 0..k are an LCG mod 2ᵏ⁺¹, whose period is that of bits 0..k − 1 or twice it. If it is twice,
 * bit k is the cause and has that period. It fails to double only while it is 1 or 2, and then one
 * step shows whether the bit moves at all. An even a ends in a fixed point. */
unsigned machine_bit_periods(const struct lcg *lcg, uint8_t doublings[static MACHINE_BITS_MAX])
{
    u128 a = lcg->a, c = lcg->c, x = lcg->x, moved = x ^ (a * x + c);
    uint8_t so_far = 0;
    unsigned k = 0;
    for (; k < MACHINE_BITS_MAX && !(lcg->modulus.m >> k & 1); k++) {
        if (a % 2 == 0) {
            doublings[k] = 0;
        } else if ((x ^ (a * x + c)) >> k & 1) {
            doublings[k] = ++so_far;
            c = a * c + c;
            a = a * a;
        } else {
            doublings[k] = moved >> k & 1;
        }
    }
    return k;
}
