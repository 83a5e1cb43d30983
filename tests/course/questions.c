/* Templates, answers and marking. */
#include "course/fixture.h"
#include "course/lesson/prose.h"
#include "support/test.h"

static void expect_answer(const char *text, const char *typed, enum outcome outcome,
                          const char *part)
{
    struct fixture fixture;
    EXPECT(try_posing(&fixture, text, 1), "%s", fixture.fault.message);
    expect_marked(&fixture, typed, outcome, part);
    release(&fixture);
}

#define RANDU "ask: ?\nanswer: {{period gen=randu | period}}\nslip: 2^31 - 1 -> m − 1\n"
#define QUARTER "ask: ?\nanswer: 1/4\n"
#define LARGE "ask: ?\nanswer: 2^64\n"
#define CIRCLE "ask: ?\nanswer: pi\nwithin: 1%\n"
#define STATES "ask: ?\nsequence: {{period n=3 | rows.*.x}}\n"
#define FULL                                                                                       \
    "ask: ?\nchoose: a, c\nexample: 61, 7\naccept: {{conditions a=$a c=$c m=360 | verdict}} = "    \
    "full -> {{conditions a=$a c=$c m=360 | reason}}\n"
#define MODULUS "ask: ?\nchoose: m\nexample: 7\naccept: {{period a=3 m=$m | period}} = 6\n"
#define BOUND                                                                                      \
    "ask: ?\nchoose real: C\nexample: 2.08\naccept: {{reject bound=$C n=0 | valid}} = yes and $C " \
    "< 2.1 -> no\n"
#define ROOTS                                                                                      \
    "ask: ?\norder: fixed\nselect: several\nchoice: 2\nchoice: 3\nchoice: 6\ntest: {{period "      \
    "a=$choice m=11 | period}} = 10\notherwise: a = $choice\n"
#define PICTURE                                                                                    \
    "ask: ?\norder: fixed\npicture: period a=3 m=11 n=9 view=trace\nright: a=3\nwrong: a=4 -> "    \
    "four\nwrong: a=14\n"

static const struct {
    const char *text, *typed;
    enum outcome outcome;
    const char *part;
} answers[] = {
    {RANDU, "536870912", OUTCOME_RIGHT, ""},
    {RANDU, "2^29", OUTCOME_RIGHT, ""},
    {RANDU, " 2³¹/4 ", OUTCOME_RIGHT, ""},
    {RANDU, "536,870,912", OUTCOME_RIGHT, ""},
    {RANDU, "period = 0x20000000", OUTCOME_RIGHT, ""},
    {RANDU, "2147483647", OUTCOME_WRONG, "m − 1"},
    {RANDU, "5", OUTCOME_WRONG, "5 is too small"},
    {RANDU, "lots", OUTCOME_UNREADABLE, "\"lots\""},
    {RANDU, "1/0", OUTCOME_UNREADABLE, "not a finite number"},
    {QUARTER, "0.25", OUTCOME_RIGHT, ""},
    {QUARTER, "0,25", OUTCOME_RIGHT, ""},
    {QUARTER, "0,250", OUTCOME_RIGHT, ""},
    {QUARTER, "2/8", OUTCOME_RIGHT, ""},
    {QUARTER, "25%", OUTCOME_RIGHT, ""},
    {QUARTER, "2^-2", OUTCOME_RIGHT, ""},
    {QUARTER, "0.251", OUTCOME_WRONG, "close"},
    {QUARTER, "1,250", OUTCOME_UNREADABLE, "thousands or decimals"},
    {LARGE, "18446744073709551616", OUTCOME_RIGHT, ""},
    {LARGE, "2^64 - 1", OUTCOME_WRONG, "too small"},
    {CIRCLE, "3.12", OUTCOME_RIGHT, ""},
    {CIRCLE, "3,14", OUTCOME_RIGHT, ""},
    {CIRCLE, "3.18", OUTCOME_WRONG, ""},
    {STATES, "6,3,7", OUTCOME_RIGHT, ""},
    {STATES, "x₁ = 6, x2=3 and 7", OUTCOME_RIGHT, ""},
    {RANDU, "23.000", OUTCOME_UNREADABLE, "thousands or decimals"},
    {STATES, "6 3 7", OUTCOME_RIGHT, ""},
    {STATES, "[6; 3; 2^3-1]", OUTCOME_RIGHT, ""},
    {STATES, "6 -> 3 -> 7", OUTCOME_RIGHT, ""},
    {STATES, "6, 4, 7", OUTCOME_WRONG, "Number 2, 4, is the first"},
    {STATES, "6, 3", OUTCOME_UNREADABLE, "give 3"},
    {FULL, "a=121 c=11", OUTCOME_RIGHT, ""},
    {FULL, "C = 11, A = 11^2", OUTCOME_RIGHT, ""},
    {FULL, "a=121,c=11", OUTCOME_RIGHT, ""},
    {FULL, "a=121 and c=11", OUTCOME_RIGHT, ""},
    {FULL, "(121, 11)", OUTCOME_RIGHT, ""},
    {FULL, "121,119", OUTCOME_RIGHT, ""},
    {FULL, "21 7", OUTCOME_WRONG, "3 divides 360, but not a − 1 = 20"},
    {FULL, "61", OUTCOME_UNREADABLE, "write a=… c=…"},
    {FULL, "a=61 c=7 m=5", OUTCOME_UNREADABLE, "write a=… c=…"},
    {FULL, "61, 0.5", OUTCOME_UNREADABLE, "c must be a whole number"},
    {MODULUS, "14", OUTCOME_RIGHT, ""},
    {MODULUS, "1", OUTCOME_UNREADABLE, "a modulus must be at least 2"},
    {BOUND, "2,09", OUTCOME_RIGHT, ""},
    {BOUND, "2", OUTCOME_WRONG, "no"},
    {BOUND, "3", OUTCOME_WRONG, "no"},
    {ROOTS, "a, C", OUTCOME_RIGHT, ""},
    {ROOTS, "A", OUTCOME_WRONG, "C belongs too.a = 6"},
    {ROOTS, "ABC", OUTCOME_WRONG, "B does not belong.a = 3"},
    {ROOTS, "D", OUTCOME_UNREADABLE, "A to C"},
    {PICTURE, "A", OUTCOME_RIGHT, ""},
    {PICTURE, "B", OUTCOME_WRONG, "four"},
    {PICTURE, "C", OUTCOME_RIGHT, ""},
};

