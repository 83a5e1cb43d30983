#include "input/whole.h"

#include "base/show.h"
#include "base/text.h"
#include "language/notation.h"

#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define EXAMPLES "write it like 16807, 2^31-1, 1e6 or 0x41A7"

struct reader {
    struct notation notation;
    const char *at;
    int depth;
    struct fault *fault;
};

static bool read_sum(struct reader *reader, mpz_ptr out);
static bool read_signed(struct reader *reader, mpz_ptr out);

static bool take(struct reader *reader, char wanted)
{
    reader->at += strspn(reader->at, " ");
    if (*reader->at != wanted)
        return false;
    reader->at++;
    return true;
}

static bool take_word(struct reader *reader, const char *word)
{
    reader->at += strspn(reader->at, " ");
    bool found = strncmp(reader->at, word, strlen(word)) == 0;
    reader->at += found ? strlen(word) : 0;
    return found;
}

static bool unexpected(struct reader *reader)
{
    if (*reader->at == '\0')
        return refuse(reader->fault, "it ends too soon; " EXAMPLES);
    if (reader->at == reader->notation.plain)
        return refuse(reader->fault, "this is not a whole number; " EXAMPLES);
    return refuse(reader->fault, "cannot read \"%s\" as part of a whole number; " EXAMPLES,
                  show_safe(notation_typed_from(&reader->notation, reader->at)).s);
}

static bool too_large(struct reader *reader)
{
    return refuse(reader->fault, "this is larger than the limit of 2^%d", WHOLE_BITS_MAX);
}

/* Collects digits. An underscore may stand between any two; a comma, a space or an apostrophe
 * only between groups of three, so that "1,5" and "12 34" are never misread. */
static void collect(struct reader *reader, const char *alphabet, struct text *digits)
{
    for (size_t run = strspn(reader->at, alphabet); run > 0;) {
        text_add_bytes(digits, reader->at, run);
        reader->at += run;
        size_t next = *reader->at ? strspn(reader->at + 1, alphabet) : 0;
        bool thousands =
            run <= 3 && next == 3 && strchr(", '", *reader->at) && digits->data[0] != '0';
        run = thousands || *reader->at == '_' ? next : 0;
        reader->at += run > 0;
    }
}

/* Applies the decimals and the exponent of a number such as 2.5e6 to its digits. */
static bool read_scaled(struct reader *reader, struct text *digits, mpz_ptr out)
{
    long shift = 0;
    if (*reader->at == '.') {
        size_t decimals = strspn(++reader->at, DIGITS);
        text_add_bytes(digits, reader->at, decimals);
        reader->at += decimals;
        shift = -(long)decimals;
        if (decimals == 3 && *reader->at != 'e')
            return refuse(reader->fault, "a whole number is needed, and the point could mean "
                                         "thousands or decimals; leave it out");
    }
    if (*reader->at == 'e') {
        char *end;
        long exponent = strtol(reader->at + 1, &end, 10);
        if (end == reader->at + 1)
            return unexpected(reader);
        if (exponent > WHOLE_BITS_MAX || exponent < -WHOLE_BITS_MAX)
            return too_large(reader);
        reader->at = end;
        shift += exponent;
    }
    mpz_t scale;
    mpz_init(scale);
    mpz_ui_pow_ui(scale, 10, (unsigned long)labs(shift));
    mpz_set_str(out, text_string(digits), 10);
    bool whole = shift >= 0 || mpz_divisible_p(out, scale);
    (shift >= 0 ? mpz_mul : mpz_tdiv_q)(out, out, scale);
    mpz_clear(scale);
    return whole ||
           refuse(reader->fault, "this has a fractional part, and a whole number is needed");
}

static bool read_literal(struct reader *reader, mpz_ptr out)
{
    int base = strncmp(reader->at, "0x", 2) == 0 ? 16 : strncmp(reader->at, "0b", 2) == 0 ? 2 : 10;
    reader->at += base == 10 ? 0 : 2;
    struct text digits = {0};
    collect(reader, base == 16 ? DIGITS "abcdef" : base == 2 ? "01" : DIGITS, &digits);
    bool ok = digits.length == 0 ? unexpected(reader)
              : base == 10       ? read_scaled(reader, &digits, out)
                                 : mpz_set_str(out, digits.data, base) == 0;
    text_free(&digits);
    return ok;
}

static bool raise_to(struct reader *reader, mpz_ptr base, mpz_srcptr exponent)
{
    if (mpz_sgn(exponent) < 0)
        return refuse(reader->fault,
                      "a negative power gives a fraction, and a whole number is needed");
    uint64_t power = integer_clamp(exponent, WHOLE_BITS_MAX + 1);
    if (power > WHOLE_BITS_MAX || power * (mpz_sizeinbase(base, 2) - 1) > WHOLE_BITS_MAX)
        return too_large(reader);
    mpz_pow_ui(base, base, power);
    return true;
}

