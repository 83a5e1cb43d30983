#include "support/labs.h"

#define TWO "markov matrix=0.9,0.1;0.5,0.5 "
#define RUIN "markov matrix=1,0,0,0;0.5,0,0.5,0;0,0.5,0,0.5;0,0,0,1 start=2 "

/* The expected values of this file are worked by hand. */
TEST(a_step_inverts_the_row)
{
    expect_field(TWO "u=0.9,0.91,0.6,0.5", "rows.*.state", "1, 2, 2, 1");
    expect_field(TWO "u=0.9,0.91,0.6,0.95", "occupation", "0.25, 0.75");
    expect_field(TWO "n=2", "law", "0.86, 0.14");
    expect_field("markov matrix=0,1;1,0 u=0,0", "rows.*.state", "2, 1");
}

TEST(a_starting_law_takes_the_first_uniform)
{
    expect_field(TWO "start=0.3,0.7 u=0.4,0.6,0.1", "first", "2");
    expect_field(TWO "start=0.3,0.7 u=0.4,0.6,0.1", "rows.*.state", "2, 1");
    expect_field(TWO "start=0.3,0.7 n=1", "law", "0.62, 0.38");
}

TEST(chains_are_named)
{
    expect_field(TWO, "kind", "regular");
    expect_field(RUIN, "stationary", "-");
    expect_field(RUIN, "absorbing", "1, 4");
    expect_caption(RUIN, "Absorbing, with no single stationary law: {1} and {4} are never left");
    expect_field("markov matrix=0.5,0.5;0,1", "stationary", "0, 1");
    expect_caption("markov matrix=0,1,0;0,0,1;1,0,0", "Periodic, with period 3");
    expect_field("markov matrix=1,0,0;0,0,1;0,1,0", "kind", "reducible");
}

TEST(bad_chains_are_refused)
{
    expect_refusal("markov matrix=0.9,0.5;0.1,0.5", "transpose it");
    expect_refusal("markov matrix=0.9,0.1;0.5,0.6", "row 2 sums to 1.1");
    expect_refusal("markov matrix=-0.1,1.1;0.5,0.5", "row 1 gives state 1 the chance");
    expect_refusal(TWO "start=0", "from 1 to 2");
    expect_refusal(TWO "start=0.5,0.6", "sums to 1.1");
    expect_refusal(TWO "row=3", "no such row");
}

TEST(the_fit_catches_a_poor_generator)
{
    ck_assert_double_gt(real_field("markov", "fit_p"), 0.01);
    ck_assert_double_lt(real_field("markov a=1 c=1 m=2^14", "fit_p"), 1e-6);
}

static const char *const settings[] = {
    "markov n=1000",
    "markov matrix=1 n=0",
    TWO "start=1/3,2/3 a=6 m=11 seed=0 n=50",
    RUIN "n=20",
};

TEST_EACH(the_lab_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}

TEST(the_largest_chain_is_sound)
{
    struct text command = {0};
    text_add(&command, "markov n=300 matrix=");
    for (int k = 1; k <= 32 * 32; k++)
        text_add(&command, "0.03125%s", k % 32 ? "," : ";");
    expect_sound(text_string(&command));
    text_free(&command);
}
