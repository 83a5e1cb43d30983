#include "support/labs.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* z = 1, −1, 1, 2 on y = 2 + x/2 with σ = 2 reads 4.5, 1, 5.5, 8. By hand, Σ(x − x̄)² = 5, the fit
 * is 1 + 1.5x, and the residuals are 2, −3, 0, 1. */
TEST(a_fit_by_hand)
{
    struct shown command =
        show("line points=4 to=4 sigma=2 u=%.17g,%.17g,%.17g,%.17g", gsl_cdf_ugaussian_P(1),
             gsl_cdf_ugaussian_P(-1), gsl_cdf_ugaussian_P(1), gsl_cdf_ugaussian_P(2));
    ck_assert_double_eq_tol(real_field(command.s, "rows.3.y"), 8, 1e-9);
    ck_assert_double_eq_tol(real_field(command.s, "slope"), 1.5, 1e-9);
    ck_assert_double_eq_tol(real_field(command.s, "intercept"), 1, 1e-9);
    ck_assert_double_eq_tol(real_field(command.s, "slope_error"), 2 / sqrt(5), 1e-9);
    ck_assert_double_eq_tol(real_field(command.s, "true_spread"), 2 / sqrt(5), 1e-9);
    ck_assert_double_eq_tol(real_field(command.s, "intercept_error"), sqrt(6), 1e-9);
    ck_assert_double_eq_tol(real_field(command.s, "chi_square"), 3.5, 1e-9);
    ck_assert_double_eq_tol(real_field(command.s, "p"), exp(-3.5 / 2), 1e-9);
}

/* The same z with σ = 0.5, 1, 2, 4 reads 3, 2, 5.5, 12. The normal equations were solved in
 * Python's fractions. */
TEST(a_list_of_sigmas_weights_the_fit)
{
    struct shown command =
        show("line to=4 sigma=0.5,1,2,4 u=%.17g,%.17g,%.17g,%.17g", gsl_cdf_ugaussian_P(1),
             gsl_cdf_ugaussian_P(-1), gsl_cdf_ugaussian_P(1), gsl_cdf_ugaussian_P(2));
    expect_field(command.s, "params.points", "4");
    expect_field(command.s, "rows.*.sigma", "0.5, 1, 2, 4");
    ck_assert_double_eq_tol(real_field(command.s, "rows.3.y"), 12, 1e-9);
    ck_assert_double_eq_tol(real_field(command.s, "slope"), 1277.0 / 1378, 1e-9);
    ck_assert_double_eq_tol(real_field(command.s, "intercept"), 1250.0 / 689, 1e-9);
    ck_assert_double_eq_tol(real_field(command.s, "slope_error"), sqrt(340.0 / 689), 1e-9);
    ck_assert_double_eq_tol(real_field(command.s, "true_spread"), sqrt(340.0 / 689), 1e-9);
    ck_assert_double_eq_tol(real_field(command.s, "intercept_error"), sqrt(720.0 / 689), 1e-9);
    ck_assert_double_eq_tol(real_field(command.s, "chi_square"), 4050.0 / 689, 1e-9);
}

TEST(sigma_is_one_number_or_one_for_each_point)
{
    ck_assert_double_eq(real_field("line sigma=2 n=0", "params.sigma"), 2);
    expect_refusal("line sigma=1,2,3 points=5", "3 values for 5 points");
    expect_refusal("line sigma=1,0", "too small");
}

TEST(the_sample_is_of_slopes)
{
    expect_field("line points=4 samples=30", "stopped_at", "120");
}

/* Within three standard errors, for 1000 experiments. */
TEST(the_errors_mean_what_they_say)
{
    ck_assert_double_eq_tol(real_field("line", "coverage"), 0.6827, 0.045);
    ck_assert_double_eq_tol(real_field("line", "spread"), 1 / sqrt(82.5), 0.0075);
    ck_assert_double_eq_tol(real_field("line", "mean_chi_square"), 8, 0.38);
    ck_assert_double_gt(real_field("line n=2000", "fit_p"), 0.01);
    ck_assert_double_lt(real_field("line n=2000 a=3 m=11", "fit_p"), 1e-6);
}

TEST(a_zero_loses_its_reading)
{
    expect_field("line u=0.5,0,0.5", "rows.*.y", "2.5, -, 3.5");
    expect_field("line u=0.5,0,0.5", "slope", "0.5");
    expect_field("line u=0.5,0", "slope", "-");
}

/* Only the middle two lie outside Φ(−1) = 0.159 to Φ(1) = 0.841. */
TEST(bars_that_miss_are_counted)
{
    expect_picture("line u=0.17,0.15,0.85,0.83,0.5", "Bars off the truth: 2 of 5");
}

TEST(a_range_of_x_is_needed)
{
    expect_refusal("line from=3 to=3", "make to greater than from");
}

static const char *const sound[] = {
    "line n=35",
    "line sigma=1e-6,1,1e6 runs=2 n=40",
    "line points=2 a=0 m=2 n=9",
    "line points=200 slope=-1e6 sigma=1e-6 to=1e6 n=250",
    "line sigma=1e6 from=999999.99 to=1e6 n=12",
};

TEST_EACH(line_is_sound, COUNT_OF(sound))
{
    expect_sound(sound[_i]);
}
