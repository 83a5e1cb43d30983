/* The ways in which programs write one number: 0.25, 0,25, 25%, 2.5D-01, 0x40, 64L, $1.50. */
#ifndef MONTELAB_INPUT_DATA_NUMERAL_H
#define MONTELAB_INPUT_DATA_NUMERAL_H

#include "base/integer.h"

#include <stdbool.h>
#include <stddef.h>

enum { NUMERAL_BYTES_MAX = 400 };

struct numeral {
    char s[NUMERAL_BYTES_MAX + 4];
};

bool numeral_is_written(const char *text, size_t length);

/* The bytes of the sign and the currency with which it starts, as in -$5 and $-5. */
size_t numeral_signs_length(const char *text, size_t length);
bool numeral_is_money(const char *text, size_t length);

/* Respells it in the notation of C. Its commas are decimal points, unless it is `grouped`. */
struct numeral numeral_respell(const char *text, size_t length, bool grouped);

/* Quick twins of strtod and strtoull, which give the same results. They read plain decimals of up
 * to 19 digits, and are false for anything else. */
bool numeral_quick_real(double *value, const char *text, size_t length);
bool numeral_quick_integer(uint64_t *value, const char *text, size_t length);

#endif
