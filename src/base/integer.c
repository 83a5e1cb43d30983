#include "base/integer.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

u128 integer_to_u128(mpz_srcptr value)
{
    return (u128)mpz_getlimbn(value, 1) << 64 | mpz_getlimbn(value, 0);
}

void integer_from_u128(mpz_ptr out, u128 value)
{
    const uint64_t words[2] = {(uint64_t)value, (uint64_t)(value >> 64)};
    mpz_import(out, 2, -1, sizeof words[0], 0, 0, words);
}

uint64_t integer_clamp(mpz_srcptr value, uint64_t limit)
{
    if (mpz_sgn(value) < 0)
        return 0;
    return mpz_cmp_ui(value, limit) > 0 ? limit : mpz_get_ui(value);
}

double integer_ratio(mpz_srcptr part, mpz_srcptr whole)
{
    long up, down;
    double ratio = mpz_get_d_2exp(&up, part) / mpz_get_d_2exp(&down, whole);
    return ldexp(ratio, (int)(up - down));
}

mpz_ptr integers_append(struct integers *list)
{
    list->item = memory_reserve(list->item, &list->capacity, list->count + 1, sizeof *list->item);
    mpz_init(list->item[list->count]);
    return list->item[list->count++];
}

void integers_free(struct integers *list)
{
    for (size_t i = 0; i < list->count; i++)
        mpz_clear(list->item[i]);
    free(list->item);
    *list = (struct integers){0};
}
