#include "support/labs.h"

#include "bench/instruments/estimate.h"

#include <math.h>

static json_t *summary_of(const char *command)
{
    struct stage *stage = open_stage(command);
    json_t *summary = report_summary(stage->run[0]);
    stage_close(stage);
    return summary;
}

static double item(const json_t *summary, const char *name, size_t k)
{
    return json_number_value(json_array_get(json_object_get(summary, name), k));
}

/* The normals are SciPy's. */
TEST(a_walk_follows_the_arithmetic_by_hand)
{
    const char *command =
        "metropolis pdf=exp(-x^2/2) start=0 spread=1 chains=1 burn=0 u=0.9,0.3,0.95,0.5,0.2,0.99";
    expect_field(command, "rows.*.accepted", "yes, no, yes");
    ck_assert_double_eq_tol(real_field(command, "rows.1.x"), 1.2815515655446004, 1e-12);
    ck_assert_double_eq_tol(real_field(command, "rows.2.x"), 0.4399303319716862, 1e-12);
    expect_caption(show("%s step=1", command).s, "is 0.44, and u = 0.3 ≤ 0.44: accepted");
}

/* f = e^(−x) and g = e^(−x/2)/2, from 1 to y = 2·ln 4: the ratio is e^(−(y − 1)/2). */
TEST(hastings_corrects_for_the_proposal)
{
    ck_assert_double_eq_tol(
        real_field("mcmc dist=exponential(1) proposal=exponential(2) start=1 chains=1 u=0.75,0.5",
                   "rows.0.ratio"),
        exp(0.5) / 4, 1e-12);
}

/* It is (2/π)·atan(2/spread). */
TEST(a_normal_target_accepts_as_theory_says)
{
    ck_assert_double_eq_tol(
        real_field("mcmc dist=normal spread=2.4 n=20000 table=summary", "acceptance"), 0.44228,
        0.007);
    ck_assert_double_eq_tol(real_field("mcmc dist=normal sd=1e-6 table=summary", "acceptance"),
                            0.44, 0.04);
}

static const struct {
    const char *settings;
    size_t k;
    double mean, variance;
} targets[] = {
    {"target=banana n=20000", 1, 0.5, 0.75},
    {"target=banana method=gibbs n=4000", 1, 0.5, 0.75},
    {"target=ring method=hamiltonian n=1500", 0, 0, 4.59375},
    {"target=two-modes method=independence n=20000", 1, 2.0 / 3, 137.0 / 36},
    {"target=ridge method=hamiltonian n=1500", 1, 0, 1},
    {"pdf=x^2+y^2<1 method=gibbs n=1000", 0, 0, 0.25},
    {"dist=exponential(2) method=hamiltonian n=3000", 0, 2, 4},
    {"pdf=p^6200*(1-p)^3800 from=0 to=1 n=4000", 0, 6201.0 / 10002, 2.3554e-5},
    {"logpdf=-sum((observed-x)^2)/2 observed=1,2,6 method=hamiltonian n=1500", 0, 3, 1.0 / 3},
    {"logpdf=-((a-1000)^2+(b/0.001)^2)/2", 1, 0, 1e-6},
};

TEST_EACH(every_method_finds_the_true_moments, COUNT_OF(targets))
{
    json_t *summary = summary_of(show("mcmc %s", targets[_i].settings).s);
    size_t k = targets[_i].k;
    ck_assert_double_eq_tol(item(summary, "mean", k), targets[_i].mean,
                            4 * item(summary, "std_error", k));
    ck_assert_double_lt(item(summary, "std_error", k), 0.04 * sqrt(targets[_i].variance));
    ck_assert_double_eq_tol(item(summary, "variance", k) / targets[_i].variance, 1, 0.15);
    json_decref(summary);
}

/* On a normal pair with correlation ρ, a sweep has the autocorrelation ρ², so a draw is worth
 * (1 − ρ²)/(1 + ρ²) of an independent one. The run is long enough to be batched. */
TEST(gibbs_is_as_slow_as_theory_says)
{
    json_t *summary = summary_of("mcmc logpdf=-(x^2-1.2x*y+y^2)/1.28 method=gibbs n=5200 burn=200");
    ck_assert_double_eq_tol(item(summary, "ess", 0) / 20000, 0.64 / 1.36, 0.05);
    json_decref(summary);
}

/* From ess_basic and rhat of R's posterior, on the rows of table=draws. */
TEST(the_diagnostics_are_those_of_r)
{
    json_t *summary = summary_of("mcmc n=2000");
    ck_assert_double_eq_tol(item(summary, "ess", 1), 260.3976396, 1e-6);
    ck_assert_double_eq_tol(item(summary, "rhat", 1), 1.010617133, 1e-8);
    ck_assert_double_eq_tol(item(summary, "variance", 1), 0.7649622293, 1e-9);
    json_decref(summary);
}

TEST(the_tuned_walk_equals_single_steps)
{
    struct stage *whole = open_stage("mcmc chains=3 n=5000 burn=100");
    struct stage *single = open_stage("mcmc chains=3 n=5000 burn=100 step=0");
    for (uint64_t step = 1; step <= 5000; step++)
        run_advance(single->run[0], step);
    json_t *one = report_summary(whole->run[0]), *other = report_summary(single->run[0]);
    ck_assert(json_equal(one, other));
    json_decref(one);
    json_decref(other);
    stage_close(whole);
    stage_close(single);
}

