#include "support/labs.h"

#include <math.h>
#include <stdio.h>

#define WAITS "0.8\n2.9\n4.1\n0.3\n11.6\n7.2\n1.7\n5.5\n"

/* Valid until the next call. */
static const char *on_file(const char *lab, const char *contents, const char *settings)
{
    static char command[1024];
    snprintf(command, sizeof command, "%s data=%s %s", lab,
             test_file("sample.txt", contents, strlen(contents)), settings);
    return command;
}

/* scipy.stats.kstest(waits, "expon", (0, 5)), and the fits of gamma and weibull_min with floc=0. */
TEST(tests_and_estimates_agree_with_scipy)
{
    const char *command = on_file("fit", WAITS, "dist=exponential(mean=5)");
    ck_assert_double_eq_tol(real_field(command, "fit_statistic"), 0.11192775868212, 1e-12);
    ck_assert_double_eq_tol(real_field(command, "fit_p"), 0.99963227104278, 1e-6);
    expect_field(command, "suspects", "none");
    expect_field(command, "fitted", "-");
    command = on_file("fit", WAITS, "dist=gamma");
    ck_assert_double_eq_tol(real_field(command, "fitted.shape"), 1.1667811647868, 1e-5);
    command = on_file("fit", WAITS, "dist=weibull");
    ck_assert_double_eq_tol(real_field(command, "fitted.shape"), 1.1255412090689, 1e-4);
    command = on_file("fit", WAITS, "dist=gamma(2)");
    ck_assert_double_eq_tol(real_field(command, "fitted.scale"), 34.1 / 16, 1e-6);
    command = on_file("fit", WAITS, "dist=exponential skip=6");
    ck_assert_double_eq_tol(real_field(command, "fitted.mean"), 3.6, 1e-12);
}

/* Counts of 10, 20 and 30 give χ² = 10, and with two degrees of freedom p = exp(−χ²/2). */
TEST(counts_are_tested_by_chi_square)
{
    const char *command = "fit dist=integers(1,3) sampler='[1,2,2,3,3,3]' n=60";
    ck_assert_double_eq_tol(real_field(command, "fit_statistic"), 10, 1e-9);
    ck_assert_double_eq_tol(real_field(command, "fit_p"), exp(-5), 1e-9);
    expect_field(show("%s table=histogram", command).s, "rows.*.count", "10, 20, 30");
}

TEST(rounding_and_atoms_are_no_bugs)
{
    const char *rounded = "fit dist=normal(170,9) sampler=round(normal(170,9)) n=20000";
    expect_field(rounded, "fit_test", "chi-square");
    expect_field(rounded, "verdict", "passed");
    expect_field("fit cdf=(x>=0)*cdf(normal(0,1),x) from=-1 to=inf sampler=max(0,normal())",
                 "verdict", "passed");
}

TEST(with_no_law_the_named_ones_are_ranked)
{
    expect_field("fit sampler=exp(normal()) table=laws", "rows.0.family", "lognormal");
    expect_field("fit sampler=poisson(3) table=laws", "rows.0.family", "poisson");
    expect_in_answer("fit sampler=normal()+8*coin(0.5)", "No named distribution fits");
}

TEST(a_count_from_0_is_named_though_its_law_cannot_be_fitted)
{
    expect_in_answer("fit dist=geometric sampler=geometric(0.1)-1", "off by one");
}

TEST(columns_are_vectors_or_chains)
{
    const char *table = "i,x,y\n1,1,5\n2,3,4\n3,2,9\n4,6,2\n";
    expect_field(on_file("fit", table, "cov='1,0;0,4'"), "fitted.mean", "3, 5");
    expect_field(on_file("fit", table, ""), "count", "8");
    expect_field(on_file("fit", table, "column=y"), "mean", "5");
    expect_field(on_file("fit", table, "column=y,x mean=0,0"), "fitted.mean", "5, 3");
    expect_field(on_file("fit", "1\n5\n3\n4\n2\n9\n6\n2\n", "cov='1,0;0,4'"), "fitted.mean",
                 "3, 5");
    expect_field(
        "fit mean=1,2 cov='1,1;1,4' sampler='z=normal(); report x=1+z, y=2+z+normal(0,sqrt(3))'",
        "verdict", "passed");
    expect_field("fit cov='1,1;1,1' sampler='z=normal(); report x=z, y=z'", "verdict", "passed");
    expect_field("fit dist=normal(0,1) sampler='report x=normal(), y=normal()'", "verdict",
                 "passed");
    expect_in_answer("fit sampler='report x=normal(), y=normal(2,1)'", "have not mixed");
}

TEST(other_labs_point_here)
{
    expect_refusal(on_file("inverse", WAITS, ""), "montelab fit");
    struct text squares = {0};
    for (int i = 0; i < 200; i++)
        text_add(&squares, "%f\n", pow(i * 37 % 200 / 200.0, 2));
    expect_caption(on_file("inverse", squares.data, ""), "montelab fit");
    text_free(&squares);
}

