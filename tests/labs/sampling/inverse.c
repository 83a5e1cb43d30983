#include "bench/registry.h"
#include "engine/stats/kolmogorov.h"
#include "support/labs.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* Each is one of GSL's distribution functions, or is built from them. */
static double exponential(double x)
{
    return gsl_cdf_exponential_P(x, 2);
}
static double arcsine(double x)
{
    return gsl_cdf_beta_P(x, 0.5, 0.5);
}
static double lorentz(double x)
{
    return gsl_cdf_cauchy_P(x - 1, 1.5);
}
static double beta(double x)
{
    return gsl_cdf_beta_P(x, 0.3, 4);
}
static double semicircle(double x)
{
    return gsl_cdf_beta_P((x + 2) / 4, 1.5, 1.5);
}
static double normal(double x)
{
    return gsl_cdf_gaussian_P(x - 3, 2);
}
static double erlang(double x)
{
    return gsl_cdf_gamma_P(x, 2, 1);
}
static double weibull(double x)
{
    return gsl_cdf_weibull_P(x, 1, 2);
}
static double triangular(double x)
{
    return x < 2 ? gsl_cdf_beta_P(x - 1, 2, 1) / 4
                 : 0.25 + 0.75 * gsl_cdf_beta_P((x - 2) / 3, 1, 2);
}

/* `mistaken` is a sampler with a slip in it, such as a rate taken for a mean. */
static const struct {
    const char *settings, *mistaken;
    double (*cdf)(double x);
} laws[] = {
    {"mean=2", "rate=2", exponential},
    {"dist=arcsine", "alpha=1 beta=1", arcsine},
    {"dist=breit-wigner center=1 width=3", "center=1 width=6", lorentz},
    {"dist=cauchy center=1 width=3", "center=0 width=3", lorentz},
    {"from=1 mode=2 to=5", "dist=triangular from=1 to=5", triangular},
    {"alpha=0.3 beta=4", "alpha=0.5 beta=4", beta},
    {"radius=2", "radius=3", semicircle},
    {"dist=normal mean=3 sd=2", "dist=normal mean=3 sd=4", normal},
    {"pdf=x*exp(-x) to=inf", "mean=2", erlang},
    {"cdf=1-exp(-x^2) to=inf", "mean=1", weibull},
};

static double p_against(const char *settings, double (*cdf)(double x))
{
    enum { COUNT = 2000 };
    double values[COUNT];
    struct settings given = {0};
    ck_assert(settings_read_line(&given, settings, &(struct fault){0}));
    struct run *run = run_open(lab_find("inverse"), &given, &(struct fault){0});
    ck_assert_ptr_nonnull(run);
    json_t *row = json_object();
    for (size_t i = 0; i < COUNT; i++) {
        run->step++;
        run->lab->step(run);
        report_table(run)->row(run, &(struct fields){.record = row});
        values[i] = cdf(json_number_value(json_object_get(row, "x")));
    }
    json_decref(row);
    run_close(run);
    settings_free(&given);
    return kolmogorov_p(kolmogorov_statistic(values, COUNT).distance, COUNT);
}

TEST_EACH(a_right_sampler_passes_and_a_wrong_one_fails, COUNT_OF(laws))
{
    ck_assert_double_gt(p_against(laws[_i].settings, laws[_i].cdf), 0.01);
    ck_assert_double_lt(p_against(laws[_i].mistaken, laws[_i].cdf), 1e-6);
}

TEST_EACH(the_inverse_is_good_to_nine_places, COUNT_OF(laws))
{
    static const double us[] = {1e-12, 1e-6, 0.01, 0.25, 0.5, 0.77, 0.999, 1 - 1e-6};
    for (size_t i = 0; i < COUNT_OF(us); i++) {
        struct shown command = show("inverse %s u=%.17g", laws[_i].settings, us[i]);
        ck_assert_double_eq_tol(laws[_i].cdf(real_field(command.s, "rows.0.x")), us[i], 1e-9);
    }
}

/* F is about x^0.01, so the answer is below every positive double; f overflows on the way there. */
TEST(a_steep_pole_does_not_stop_the_search)
{
    expect_field("inverse alpha=0.01 beta=2 u=1e-9", "rows.0.x", "0");
}

