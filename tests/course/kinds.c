/* The kinds of question that show numbered lines, or are answered with a text. */
#include "course/check.h"
#include "course/fixture.h"
#include "course/question/reading.h"
#include "support/test.h"

#include <stdlib.h>

/* The number that the prompt shows beside this text, or 0. */
static unsigned number_of(const struct fixture *fixture, const char *text)
{
    const struct blocks *prompt = &fixture->posed.prompt;
    for (size_t i = 0; i < prompt->count; i++)
        if (strcmp(prompt->item[i].text, text) == 0)
            return prompt->item[i].number;
    return 0;
}

TEST_EACH(steps_are_shuffled_and_any_order_that_the_author_allows_is_right, 12)
{
    struct fixture fixture;
    ck_assert(try_posing(&fixture, "ask: ?\nstep: a\nstep: b\nstep: c -> Needs both.\nalso: 2 1 3",
                         (uint64_t)_i));
    unsigned a = number_of(&fixture, "a"), b = number_of(&fixture, "b"),
             c = number_of(&fixture, "c");
    ck_assert_str_ne(fixture.posed.answer, "1, 2, 3");
    expect_marked(&fixture, show("%u, %u, %u", a, b, c).s, OUTCOME_RIGHT, "");
    expect_marked(&fixture, show("%u%u%u", b, a, c).s, OUTCOME_RIGHT, "");
    expect_marked(&fixture, show("%u %u %u", b, c, a).s, OUTCOME_WRONG,
                  show("step %u comes too soon.Needs both.", c).s);
    expect_marked(&fixture, "1 1 2", OUTCOME_UNREADABLE, "twice");
    expect_marked(&fixture, "1 2", OUTCOME_UNREADABLE, "give all 3");
    expect_marked(&fixture, "1 2 4", OUTCOME_UNREADABLE, "from 1 to 3");
    release(&fixture);
}

TEST(each_variant_spoils_one_line_and_every_fault_has_its_turn)
{
    unsigned spoilt = 0;
    for (uint64_t variant = 1; variant <= 20; variant++) {
        struct fixture fixture;
        ck_assert(try_posing(&fixture, "ask: ?\nline: a\nfaulty: x\nline: b\nline: c\nfaulty: z",
                             variant));
        unsigned x = number_of(&fixture, "x"), z = number_of(&fixture, "z");
        ck_assert((x == 1 && z == 0) || (x == 0 && z == 3));
        spoilt |= 1U << (x + z);
        expect_marked(&fixture, show("line %u", x + z).s, OUTCOME_RIGHT, "");
        expect_marked(&fixture, "2", OUTCOME_WRONG, "not begin in line 2");
        expect_marked(&fixture, "4", OUTCOME_UNREADABLE, "from 1 to 3");
        EXPECT_CONTAINS(fixture.posed.solution.item[0].text, x ? "read: a" : "read: c");
        release(&fixture);
    }
    ck_assert_uint_eq(spoilt, 1U << 1 | 1U << 3);
}

#define WAIT "ask: ?\nformula: -ln(1 - u) / 2\nover: u = 0 to 1\nslip: -ln(u)/2 -> mirrored"
#define SIGN "ask: ?\nformula: cos(pi k)\nover: k = int 1 to 9"
#define DICE "ask: ?\nmodel: die(6) + die(6)\nslip: 2 * die(6) -> one throw"
#define COIN "ask: ?\nmodel: coin(0.3)"
#define ROOT "ask: ?\nmodel: sqrt(uniform())"
#define WORDS "ask: ?\nexplain: Because."

