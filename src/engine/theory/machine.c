#include "engine/theory/machine.h"

#include "engine/theory/floating.h"
#include "engine/theory/word.h"

#include <math.h>

static uint64_t low_word(mpz_srcptr value)
{
    uint64_t low = mpz_getlimbn(value, 0);
    return mpz_sgn(value) < 0 ? -low : low;
}

struct machine machine_of(mpz_srcptr a, mpz_srcptr c, mpz_srcptr seed,
                          const struct modulus *modulus)
{
    return (struct machine){.a_word = low_word(a),
                            .c_word = low_word(c),
                            .a = floating_nearest(a),
                            .c = floating_nearest(c),
                            .seed_word = low_word(seed),
                            .seed = floating_nearest(seed),
                            .modulus = *modulus};
}

static u128 after_in_word(const struct machine *machine, uint64_t x, unsigned width)
{
    int64_t sum = word_signed(machine->a_word * x + machine->c_word, width);
    u128 m = machine->modulus.m, size = sum < 0 ? -(uint64_t)sum : (uint64_t)sum;
    u128 rest = m == 0 ? size : size % m;
    return sum < 0 && rest != 0 ? m - rest : rest;
}

/* A sum that overflows has no remainder, and gives 0. */
static u128 after_in_doubles(const struct machine *machine, double x)
{
    double m = machine->modulus.m == 0 ? 0x1p128 : (double)machine->modulus.m;
    double rest = fmod(machine->a * x + machine->c, m);
    rest += rest < 0 ? m : 0;
    return rest < m ? (u128)rest : 0;
}

u128 machine_first(enum arithmetic arithmetic, const struct machine *machine)
{
    return arithmetic == MACHINE_DOUBLE
               ? after_in_doubles(machine, machine->seed)
               : after_in_word(machine, machine->seed_word, 16U << arithmetic);
}

u128 machine_after(enum arithmetic arithmetic, const struct machine *machine, u128 x)
{
    return arithmetic == MACHINE_DOUBLE ? after_in_doubles(machine, (double)x)
                                        : after_in_word(machine, (uint64_t)x, 16U << arithmetic);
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
