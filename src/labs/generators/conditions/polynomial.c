#include "labs/generators/conditions/polynomial.h"

#include "labs/generators/conditions/conditions_words.h"

#include <string.h>

enum { TERMS_SHOWN = 6, PARTS_SHOWN = 6 };

static void write_term(struct text *out, mpz_srcptr coefficient, size_t degree, int room)
{
    struct shown number = words_number(coefficient, room);
    if (degree == 0 || mpz_cmp_ui(coefficient, 1) != 0)
        text_add(out, strchr(number.s, ' ') ? "(%s)" : "%s", number.s);
    if (degree > 0)
        text_add(out, "z%s", degree > 1 ? show_super((long)degree).s : "");
}

void polynomial_write(struct text *out, const struct integers *poly, int most, int room)
{
    int terms = 0;
    for (size_t i = poly->count; i-- > 0;) {
        if (mpz_sgn(poly->item[i]) == 0)
            continue;
        terms++;
        if (terms < most || i == 0) {
            text_add(out, "%s", terms > 1 ? " + " : "");
            write_term(out, poly->item[i], i, room);
        } else if (terms == most) {
            text_add(out, " + …");
        }
    }
}

void polynomial_write_characteristic(struct text *out, const struct primitive *found, int room)
{
    text_add(out, "P(z) = z%s", found->k > 1 ? show_super((long)found->k).s : "");
    for (size_t i = 0, terms = 0; i < found->k; i++) {
        if (mpz_sgn(found->a.item[i]) == 0)
            continue;
        terms++;
        bool is_last = i + 1 == found->k;
        if (terms > TERMS_SHOWN && !is_last)
            continue;
        text_add(out, " %s ", mpz_cmp_ui(found->m, 2) == 0 ? "+" : "−");
        if (terms == TERMS_SHOWN && !is_last)
            text_add(out, "…");
        else
            write_term(out, found->a.item[i], found->k - 1 - i, room);
    }
}

void polynomial_write_factors(struct text *out, const struct primitive *found, int room)
{
    for (size_t i = 0; i < found->parts && i < PARTS_SHOWN; i++) {
        const struct primitive_part *part = &found->part[i];
        text_add(out, " (");
        polynomial_write(out, &part->polynomial, TERMS_SHOWN, room);
        text_add(out, ")%s", part->exponent > 1 ? show_super((long)part->exponent).s : "");
    }
    text_add(out, "%s", found->parts > PARTS_SHOWN ? " …" : "");
}