/* The rest of gcd(a, b). */
static bool read_gcd(struct reader *reader, mpz_ptr out)
{
    mpz_t other;
    mpz_init(other);
    bool ok = read_sum(reader, out) && (take(reader, ',') || unexpected(reader)) &&
              read_sum(reader, other);
    mpz_gcd(out, out, other);
    mpz_clear(other);
    return ok;
}

/* The rest of sqrt(a), for a square a. */
static bool read_root(struct reader *reader, mpz_ptr out)
{
    if (!read_sum(reader, out))
        return false;
    if (!mpz_perfect_square_p(out))
        return refuse(reader->fault, "the square root of %s is not a whole number",
                      show_compact(out).s);
    mpz_sqrt(out, out);
    return true;
}

static bool read_operand(struct reader *reader, mpz_ptr out)
{
    bool (*read_inside)(struct reader *, mpz_ptr) = take_word(reader, "gcd(")    ? read_gcd
                                                    : take_word(reader, "sqrt(") ? read_root
                                                    : take(reader, '(')          ? read_sum
                                                                                 : NULL;
    if (!read_inside)
        return read_literal(reader, out);
    return read_inside(reader, out) && (take(reader, ')') || unexpected(reader));
}

static bool read_power(struct reader *reader, mpz_ptr out)
{
    if (!read_operand(reader, out))
        return false;
    if (!take(reader, '^'))
        return true;
    mpz_t exponent;
    mpz_init(exponent);
    bool ok = read_signed(reader, exponent) && raise_to(reader, out, exponent);
    mpz_clear(exponent);
    return ok;
}

static bool within_limit(struct reader *reader, mpz_srcptr value)
{
    return mpz_sizeinbase(value, 2) <= WHOLE_BITS_MAX + 1 || too_large(reader);
}

static bool read_signed(struct reader *reader, mpz_ptr out)
{
    if (reader->depth++ > NOTATION_DEPTH_MAX)
        return refuse(reader->fault, "this is nested more than %d deep", NOTATION_DEPTH_MAX);
    bool negative = take(reader, '-');
    bool ok = negative || take(reader, '+') ? read_signed(reader, out) : read_power(reader, out);
    if (negative)
        mpz_neg(out, out);
    reader->depth--;
    return ok && within_limit(reader, out);
}

/* By /, which must leave no remainder, or by mod or div, which round down. */
static bool divide(struct reader *reader, mpz_ptr out, mpz_srcptr divisor, char sign)
{
    if (mpz_sgn(divisor) == 0)
        return refuse(reader->fault, "this divides by zero");
    if (sign == '/' && !mpz_divisible_p(out, divisor))
        return refuse(reader->fault,
                      "the division leaves a remainder, and a whole number is needed");
    (sign == 'm' ? mpz_fdiv_r : mpz_fdiv_q)(out, out, divisor);
    return true;
}

static bool read_product(struct reader *reader, mpz_ptr out)
{
    mpz_t factor;
    mpz_init(factor);
    bool ok = read_signed(reader, out);
    while (ok) {
        char sign = reader->at[strspn(reader->at, " ")];
        if (take(reader, '*')) {
            ok = read_signed(reader, factor);
            mpz_mul(out, out, factor);
            ok = ok && within_limit(reader, out);
        } else if (take(reader, '/') || take_word(reader, "mod") || take_word(reader, "div")) {
            ok = read_signed(reader, factor) && divide(reader, out, factor, sign);
        } else {
            break;
        }
    }
    mpz_clear(factor);
    return ok;
}

static bool read_sum(struct reader *reader, mpz_ptr out)
{
    mpz_t term;
    mpz_init(term);
    bool ok = read_product(reader, out);
    for (bool minus; ok && ((minus = take(reader, '-')) || take(reader, '+'));) {
        ok = read_product(reader, term);
        (minus ? mpz_sub : mpz_add)(out, out, term);
    }
    mpz_clear(term);
    return ok;
}

bool whole_read(mpz_ptr out, const char *typed, struct fault *fault)
{
    struct reader reader = {.fault = fault};
    if (!notation_read(&reader.notation, typed, fault))
        return false;
    reader.at = reader.notation.plain;
    bool ok = read_sum(&reader, out) && (*reader.at == '\0' || unexpected(&reader));
    notation_free(&reader.notation);
    return ok;
}

bool whole_read_count(uint64_t *out, const char *typed, uint64_t least, uint64_t most,
                      struct fault *fault)
{
    mpz_t value;
    mpz_init(value);
    bool ok = whole_read(value, typed, fault);
    if (ok && (mpz_cmp_ui(value, least) < 0 || mpz_cmp_ui(value, most) > 0))
        ok = refuse(fault, "this is too %s; choose a whole number from %s to %s",
                    mpz_cmp_ui(value, least) < 0 ? "small" : "large", show_round(least).s,
                    show_round(most).s);
    if (ok)
        *out = mpz_get_ui(value);
    mpz_clear(value);
    return ok;
}
