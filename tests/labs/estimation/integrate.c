#include "support/labs.h"

#include "base/show.h"

#include <math.h>

static const char *const methods[] = {"mean",    "hit-or-miss", "antithetic",
                                      "control", "stratified",  "importance",
                                      "halton",  "sobol",       "latin"};

static double field_of(const char *settings, const char *path)
{
    return real_field(show("integrate %s", settings).s, path);
}

/* NumPy, on x → 16807x mod (2³¹ − 1). */
TEST(the_sample_mean_agrees_with_numpy)
{
    ck_assert_double_eq_tol(field_of("gen=minstd seed=1", "estimate"), 2.0026603564252916, 1e-12);
    ck_assert_double_eq_tol(field_of("gen=minstd seed=1", "std_error"), 0.004417587937591214, 1e-9);
}

/* Closed forms. */
static const struct {
    const char *settings;
    double value;
} known[] = {
    {"f=exp(sqrt(x))", 2},
    {"f=sin(x) to=5", 0.7163378145367738},
    {"f=-3-x from=1 to=3", -10},
    {"f=x/(1+x^2)^2 to=inf", 0.5},
    {"f=exp(x) from=-inf to=0", 1},
    {"f=exp(-x^2) from=-inf to=inf", 1.772453850905516},
    {"f=x*y^2 from=0,1 to=2,4", 42},
    {"f=x^2*exp(-x) to=inf density=exp(-x/3)", 2},
    {"f=x^3/(exp(x)-1) to=inf", 6.493939402266829},
    {"f=(1-cos(x))/x^2", 0.48638537623532274},
    {"f=(x-1)/ln(x)", M_LN2},
    {"f=exp(x)/(1+exp(x))^2 from=-inf to=inf", 1},
    {"f=-exp(x)/(1+exp(x))^2 from=-inf to=inf", -1},
    {"f=exp(x) control=x^2", M_E - 1},
};

TEST_EACH(every_method_and_quadrature_find_the_integral, COUNT_OF(known))
{
    struct stage *stage = open_stage(show("integrate %s n=4000", known[_i].settings).s);
    json_t *record = json_object();
    report_results(stage->run[0], &(struct fields){.record = record});
    ck_assert_double_eq_tol(json_number_value(json_object_get(record, "reference")),
                            known[_i].value, 1e-8);
    for (size_t k = 0; k < COUNT_OF(methods); k++) {
        double error = json_number_value(json_array_get(json_object_get(record, "estimates"), k)) -
                       known[_i].value;
        double bar = json_number_value(json_array_get(json_object_get(record, "std_errors"), k));
        EXPECT(fabs(error) < 4.5 * bar + 1e-9 && bar < 0.2 * fabs(known[_i].value),
               "%s by %s is off by %g ± %g", known[_i].settings, methods[k], error, bar);
    }
    json_decref(record);
    stage_close(stage);
}

/* The share of 2000 intervals has a standard deviation of 0.005. */
TEST_EACH(intervals_cover_95_percent_of_the_time, COUNT_OF(methods))
{
    double share =
        field_of(show("f=exp(x) method=%s batch=200 n=400000", methods[_i]).s, "coverage");
    EXPECT(fabs(share - 0.95) < 0.018, "%s covers %g", methods[_i], share);
}

TEST(a_box_that_is_too_low_fails_to_cover_and_says_so)
{
    ck_assert(field_of("method=hit-or-miss top=2 batch=200", "coverage") < 0.2);
    expect_caption("integrate method=hit-or-miss top=2 n=100", "f left the box");
    expect_caption("integrate method=hit-or-miss f=1/sqrt(x) n=0", "unbounded near x = 0");
}

/* Worked by hand. */
TEST(given_uniforms_replay_small_examples)
{
    expect_field("integrate f=x^2 from=1 to=3 u=0.25,0.5", "estimate", "6.25");
    expect_field("integrate f=x^2 method=antithetic u=0.25,0.5", "rows.*.x",
                 "0.25, 0.75, 0.5, 0.5");
    expect_field("integrate f=x method=stratified strata=2 u=0.5,0.25", "rows.*.x", "0.25, 0.625");
    expect_field("integrate method=halton shifts=1 u=0 n=6", "rows.*.x",
                 "0, 0.5, 0.25, 0.75, 0.125, 0.625");
    ck_assert_double_eq_tol(field_of("f=3x+1 method=control n=5", "estimate"), 2.5, 1e-14);
}

