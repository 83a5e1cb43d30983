/* Arithmetic modulo any m from 2 to 2¹²⁸, natively where the size of m allows. */
#ifndef MONTELAB_ENGINE_RNG_MODULUS_H
#define MONTELAB_ENGINE_RNG_MODULUS_H

#include "base/fault.h"
#include "base/show.h"
#include "base/text.h"

enum modulus_kind {
    MODULUS_POWER_OF_TWO,
    MODULUS_HALF_WORD, /* m < 2³²: products fit in 64 bits */
    MODULUS_WORD,      /* m < 2⁶⁴: products fit in 128 bits */
    MODULUS_WIDE,
};

struct modulus {
    u128 m; /* 0 stands for 2¹²⁸ */
    enum modulus_kind kind;
    double real; /* m, rounded */
};

/* Refuses an m outside 2..2¹²⁸. */
bool modulus_init(struct modulus *modulus, mpz_srcptr m, struct fault *fault);
void modulus_get(const struct modulus *modulus, mpz_ptr m);

/* m as it would stand after "mod": 11, 2⁶⁴ or (2³¹ − 1). */
struct shown modulus_show(const struct modulus *modulus);

/* value mod m, with a line in `notes` if that changed the parameter called `name`. */
u128 modulus_reduce(const struct modulus *modulus, mpz_srcptr value, const char *name,
                    struct text *notes);

/* The inverse of x for a prime m, and 0 for 0. */
u128 modulus_invert(const struct modulus *modulus, u128 x);

u128 modulus_mul_add_wide(const struct modulus *modulus, u128 a, u128 x, u128 c);
double modulus_ratio_wide(const struct modulus *modulus, u128 x);

/* (a·x + c) mod m, for a, x and c below m. */
static inline u128 modulus_mul_add(const struct modulus *modulus, u128 a, u128 x, u128 c)
{
    switch (modulus->kind) {
    case MODULUS_POWER_OF_TWO:
        return (a * x + c) & (modulus->m - 1);
    case MODULUS_HALF_WORD:
        return ((uint64_t)a * (uint64_t)x + (uint64_t)c) % (uint64_t)modulus->m;
    case MODULUS_WORD:
        return (a * x + c) % modulus->m;
    default:
        return modulus_mul_add_wide(modulus, a, x, c);
    }
}

/* x/m correctly rounded, except that it never rounds up to 1. */
static inline double modulus_ratio(const struct modulus *modulus, u128 x)
{
    if (modulus->m - 1 < (u128)1 << 53)
        return (double)(int64_t)x / modulus->real;
    return modulus_ratio_wide(modulus, x);
}

#endif
