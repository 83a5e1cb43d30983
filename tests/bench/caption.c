/* Sentences with the names of a run's numbers in braces. */
#include "bench/caption.h"
#include "support/labs.h"

/* The first decay is of kind 2, at t = −5·ln(1 − 0.5) = 3.465736. */
static const char *const cases[][2] = {
    {"{t} {t:6} {t:.1}", "3.466 3.46574 3.5"},
    {"{kind}, {kind:sort}, {i:decay}", "2, 2 sorts, 1 decay"},
    {"{u1,u2}", "(0.820, 0.500)"},
    {"{now t:2} {strong kind}", NOW("3.5") " " STRONG("2")},
    {"{tau2} and {observed_fraction}", "5 and 0"},
    {"{nothing} {", "{nothing} {"},
};

TEST_EACH(names_are_filled_in, COUNT_OF(cases))
{
    struct stage *stage = open_stage("decay u=0.82,0.5");
    struct text out = {0};
    caption_fill(&out, stage->run[0], cases[_i][0]);
    ck_assert_str_eq(text_string(&out), cases[_i][1]);
    text_free(&out);
    stage_close(stage);
}

TEST(an_argument_stays_as_it_is)
{
    struct stage *stage = open_stage("decay u=0.82,0.5");
    struct text out = {0};
    caption_add(&out, stage->run[0], "%s is {kind}%%", "{t} %s");
    ck_assert_str_eq(text_string(&out), "{t} %s is 2%");
    text_free(&out);
    stage_close(stage);
}