/* The scores have the mean 0.3 and the variance 0.04; with 2 degrees of freedom t is 2.919986. */
TEST(the_level_reaches_every_interval)
{
    ck_assert_double_eq_tol(field_of("f=x u=0.1,0.3,0.5 level=0.9", "high"),
                            0.3 + 2.919986 * 0.2 / sqrt(3), 1e-6);
    ck_assert_double_eq_tol(field_of("n=200000 level=0.5", "coverage"), 0.5, 0.04);
    expect_caption("integrate level=0.9", "at 90% confidence");
    expect_picture("integrate level=0.9", "± 90%");
    expect_picture("integrate level=0.9 view=intervals", "90% intervals");
    expect_picture("integrate level=0.9 view=methods", "90% interval holds");
}

/* By hand: a run takes one uniform for a pair, and one for each shift. */
TEST(each_run_starts_where_the_last_ended)
{
    expect_field("integrate f=x u=0.25,0.5,0.5,0.75 runs=2 table=runs", "rows.*.estimate",
                 "0.375, 0.625");
    expect_field("integrate f=x^2 method=antithetic u=0.25,0.5 runs=2 table=runs",
                 "rows.*.estimate", "0.3125, 0.25");
    expect_field("integrate f=x method=halton shifts=1 u=0,0.25 n=2 runs=2 table=runs",
                 "rows.*.estimate", "0.25, 0.5");
}

TEST_EACH(every_method_stops_at_a_tolerance, COUNT_OF(methods))
{
    struct shown settings = show("method=%s tolerance=0.004 n=10^6", methods[_i]);
    double margin = field_of(settings.s, "high") - field_of(settings.s, "estimate");
    EXPECT(0.002 < margin && margin < 0.004, "%s stops at ± %g", methods[_i], margin);
}

/* For eˣ, with v = Var eᵁ and c = Cov(eᵁ, e¹⁻ᵁ), the antithetic gain is v/(v + c) = 30.93. */
TEST(the_methods_are_a_table)
{
    expect_field("integrate n=1 table=methods", "rows.2.method", "antithetic");
    ck_assert_double_eq_tol(field_of("f=exp(x) n=10^5 table=methods", "rows.2.gain"), 30.93, 0.8);
}

TEST(the_scores_are_binned)
{
    expect_field("integrate f=x to=2 u=0.1,0.2,0.9 bins=2 table=histogram", "rows.*.count", "2, 1");
}

/* A constant added to f moves the estimate by as much, and leaves the error bar alone. */
TEST(a_large_mean_costs_no_accuracy)
{
    ck_assert_double_eq_tol(field_of("f=1e12+x", "estimate") - 1e12, field_of("f=x", "estimate"),
                            1.3e-4);
    ck_assert_double_eq_tol(field_of("f=1e12+x", "std_error"), field_of("f=x", "std_error"), 1e-7);
}

/* SciPy's second coordinates are 0, 1/2, 1/4, 3/4, 3/8. A shift of 1/2 flips the first digit. */
TEST(sobol_points_are_shifted_digit_by_digit)
{
    expect_field("integrate f=y dim=2 method=sobol shifts=1 u=0,0.5 n=5", "rows.*.score",
                 "0.5, 0, 0.75, 0.25, 0.875");
}

/* By hand: 4 × 0.3125 picks slice 1 and leaves 1/4; slice 3 then stands in its place. */
TEST(a_hypercube_fills_each_slice_once)
{
    expect_field("integrate method=latin strata=4 u=0.3125,0.5,0.25,0.5", "rows.*.x",
                 "0.3125, 0.875, 0.125, 0.625");
    expect_refusal("integrate method=latin dim=100 strata=1001", "use 1000 or fewer");
}

