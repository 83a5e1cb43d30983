#include "course/question/marking.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct marker {
    const struct question *question;
    const struct question_template *tmpl;
    struct scope scope; /* the question's, and the answer's own variables */
    struct answer expected, given;
    const struct template_line *broken; /* the `accept:` that a design fails */
    size_t place;                       /* the first number or choice that is wrong */
    enum outcome outcome;
    struct fault *fault; /* also says why an answer is unreadable */
};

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

/* Sets `*place` to the first number that differs, or to the count if none does. */
static bool find_difference(size_t *place, const struct marker *marker, const struct answer *right)
{
    bool near = right->count == marker->given.count;
    for (*place = 0; near && *place < right->count; *place += near)
        if (!is_near(&near, marker, &marker->given.number[*place], &right->number[*place]))
            return false;
    return true;
}

static void set_number(struct scope *scope, const char *name, const struct number *number)
{
    struct text text = {0};
    number_write(&text, number);
    scope_set(scope, name, text.data);
    text_free(&text);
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

static bool judge_numbers(struct marker *marker)
{
    if (has_lost_digits(marker)) {
        fault_set(marker->fault, FAULT_INPUT,
                  "that can only be worked out to 15 digits, and the answer "
                  "must be exact; write it with whole numbers");
        return true;
    }
    if (!find_difference(&marker->place, marker, &marker->expected))
        return false;
    marker->outcome = marker->place == marker->given.count ? OUTCOME_RIGHT : OUTCOME_WRONG;
    size_t place = marker->outcome == OUTCOME_RIGHT ? marker->place - 1 : marker->place;
    scope_set(&marker->scope, "place", show("%zu", place + 1).s);
    set_number(&marker->scope, "given", &marker->given.number[place]);
    return true;
}

/* Of several mistakes, a wrong choice that was taken is explained before a right one left out. */
static void judge_choices(struct marker *marker)
{
    unsigned given = marker->given.chosen, right = marker->expected.chosen;
    bool good = marker->tmpl->kind == KIND_CHOICE ? (given & right) != 0 : given == right;
    marker->outcome = good ? OUTCOME_RIGHT : OUTCOME_WRONG;
    marker->place = (size_t)__builtin_ctz(good             ? given
                                          : given & ~right ? given & ~right
                                                           : right & ~given);
    scope_set(&marker->scope, "choice", marker->question->choice[marker->place].value);
}

static void name_unknowns(struct scope *scope, const struct question_template *tmpl,
                          const struct answer *answer)
{
    struct unknowns unknowns;
    answer_unknowns(&unknowns, tmpl, &(struct fault){0});
    for (size_t i = 0; i < unknowns.count; i++)
        set_number(scope, unknowns.name[i].s, &answer->number[i]);
}

/* Sets `broken` to the first `accept:` that fails, or that cannot be worked out. */
static bool test_design(struct marker *marker, const struct answer *answer, struct fault *fault)
{
    name_unknowns(&marker->scope, marker->tmpl, answer);
    bool holds = true;
    marker->broken = NULL;
    while (holds && (marker->broken = template_next(marker->tmpl, LINE_ACCEPT, marker->broken)))
        if (!scope_test(&holds, &marker->scope, marker->broken->value, fault))
            return false;
    return true;
}

/* If a test cannot be worked out for the student's numbers but can for the author's, the numbers
 * are to blame. */
static bool judge_design(struct marker *marker)
{
    struct fault theirs;
    if (test_design(marker, &marker->given, &theirs)) {
        marker->outcome = marker->broken ? OUTCOME_WRONG : OUTCOME_RIGHT;
        return true;
    }
    if (!test_design(marker, &marker->expected, marker->fault))
        return template_blame(marker->tmpl, marker->broken, marker->fault);
    const char *cause = strstr(theirs.message, "}}: ");
    fault_set(marker->fault, FAULT_INPUT, "%s", cause ? cause + strlen("}}: ") : theirs.message);
    return true;
}

static bool judge(struct marker *marker, const struct question *question, const char *typed,
                  struct fault *fault)
{
    *marker = (struct marker){.question = question, .tmpl = question->tmpl, .fault = fault};
    scope_copy(&marker->scope, &question->scope);
    if (!answer_expected(&marker->expected, question, fault))
        return false;
    if (!answer_read(&marker->given, question, &marker->expected, typed, fault))
        return true;
    struct text written = {0};
    answer_write(&written, &marker->given, question, 0);
    scope_set(&marker->scope, "answer", text_string(&written));
    text_free(&written);
    if (question->choices == 0)
        return marker->tmpl->kind == KIND_DESIGN ? judge_design(marker) : judge_numbers(marker);
    judge_choices(marker);
    return true;
}

static void marker_free(struct marker *marker)
{
    scope_free(&marker->scope);
    answer_free(&marker->expected);
    answer_free(&marker->given);
}

bool marking_outcome(enum outcome *outcome, const struct question *question, const char *typed,
                     struct fault *fault)
{
    struct marker marker;
    bool ok = judge(&marker, question, typed, fault);
    *outcome = marker.outcome;
    marker_free(&marker);
    return ok;
}

bool marking_is_condition(const struct template_line *slip)
{
    return strncmp(slip->value, "if ", strlen("if ")) == 0;
}

static bool slip_matches(bool *matches, const struct marker *marker,
                         const struct template_line *slip)
{
    if (marking_is_condition(slip))
        return scope_test(matches, &marker->scope, slip->value + strlen("if "), marker->fault);
    struct text text = {0};
    struct answer wrong = {0};
    size_t place = 0;
    bool ok = scope_value(&text, &marker->scope, slip->value, marker->fault) &&
              answer_read(&wrong, marker->question, &marker->expected, text_string(&text),
                          marker->fault) &&
              find_difference(&place, marker, &wrong);
    *matches = place == marker->given.count;
    answer_free(&wrong);
    text_free(&text);
    return ok;
}

static void say(struct blocks *out, const char *text)
{
    blocks_add(out, &(struct block){.kind = BLOCK_PARAGRAPH}, text);
}

/* What can be said of any wrong answer of its kind. */
static struct shown plain_diagnosis(const struct marker *marker)
{
    enum question_kind kind = marker->tmpl->kind;
    if (kind == KIND_DESIGN)
        return show("These numbers do not do what is asked.");
    if (marker->question->choices > 0)
        return show(marker->given.chosen >> marker->place & 1 ? "%c does not belong."
                                                              : "%c belongs too.",
                    'A' + (int)marker->place);
    const struct number *given = &marker->given.number[marker->place],
                        *right = &marker->expected.number[marker->place];
    struct shown value = given->digits ? show_safe(given->digits) : show_real(given->real, 6);
    if (kind == KIND_SEQUENCE)
        return show("Number %zu, %s, is the first that is wrong.", marker->place + 1, value.s);
    bool close = !right->digits && fabs(given->real - right->real) < 0.02 * fabs(right->real);
    return show("%s is %s.", value.s,
                close                              ? "close, but not close enough"
                : number_compare(given, right) < 0 ? "too small"
                                                   : "too large");
}

/* The most particular thing that the template has to say: a slip, the remark on the choice or on
 * the failed test, and then `otherwise:`. One that the answer's numbers break is passed over. */
static bool diagnose(struct blocks *out, struct marker *marker, bool *flawed)
{
    const struct template_line *line = NULL;
    bool matches = false;
    while (!matches && (line = template_next(marker->tmpl, LINE_SLIP, line)))
        if (!slip_matches(&matches, marker, line) && !*flawed)
            *flawed = !template_blame(marker->tmpl, line, marker->fault);
    if (!line)
        line = marker->question->choices > 0 ? marker->question->choice[marker->place].line
                                             : marker->broken;
    if (!line || !line->remark)
        line = template_next(marker->tmpl, LINE_OTHERWISE, NULL);
    struct fault fault;
    if (line &&
        !scope_prose(out, &marker->scope, line->remark ? line->remark : line->value, &fault)) {
        *marker->fault = fault;
        *flawed = !template_blame(marker->tmpl, line, marker->fault);
        blocks_free(out);
    }
    return out->count > 0;
}

static void explain(struct marking *marking, struct marker *marker)
{
    bool several = marker->tmpl->kind == KIND_CHOICES;
    if (marker->outcome == OUTCOME_WRONG && several)
        say(&marking->diagnosis, plain_diagnosis(marker).s);
    struct blocks particular = {0};
    if (marker->outcome == OUTCOME_WRONG && !diagnose(&particular, marker, &marking->flawed) &&
        !several)
        say(&marking->diagnosis, plain_diagnosis(marker).s);
    for (size_t i = 0; i < particular.count; i++)
        blocks_add(&marking->diagnosis, &particular.item[i], particular.item[i].text);
    blocks_free(&particular);

    const struct template_line *lab = template_next(marker->tmpl, LINE_LAB, NULL);
    struct text command = {0};
    struct fault fault;
    if (lab && scope_value(&command, &marker->scope, lab->value, &fault)) {
        marking->lab = text_take(&command);
    } else if (lab) {
        *marker->fault = fault;
        marking->flawed = !template_blame(marker->tmpl, lab, marker->fault);
    }
    text_free(&command);
}

bool marking_explain(struct marking *marking, const struct question *question, const char *typed,
                     struct fault *fault)
{
    struct marker marker;
    bool ok = judge(&marker, question, typed, fault);
    *marking = (struct marking){.outcome = marker.outcome};
    if (ok && marker.outcome == OUTCOME_UNREADABLE)
        say(&marking->diagnosis, fault->message);
    else if (ok)
        explain(marking, &marker);
    marker_free(&marker);
    return ok;
}

void marking_free(struct marking *marking)
{
    blocks_free(&marking->diagnosis);
    free(marking->lab);
    *marking = (struct marking){0};
}
