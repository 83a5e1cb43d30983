#include "labs/generators/planes.h"

#include "bench/lab.h"
#include "engine/rng/lcg.h"

#include <math.h>

enum { EXACT_OFFSET_MAX = 1000000 };

bool planes_find(struct spectral_cover *fresh, bool *is_approximate, const struct rng *rng, int t)
{
    struct rng_linear linear;
    bool found = rng_linear(rng, &linear);
    *is_approximate = found && linear.relation == LINEAR_APPROXIMATING;
    if (lcg_of(rng)) {
        struct congruence exact;
        lcg_congruence(lcg_of(rng), &exact);
        spectral_cover(fresh, &exact, t);
        congruence_clear(&exact);
    } else if (found) {
        spectral_cover_recurrence(fresh, &linear.a, linear.m, t);
    }
    rng_linear_free(&linear);
    return found;
}

struct sheaf planes_in_window(const struct spectral_cover *cover, const double from[3],
                              const double size[3])
{
    struct sheaf sheaf = {.offset = mpq_get_d(cover->offset)};
    for (int i = 0; i < cover->test.t; i++) {
        double entry = mpz_get_d(cover->test.vector[i]);
        sheaf.normal[i] = entry * size[i];
        sheaf.offset = remainder(sheaf.offset - entry * from[i], 1);
    }
    return sheaf;
}

struct shown planes_count(mpz_srcptr count, int t)
{
    static const char *const nouns[] = {"line", "plane", "hyperplane"};
    const char *noun = nouns[int_min(t, 4) - 2];
    return mpz_sizeinbase(count, 10) > 9 ? show("%s %ss", show_rough(count).s, noun)
                                         : show_plural(mpz_get_ui(count), noun);
}

void planes_field_count(struct fields *out, const char *name, mpz_srcptr count, const char *meaning)
{
    if (count && mpz_fits_slong_p(count))
        field_count(out, name, mpz_get_ui(count), meaning);
    else
        field_real(out, name, count ? mpz_get_d(count) : NAN, meaning);
}

void planes_field_vector(struct fields *out, const char *name, const struct spectral *test,
                         const char *meaning)
{
    json_t *vector = test ? json_array() : json_null();
    for (int i = 0; test && i < test->t; i++)
        json_array_append_new(vector, record_new_integer(test->vector[i]));
    field_value(out, name, vector, meaning);
    field_label(out, name, "h₁|h₂|h₃|h₄|h₅|h₆|h₇|h₈");
}

/* Adds " + 5", " − 5" or, at the start, "5"; a coefficient of 1 is left out. */
static void write_term(struct text *out, mpz_srcptr value, bool is_first, bool is_coefficient)
{
    mpz_t size;
    mpz_init(size);
    mpz_abs(size, value);
    if (!is_first)
        text_add(out, mpz_sgn(value) < 0 ? " − " : " + ");
    if (!is_coefficient || mpz_cmp_ui(size, 1) != 0)
        text_add(out, "%s", show_integer(size).s);
    mpz_clear(size);
}

/* A long fraction is rounded. */
static void write_offset(struct text *out, mpq_srcptr offset)
{
    if (mpz_cmp_ui(mpq_denref(offset), EXACT_OFFSET_MAX) > 0) {
        text_add(out, " %s %s", mpq_sgn(offset) < 0 ? "−" : "+",
                 show_real(fabs(mpq_get_d(offset)), 4).s);
    } else if (mpq_sgn(offset) != 0) {
        write_term(out, mpq_numref(offset), false, false);
        text_add(out, "/%s", show_integer(mpq_denref(offset)).s);
    }
}

void planes_write_equation(struct text *out, const struct spectral *test, mpq_srcptr offset)
{
    struct text text = {0};
    for (int i = 0; i < test->t; i++) {
        if (mpz_sgn(test->vector[i]) == 0)
            continue;
        write_term(&text, test->vector[i], text.length == 0, true);
        text_add(&text, "u%s", show_sub((uint64_t)i + 1).s);
    }
    text_add(&text, " = k");
    if (offset)
        write_offset(&text, offset);
    bool is_short = glyphs_width(text_string(&text), GLYPHS_ASCII) < LAB_COLUMNS_MIN;
    for (const char *at = text_string(&text); *at; at++) {
        if (*at == ' ' && is_short)
            text_add_character(out, GLYPHS_NO_BREAK);
        else
            text_add_bytes(out, at, 1);
    }
    text_free(&text);
}