static const struct {
    const char *text, *typed;
    enum outcome outcome;
    const char *part;
} answers[] = {
    {WAIT, "x = ln(1/sqrt(1-u))", OUTCOME_RIGHT, ""},
    {WAIT, "ln(1/u)/2", OUTCOME_WRONG, "mirrored"},
    {WAIT, "-ln(1-u)/2.001", OUTCOME_WRONG, "your formula gives"},
    {WAIT, "u < 0.9 ? -ln(1-u)/2 : 1", OUTCOME_WRONG, "At u = 0.9"},
    {WAIT, "ln(u-1)", OUTCOME_WRONG, "no finite value"},
    {WAIT, "ln(w)", OUTCOME_UNREADABLE, "w"},
    {WAIT "\nwithin: 1%", "-ln(1-u)/2.001", OUTCOME_RIGHT, ""},
    {SIGN, "(-1)^k", OUTCOME_RIGHT, ""},
    {DICE, "sum(2 of die(6))", OUTCOME_RIGHT, ""},
    {DICE, "ceil(6 uniform()) + ceil(6 uniform())", OUTCOME_RIGHT, ""},
    {DICE, "a = die(6); a + a", OUTCOME_WRONG, "one throw"},
    {DICE, "7", OUTCOME_WRONG, "at most"},
    {DICE, "die(6", OUTCOME_UNREADABLE, "never closed"},
    {DICE, "given 0; 7", OUTCOME_UNREADABLE, "0 are kept"},
    {COIN, "coin(0.30001)", OUTCOME_WRONG, "mean of 0.30001"},
    {COIN, "uniform() > 0.7", OUTCOME_RIGHT, ""},
    {COIN, "uniform() < 0.32", OUTCOME_WRONG, "mean of about"},
    {ROOT, "max(uniform(), uniform())", OUTCOME_RIGHT, ""},
    {ROOT, "x = uniform(); given uniform() < x; x", OUTCOME_RIGHT, ""},
    {ROOT, "4/3 * uniform()", OUTCOME_WRONG, "at most"},
    {WORDS, "It just is.", OUTCOME_UNMARKED, ""},
    {WORDS, "  ", OUTCOME_UNREADABLE, "blank"},
};

TEST_EACH(a_text_is_judged_by_what_it_means, COUNT_OF(answers))
{
    struct fixture fixture;
    EXPECT(try_posing(&fixture, answers[_i].text, 1), "%s", fixture.fault.message);
    expect_marked(&fixture, answers[_i].typed, answers[_i].outcome, answers[_i].part);
    release(&fixture);
}

static const char *const faults[][2] = {
    {"ask: ?\nstep: a", "1 of `step:`; give it from 2 to 9"},
    {"ask: ?\nline: a\nline: b", "0 of `faulty:`"},
    {"ask: ?\nfaulty: x\nline: a\nline: b", "q.md:2: put `faulty:` under"},
    {"ask: ?\nformula: x", "0 of `over:`"},
    {"ask: ?\nformula: x\nover: x", "q.md:3: write `over: x = 0 to 1`"},
    {"ask: ?\nformula: x\nover: x = 0 to inf", "must be finite"},
    {"ask: ?\nformula: ln(x)\nover: x = -1 to 1", "q.md:2: the formula has no finite value"},
    {"ask: ?\nmodel: die(", "q.md:2: "},
    {"ask: ?\nexplain: a\nslip: 1 -> b", "`slip:` has no place"},
};

TEST_EACH(an_authors_fault_names_its_line, COUNT_OF(faults))
{
    struct fixture fixture;
    EXPECT(!try_posing(&fixture, faults[_i][0], 1), "%s was accepted", faults[_i][0]);
    EXPECT_CONTAINS(fixture.fault.message, faults[_i][1]);
    release(&fixture);
}

TEST(check_finds_a_right_slip_a_bad_order_and_an_unknown_lesson)
{
    static const char set[] =
        "```question\nask: ?\nformula: 2x\nover: x = 0 to 1\nslip: x + x -> no\n```\n"
        "```question\nask: ?\nstep: a\nstep: b\nalso: 1 3\nsee: lgc\n```\n";
    struct checkup checkup = {.variants = 1};
    check_path(&checkup, test_file("set.md", set, strlen(set)));
    ck_assert_uint_eq(checkup.faults, 3);
    EXPECT_CONTAINS(checkup.findings.line[0], "x + x is accepted");
    EXPECT_CONTAINS(checkup.findings.line[1], "set.md:11: ");
    EXPECT_CONTAINS(checkup.findings.line[2], "did you mean lcg?");
    lines_free(&checkup.findings);
}
