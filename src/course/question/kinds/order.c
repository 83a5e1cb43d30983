/* A question whose steps are shown shuffled and numbered, and are to be put in order. */
#include "course/question/kinds/listing.h"
#include "course/question/kinds/numerical.h"

#include <string.h>

struct deal {
    const struct template_line *step[STEPS_MAX]; /* as the author wrote them */
    size_t number[STEPS_MAX];                    /* that each is shown with */
    size_t count;
};

static bool is_unshuffled(const struct deal *deal)
{
    for (size_t i = 0; i < deal->count; i++)
        if (deal->number[i] != i + 1)
            return false;
    return true;
}

static void swap_numbers(struct deal *deal, size_t one, size_t other)
{
    size_t kept = deal->number[one];
    deal->number[one] = deal->number[other];
    deal->number[other] = kept;
}

/* The steps are ranked by their words, so that the deal tells nothing of their right order. */
static struct deal deal_steps(const struct question *question)
{
    struct deal deal = {0};
    uint64_t lot[STEPS_MAX];
    FOR_EACH_LINE (line, question->tmpl, LINE_STEP) {
        lot[deal.count] = question_lot(question, line->value);
        deal.step[deal.count++] = line;
    }
    for (size_t i = 0; i < deal.count; i++)
        for (size_t other = 0; other < deal.count; other++)
            deal.number[i] += lot[other] < lot[i] || (lot[other] == lot[i] && other <= i);
    if (deal.count > 1 && is_unshuffled(&deal))
        swap_numbers(&deal, 0, deal.count - 1);
    return deal;
}

static const struct template_line *step_numbered(const struct deal *deal, size_t number)
{
    size_t i = 0;
    while (i + 1 < deal->count && deal->number[i] != number)
        i++;
    return deal->step[i];
}

/* Each number is one digit, so they need nothing between them. */
static bool read_order(struct answer *answer, size_t count, const char *typed, struct fault *fault)
{
    unsigned seen = 0;
    for (const char *at = typed; *at; at++) {
        if (strchr(" ,;->→()[]", *at))
            continue;
        size_t number = (size_t)(*at - '0');
        if (number < 1 || number > count)
            return refuse(fault, "\"%s\": the steps are numbered from 1 to %zu", show_safe(typed).s,
                          count);
        if (seen >> number & 1)
            return refuse(fault, "step %zu is there twice", number);
        seen |= 1U << number;
        listing_add_number(answer, number);
    }
    return answer->count == count ||
           refuse(fault, "that is %s; give all %zu", show_plural(answer->count, "step").s, count);
}

static bool pose(struct blocks *prompt, struct blocks *solution, const struct question *question,
                 struct fault *fault)
{
    (void)solution;
    struct deal deal = deal_steps(question);
    for (size_t number = 1; number <= deal.count; number++)
        if (!listing_add_item(prompt, question, step_numbered(&deal, number), number, fault))
            return false;
    return true;
}

static bool expect(struct answer *answer, const struct question *question, struct fault *fault)
{
    (void)fault;
    struct deal deal = deal_steps(question);
    for (size_t i = 0; i < deal.count; i++)
        listing_add_number(answer, deal.number[i]);
    return true;
}

static bool read_typed(struct answer *answer, const struct question *question,
                       const struct answer *expected, const char *typed, struct fault *fault)
{
    (void)question;
    return read_order(answer, expected->count, typed, fault);
}

static struct shown describe(const struct question *question, const struct answer *expected)
{
    (void)question;
    return show("the numbers of the %zu steps, in their right order", expected->count);
}

/* Moves `place` on to where the answer leaves this order, which counts the steps as written. */
static void follow_order(struct marker *marker, const struct deal *deal, const struct answer *order)
{
    size_t place = 0;
    while (place < deal->count) {
        size_t step = order ? listing_number(order, place) - 1 : place;
        if (listing_number(&marker->given, place) != deal->number[step])
            break;
        place++;
    }
    if (place > marker->place)
        marker->place = place;
}

static bool judge(struct marker *marker)
{
    struct deal deal = deal_steps(marker->question);
    follow_order(marker, &deal, NULL);
    FOR_EACH_LINE (line, marker->tmpl, LINE_ALSO) {
        struct answer order = {0};
        bool ok = read_order(&order, deal.count, line->value, marker->fault);
        if (ok)
            follow_order(marker, &deal, &order);
        answer_free(&order);
        if (!ok)
            return template_blame(marker->tmpl, line, marker->fault);
    }
    marker->outcome = marker->place == deal.count ? OUTCOME_RIGHT : OUTCOME_WRONG;
    if (marker->outcome == OUTCOME_WRONG)
        marker->blamed = step_numbered(&deal, listing_number(&marker->given, marker->place));
    return true;
}

static struct shown diagnose(const struct marker *marker)
{
    size_t early = listing_number(&marker->given, marker->place);
    if (marker->place == 0)
        return show("Step %zu does not come first.", early);
    return show("It is right as far as step %zu, but step %zu comes too soon.",
                listing_number(&marker->given, marker->place - 1), early);
}

const struct kind order_kind = {
    .is_list = true,
    .names_mistake = true,
    .pose = pose,
    .expect = expect,
    .read = read_typed,
    .write = numerical_write,
    .describe = describe,
    .judge = judge,
    .diagnose = diagnose,
};
