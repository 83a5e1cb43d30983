/* A question that is answered with one number. */
#include "course/question/kinds/numerical.h"

#include <math.h>
#include <string.h>

static bool read_authors(struct answer *answer, const struct question *question, const char *text,
                         struct fault *fault)
{
    (void)question;
    return answer_add_number(answer, text, false, true, fault);
}

static bool expect(struct answer *answer, const struct question *question, struct fault *fault)
{
    return answer_read_line(answer, question, LINE_ANSWER, read_authors, fault);
}

/* A name may stand before it: period = 5. So may ≈ or ~. */
static bool read_typed(struct answer *answer, const struct question *question,
                       const struct answer *expected, const char *typed, struct fault *fault)
{
    (void)question;
    const char *equals = strchr(typed, '=');
    bool named = equals && strcspn(typed + strspn(typed, " "), "0123456789(") > 0;
    bool may_have_thousands = expected->number[0].digits || fabs(expected->number[0].real) >= 100;
    const char *value = named ? equals + 1 : typed;
    value += strspn(value, " ~");
    if (strncmp(value, "≈", strlen("≈")) == 0)
        value += strlen("≈");
    return answer_add_number(answer, value, true, may_have_thousands, fault);
}

static struct shown describe(const struct question *question, const struct answer *expected)
{
    (void)question;
    (void)expected;
    return show("a number or a formula");
}

static struct shown diagnose(const struct marker *marker)
{
    const struct number *given = &marker->given.number[0], *right = &marker->expected.number[0];
    if (!right->digits && fabs(given->real - right->real) < 0.02 * fabs(right->real))
        return show("%s is close, but not close enough.", numerical_show_given(marker).s);
    return show("%s is too %s.", numerical_show_given(marker).s,
                number_compare(given, right) < 0 ? "small" : "large");
}

const struct kind number_kind = {
    .expect = expect,
    .read = read_typed,
    .write = numerical_write,
    .describe = describe,
    .judge = numerical_judge,
    .diagnose = diagnose,
};
