#include "support/labs.h"

#include <stdlib.h>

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

/* For e^U, one value has the variance 0.242036 and the mean of an antithetic pair 0.003912 (Ross,
 * Simulation, chapter 9). A pair costs two trials, so the gain is 30.9. */
TEST(a_sweep_of_methods_gives_their_gains)
{
    const char *command = "simulate model=exp(uniform()) n=1e5 sweep=method=mean,antithetic";
    expect_field(command, "rows.0.gain", "1");
    ck_assert_double_eq_tol(real_field(command, "rows.1.gain"), 0.242036 / (2 * 0.003912), 1);
    /* Sobol's points have a usual n of their own. */
    const char *unequal = "simulate model=uniform() sweep=method=mean,sobol";
    double ratio =
        real_field(unequal, "rows.0.std_error") / real_field(unequal, "rows.1.std_error");
    ck_assert_double_eq_tol(real_field(unequal, "rows.1.gain") / (ratio * ratio), 10000.0 / 8192,
                            1e-9);
    expect_picture(command, "how many trials of the plain mean one trial is worth");
    expect_sound("simulate model=die(6) n=200 sweep=method=mean,antithetic,sobol");
}

/* Ross gives 0.0039 for the variance that is left when U is the control of e^U. */
TEST(a_parameter_of_one_method_serves_that_method_alone)
{
    const char *command = "simulate model='x = uniform(); report y = exp(x), x' known=0.5 n=1e5 "
                          "sweep=method=mean,control";
    ck_assert_double_eq_tol(real_field(command, "rows.1.gain"), 0.242036 / 0.00394, 2);
    expect_refusal("simulate known=0.5 sweep=method=mean,antithetic",
                   "this applies only with method=control");
    struct stage *stage = open_stage("normal layers=6 n=10 sweep=method=polar,ziggurat");
    ck_assert_str_eq(settings_get(&stage->run[0]->settings, "layers"), "6");
    stage_close(stage);
}

TEST(there_is_no_gain_without_a_variance)
{
    expect_field("integrate f=x^-0.9 n=200 sweep=method=mean,antithetic", "rows.*.gain", "-, -");
    expect_picture("integrate f=x n=200 sweep=method=mean,antithetic", "exact");
}

TEST(values_that_are_words_are_named_on_the_plot)
{
    struct stage *stage = open_stage("inverse n=50 sweep=dist=gumbel,laplace,logistic");
    char *picture = draw_stage(stage, 60, 24, GLYPHS_BRAILLE);
    EXPECT_CONTAINS(strstr(picture, "against dist"), "laplace");
    free(picture);
    stage_close(stage);
    expect_sound("integrate n=100 "
                 "sweep=method=mean,hit-or-miss,antithetic,control,stratified,importance,halton,"
                 "sobol,latin");
}
