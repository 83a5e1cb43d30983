#include "course/export/typed_task.h"

#include "course/export/known.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    RANGE_MAX = 3000, /* values of a design that are tried */
    RIGHTS_MAX = 40,
    REMARKS_MAX = 12 /* in a range no longer than this, each wrong value gets its diagnosis */
};

/* Platforms compare doubles. Moodle keeps 14 digits of them, and allows any error below 10⁻²⁸. */
static const double EXACT_MAX = 1e13, SIZE_MIN = 1e-20, RELATIVE_TOLERANCE_MIN = 1e-11;

#define NO_FORMULAS "A fraction, a power or a formula will not be read."

struct asking {
    struct task *task;
    const struct posed *posed;
    const struct platform *platform;
    double leeway; /* the tolerance for an exact answer, such as 1/3, that no decimal equals */
};

static bool is_short_decimal(const struct number *number)
{
    double rounded = strtod(show("%.8g", number->real).s, NULL);
    return number->digits || fabs(rounded - number->real) <= 1e-12 * fabs(number->real);
}

/* Enough for four significant digits and three decimals. */
static double find_leeway(const struct posed *posed)
{
    double leeway = INFINITY;
    if (template_next(posed->question.tmpl, LINE_WITHIN, NULL))
        return 0;
    for (size_t i = 0; i < posed->expected.count; i++) {
        const struct number *number = &posed->expected.number[i];
        if (!is_short_decimal(number))
            leeway = fmin(leeway, pow(10, fmin(0, floor(log10(fabs(number->real)))) - 3));
    }
    return isinf(leeway) ? 0 : leeway;
}

static double tolerance_of(const struct asking *asking, double value)
{
    double tolerance = 0;
    answer_tolerance(&tolerance, &asking->posed->question, value, &(struct fault){0});
    return tolerance + asking->leeway;
}

/* Whether a box for a number tells this one from those that are wrong. */
static bool fits_number_box(const struct asking *asking, double value)
{
    double tolerance = tolerance_of(asking, value), grain = asking->platform->grain;
    if (value != 0 && fmax(fabs(value), tolerance) < SIZE_MIN)
        return false;
    if (tolerance > 0)
        return tolerance >= grain && tolerance >= RELATIVE_TOLERANCE_MIN * fabs(value);
    bool survives_rounding =
        grain == 0 || value == round(value) || fabs(remainder(value, grain)) <= 1e-12 * fabs(value);
    return survives_rounding && fabs(value) <= EXACT_MAX;
}

static struct reply *add_number(const struct asking *asking, double value, double credit)
{
    struct reply *reply = task_add_reply(asking->task, credit);
    reply->value = value;
    reply->tolerance = tolerance_of(asking, value);
    return reply;
}

/* A whole number is spelt plainly, with its thousands parted, or as a power of 2. */
static void add_spellings(struct task *task, const char *number, size_t box)
{
    static const char *const partings[] = {"", ",", " "};
    const char *digits = number + (*number == '-');
    size_t first = task->replies, length = strlen(digits);
    for (size_t i = 0; i < (length > 3 ? COUNT_OF(partings) : 1); i++) {
        struct text *text = &task_add_reply(task, 1)->text;
        text_add(text, "%.*s", (int)(digits - number + 1), number);
        for (size_t k = 1; k < length; k++)
            text_add(text, "%s%c", (length - k) % 3 == 0 ? partings[i] : "", digits[k]);
    }
    mpz_t value;
    mpz_init_set_str(value, number, 10);
    if (length > 3 && mpz_popcount(value) == 1)
        text_add(&task_add_reply(task, 1)->text, "2^%lu", mpz_scan1(value, 0));
    mpz_clear(value);
    for (size_t i = first; i < task->replies; i++)
        task->reply[i].box = box;
}

/* Carries the diagnosis of a wrong answer: as its own feedback if it can have any, and otherwise in
 * a list that every wrong answer is shown. */
static void add_mistake(const struct asking *asking, const char *typed)
{
    struct task *task = asking->task;
    struct marking marking = {0};
    bool wrong = marking_explain(&marking, &asking->posed->question, typed, &(struct fault){0}) &&
                 marking.outcome == OUTCOME_WRONG;
    char *rest;
    double value = strtod(typed, &rest);
    bool own = asking->platform->answers_mistakes && task->form == TASK_NUMBER && *rest == '\0';
    if (wrong && own) {
        struct reply *reply = add_number(asking, value, 0);
        web_text_blocks(&reply->feedback, &marking.diagnosis, asking->platform->formulas);
    } else if (wrong && marking.cause) {
        text_add(&task->otherwise, "<p><em>If you answered ");
        web_text_plain(&task->otherwise, typed);
        text_add(&task->otherwise, ":</em></p>");
        web_text_blocks(&task->otherwise, &marking.diagnosis, asking->platform->formulas);
    }
    marking_free(&marking);
}

static void add_slips(const struct asking *asking)
{
    struct lines slips = {0};
    known_slips(&slips, asking->posed);
    for (size_t i = 0; i < slips.count; i++)
        add_mistake(asking, slips.line[i]);
    lines_free(&slips);
}

