/* A proof or a program in numbered lines, of which one is faulty. Each `faulty:` is a spoilt form
 * of the `line:` above it, and a variant shows one of them. */
#include "course/question/dice.h"
#include "course/question/kinds/listing.h"
#include "course/question/kinds/numerical.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct flaw {
    const struct template_line *faulty, *sound;
    size_t number;
};

static struct flaw choose_flaw(const struct question *question)
{
    const struct question_template *tmpl = question->tmpl;
    uint64_t dice = 0; /* from all the sound lines, one of which the student never sees */
    FOR_EACH_LINE (line, tmpl, LINE_LINE)
        dice += question_lot(question, line->value);
    struct flaw flaw = {.faulty = template_next(tmpl, LINE_FAULTY, NULL)};
    for (uint64_t left = dice_below(&dice, template_count(tmpl, LINE_FAULTY)); left > 0; left--)
        flaw.faulty = template_next(tmpl, LINE_FAULTY, flaw.faulty);
    FOR_EACH_LINE (line, tmpl, LINE_LINE) {
        if (line > flaw.faulty)
            break;
        flaw.sound = line;
        flaw.number++;
    }
    return flaw;
}

/* What is wrong with the line, and then its mended form. */
static bool add_mend(struct blocks *solution, const struct question *question,
                     const struct flaw *flaw, struct fault *fault)
{
    struct text text = {0};
    text_add(&text, "%s%sLine %zu should read: %s",
             flaw->faulty->remark ? flaw->faulty->remark : "", flaw->faulty->remark ? " " : "",
             flaw->number, flaw->sound->value);
    bool ok = scope_prose(solution, &question->scope, text.data, fault) ||
              template_blame(question->tmpl, flaw->faulty, fault);
    text_free(&text);
    return ok;
}

static bool pose(struct blocks *prompt, struct blocks *solution, const struct question *question,
                 struct fault *fault)
{
    struct flaw flaw = choose_flaw(question);
    size_t number = 0;
    FOR_EACH_LINE (line, question->tmpl, LINE_LINE) {
        number++;
        const struct template_line *shown = line == flaw.sound ? flaw.faulty : line;
        if (!listing_add_item(prompt, question, shown, number, fault))
            return false;
    }
    return add_mend(solution, question, &flaw, fault);
}

static bool expect(struct answer *answer, const struct question *question, struct fault *fault)
{
    (void)fault;
    listing_add_number(answer, choose_flaw(question).number);
    return true;
}

static bool read_typed(struct answer *answer, const struct question *question,
                       const struct answer *expected, const char *typed, struct fault *fault)
{
    (void)expected;
    const char *digits = typed + strspn(typed, " ");
    if (strncasecmp(digits, "line", strlen("line")) == 0)
        digits += strlen("line");
    char *rest;
    size_t number = strtoul(digits, &rest, 10), count = template_count(question->tmpl, LINE_LINE);
    if (number < 1 || number > count || rest[strspn(rest, ". ")] != '\0')
        return refuse(fault, "\"%s\" is not the number of a line; give one from 1 to %zu",
                      show_safe(typed).s, count);
    listing_add_number(answer, number);
    return true;
}

static struct shown describe(const struct question *question, const struct answer *expected)
{
    (void)question;
    (void)expected;
    return show("the number of the first faulty line");
}

static bool judge(struct marker *marker)
{
    size_t given = listing_number(&marker->given, 0);
    marker->outcome = given == listing_number(&marker->expected, 0) ? OUTCOME_RIGHT : OUTCOME_WRONG;
    for (size_t number = 1; number <= given; number++)
        marker->blamed = template_next(marker->tmpl, LINE_LINE, marker->blamed);
    return true;
}

static struct shown diagnose(const struct marker *marker)
{
    return show("The fault does not begin in line %zu.", listing_number(&marker->given, 0));
}

const struct kind faulty_kind = {
    .names_mistake = true,
    .pose = pose,
    .expect = expect,
    .read = read_typed,
    .write = numerical_write,
    .describe = describe,
    .judge = judge,
    .diagnose = diagnose,
};
