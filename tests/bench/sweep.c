#include "support/labs.h"

TEST(a_sweep_has_a_row_for_each_value)
{
    const char *command = "inverse dist=uniform u=0.5 sweep=to=2..6";
    expect_field(command, "rows.*.to", "2, 3, 4, 5, 6");
    expect_field(command, "rows.*.mean", "1, 1.5, 2, 2.5, 3");
    expect_field("inverse dist=uniform u=0.5 'sweep=to=0.1..0.3 by 0.1, 7'", "rows.*.to",
                 "0.1, 0.2, 0.3, 7");
}

/* The orders of 2, 3, 4 and 5 modulo 11. */
TEST(any_lab_can_be_swept)
{
    expect_field("period m=11 sweep=a=2..5", "rows.*.period", "10, 5, 5, 5");
    expect_sound("period m=11 sweep=a=2..5");
    expect_sound("inverse n=100 sweep=seed=1..5");
    expect_sound("inverse n=100 sweep=dist=normal,gamma");
}

TEST(a_swept_table_is_given_for_each_value)
{
    const char *command =
        "inverse dist=uniform u=0.3,0.9 sweep=to=1,2 table=histogram bins=2 range=0,1";
    expect_field(command, "rows.*.count", "1, 1, 0, 1");
}

TEST(a_bad_sweep_is_refused_before_it_runs)
{
    expect_refusal("inverse sweep=seed", "as in sweep=seed=1..5");
    expect_refusal("inverse sweep=seed=1..5000", "limit of 1000");
    expect_refusal("inverse sweep=seed=5..1", "the range is empty");
    expect_refusal("inverse sweep=mean=1,-1", "mean=-1");
    expect_refusal("inverse sweep=seed=1..3 result=men", "did you mean mean?");
}
