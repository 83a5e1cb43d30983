/* Exact integers. GMP's mpz_t carries them between modules; u128 is the form in which a
 * generator's flat state holds them. */
#ifndef MONTELAB_BASE_INTEGER_H
#define MONTELAB_BASE_INTEGER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include <gmp.h>

__extension__ typedef unsigned __int128 u128;

static inline uint64_t u64_min(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

_Static_assert(sizeof(unsigned long) == 8 && GMP_LIMB_BITS == 64, "montelab needs a 64-bit system");

/* The low 128 bits of a value that is not negative, so that 2¹²⁸ gives 0. */
u128 integer_to_u128(mpz_srcptr value);
void integer_from_u128(mpz_ptr out, u128 value);

/* The value if it lies in 0..limit, and otherwise the nearer end. */
uint64_t integer_clamp(mpz_srcptr value, uint64_t limit);

/* part/whole, though either may be too large for a double. */
double integer_ratio(mpz_srcptr part, mpz_srcptr whole);

/* A list that owns its items. Start from {0}. */
struct integers {
    mpz_t *item;
    size_t count, capacity;
};

/* Appends a zero and returns it, for the caller to set. */
mpz_ptr integers_append(struct integers *list);
void integers_free(struct integers *list);

#endif
