/* What the instruments give to a lab, tried on `inverse` and `reject`. */
#include "support/labs.h"

#include <math.h>
#include <stdlib.h>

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

/* The values 1, 2, 3, 6 again: the standard error is √(14/12) = 1.08, and t₃ is 3.182 at 95%. */
TEST(the_convergence_view_has_the_error_and_the_interval)
{
    expect_picture(UNIFORM "u=0.1,0.2,0.3,0.6 view=convergence",
                   "3.000  −2.000      1.080  −0.437 to 6.437 ✓");
    expect_picture("inverse dist=cauchy n=10 view=convergence", "unknown");
    expect_picture(UNIFORM "u=0.1,0.3,0.5,0.7 runs=2 view=convergence", "run 1  run 2");
}

/* The first run has the values 1 and 3, whose mean has the standard error 1. */
TEST(the_spread_sets_the_runs_side_by_side)
{
    const char *command = UNIFORM "u=0.1,0.3,0.5,0.7 runs=2 table=spread";
    expect_field(command, "rows.*.run_2", "6");
    expect_field(command, "rows.*.typical_error", "1");
}

TEST(many_runs_have_a_histogram)
{
    expect_picture(UNIFORM "runs=30 n=100 view=runs", "─ normal");
    expect_picture("pi runs=30 n=100 view=runs", "─ normal");
}

TEST(the_band_follows_the_tolerance)
{
    expect_picture("pi tolerance=0.03 view=band", "π ± 0.03");
    expect_picture("simulate model=die(6) runs=4 n=500 view=band", "4 running means");
    expect_picture("simulate model=uniform() n=50 view=band", "the true value is not known");
    expect_sound("simulate model=die(6) runs=4 n=500");
}

/* In the square from −1 to 1, the uniforms 0.5, 0.5 give the centre and 0.01, 0.01 a corner. So the
 * samples take 1, 3 and 1 trials. The geometric law gives p = π/4 and p·(1 − p) to one and two. */
TEST(the_waits_of_a_ball_are_geometric)
{
    const char *command = "sphere table=waits u=0.5,0.5,0.01,0.01,0.01,0.01,0.5,0.5,0.5,0.5";
    ck_assert_double_eq_tol(real_field(command, "rows.0.observed"), 2.0 / 3, 1e-12);
    ck_assert_double_eq_tol(real_field(command, "rows.2.observed"), 1.0 / 3, 1e-12);
    ck_assert_double_eq_tol(real_field(command, "rows.1.theory"), M_PI_4 * (1 - M_PI_4), 1e-12);
    expect_field("sphere region=x<0 n=10 table=waits", "rows.1.theory", "-");
}

/* The uniforms give the pairs (1, 2), (3, 1), (1, 2) and (2, 2). */
#define TWO_DICE "simulate model='report a = die(3), b = die(2)' u=0.1,0.9,0.9,0.1,0.2,0.6,0.5,0.7 "

TEST(whole_outcomes_have_a_joint_bin_each)
{
    expect_field(TWO_DICE "table=joint", "rows.*.count", "0, 2, 0, 1, 1, 0");
    expect_field(TWO_DICE "table=joint", "rows.*.x_from", "0.5, 0.5, 1.5, 1.5, 2.5, 2.5");
    expect_picture(TWO_DICE "view=joint", "0.9167  −0.4167");
    expect_field("simulate n=5 table=joint", "rows", "none");
    expect_picture("simulate n=5 view=joint", "This needs two outcomes");
    expect_sound(
        "simulate model='x = normal(0, 1); report x, long_name = die(100), c = x > 0' n=900");
}

/* The bins outnumber the rows of the screen, and three of them hold a trial each. */
TEST_EACH(no_joint_bin_goes_unseen, 8)
{
    struct stage *stage =
        open_stage(show("simulate model='report x = uniform(), y = uniform()' bins=40 "
                        "view=joint u=0,0,0.99,0.99,0.5,%g",
                        0.4 + 0.025 * _i)
                       .s);
    char *picture = draw_stage(stage, 60, 24, GLYPHS_BRAILLE);
    int rows = 0;
    for (const char *at = picture; (at = strstr(at, "█")); at = strchr(at, '\n'))
        rows++;
    EXPECT(rows == 3, "a bin is missing from\n%s", picture);
    free(picture);
    stage_close(stage);
}

/* A bin of these should hold n/(bins across × bins up), give or take five standard deviations. */
TEST(flat_outcomes_fill_the_joint_bins_evenly)
{
    const char *reals =
        "simulate model='report x = 1e9 + uniform(), y = uniform()' n=40000 bins=10 table=joint";
    ck_assert_double_eq_tol(real_field(reals, "rows.0.count"), 400, 100);
    ck_assert_double_eq_tol(real_field(reals, "rows.99.count"), 400, 100);
    const char *wholes = "simulate model='report x = die(100), y = die(2)' n=20000 table=joint";
    expect_field(wholes, "rows.19.x_to", "100.5");
    ck_assert_double_eq_tol(real_field(wholes, "rows.19.count"), 1000, 160);
}

/* The second vector has the radius √(−2 ln 10⁻⁴) = 4.29, along the first axis. */
TEST(pairs_beyond_the_joint_bins_are_counted)
{
    expect_caption("mvnormal u=0.5,0.5,0.0001,0 table=joint",
                   "The bins leave out 1 of the 2 pairs.");
    expect_picture("mvnormal u=0.5,0.5,0.0001,0 view=joint", "1 off the plot");
    expect_caption("simulate n=5 table=joint", "This needs two outcomes");
}

/* Only the second run has two different outcomes, and so an interval. */
TEST(runs_without_an_interval_are_always_counted)
{
    expect_picture("inverse dist=bernoulli u=0.1,0.2,0.1,0.9 runs=2 view=runs", "○ 1 unknown");
}
