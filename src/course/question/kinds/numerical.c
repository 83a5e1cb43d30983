#include "course/question/kinds/numerical.h"

#include <math.h>

void numerical_write(struct text *out, const struct answer *answer, const struct question *question,
                     int digits)
{
    (void)question;
    for (size_t i = 0; i < answer->count; i++) {
        text_add(out, "%s", i > 0 ? ", " : "");
        answer_write_number(out, &answer->number[i], digits);
    }
}

static bool is_near(bool *near, const struct marker *marker, const struct number *given,
                    const struct number *right)
{
    double tolerance;
    if (!answer_tolerance(&tolerance, marker->question, right->real, marker->fault))
        return false;
    /* An answer that is only known as a double cannot be asked for to the last digit. */
    bool rounded = !right->digits && fabs(given->real - right->real) <= 1e-12 * fabs(right->real);
    *near = rounded || number_compare(given, right) == 0 ||
            (tolerance > 0 && fabs(number_difference(given, right)) <= tolerance * (1 + 1e-9));
    return true;
}

bool numerical_find_difference(size_t *place, const struct marker *marker,
                               const struct answer *right)
{
    bool near = right->count == marker->given.count;
    for (*place = 0; near && *place < right->count; *place += near)
        if (!is_near(&near, marker, &marker->given.number[*place], &right->number[*place]))
            return false;
    return true;
}

/* The share of the numbers that are right, each in its own place. */
static bool find_share(struct marker *marker)
{
    size_t rights = 0;
    for (size_t i = 0; i < marker->given.count; i++) {
        bool near;
        if (!is_near(&near, marker, &marker->given.number[i], &marker->expected.number[i]))
            return false;
        rights += near;
    }
    marker->share = (double)rights / (double)marker->given.count;
    return true;
}

/* Beyond 2⁵³ a double cannot tell a whole number from its neighbours. */
static bool has_lost_digits(const struct marker *marker)
{
    for (size_t i = 0; i < marker->given.count; i++)
        if (marker->expected.number[i].digits && !marker->given.number[i].digits &&
            fabs(marker->given.number[i].real) >= 0x1p53)
            return !template_next(marker->tmpl, LINE_WITHIN, NULL);
    return false;
}

bool numerical_judge(struct marker *marker)
{
    if (has_lost_digits(marker)) {
        fault_set(marker->fault, FAULT_INPUT,
                  "that can only be worked out to 15 digits, and the answer "
                  "must be exact; write it with whole numbers");
        return true;
    }
    if (!numerical_find_difference(&marker->place, marker, &marker->expected) ||
        !find_share(marker))
        return false;
    marker->outcome = marker->place == marker->given.count ? OUTCOME_RIGHT : OUTCOME_WRONG;
    size_t place = marker->outcome == OUTCOME_RIGHT ? marker->place - 1 : marker->place;
    scope_set(&marker->scope, "place", show("%zu", place + 1).s);
    answer_name_number(&marker->scope, "given", &marker->given.number[place]);
    return true;
}

struct shown numerical_show_given(const struct marker *marker)
{
    const struct number *given = &marker->given.number[marker->place];
    return given->digits ? show_safe(given->digits) : show_real(given->real, 6);
}
