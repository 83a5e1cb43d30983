/* A question that asks for parameters with some property, and accepts all that have it. */
#include "course/question/kinds/kind.h"

#include <stdlib.h>
#include <string.h>

/* The names that it asks for. */
struct unknowns {
    struct shown name[UNKNOWNS_MAX];
    size_t count;
    bool whole;
};

static bool find_unknowns(struct unknowns *unknowns, const struct question_template *tmpl,
                          struct fault *fault)
{
    const struct template_line *whole = template_next(tmpl, LINE_CHOOSE, NULL),
                               *line = whole ? whole : template_next(tmpl, LINE_CHOOSE_REAL, NULL);
    *unknowns = (struct unknowns){.whole = whole != NULL};
    for (const char *at = line ? line->value : ""; *at; at += strspn(at, ", ")) {
        struct shown name = show("%.*s", (int)strcspn(at, ", "), at);
        if (unknowns->count == UNKNOWNS_MAX || !scope_is_name(name.s)) {
            fault_set(fault, FAULT_INPUT, "give up to %d names, parted by commas", UNKNOWNS_MAX);
            return template_blame(tmpl, line, fault);
        }
        unknowns->name[unknowns->count++] = name;
        at += strcspn(at, ", ");
    }
    return true;
}

static struct shown design_form(const struct unknowns *unknowns)
{
    struct shown form = {""};
    for (size_t i = 0; i < unknowns->count; i++)
        form = show("%s%s%s=…", form.s, i > 0 ? " " : "", unknowns->name[i].s);
    return form;
}

/* A pair that only repeats one of the question's own numbers does no harm. */
static size_t count_restated(const struct settings *pairs, const struct question *question)
{
    size_t count = 0;
    for (size_t i = 0; i < pairs->count; i++) {
        const char *own =
            json_string_value(json_object_get(question->scope.variables, pairs->item[i].key));
        count += own && strcmp(own, pairs->item[i].value) == 0;
    }
    return count;
}

static bool read_named(struct answer *answer, const struct question *question,
                       const struct unknowns *unknowns, const char *typed, struct fault *fault)
{
    struct text spaced = {0}; /* so that "a=5,c=3" reads as two pairs */
    char *plain = answer_plainly(typed);
    for (const char *at = plain; *at; at++)
        text_add_bytes(&spaced, strchr(",;", *at) && at[1 + strspn(at + 1, " ")] > '9' ? " " : at,
                       1);
    free(plain);
    struct settings pairs = {0};
    bool ok = settings_read_line(&pairs, text_string(&spaced), fault);
    for (size_t i = 0; ok && i < unknowns->count; i++) {
        const char *value = settings_get(&pairs, unknowns->name[i].s);
        ok = value && pairs.count <= unknowns->count + count_restated(&pairs, question)
                 ? answer_add_number(answer, value, true, unknowns->whole, fault)
                 : refuse(fault, "write %s", design_form(unknowns).s);
    }
    settings_free(&pairs);
    text_free(&spaced);
    return ok;
}

static bool read_design(struct answer *answer, const struct question *question, const char *typed,
                        struct fault *fault)
{
    struct unknowns unknowns;
    if (!find_unknowns(&unknowns, question->tmpl, fault))
        return false;
    bool ok = strchr(typed, '=')    ? read_named(answer, question, &unknowns, typed, fault)
              : unknowns.count == 1 ? answer_add_number(answer, typed, true, unknowns.whole, fault)
                                    : answer_read_list(answer, typed, fault);
    if (ok && answer->count != unknowns.count)
        return refuse(fault, "that is %s; write %s", show_plural(answer->count, "number").s,
                      design_form(&unknowns).s);
    for (size_t i = 0; ok && i < answer->count; i++)
        if (unknowns.whole && !answer->number[i].digits)
            return refuse(fault, "%s must be a whole number, and %s is not", unknowns.name[i].s,
                          show_real(answer->number[i].real, 6).s);
    return ok;
}

static bool expect(struct answer *answer, const struct question *question, struct fault *fault)
{
    return answer_read_line(answer, question, LINE_EXAMPLE, read_design, fault);
}

static bool read_typed(struct answer *answer, const struct question *question,
                       const struct answer *expected, const char *typed, struct fault *fault)
{
    (void)expected;
    return read_design(answer, question, typed, fault);
}

static void write_pairs(struct text *out, const struct answer *answer,
                        const struct question *question, int digits)
{
    struct unknowns unknowns;
    find_unknowns(&unknowns, question->tmpl, &(struct fault){0});
    for (size_t i = 0; i < answer->count && i < unknowns.count; i++) {
        text_add(out, "%s%s=", i > 0 ? " " : "", unknowns.name[i].s);
        answer_write_number(out, &answer->number[i], digits);
    }
}

static struct shown describe(const struct question *question, const struct answer *expected)
{
    (void)expected;
    struct unknowns unknowns;
    find_unknowns(&unknowns, question->tmpl, &(struct fault){0});
    if (unknowns.count > 1)
        return show("%s; any that works is right", design_form(&unknowns).s);
    return show(unknowns.whole ? "a whole number %s" : "a value of %s", unknowns.name[0].s);
}

static void name_unknowns(struct scope *scope, const struct question_template *tmpl,
                          const struct answer *answer)
{
    struct unknowns unknowns;
    find_unknowns(&unknowns, tmpl, &(struct fault){0});
    for (size_t i = 0; i < unknowns.count; i++)
        answer_name_number(scope, unknowns.name[i].s, &answer->number[i]);
}

/* Sets `blamed` to the first `accept:` that fails, or that cannot be worked out. */
static bool test_design(struct marker *marker, const struct answer *answer, struct fault *fault)
{
    name_unknowns(&marker->scope, marker->tmpl, answer);
    bool holds = true;
    marker->blamed = NULL;
    while (holds && (marker->blamed = template_next(marker->tmpl, LINE_ACCEPT, marker->blamed)))
        if (!scope_test(&holds, &marker->scope, marker->blamed->value, fault))
            return false;
    return true;
}

/* If a test cannot be worked out for the student's numbers but can for the author's, the numbers
 * are to blame. */
static bool judge(struct marker *marker)
{
    struct fault theirs;
    if (test_design(marker, &marker->given, &theirs)) {
        marker->outcome = marker->blamed ? OUTCOME_WRONG : OUTCOME_RIGHT;
        return true;
    }
    if (!test_design(marker, &marker->expected, marker->fault))
        return template_blame(marker->tmpl, marker->blamed, marker->fault);
    const char *cause = strstr(theirs.message, "}}: ");
    fault_set(marker->fault, FAULT_INPUT, "%s", cause ? cause + strlen("}}: ") : theirs.message);
    return true;
}

static struct shown diagnose(const struct marker *marker)
{
    (void)marker;
    return show("These numbers do not do what is asked.");
}

const struct kind design_kind = {
    .open_ended = true,
    .expect = expect,
    .read = read_typed,
    .write = write_pairs,
    .describe = describe,
    .judge = judge,
    .diagnose = diagnose,
};