TEST_EACH(answers_are_marked_by_value, COUNT_OF(answers))
{
    expect_answer(answers[_i].text, answers[_i].typed, answers[_i].outcome, answers[_i].part);
}

/* Brute force says which (a, c) are full. */
TEST(a_design_question_accepts_every_right_answer_and_no_other)
{
    struct fixture fixture;
    ck_assert(try_posing(&fixture,
                         "ask: ?\nchoose: a, c\nexample: 13, 1\naccept: {{conditions a=$a c=$c "
                         "m=36 | verdict}} = full\n",
                         1));
    for (int code = 0; code < 36 * 36; code++) {
        int a = code % 36, c = code / 36, x = c, steps = 1;
        for (; x != 0 && steps <= 36; steps++)
            x = (a * x + c) % 36;
        enum outcome outcome;
        ck_assert(marking_outcome(&outcome, &fixture.posed.question, show("%d, %d", a, c).s,
                                  &fixture.fault));
        EXPECT(outcome == (steps == 36 ? OUTCOME_RIGHT : OUTCOME_WRONG), "a=%d c=%d", a, c);
    }
    release(&fixture);
}

static const char *const faults[][2] = {
    {"ask: ?\nanswr: 1", "q.md:2: a question has no key \"answr\"; did you mean answer?"},
    {"ask: ?\nmore text", "q.md:2: \"more text\" is not `key: value`"},
    {"ask: ?", "q.md:1: this question has no answer"},
    {"answer: 1", "has no `ask:`"},
    {"ask: ?\n\nask: ?", "q.md:3: `ask:` stands twice"},
    {"ask: ?\nanswer: 1\ntest: 1 = 1", "q.md:3: `test:` has no place"},
    {"ask: ?\nright: 1", "give it from 2 to 8"},
    {"ask: ?\nchoose: a", "needs `accept:`"},
    {"ask: ?\nanswer: 1\nslip: 2", "q.md:3: a slip needs its diagnosis"},
    {"let: mm = 1\nask: $m\nanswer: 1", "q.md:2: $m has no value here; did you mean mm?"},
    {"let: a = int 5 to 1\nask: ?\nanswer: 1", "q.md:1: the range 5 to 1 is empty"},
    {"let: a, b = pick (1, 2, 3)\nask: ?\nanswer: 1", "2 names but 3 values"},
    {"let: a = int 1 to 5\nrequire: $a > 5\nask: ?\nanswer: 1", "q.md:2: in 2000 tries"},
    {"let: b = 1 + 1\nask: ?\nanswer: 1", "write `calc`"},
    {"let: b = pick 1,000\nask: ?\nanswer: 1", "thousands"},
    {"require: 1 < 2 < 3\nask: ?\nanswer: 1", "compares twice"},
    {"require: 1<2\nask: ?\nanswer: 1", "compares nothing"},
    {"ask: ?\nanswer: {{pi n=1e12 | hits}}", "may run 10⁹ steps at most"},
    {"ask: ?\nanswer: {{period --svg x.svg | period}}", "\"--svg\" is not a setting"},
};

TEST_EACH(faults_name_their_line, COUNT_OF(faults))
{
    struct fixture fixture;
    EXPECT(!try_posing(&fixture, faults[_i][0], 1), "%s was accepted", faults[_i][0]);
    EXPECT_CONTAINS(fixture.fault.message, faults[_i][1]);
    release(&fixture);
}

/* From a Python transcription of dice.h. */
TEST(variants_are_the_same_everywhere)
{
    struct fixture fixture;
    ck_assert(try_posing(&fixture,
                         "let: a = int 1 to 10^9\nlet: b = pick 10, 20, 30\nask: ?\nsequence: $a, "
                         "$b, {{= gcd(12, 18) + 17 mod 5 + 17 div 5}}",
                         42));
    ck_assert_str_eq(fixture.posed.answer, "937871710, 20, 11");
    release(&fixture);
}
