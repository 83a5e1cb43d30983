#include "course/export/perturb.h"

#include "course/question/dice.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

enum { DECIMALS_MAX = 340, SHARES = 1000000 };

/* Mistakes that people make in formulas and programs: what is meant, and what is written. None
 * leaves a trace, such as idle brackets, that would show it to be the changed one. */
static const char *const mistakes[][2] = {
    {"+", "-"},
    {"-", "+"},
    {" * ", " / "},
    {" / ", " * "},
    {" * ", " + "},
    {"(-", "("},
    {"exp(", "exp(-"},
    {"exp", "ln"},
    {"ln", "exp"},
    {"ln", "sqrt"},
    {"sqrt", "exp"},
    {"sqrt", "ln"},
    {"exp", "sqrt"},
    {"sin", "cos"},
    {"cos", "sin"},
    {"min", "max"},
    {"max", "min"},
    {"any", "all"},
    {"all", "any"},
    {"any", "count"},
    {"sum", "mean"},
    {"mean", "sum"},
    {" and ", " or "},
    {" or ", " and "},
    {">=", ">"},
    {">=", "<="},
    {"<=", "<"},
    {"<=", ">="},
    {" < ", " > "},
    {" > ", " < "},
    {"==", "!="},
    {"==", "<"},
    {"uniform()", "normal()"},
    {"normal()", "uniform()"},
};

static bool is_of_name(char character)
{
    return isalnum((unsigned char)character) || character == '_';
}

static size_t numeral_length(const char *numeral)
{
    char *end;
    strtod(numeral, &end);
    return (size_t)(end - numeral) - (end[-1] == '.'); /* as in the range 1..6 */
}

const char *perturb_next_numeral(const char *text, const char *previous)
{
    for (const char *at = previous ? previous + numeral_length(previous) : text; *at; at++)
        if (isdigit((unsigned char)*at) && (at == text || !is_of_name(at[-1])))
            return at;
    return NULL;
}

static int decimals_needed(double value, int digits)
{
    int decimals = 0;
    for (; decimals < DECIMALS_MAX; decimals++) {
        double scaled = value * pow(10, decimals);
        if (fabs(round(scaled) - scaled) <= 5 * pow(10, -digits) * scaled)
            break;
    }
    return decimals;
}

void perturb_restyle(struct text *out, const char *text, const char *pattern, int digits)
{
    const char *copied = text, *model = perturb_next_numeral(pattern, NULL);
    for (const char *numeral = perturb_next_numeral(text, NULL); numeral && model;
         numeral = perturb_next_numeral(text, numeral)) {
        int decimals = decimals_needed(strtod(model, NULL), digits);
        bool whole = strspn(numeral, DIGITS) == numeral_length(numeral);
        if (decimals > 0 || !whole) { /* a double would lose digits of a long whole number */
            text_add(out, "%.*s%.*f", (int)(numeral - copied), copied, decimals,
                     strtod(numeral, NULL));
            copied = numeral + numeral_length(numeral);
        }
        model = perturb_next_numeral(pattern, model);
    }
    text_add(out, "%s", copied);
}

/* Moves it up or down by as much as half. A round number stays round, and none becomes 0. */
static void nudge(mpz_t value, uint64_t *dice)
{
    mpz_t unit, step;
    mpz_init_set_ui(unit, 1);
    mpz_init(step);
    while (mpz_cmp_ui(value, 100) >= 0 && mpz_divisible_ui_p(value, 10)) {
        mpz_divexact_ui(value, value, 10);
        mpz_mul_ui(unit, unit, 10);
    }
    mpz_add_ui(step, value, 4);
    mpz_mul_ui(step, step, dice_below(dice, SHARES));
    mpz_fdiv_q_ui(step, step, 2UL * SHARES);
    mpz_add_ui(step, step, 1);
    bool downwards = dice_below(dice, 2) == 0;
    if (downwards && mpz_cmp(step, value) < 0)
        mpz_neg(step, step);
    mpz_add(value, value, step);
    mpz_mul(value, value, unit);
    mpz_clears(unit, step, NULL);
}

/* Appends another number with as many decimals, and returns the end of this one. */
static const char *add_nudged(struct text *out, const char *numeral, uint64_t *dice)
{
    int units = (int)strspn(numeral, DIGITS);
    int decimals = numeral[units] == '.' ? (int)strspn(numeral + units + 1, DIGITS) : 0;
    const char *fraction = numeral + units + (decimals > 0);
    struct text digits = {0};
    text_add(&digits, "%.*s%.*s", units, numeral, decimals, fraction);
    mpz_t value;
    mpz_init_set_str(value, digits.data, 10);
    nudge(value, dice);
    char *nudged = memory_zeroed(digits.length + 2, 1);
    units = gmp_snprintf(nudged, digits.length + 2, "%0*Zd", decimals + 1, value) - decimals;
    text_add(out, "%.*s%s%s", units, nudged, decimals > 0 ? "." : "", nudged + units);
    free(nudged);
    mpz_clear(value);
    text_free(&digits);
    return fraction + decimals;
}

/* If the k-th of a row takes over with the chance 1/k, each is as likely to be the last to do so.
 */
static bool takes_over(uint64_t *seen, uint64_t *dice)
{
    ++*seen;
    return dice_below(dice, *seen) == 0;
}

void perturb_number(struct text *out, const char *text, uint64_t *dice)
{
    const char *chosen = NULL;
    uint64_t seen = 0;
    for (const char *at = perturb_next_numeral(text, NULL); at; at = perturb_next_numeral(text, at))
        if (takes_over(&seen, dice))
            chosen = at;
    if (chosen) {
        text_add(out, "%.*s", (int)(chosen - text), text);
        text = add_nudged(out, chosen, dice);
    }
    text_add(out, "%s", text);
}

/* Whether the part stands here, and not within a longer name or number. */
static bool stands_at(const char *text, const char *at, const char *part)
{
    size_t length = strlen(part);
    return strncmp(at, part, length) == 0 &&
           !(at > text && is_of_name(part[0]) && (is_of_name(at[-1]) || at[-1] == '.')) &&
           !(is_of_name(part[length - 1]) && (is_of_name(at[length]) || at[length] == '.'));
}

/* A sign that has nothing before it would become the +x that nobody writes. */
static bool is_leading_minus(const char *text, const char *at)
{
    return *at == '-' && (at == text || strchr("(^", at[-1]));
}

void perturb_operation(struct text *out, const char *text, uint64_t *dice)
{
    const char *place = text, *meant = "", *written = "";
    uint64_t seen = 0;
    for (const char *at = text; *at; at++) {
        for (size_t i = 0; i < COUNT_OF(mistakes) && !is_leading_minus(text, at); i++) {
            if (stands_at(text, at, mistakes[i][0]) && takes_over(&seen, dice)) {
                place = at;
                meant = mistakes[i][0];
                written = mistakes[i][1];
            }
        }
    }
    text_add(out, "%.*s%s%s", (int)(place - text), text, written, place + strlen(meant));
}
