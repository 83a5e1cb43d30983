#include "input/number.h"

#include "base/show.h"
#include "input/whole.h"
#include "language/formula.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

static bool read_whole(struct number *number, const char *typed, struct fault *fault)
{
    mpz_t value;
    mpz_init(value);
    bool ok = whole_read(value, typed, fault);
    if (ok) {
        number->digits = mpz_get_str(memory_zeroed(mpz_sizeinbase(value, 10) + 2, 1), 10, value);
        number->real = strtod(number->digits, NULL);
    }
    mpz_clear(value);
    return ok;
}

static bool read_real(struct number *number, char *text, struct fault *fault)
{
    size_t length = strlen(text);
    bool percent = length > 1 && text[length - 1] == '%';
    text[length - percent] = '\0';
    if (!formula_constant(&number->real, text, fault))
        return false;
    number->real /= percent ? 100 : 1;
    /* 0.7 + 0.1 is 0.8 to a student; a decimal that was typed keeps every digit. */
    if (percent || strpbrk(text + 1, "+-*/^(")) {
        double rounded = strtod(show("%.13g", number->real).s, NULL);
        number->real =
            fabs(rounded - number->real) <= 2e-15 * fabs(rounded) ? rounded : number->real;
    }
    if (!isfinite(number->real))
        return refuse(fault, "this is not a finite number");
    if (number->real == floor(number->real) && fabs(number->real) < 1e15)
        number->digits = memory_string(show("%.0f", number->real + 0.0).s);
    return true;
}

/* The comma of "0,25" or "-3,5%", if the text is such a number. */
static char *decimal_comma(char *text)
{
    char *digits = text + strspn(text, "+-−"), *comma = digits + strspn(digits, DIGITS);
    if (comma == digits || *comma != ',' || strspn(comma + 1, DIGITS) == 0)
        return NULL;
    const char *rest = comma + 1 + strspn(comma + 1, DIGITS);
    return strchr(rest, ',') || (*rest && !strchr(" %eE*", *rest)) ? NULL : comma;
}

bool number_read(struct number *number, const char *typed, bool alone, bool whole,
                 struct fault *fault)
{
    *number = (struct number){0};
    typed += strspn(typed, " ");
    size_t length = strlen(typed);
    while (length > 0 && typed[length - 1] == ' ')
        length--;
    char *text = memory_substring(typed, length), *comma = alone ? decimal_comma(text) : NULL;
    bool ok = read_whole(number, text, fault);
    if (ok && comma && !whole) {
        ok = refuse(fault, "the comma could mean thousands or decimals; use a point for decimals, "
                           "and nothing for thousands");
    } else if (!ok && !(whole && alone && strstr(fault->message, "thousands or decimals") &&
                        text[0] != '0' && strstr(text, ".000"))) {
        if (comma)
            *comma = '.';
        ok = read_real(number, text, fault);
    }
    if (!ok)
        number_free(number);
    free(text);
    return ok;
}

void number_free(struct number *number)
{
    free(number->digits);
    *number = (struct number){0};
}

static void set_exact(mpq_ptr exact, const struct number *number)
{
    if (number->digits)
        mpq_set_str(exact, number->digits, 10);
    else
        mpq_set_d(exact, number->real);
}

double number_difference(const struct number *a, const struct number *b)
{
    mpq_t left, right;
    mpq_inits(left, right, NULL);
    set_exact(left, a);
    set_exact(right, b);
    mpq_sub(left, left, right);
    bool vast = mpz_sizeinbase(mpq_numref(left), 2) > mpz_sizeinbase(mpq_denref(left), 2) + 1000;
    double difference = vast ? mpq_sgn(left) * INFINITY : mpq_get_d(left);
    mpq_clears(left, right, NULL);
    return difference;
}

int number_compare(const struct number *a, const struct number *b)
{
    double slack = 1e-12 * fmin(fabs(a->real), fabs(b->real)), difference = number_difference(a, b);
    if (a->digits || b->digits) /* no rounding turns one whole number into another */
        slack = fmin(slack, 0.01);
    return (difference > slack) - (difference < -slack);
}

void number_write(struct text *out, const struct number *number)
{
    text_add(out, "%s", number->digits ? number->digits : show_exact(number->real).s);
}