TEST(the_interval_holds_the_truth_95_times_in_100)
{
    int held = 0;
    for (int seed = 1; seed <= 3; seed++) {
        struct stage *stage = open_stage(show("mcmc runs=100 seed=%d", seed).s);
        for (size_t k = 0; k < 100; k++)
            held += estimate_holds(estimate_now(run_repeat(stage->run[0], k)), 0);
        stage_close(stage);
    }
    EXPECT(held >= 279 && held <= 291, "%d of 300 intervals hold", held);
}

TEST(chains_that_have_not_mixed_are_told_so)
{
    expect_caption("mcmc target=two-modes spread=0.5 n=2000", "not mixed: the R-hat of x is 1.5");
    expect_in_answer("mcmc spread=1e6 n=100", "Do not trust");
    expect_field("mcmc table=summary", "mixed", "yes");
    expect_caption("mcmc dist=normal proposal=exponential n=10",
                   "support leaves out part of the target");
    expect_caption("mcmc pdf=1 n=10", "no finite integral");
}

TEST(bad_settings_are_refused)
{
    expect_refusal("mcmc pdf=x*exp(-x) from=0 start=-1", "inside the support");
    expect_refusal("mcmc pdf=0", "no point could be found");
    expect_refusal("mcmc pdf=exq(x)", "did you mean exp");
    expect_refusal("mcmc pdf=x dist=gamma", "only one of them");
    expect_refusal("mcmc dist=poisson", "need a density");
    expect_refusal("mcmc start=1,2,3", "2 variables");
    expect_refusal("mcmc from=1 to=0", "less than to");
    expect_refusal("mcmc burn=100 n=50", "raise n");
    expect_refusal("mcmc logpdf=-(x-observed)^2 observed=1,2", "inside sum");
    expect_refusal("mcmc logpdf=-sum((x-observed)^2)", "give the lab your data");
    expect_refusal("mcmc logpdf=x1+x2+x3+x4+x5+x6+x7+x8+x9+x10+x11", "the limit is 10");
}

TEST(too_many_observations_are_refused)
{
    struct text numbers = {0};
    for (int i = 0; i < 2001; i++)
        text_add(&numbers, "%d\n", i % 7);
    const char *all = test_file("all.txt", numbers.data, numbers.length);
    expect_refusal(show("mcmc logpdf=-sum((observed-x)^2) observed=%s", all).s,
                   "the limit is 2000");
    const char *half = test_file("half.txt", numbers.data, 2000);
    expect_refusal(show("mcmc logpdf=sum(observed*sum(observed*x)) observed=%s", half).s,
                   "100,000 parts");
    text_free(&numbers);
}

static const char *const settings[] = {"mcmc n=100",
                                       "mcmc dist=gamma from=1 proposal=exponential n=50 chains=1",
                                       "mcmc target=ring method=gibbs n=40",
                                       "mcmc logpdf=-x^2-y^2-z^2 method=hamiltonian spread=9 n=40"};

TEST_EACH(mcmc_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}

/* The start that the last side has after the edit, or "". */
static struct shown start_after(const char *command, const char *edit)
{
    struct stage *stage = open_stage(command);
    struct settings changes = {0};
    struct stage_recipe recipe;
    struct fault fault;
    ck_assert(settings_read_line(&changes, edit, &fault));
    stage_recipe_edit(&recipe, stage, 0, &changes);
    struct stage *edited = stage_open(&recipe, &fault);
    ck_assert_msg(edited, "%s", fault.message);
    const char *start = settings_get(&edited->run[edited->sides - 1]->settings, "start");
    struct shown kept = show("%s", start ? start : "");
    stage_close(edited);
    stage_recipe_free(&recipe);
    settings_free(&changes);
    stage_close(stage);
    return kept;
}

TEST(only_a_new_target_drops_the_start)
{
    const char *command = "mcmc dist=normal start=40 n=20";
    ck_assert_str_eq(start_after(command, "burn=0").s, "40");
    ck_assert_str_eq(start_after(command, "sd=2").s, "40");
    ck_assert_str_eq(start_after(command, "versus=spread=2").s, "40");
    ck_assert_str_eq(start_after(command, "dist=beta").s, "");
    ck_assert_str_eq(start_after(command, "target=ring").s, "");
}

TEST(greek_letters_are_variables_where_they_are_not_called)
{
    expect_field("mcmc logpdf=-(alpha-2)^2/2-(beta-1)^2/2-gamma^2 n=0", "variable",
                 "alpha, beta, gamma");
    expect_field("mcmc pdf=pdf(beta(2,3),x)*exp(-beta^2)/gamma(3) n=0", "variable", "beta, x");
    expect_refusal("mcmc logpdf=-alpha^2-sqr(x)", "\"sqr\"");
    expect_refusal("mcmc pdf=beta(2,5)", "\"beta\"");
}

TEST(a_formula_that_is_no_density_everywhere_is_noted_calmly)
{
    expect_caption("mcmc pdf=p^7(1-p)^3 n=0", "give the range of p with from= and to=");
    expect_caption("mcmc pdf=sqrt(x)*exp(-x) n=0", "counts as 0");
}

TEST(observations_in_data_are_sent_to_observed)
{
    const char *file = test_file("obs.csv", "1.2\n2.7\n", 8);
    expect_refusal(show("mcmc logpdf=-sum((observed-x)^2) data=%s", file).s, "write observed=");
}

TEST(the_pictures_say_what_they_show)
{
    expect_picture("mcmc n=100", "ESS of 360");
    expect_picture("mcmc n=100", "○ other chains");
    expect_picture("mcmc dist=normal n=100 view=autocorrelation", " of 360");
    expect_picture("mcmc dist=normal n=100 view=trace", "Trace of x, mean ");
}
