/* A question that is answered with a program for one trial, whose first outcome must have the same
 * distribution as the author's. */
#include "course/question/kinds/written.h"
#include "course/question/outcome_law.h"

/* The two sides draw from different seeds, so that their errors are independent. */
enum { AUTHORS_SEED = 1, STUDENTS_SEED = 2 };

static bool read_model(struct answer *answer, const struct question *question, const char *text,
                       unsigned seed, struct fault *fault)
{
    struct outcome_law law = {0};
    bool ok = written_keep(answer, text, fault) &&
              outcome_law_find(&law, question->scope.cache, answer->text, seed, fault);
    outcome_law_free(&law);
    return ok;
}

static bool read_authors(struct answer *answer, const struct question *question, const char *text,
                         struct fault *fault)
{
    return read_model(answer, question, text, AUTHORS_SEED, fault);
}

static bool expect(struct answer *answer, const struct question *question, struct fault *fault)
{
    return answer_read_line(answer, question, LINE_MODEL, read_authors, fault);
}

static bool read_typed(struct answer *answer, const struct question *question,
                       const struct answer *expected, const char *typed, struct fault *fault)
{
    (void)expected;
    return read_model(answer, question, typed, STUDENTS_SEED, fault);
}

static struct shown describe(const struct question *question, const struct answer *expected)
{
    (void)question;
    (void)expected;
    return show("a program for one trial, with ; between statements. It is judged exactly if it "
                "can be solved, and otherwise to %d standard errors in %s trials",
                OUTCOME_LAW_ERRORS, show_count(OUTCOME_LAW_TRIALS).s);
}

static bool find_difference(struct shown *difference, const struct marker *marker,
                            const struct answer *other, struct fault *fault)
{
    struct outcome_law given = {0}, right = {0};
    struct report_cache *cache = marker->scope.cache;
    bool ok = outcome_law_find(&given, cache, marker->given.text, STUDENTS_SEED, fault) &&
              outcome_law_find(&right, cache, other->text, AUTHORS_SEED, fault);
    if (ok)
        *difference = outcome_law_difference(&given, &right);
    outcome_law_free(&given);
    outcome_law_free(&right);
    return ok;
}

static bool agrees(bool *same, const struct marker *marker, const struct answer *other)
{
    struct shown difference = {""};
    bool ok = find_difference(&difference, marker, other, marker->fault);
    *same = ok && difference.s[0] == '\0';
    return ok;
}

static struct shown diagnose(const struct marker *marker)
{
    struct shown difference = show("Your outcome has another distribution.");
    find_difference(&difference, marker, &marker->expected, &(struct fault){0});
    return difference;
}

const struct kind model_kind = {
    .open_ended = true,
    .is_long = true,
    .expect = expect,
    .read = read_typed,
    .write = written_write,
    .describe = describe,
    .judge = written_judge,
    .agrees = agrees,
    .diagnose = diagnose,
};
