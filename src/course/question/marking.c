#include "course/question/marking.h"

#include "course/question/kinds/numerical.h"

#include <stdlib.h>
#include <string.h>

static bool judge(struct marker *marker, const struct question *question, const char *typed,
                  struct fault *fault)
{
    *marker = (struct marker){.question = question, .tmpl = question->tmpl, .fault = fault};
    const struct kind *kind = kind_of(question->tmpl);
    scope_copy(&marker->scope, &question->scope);
    if (!kind->expect(&marker->expected, question, fault))
        return false;
    if (!kind->read(&marker->given, question, &marker->expected, typed, fault))
        return true;
    struct text written = {0};
    kind->write(&written, &marker->given, question, 0);
    scope_set(&marker->scope, "answer", text_string(&written));
    text_free(&written);
    return kind->judge(marker);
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

static bool agrees(bool *same, const struct marker *marker, const struct answer *other)
{
    const struct kind *kind = kind_of(marker->tmpl);
    if (kind->agrees)
        return kind->agrees(same, marker, other);
    size_t place = 0;
    bool ok = numerical_find_difference(&place, marker, other);
    *same = place == marker->given.count;
    return ok;
}

static bool slip_matches(bool *matches, const struct marker *marker,
                         const struct template_line *slip)
{
    if (marking_is_condition(slip))
        return scope_test(matches, &marker->scope, slip->value + strlen("if "), marker->fault);
    struct text text = {0};
    struct answer wrong = {0};
    bool ok = scope_value(&text, &marker->scope, slip->value, marker->fault) &&
              kind_of(marker->tmpl)
                  ->read(&wrong, marker->question, &marker->expected, text_string(&text),
                         marker->fault) &&
              agrees(matches, marker, &wrong);
    answer_free(&wrong);
    text_free(&text);
    return ok;
}

static void say(struct blocks *out, const char *text)
{
    blocks_add(out, &(struct block){.kind = BLOCK_PARAGRAPH}, text);
}

/* The most particular thing that the template has to say: a slip, the remark on the choice or on
 * the failed test, and then `otherwise:`. One that the answer's numbers break is passed over. */
static bool diagnose(struct blocks *out, struct marking *marking, struct marker *marker)
{
    bool *flawed = &marking->flawed;
    const struct template_line *line = NULL;
    bool matches = false;
    while (!matches && (line = template_next(marker->tmpl, LINE_SLIP, line)))
        if (!slip_matches(&matches, marker, line) && !*flawed)
            *flawed = !template_blame(marker->tmpl, line, marker->fault);
    if (!line)
        line = marker->blamed;
    marking->cause = line;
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

static void explain_mistake(struct marking *marking, struct marker *marker)
{
    const struct kind *kind = kind_of(marker->tmpl);
    struct blocks particular = {0};
    if (!diagnose(&particular, marking, marker) || kind->names_mistake)
        say(&marking->diagnosis, kind->diagnose(marker).s);
    blocks_add_all(&marking->diagnosis, &particular);
    blocks_free(&particular);
}

static void explain(struct marking *marking, struct marker *marker)
{
    if (marker->outcome == OUTCOME_WRONG)
        explain_mistake(marking, marker);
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
    *marking = (struct marking){.outcome = marker.outcome, .share = marker.share};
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