/* Each of the hundred terms varies a tenth as much within its slice, so the gain is 100. */
TEST(a_hypercube_stratifies_a_hundred_variables_at_once)
{
    struct text command = {0};
    text_add(&command, "integrate method=latin n=4000 f=x1");
    for (int k = 2; k <= 100; k++)
        text_add(&command, "+x%d", k);
    double expected = sqrt(100.0 / 12 / 4000) / 10;
    ck_assert_double_eq_tol(real_field(command.data, "std_error"), expected, 0.12 * expected);
    ck_assert_double_eq_tol(real_field(command.data, "estimate"), 50, 4 * expected);
    text_free(&command);
}

/* The density 2x has the quantile √u. The standard error is from SciPy's quadrature. */
TEST(strata_are_equally_likely_under_a_density)
{
    ck_assert_double_eq_tol(
        field_of("f=x^2 density=x method=stratified strata=2 u=0.5,0.28", "estimate"),
        (0.25 + 0.4) / 2, 1e-9);
    ck_assert_double_eq_tol(
        field_of("f=exp(-x)/(1+x^2) density=exp(-x) method=stratified strata=5 n=100000",
                 "std_error"),
        6.605e-5, 2e-6);
    expect_field("integrate density=1+x method=stratified n=10", "notes", "none");
}

/* By hand: the weights are 1, 2 and 5, so Σw·f/Σw = 3/8, and Σw²(f − 3/8)² = 0.58875. */
TEST(self_normalised_weights_replay_a_small_example)
{
    const char *settings = "f=x target=10x weights=self-normalised u=0.1,0.2,0.5";
    ck_assert_double_eq_tol(field_of(settings, "estimate"), 3.0 / 8, 1e-14);
    ck_assert_double_eq_tol(field_of(settings, "std_error"), sqrt(0.58875 * 3 / 2) / 8, 1e-12);
    ck_assert_double_eq_tol(field_of(settings, "ess"), 64.0 / 30, 1e-12);
    ck_assert_double_eq_tol(field_of(settings, "reference"), 2.0 / 3, 1e-9);
    ck_assert_double_eq_tol(field_of("f=x target=10x weights=plain u=0.1,0.2,0.5", "estimate"), 1,
                            1e-14);
}

/* The mean of beta(4, 8) is 1/3. The share of 500 intervals has a standard deviation of 0.01. */
static const char *const weighted[] = {"density=1-x", "method=importance", "method=antithetic",
                                       "method=sobol density=2-x"};

TEST_EACH(self_normalised_intervals_cover, COUNT_OF(weighted))
{
    struct shown settings =
        show("f=x target=x^3*(1-x)^7 exact=1/3 batch=160 n=80000 %s", weighted[_i]);
    ck_assert_double_eq_tol(field_of(settings.s, "coverage"), 0.95, 0.035);
}

TEST(a_run_that_refutes_its_error_bar_claims_no_gain)
{
    const char *starved = "integrate f=x^2 density=exp(-50x) n=5000";
    expect_caption(starved, "A few observations carry the estimate");
    expect_caption(starved, "standard errors from the true value");
    expect_field(starved, "gains.5", "-");
    const char *half =
        "integrate f=exp(-2(x-3)^2)+exp(-2(x+3)^2) from=-6 to=6 density=exp(-(x-3)^2) n=1000";
    expect_in_answer(half, "not to be trusted");
    expect_field(half, "gains.5", "-");
    expect_caption("integrate f=x>0.999999 n=1000", "no spread, yet the estimate misses");
    expect_field("integrate f=x*y-0.5y method=antithetic n=1000", "notes", "none");
    expect_field("integrate f=(x-0.5)*(y-0.5)^2 method=antithetic n=1000", "notes", "none");
}

/* With f = 3x + 1 the control is perfect, and every corrected observation is the integral. */
TEST(the_caption_gives_the_corrected_score)
{
    expect_caption("integrate f=3x+1 control=x n=5", "corrected observation 2.5.");
}

/* The plain score x has the standard deviation 1/√12 = 0.289. */
TEST(the_error_is_drawn_against_the_plain_mean)
{
    expect_picture("integrate f=x method=sobol view=error n=50000", "plain mean, 0.28");
}