TEST(bad_settings_are_refused)
{
    expect_refusal(on_file("fit", WAITS, "n=9"), "only 8");
    expect_refusal(on_file("fit", WAITS, "m=16"), "leave out m");
    expect_refusal(on_file("fit", WAITS, "sampler=1"), "one or the other");
    expect_refusal(on_file("fit", WAITS, "cov='1,0,0;0,1,0;0,0,1'"), "3 coordinates");
    expect_refusal("fit cov='1,0;0,1'", "no vectors");
    expect_refusal("fit cov=1 dist=normal", "leave out dist");
    expect_refusal("fit sampler=ln(-1)", "sampler=");
    expect_refusal("fit sampler='given 0; 1'", "gave only 0");
    expect_refusal("fit range=2,1", "the smaller first");
}

static const char *const sound[] = {
    "fit n=40",
    "fit dist=normal(170,9) sampler=normal(170,81) n=40",
    "fit dist=integers(1,6) sampler=die(6)-1 n=80",
    "fit dist=beta sampler=normal() n=12",
    "fit sampler=poisson(3) n=30",
    "fit sampler=7.5 n=12",
    "fit dist=cauchy(0,1e-90) sampler=1e99*uniform() n=12",
    "fit mean=0,0 cov='1,1;1,4' sampler='report x=normal(), y=normal()' n=60",
    "fit mean=0,0 sampler='report x=normal(), y=3' n=9",
    "fit dist=normal(0,1) sampler='report x=normal(), y=normal(5,1)' n=30",
};

TEST_EACH(fit_is_sound, COUNT_OF(sound))
{
    expect_sound(sound[_i]);
}

/* The first check is of order, and the second of support. */
TEST(a_far_tail_is_in_the_support)
{
    const char *wide = "fit dist=normal(0,1) sampler=normal(0,4) table=checks n=300";
    expect_field(wide, "rows.*.verdict", "passed, passed, failed, failed");
    expect_field(on_file("fit", WAITS, "dist=exponential(0.002) table=checks"), "rows.1.verdict",
                 "passed");
    expect_field(on_file("fit", WAITS, "pdf=exp(-9*x) from=0 to=inf table=checks"),
                 "rows.1.verdict", "passed");
    expect_field(on_file("fit", "1\n2\n400\n", "dist=poisson(2) table=checks"), "rows.1.verdict",
                 "passed");
    expect_field(on_file("fit", "1\n2\n2.5\n", "dist=poisson(2) table=checks"), "rows.1.verdict",
                 "failed");
    expect_field(on_file("fit", "1\n2\n-3\n", "dist=exponential(2) table=checks"), "rows.1.verdict",
                 "failed");
}

TEST(draws_that_are_not_numbers_fail)
{
    const char *half =
        "fit dist=exponential(1) n=50 sampler='uniform()<0.5 ? -ln(uniform()) : sqrt(-1)'";
    expect_field(half, "verdict", "failed");
    expect_in_answer("fit dist=integers(1,2) sampler='[1,2,1/0]' n=10",
                     "no finite number in 4 of 14 draws");
    expect_field("fit cov='1,0;0,1' n=50 sampler='report x=normal(), y=normal()+0*sqrt(normal())'",
                 "verdict", "failed");
}

/* log10 gives the scale 0.659, and the lost 2 gives 0.707. */
TEST(like_scales_are_told_apart)
{
    const char *scaled = "fit dist=normal(0,1) table=suspects n=1000 sampler=normal()*";
    expect_field(show("%s0.707", scaled).s, "rows.0.name", "a lost 2 in √(−2·ln u)");
    expect_field(show("%s0.659", scaled).s, "rows.0.name", "log10 for ln");
    expect_field(show("%s0.61", scaled).s, "rows.*.name", "log10 for ln, a wrong scale");
}

TEST(a_sum_of_twelve_uniforms_is_named)
{
    expect_field("fit dist=normal(0,1) sampler='sum(12 of uniform())-6' n=100000 table=suspects",
                 "rows.*.name", "a sum of uniforms for a normal");
}

TEST(a_normal_is_not_called_student)
{
    expect_field("fit sampler=normal() n=300 table=laws", "rows.0.family", "normal");
    expect_field("fit sampler=student(3) n=300 table=laws", "rows.0.family", "student");
}

TEST(the_pictures_give_their_figures)
{
    expect_picture(on_file("fit", WAITS, "dist=exponential(5) view=cdf"), "D = 0.112");
    expect_picture("fit dist=exponential(5) sampler=exponential(0.2) n=100", "It would fit if");
    /* The axis suits the sample, whose density is 0.2 at most. */
    expect_picture("fit dist=exponential(0.2) sampler=exponential(5) view=histogram", "0.1 ┤");
}

TEST(other_names_for_a_parameter_get_advice)
{
    expect_refusal("fit dist=normal mu=0 sigma=1", "takes mean, sd; did you mean mean?");
    expect_refusal("fit dist=normal sigma=1", "did you mean sd?");
    expect_refusal("fit dist=normal df=3", "takes mean, sd; df applies only with dist=");
    expect_refusal("fit dist=normal mean=0 var=1", "the choices are mean, sd,");
}