/* It cannot be worked out, and is left out, if it speaks of the answer. */
static void add_otherwise(const struct asking *asking)
{
    const struct question *question = &asking->posed->question;
    struct blocks prose = {0};
    if (question_prose(&prose, question, template_next(question->tmpl, LINE_OTHERWISE, NULL),
                       &(struct fault){0}))
        web_text_blocks(&asking->task->otherwise, &prose, asking->platform->formulas);
    blocks_free(&prose);
}

static void say_precision(const struct asking *asking)
{
    const struct question *question = &asking->posed->question;
    struct text within = {0}, *prompt = &asking->task->prompt;
    question_value(&within, question, template_next(question->tmpl, LINE_WITHIN, NULL),
                   &(struct fault){0});
    if (asking->leeway > 0)
        text_add(&within, "%g", asking->leeway);
    text_add(prompt, within.length > 0 ? " in decimals, to within " : " in digits");
    web_text_plain(prompt, text_string(&within));
    text_free(&within);
}

/* A number, or a sequence. */
static bool ask_numbers(struct asking *asking)
{
    struct task *task = asking->task;
    const struct answer *expected = &asking->posed->expected;
    bool row = expected->count > 1;
    bool as_numbers = !row || !asking->platform->rows_read_text, as_text = true;
    asking->leeway = find_leeway(asking->posed);
    for (size_t i = 0; i < expected->count; i++) {
        const struct number *number = &expected->number[i];
        as_numbers = as_numbers && fits_number_box(asking, number->real);
        as_text = as_text && number->digits && tolerance_of(asking, number->real) == 0;
    }
    if ((row && !asking->platform->has_rows) || (!as_numbers && !as_text))
        return false;
    task->boxes = expected->count;
    if (as_numbers)
        task->form = row ? TASK_NUMBER_ROW : TASK_NUMBER;
    else
        task->form = row ? TASK_TEXT_ROW : TASK_TEXT;
    for (size_t i = 0; i < expected->count; i++) {
        if (as_numbers)
            add_number(asking, expected->number[i].real, 1)->box = i;
        else
            add_spellings(task, expected->number[i].digits, i);
    }
    text_add(&task->prompt, "<p>Type %s %snumber", row ? "each" : "the",
             as_numbers ? "" : "whole ");
    say_precision(asking);
    text_add(&task->prompt, "%s. " NO_FORMULAS "</p>", as_numbers ? "" : " alone, with no point");
    add_otherwise(asking);
    add_slips(asking);
    return true;
}

/* There are at most 9 steps, so an order is one number, and earns all or nothing. */
static bool ask_order(const struct asking *asking)
{
    struct lines orders = {0};
    known_orders(&orders, asking->posed);
    for (size_t i = 0; i < orders.count; i++)
        add_number(asking, strtod(orders.line[i], NULL), 1);
    lines_free(&orders);
    text_add(&asking->task->prompt,
             "<p>Type the numbers of the steps in their right order, as one number of %zu digits, "
             "with nothing between them.</p>",
             asking->posed->expected.count);
    add_otherwise(asking);
    return true;
}

static bool ask_line(const struct asking *asking)
{
    add_number(asking, asking->posed->expected.number[0].real, 1);
    for (size_t line = 1; line <= template_count(asking->posed->question.tmpl, LINE_LINE); line++)
        add_mistake(asking, show("%zu", line).s);
    text_add(&asking->task->prompt, "<p>Type the number of the first faulty line.</p>");
    return true;
}

/* The engine marks every value that could be right. */
static bool ask_design(const struct asking *asking)
{
    int64_t least, most, right[RIGHTS_MAX];
    size_t rights = 0;
    if (!known_range(&least, &most, asking->posed) || most - least > RANGE_MAX)
        return false;
    for (int64_t value = least; value <= most; value++) {
        enum outcome outcome;
        if (!marking_outcome(&outcome, &asking->posed->question, show("%jd", (intmax_t)value).s,
                             &(struct fault){0}))
            return false;
        if (outcome != OUTCOME_RIGHT)
            continue;
        if (rights == RIGHTS_MAX)
            return false;
        right[rights++] = value;
    }
    if (rights == 0)
        return false;
    for (size_t i = 0; i < rights; i++)
        add_number(asking, (double)right[i], 1);
    if (most - least < REMARKS_MAX)
        for (int64_t value = least; value <= most; value++)
            add_mistake(asking, show("%jd", (intmax_t)value).s);
    else
        add_slips(asking);
    text_add(&asking->task->prompt, "<p>Type one whole number in digits. " NO_FORMULAS "</p>");
    return true;
}

bool typed_task_ask(struct task *task, const struct posed *posed, const struct platform *platform)
{
    struct asking asking = {task, posed, platform, 0};
    switch (posed->question.tmpl->kind) {
    case KIND_NUMBER:
    case KIND_SEQUENCE:
        return ask_numbers(&asking);
    case KIND_ORDER:
        return ask_order(&asking);
    case KIND_FAULTY:
        return ask_line(&asking);
    case KIND_DESIGN:
        return ask_design(&asking);
    default:
        return false;
    }
}
