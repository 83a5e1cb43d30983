#include "engine/rng/modulus.h"

#include <flint/ulong_extras.h>
#include <string.h>

bool modulus_init(struct modulus *modulus, mpz_srcptr m, struct fault *fault)
{
    size_t bits = mpz_sizeinbase(m, 2);
    bool power_of_two = mpz_popcount(m) == 1;
    if (mpz_cmp_ui(m, 2) < 0)
        return refuse(fault, "m=%s: a modulus must be at least 2; try m=11 or m=2^31-1",
                      show_compact(m).s);
    if (bits > (power_of_two ? 129U : 128U))
        return refuse(fault, "m=%s: the modulus is too large; choose one up to 2^128",
                      show_compact(m).s);
    modulus->m = integer_to_u128(m);
    modulus->real = mpz_get_d(m);
    modulus->kind = power_of_two ? MODULUS_POWER_OF_TWO
                    : bits <= 32 ? MODULUS_HALF_WORD
                    : bits <= 64 ? MODULUS_WORD
                                 : MODULUS_WIDE;
    return true;
}

void modulus_get(const struct modulus *modulus, mpz_ptr m)
{
    integer_from_u128(m, modulus->m - 1);
    mpz_add_ui(m, m, 1);
}

struct shown modulus_show(const struct modulus *modulus)
{
    mpz_t m;
    mpz_init(m);
    modulus_get(modulus, m);
    struct shown text = show_compact(m);
    mpz_clear(m);
    return strchr(text.s, ' ') ? show("(%s)", text.s) : text;
}

u128 modulus_reduce(const struct modulus *modulus, mpz_srcptr value, const char *name,
                    struct text *notes)
{
    mpz_t rest;
    mpz_init(rest);
    modulus_get(modulus, rest);
    mpz_mod(rest, value, rest);
    if (mpz_cmp(rest, value) != 0)
        text_add(notes, "%s = %s is outside 0…m − 1, so it is reduced mod m to %s.\n", name,
                 show_compact(value).s, show_compact(rest).s);
    u128 reduced = integer_to_u128(rest);
    mpz_clear(rest);
    return reduced;
}

#define LIMBS(value) ((const mp_limb_t[2]){(mp_limb_t)(value), (mp_limb_t)((value) >> 64)})

u128 modulus_mul_add_wide(const struct modulus *modulus, u128 a, u128 x, u128 c)
{
    mp_limb_t sum[4], quotient[3], rest[2];
    mpn_mul_n(sum, LIMBS(a), LIMBS(x), 2);
    mpn_add(sum, sum, 4, LIMBS(c), 2);
    mpn_tdiv_qr(quotient, rest, 0, sum, 4, LIMBS(modulus->m), 2);
    return (u128)rest[1] << 64 | rest[0];
}

u128 modulus_invert(const struct modulus *modulus, u128 x)
{
    if (x == 0 || modulus->m >> 64 == 0)
        return x == 0 ? 0 : n_invmod((ulong)x, (ulong)modulus->m);
    mpz_t inverse, x_view, m_view;
    mpz_init(inverse);
    mpz_invert(inverse, mpz_roinit_n(x_view, LIMBS(x), 2),
               mpz_roinit_n(m_view, LIMBS(modulus->m), 2));
    x = integer_to_u128(inverse);
    mpz_clear(inverse);
    return x;
}

/* The leading 65 or more bits of x/m, with the last one set if any later bit is, round as the
 * whole quotient would. */
static double divide(u128 x, u128 m)
{
    const mp_limb_t scaled[5] = {0, 0, 0, (mp_limb_t)x, (mp_limb_t)(x >> 64)};
    mp_limb_t quotient[5] = {0}, rest[2] = {0};
    mpn_tdiv_qr(quotient, rest, 0, scaled, 5, LIMBS(m), m >> 64 ? 2 : 1);
    int top = quotient[2] ? 2 : 1;
    bool inexact = rest[0] || rest[1] || (top == 2 && quotient[0]);
    u128 leading = (u128)quotient[top] << 64 | quotient[top - 1] | inexact;
    return (double)leading * (top == 2 ? 0x1p-128 : 0x1p-192);
}

double modulus_ratio_wide(const struct modulus *modulus, u128 x)
{
    double u = modulus->kind != MODULUS_POWER_OF_TWO ? divide(x, modulus->m)
               : x >> 64                             ? (double)x / modulus->real
                                                     : (double)(uint64_t)x / modulus->real;
    return u < 1 ? u : 1 - 0x1p-53;
}