/* By hand. */
TEST(a_staircase_gives_the_first_value_that_reaches_u)
{
    const char *command = "inverse values=5,1,2 probs=0.5,0.25,0.25 u=0,0.25,0.26,0.99";
    expect_field(command, "rows.*.x", "1, 1, 2, 5");
    expect_field(command, "mean", "2.25");
    expect_field(command, "true_variance", "3.1875");
    expect_caption(command, "jump from 0.5 to 1, so x = 5");
    ck_assert_double_gt(real_field("inverse dist=discrete", "fit_p"), 0.01);
    ck_assert_double_lt(real_field("inverse dist=discrete a=3 m=11", "fit_p"), 1e-6);
}

TEST(zero_gives_no_x_where_there_is_no_lower_limit)
{
    expect_field("inverse dist=normal mean=3 u=0,0.5", "rows.*.x", "-, 3");
    expect_field("inverse dist=normal mean=3 u=0,0.5", "mean", "3");
    expect_field("inverse pdf=exp(-x^2) from=-inf to=inf u=0", "skipped", "1");
    expect_field("inverse u=0", "rows.0.x", "0");
}

TEST(moments_that_do_not_exist_are_said_not_to)
{
    expect_field("inverse dist=cauchy n=9", "true_mean", "-");
    expect_picture("inverse dist=cauchy n=9", "does not exist");
}

/* Closed forms: π⁴/30ζ(3), Cin(1)/(Si(1) + cos 1 − 1), 2/Si(π), 3ζ(5/2)/2ζ(3/2), symmetry,
 * Si(π). */
static const struct {
    const char *settings;
    double mean;
} cancelling[] = {
    {"pdf=x^2/(exp(x)-1) to=inf", 6.493939402266829 / 2.4041138063191885},
    {"pdf=(1-cos(x))/x^2", 0.23981174200056472 / 0.48638537623532274},
    {"pdf=sin(x)/x to=pi", 2 / 1.851937051982466},
    {"pdf=sqrt(x)/(exp(x)-1) to=inf", 1.5 * 1.341487257250917 / 2.612375348685488},
    {"pdf=(1-cos(x-1))/(x-1)^2 to=2", 1},
    {"cdf=1-sin(x)/x to=pi", 1.851937051982466},
};

TEST_EACH(cancellation_is_neither_a_pole_nor_noise, COUNT_OF(cancelling))
{
    struct shown command = show("inverse n=0 %s", cancelling[_i].settings);
    ck_assert_double_eq_tol(real_field(command.s, "true_mean"), cancelling[_i].mean, 1e-8);
}

/* The step holds over half the mass, and lies where the rest of the formula is noisy. */
TEST(mending_cancellation_hides_nothing_real)
{
    ck_assert_double_lt(real_field("inverse pdf=x/(exp(x)-1)+1e5(x<1e-5) u=0.4", "rows.0.x"), 1e-5);
}

static const char *const sound[] = {
    "inverse n=40",
    "inverse dist=cauchy u=0,0.9999,0.0001,0",
    "inverse dist=discrete n=40",
    "inverse values=1e100 n=9",
    "inverse alpha=0.01 beta=1e5 n=9",
    "inverse dist=normal mean=-1e100 sd=1e-100 n=9",
    "inverse pdf=1/sqrt(x) a=0 m=2 n=9",
};

TEST_EACH(inverse_is_sound, COUNT_OF(sound))
{
    expect_sound(sound[_i]);
}

TEST(other_books_names_lead_to_ours)
{
    expect_refusal("inverse dist=gaussian", "did you mean normal?");
    expect_refusal("inverse f=x^2", "did you mean pdf?");
}

TEST(a_density_that_the_usual_limits_cut_off_is_noted)
{
    expect_caption("inverse pdf=exp(-x)", "cut off at 0 and 1");
    expect_field("inverse pdf=exp(-x) to=1", "notes",
                 "The density has the area 0.632121, so it is divided by that.");
    expect_field("inverse pdf=3x^2", "notes", "none");
    expect_field("inverse pdf=x(1-x)^2", "notes",
                 "The density has the area 0.0833333, so it is divided by that.");
}

TEST(textbook_letters_are_not_taken_for_a_generator_in_silence)
{
    expect_refusal("integrate f=x a=0 b=2", "see `montelab integrate --help`");
    expect_refusal("line m=2 c=1", "belong to the generator");
    expect_refusal("inverse dist=normal variance=4", "sd");
    expect_refusal("inverse gen=mersenne", "mt19937");
}

TEST(range_leaves_the_fit_of_a_discrete_law_alone)
{
    const char *command = "inverse dist=discrete values=1,2,3 probs=.8,.2,0";
    ck_assert_double_eq(real_field(show("%s range=2,3", command).s, "fit_p"),
                        real_field(command, "fit_p"));
}
