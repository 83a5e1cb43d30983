#include "course/export/known.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double RANGE_END_MAX = 1e12;

void known_slips(struct lines *slips, const struct posed *posed)
{
    const struct question *question = &posed->question;
    const struct kind *kind = kind_of(question->tmpl);
    FOR_EACH_LINE (line, question->tmpl, LINE_SLIP) {
        struct text value = {0}, written = {0};
        struct answer slip = {0};
        struct fault ignored;
        if (!marking_is_condition(line) && question_value(&value, question, line, &ignored) &&
            kind->read(&slip, question, &posed->expected, text_string(&value), &ignored)) {
            kind->write(&written, &slip, question, 0);
            lines_add(slips, "%s", text_string(&written));
        }
        answer_free(&slip);
        text_free(&written);
        text_free(&value);
    }
}

/* `order` counts the steps as they were written, and the expected answer has the number that each
 * of those is shown with. */
static void add_order(struct lines *orders, const struct answer *expected, const char *order)
{
    struct text digits = {0};
    for (; *order; order++)
        if (*order >= '1' && (size_t)(*order - '1') < expected->count)
            text_add(&digits, "%s", expected->number[*order - '1'].digits);
    lines_add(orders, "%s", text_string(&digits));
    text_free(&digits);
}

void known_orders(struct lines *orders, const struct posed *posed)
{
    add_order(orders, &posed->expected, "123456789");
    FOR_EACH_LINE (line, posed->question.tmpl, LINE_ALSO)
        add_order(orders, &posed->expected, line->value);
}

struct range {
    const char *name;
    struct scope fixed; /* the variables that do not depend on the answer */
    double least, most;
};

/* Heeds a comparison such as `$c <= $low + 6`, and passes over any other. */
static void narrow(struct range *range, const char *comparison)
{
    struct shown start = show("$%s ", range->name);
    if (strncmp(comparison, start.s, strlen(start.s)) != 0)
        return;
    const char *sign = comparison + strlen(start.s), *side = sign + strspn(sign, "<=>");
    struct text value = {0};
    struct number bound = {0};
    struct fault ignored;
    if (side > sign && scope_value(&value, &range->fixed, side, &ignored) &&
        number_read(&bound, text_string(&value), false, true, &ignored)) {
        if (*sign != '<')
            range->least = fmax(range->least, floor(bound.real));
        if (*sign != '>')
            range->most = fmin(range->most, ceil(bound.real));
    }
    number_free(&bound);
    text_free(&value);
}

/* Without an `or`, each comparison of a condition must hold. */
static void heed_condition(struct range *range, const char *condition)
{
    if (condition[scope_span(condition, " or ")] != '\0')
        return;
    while (*condition) {
        size_t length = scope_span(condition, " and ");
        char *comparison = memory_substring(condition, length);
        narrow(range, comparison + strspn(comparison, " "));
        free(comparison);
        condition += length + (condition[length] ? strlen(" and ") : 0);
    }
}

bool known_range(int64_t *least, int64_t *most, const struct posed *posed)
{
    const struct template_line *choose = template_next(posed->question.tmpl, LINE_CHOOSE, NULL);
    if (!choose || !scope_is_name(choose->value))
        return false;
    struct range range = {choose->value, .least = -INFINITY, .most = INFINITY};
    scope_copy(&range.fixed, &posed->question.scope);
    json_object_del(range.fixed.variables, range.name);
    json_object_del(range.fixed.variables, "answer");
    FOR_EACH_LINE (line, posed->question.tmpl, LINE_ACCEPT)
        heed_condition(&range, line->value);
    scope_free(&range.fixed);
    if (fabs(range.least) > RANGE_END_MAX || fabs(range.most) > RANGE_END_MAX)
        return false;
    *least = (int64_t)range.least;
    *most = (int64_t)range.most;
    return true;
}
