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
    expect_caption(RUIN, "Absorbing: {1} and {4} are never left");
    expect_field("markov matrix=0.5,0.5;0,1", "stationary", "0, 1");
    expect_caption("markov matrix=0,1,0;0,0,1;1,0,0", "Periodic, with period 3");
    expect_field("markov matrix=1,0,0;0,0,1;0,1,0", "kind", "reducible");
}

TEST(bad_chains_are_refused)
{
    expect_refusal("markov matrix=0.9,0.5;0.1,0.5", "transpose it");
    expect_refusal("markov matrix=0.9,0.1;0.5,0.6", "row 2 sums to 1.1");
    expect_refusal("markov matrix=-0.1,1.1;0.5,0.5", "row 1 gives state 1 the probability");
    expect_refusal(TWO "start=0", "from 1 to 2");
    expect_refusal(TWO "start=0.5,0.6", "sums to 1.1");
    expect_refusal(TWO "state=3", "no such state");
    expect_refusal(TWO "row=3", "no such row");
}

TEST(the_fit_catches_a_poor_generator)
{
    ck_assert_double_gt(real_field("markov", "fit_p"), 0.01);
    ck_assert_double_lt(real_field("markov a=1 c=1 m=2^14", "fit_p"), 1e-6);
}

TEST(each_run_draws_its_own_start)
{
    const char *command = TWO "start=0.3,0.7 runs=2 u=0.4,0.6,0.1,0.2 table=runs";
    expect_field(command, "rows.*.first", "2, 1");
    expect_field(command, "rows.*.last", "2, 1");
}

/* The three paths are 2 1 1 1, 2 3 4 4 and 2 3 2 3. */
TEST(runs_are_counted_where_they_end)
{
#define THREE RUIN "runs=3 u=0.1,0.5,0.5,0.9,0.9,0.5,0.9,0.1,0.9 "
    expect_field(THREE "table=runs", "rows.*.absorbed_at", "1, 2, -");
    expect_field(THREE "table=states", "rows.*.law", "0.625, 0, 0.125, 0.25");
    ck_assert_double_eq(real_field(THREE "table=states", "rows.1.runs"), 0);
    ck_assert_double_eq(real_field(THREE "table=states", "rows.3.runs"), 1.0 / 3);
    expect_picture(THREE "view=ends", "2 of 3 runs had been absorbed, on average at step 1.5");
}

/* With λ = 0.98 the variance is 99 times that of independent draws. */
TEST(an_interval_allows_for_dependence_or_is_left_out)
{
#define STICKY "markov matrix=0.99,0.01;0.01,0.99 "
    ck_assert_double_eq_tol(real_field(STICKY "n=9900", "std_error"), 0.05, 1e-12);
    expect_field(STICKY "n=100", "low", "-");
    expect_field(RUIN, "low", "-");
    expect_field("markov matrix=0.9999,0.0001,0;0,0.5,0.5;0,0.5,0.5 state=2", "low", "-");
}

/* The path is 1 1 2 2 2, so two moves leave state 1. */
TEST(the_sample_is_of_the_moves_out_of_one_state)
{
#define PATH TWO "u=0.9,0.91,0.6,0.95 "
    expect_field(PATH "table=histogram", "rows.*.count", "1, 1");
    expect_field(PATH "table=histogram", "rows.*.expected", "1.8, 0.2");
    expect_field(PATH "table=histogram row=2", "rows.*.count", "0, 2");
    expect_field(PATH "range=2,3", "occupation", "0.25, 0.75");
    ck_assert_double_eq(real_field("markov range=2,3", "fit_p"), real_field("markov", "fit_p"));
}

static const char *const settings[] = {
    "markov n=1000",       "markov n=300 range=2,3",
    "markov matrix=1 n=0", TWO "start=1/3,2/3 a=6 m=11 seed=0 n=50",
    RUIN "n=20",           RUIN "n=20 runs=30",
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

/* The stationary law is (3/4, 1/4). */
TEST(a_tiny_chance_is_still_a_choice)
{
    expect_field("markov matrix=1,1e-30;3e-30,1 n=0", "params.row", "1");
}
