#include "input/data/numeral.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

static bool is_decimal(char character)
{
    return character >= '0' && character <= '9';
}

static bool is_exponent_letter(char character)
{
    char lower = (char)(character | 32);
    return lower == 'e' || lower == 'd' || lower == 'f';
}

static const char *skip_sign(const char *at, const char *end)
{
    return at + (at < end && (*at == '-' || *at == '+'));
}

static const char *skip_currency(const char *at, const char *end)
{
    static const char *const currencies[] = {"$", "£", "€", "¥", "₹", NULL};
    for (const char *const *currency = currencies; *currency; currency++) {
        size_t length = strlen(*currency);
        if ((size_t)(end - at) > length && memcmp(at, *currency, length) == 0)
            return at + length;
    }
    return at;
}

size_t numeral_signs_length(const char *text, size_t length)
{
    const char *end = text + length, *at = skip_sign(text, end);
    if (at < end && is_decimal(*at))
        return (size_t)(at - text);
    bool is_signed = at > text;
    at = skip_currency(at, end);
    return (size_t)((is_signed ? at : skip_sign(at, end)) - text);
}

bool numeral_is_money(const char *text, size_t length)
{
    const char *end = text + length, *at = skip_sign(text, end);
    return skip_currency(at, end) > at;
}

static bool starts_hexadecimal(const char *at, const char *end)
{
    return end - at > 2 && at[0] == '0' && (at[1] | 32) == 'x';
}

static bool is_exponent(const char *at, const char *end)
{
    const char *digits = skip_sign(at, end);
    at = digits;
    while (at < end && is_decimal(*at))
        at++;
    return at == end && at > digits;
}

static bool is_hexadecimal(const char *at, const char *end)
{
    while (at < end && (isxdigit((unsigned char)*at) || *at == '.'))
        at++;
    return at == end || ((*at | 32) == 'p' && is_exponent(at + 1, end));
}

bool numeral_is_written(const char *text, size_t length)
{
    const char *end = text + length, *at = skip_sign(text, end);
    if (starts_hexadecimal(at, end))
        return is_hexadecimal(at + 2, end);
    bool has_digit = false;
    for (at = text + numeral_signs_length(text, length); at < end; at++) {
        if (is_decimal(*at))
            has_digit = true;
        else if (*at != '.' && *at != ',')
            break;
    }
    if (!has_digit || at == end)
        return has_digit;
    if (at + 1 == end)
        return *at == '%' || *at == 'L';
    return is_exponent_letter(*at) && is_exponent(at + 1, end);
}

struct numeral numeral_respell(const char *text, size_t length, bool grouped)
{
    struct numeral numeral = {""};
    const char *end = text + length;
    if (length > NUMERAL_BYTES_MAX)
        return numeral;
    if (starts_hexadecimal(skip_sign(text, end), end)) {
        memcpy(numeral.s, text, length);
        return numeral;
    }
    char *out = numeral.s;
    size_t signs = numeral_signs_length(text, length);
    if (memchr(text, '-', signs))
        *out++ = '-';
    for (text += signs; text < end; text++) {
        if (*text == '%' && text + 1 == end)
            out = stpcpy(out, "e-2");
        else if (is_exponent_letter(*text))
            *out++ = 'e';
        else if (*text == ',' && !grouped)
            *out++ = '.';
        else if (*text != ',' && *text != 'L')
            *out++ = *text;
    }
    return numeral;
}

/* Appends digits to `*value`, and returns their end; or NULL if they would overflow it. */
static const char *gather(uint64_t *value, const char *at, const char *end)
{
    uint64_t sum = *value;
    for (; at < end && is_decimal(*at); at++) {
        if (sum >= 1000000000000000000U)
            return NULL;
        sum = 10 * sum + (uint64_t)(*at - '0');
    }
    *value = sum;
    return at;
}

bool numeral_quick_integer(uint64_t *value, const char *text, size_t length)
{
    *value = 0;
    return length > 0 && gather(value, text, text + length) == text + length;
}

/* digits/10^places, correctly rounded. One division of doubles is so if both are exact. Otherwise
 * the integer quotient has more than 53 bits, and its last bit is set if there is a remainder. */
static double divide(uint64_t digits, int places)
{
    static const double tens[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                  1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (digits < (uint64_t)1 << 53)
        return (double)digits / tens[places];
    uint64_t fives = (uint64_t)(tens[places] / (double)((uint64_t)1 << places));
    int shift = 62 + __builtin_clzll(digits) - __builtin_clzll(fives);
    if (shift < 0)
        shift = 0;
    u128 numerator = (u128)digits << shift;
    uint64_t quotient = (uint64_t)(numerator / fives);
    quotient |= (u128)quotient * fives != numerator;
    return ldexp((double)quotient, -shift - places);
}

bool numeral_quick_real(double *value, const char *text, size_t length)
{
    enum { PLACES_MAX = 22 }; /* 10²² is the last power of ten that a double holds exactly */
    const char *end = text + length;
    uint64_t digits = 0, exponent = 0;
    long places = 0;
    const char *first = skip_sign(text, end);
    if (first == end || !is_decimal(*first) || !is_decimal(end[-1]))
        return false;
    const char *at = gather(&digits, first, end);
    if (at && at < end && *at == '.') {
        const char *decimals = at + 1;
        at = gather(&digits, decimals, end);
        places = at ? at - decimals : 0;
    }
    if (at && end - at > 1 && is_exponent_letter(*at)) {
        bool is_negative = at[1] == '-';
        at = gather(&exponent, skip_sign(at + 1, end), end);
        if (exponent > PLACES_MAX)
            return false;
        places += is_negative ? (long)exponent : -(long)exponent;
    }
    if (at != end || places < 0 || places > PLACES_MAX)
        return false;
    double size = divide(digits, (int)places);
    *value = *text == '-' ? -size : size;
    return true;
}