TEST(twenty_dimensions_have_an_error_bar_but_no_reference)
{
    ck_assert_double_eq_tol(field_of("f=x1+x20 to=2", "estimate") / 0x1p20, 2, 0.04);
    expect_field("integrate f=x1+x20 n=0", "reference", "-");
    expect_field("integrate f=x^2+y^2<1 n=0", "reference", "-");
}

/* Γ(3/2)ζ(3/2), and −ζ(2). */
TEST(a_pole_does_not_cost_the_reference)
{
    ck_assert_double_eq_tol(field_of("f=sqrt(x)/(exp(x)-1) to=inf n=0", "reference"),
                            2.315157373394117, 1e-8);
    ck_assert_double_eq_tol(field_of("f=ln(x)/(1-x) n=0", "reference"), -M_PI * M_PI / 6, 1e-8);
}

TEST(trouble_is_named)
{
    expect_refusal("integrate f=1/x", "no finite integral");
    expect_refusal("integrate f=1/x from=-1", "no finite integral");
    expect_refusal("integrate f=1/x from=1 to=inf", "no finite integral");
    expect_refusal("integrate f=sqrt(x) from=-1", "no value at x");
    expect_refusal("integrate f=1/sqrt(x) tolerance=0.1", "no finite variance");
    expect_refusal("integrate from=2", "the range is empty");
    expect_refusal("integrate f=x*y dim=1", "f has 2 variables");
    expect_refusal("integrate f=x*z to=1,2", "2 limits for 3 variables");
    expect_refusal("integrate density=x>0.5", "where f is not");
    expect_refusal("integrate weights=self-normalised", "give target=");
    expect_refusal("integrate target=x-0.5", "never negative");
    expect_refusal("integrate target=x control=x", "does not go with");
    expect_refusal("integrate target=1 density=x>0.5", "where the target is not");
    expect_caption("integrate f=1/sqrt(x) n=0", "infinite variance");
    expect_caption("integrate f=x^3*exp(-x) to=inf density=exp(-2x) n=0", "infinite variance");
    expect_caption("integrate density=x^2 n=0", "infinite variance");
    expect_caption("integrate f=1/(x*y) n=0", "unbounded");
    expect_caption("integrate f=ln(x) u=0,0.5", "1 point with no finite f");
}

static const char *const sound[] = {
    "n=800",
    "method=halton tolerance=1e-6 n=900 level=0.999999 runs=3",
    "f=1/x^2 from=1 to=inf n=300",
    "f=sin(x) to=5 method=hit-or-miss n=300",
    "f=1e12+x*y method=halton n=200",
    "f=0 method=control a=1 m=2 seed=0 n=200",
    "f=exp(-x^2) from=-inf to=inf density=1/(1+x^2) u=0,0.5,0.9",
    "f=1/(x1*x20) method=stratified n=200",
    "method=antithetic n=0",
    "f=x target=exp(-x) to=inf density=exp(-x/2) method=latin n=120",
    "f=x*y control=x+y n=60",
};

TEST_EACH(the_lab_is_sound, COUNT_OF(sound))
{
    expect_sound(show("integrate %s", sound[_i]).s);
}

TEST(an_exact_value_that_quadrature_denies_is_noted)
{
    expect_caption("integrate f=x exact=2 n=0", "exact = 2, but quadrature gives 0.5");
}

/* The change of variable makes this integrand constant, but for rounding. */
TEST(rounding_is_not_taken_for_spread)
{
    const char *command = "integrate f=1/x^2 from=1 to=inf";
    expect_caption(command, "no spread");
    expect_field(command, "coverage", "-");
    expect_picture("integrate f=x method=antithetic view=intervals", "no spread");
}

/* The density is proportional to f, so every score is the integral, 1 − e⁻⁵. */
TEST(a_named_law_serves_as_the_density)
{
    ck_assert_double_eq_tol(
        real_field("integrate f=exp(-x) to=5 density=exponential(1) n=20", "estimate"), 1 - exp(-5),
        1e-8);
}
