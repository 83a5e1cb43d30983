/* What the instruments give to a lab, tried on `inverse` and `reject`. */
#include "support/labs.h"

#include <math.h>

#define UNIFORM "inverse dist=uniform to=10 "

TEST(bins_are_closed_on_the_left)
{
    const char *command = UNIFORM "u=0,0.25,0.5,0.6,0.95 table=histogram bins=3 range=0,7.5";
    expect_field(command, "rows.*.from", "0, 2.5, 5");
    expect_field(command, "rows.*.count", "1, 1, 2");
    expect_field(command, "rows.*.expected", "1.25, 1.25, 1.25");
    expect_refusal(UNIFORM "range=3,1", "the smaller first");
    expect_refusal(UNIFORM "table=hist", "did you mean histogram?");
}

TEST(a_discrete_law_has_a_row_for_each_value)
{
    const char *command = "inverse dist=binomial(2,0.5) u=0.1,0.3,0.5,0.9 table=histogram";
    expect_field(command, "rows.*.from", "0, 1, 2");
    expect_field(command, "rows.*.count", "1, 2, 1");
    expect_field(command, "rows.*.expected", "1, 2, 1");
}

/* The values 1, 2, 3, 6 have the mean 3 and the variance 14/3; t₃ is 2.353363 at 95%. */
TEST(the_level_sets_students_t)
{
    const char *command = UNIFORM "u=0.1,0.2,0.3,0.6 level=0.9";
    ck_assert_double_eq_tol(real_field(command, "high"), 3 + 2.353363 * sqrt(14.0 / 12), 1e-5);
    expect_field(UNIFORM "n=2500 table=convergence", "rows.*.n", "10, 100, 1000, 2500");
}

static double half_width(double n)
{
    struct shown command = show(UNIFORM "n=%.0f", n);
    return real_field(command.s, "high") - real_field(command.s, "estimate");
}

TEST(a_tolerance_stops_the_run_once_it_is_met)
{
    double n = real_field(UNIFORM "tolerance=0.2", "stopped_at");
    ck_assert(half_width(n) < 0.2 && half_width(n - 1) >= 0.2);
    expect_field(UNIFORM "tolerance=50", "stopped_at", "100");
    expect_field(UNIFORM "tolerance=0.001 n=500", "stopped_at", "-");
    expect_refusal("inverse dist=cauchy tolerance=0.1", "no finite variance");
    expect_sound(UNIFORM "tolerance=0.2");
}

/* With f = 2x under C = 2, a trial is accepted when its second uniform is at most its first. */
TEST(a_count_of_samples_stops_the_run)
{
    expect_field("reject pdf=2x samples=2 u=0.5,0.9,0.5,0.1,0.2,0.8,0.9,0.3,0.5,0.5", "stopped_at",
                 "4");
    expect_sound("reject samples=40");
}

TEST(each_run_starts_where_the_last_ends)
{
    expect_field(UNIFORM "u=0.1,0.3,0.5,0.7 runs=2 table=runs", "rows.*.estimate", "2, 6");
    expect_sound(UNIFORM "runs=30 n=100");
}
