/* A question that is answered in words. Nothing is marked: the student compares them with the
 * author's. */
#include "course/question/kinds/written.h"

static bool pose(struct blocks *prompt, struct blocks *solution, const struct question *question,
                 struct fault *fault)
{
    (void)prompt;
    return question_prose(solution, question, template_next(question->tmpl, LINE_EXPLAIN, NULL),
                          fault);
}

/* The model answer is prose, so it opens the solution. */
static bool expect(struct answer *answer, const struct question *question, struct fault *fault)
{
    (void)question;
    return written_keep(answer, "in your own words, such as these", fault);
}

static bool read_typed(struct answer *answer, const struct question *question,
                       const struct answer *expected, const char *typed, struct fault *fault)
{
    (void)question;
    (void)expected;
    return written_keep(answer, typed, fault);
}

static struct shown describe(const struct question *question, const struct answer *expected)
{
    (void)question;
    (void)expected;
    return show("a few sentences in your own words");
}

static bool judge(struct marker *marker)
{
    marker->outcome = OUTCOME_UNMARKED;
    return true;
}

static struct shown diagnose(const struct marker *marker)
{
    (void)marker;
    return show("Compare yours with the model answer.");
}

const struct kind explanation_kind = {
    .unmarked = true,
    .is_long = true,
    .pose = pose,
    .expect = expect,
    .read = read_typed,
    .write = written_write,
    .describe = describe,
    .judge = judge,
    .diagnose = diagnose,
};
