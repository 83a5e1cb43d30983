#include "bench/instruments/estimate.h"
#include "support/labs.h"

#include <math.h>

static void expect_time(const char *settings, int point, double t)
{
    struct shown command = show("arrivals %s table=points", settings);
    ck_assert_double_eq_tol(real_field(command.s, show("rows.%d.t", point).s), t, 1e-8);
}

TEST(each_method_worked_by_hand)
{
    expect_time("rate=2 time=1 u=0.3,0.5,0.9", 1, -log(0.7 * 0.5) / 2);
    /* The Poisson law of mean 2 has F(1) = 0.406 and F(2) = 0.677. */
    expect_time("rate=2 time=1 method=order u=0.5,0.8,0.3", 0, 0.3);
    expect_time("rate=2t time=2 method=inversion u=0.5,0.99", 0, sqrt(log(2)));
    expect_field("arrivals rate=2t time=1 u=0.5,0.9,0.5,0.1,0.9 table=points", "rows.*.kept",
                 "no, yes");
    expect_caption("arrivals rate=2t time=1 u=0.5,0.9,0.5,0.1,0.9", "so it is thinned");
}

static const char *const methods[] = {"order", "thinning", "inversion"};

TEST_EACH(counts_are_poisson_and_times_follow_the_rate, COUNT_OF(methods))
{
    struct shown command = show("arrivals rate=3+4/(t+1) method=%s table=rate", methods[_i]);
    double mean = 30 + 4 * log(11), first = 3 + 16 * log(1.25);
    ck_assert_double_eq_tol(real_field(command.s, "reference"), mean, 1e-7);
    ck_assert_double_eq_tol(real_field(command.s, "estimate"), mean, 4 * sqrt(mean / 1000));
    ck_assert_double_eq_tol(real_field(command.s, "variance"), mean, 4 * mean * sqrt(0.002));
    ck_assert_double_eq_tol(real_field(command.s, "rows.0.observed"), first, 4 * sqrt(first / 250));
}

TEST(the_method_suits_the_rate)
{
    expect_field("arrivals rate=2 n=0", "params.method", "gaps");
    expect_field("arrivals n=0", "params.bound", "5");
    expect_field("arrivals rate=1/sqrt(t) n=0", "params.method", "inversion");
}

TEST(the_interval_for_the_mean_count_is_honest)
{
    int held = 0;
    for (int seed = 1; seed <= 300; seed++) {
        struct stage *stage = open_stage(show("arrivals rate=3 n=300 seed=%d", seed).s);
        held += estimate_holds(estimate_now(stage->run[0]), 30);
        stage_close(stage);
    }
    EXPECT(held >= 279 && held <= 291, "%d of 300 hold", held);
}

TEST(bad_rates_are_refused)
{
    expect_refusal("arrivals rate=sin(t)", "cannot be negative");
    expect_refusal("arrivals rate=sqrt(t-3)", "undefined");
    expect_refusal("arrivals rate=1/t", "no finite integral");
    expect_refusal("arrivals rate=0", "nothing would arrive");
    expect_refusal("arrivals rate=1e9", "100,000");
    expect_refusal("arrivals bound=4", "the rate reaches 5");
    expect_refusal("arrivals method=gaps", "only if the rate is constant");
    expect_refusal("arrivals rate=1/sqrt(t) method=thinning", "use method=inversion");
}

static const char *const sound[] = {"arrivals n=30", "arrivals rate=30+t method=order n=5"};

TEST_EACH(the_arrivals_lab_is_sound, COUNT_OF(sound))
{
    expect_sound(sound[_i]);
}

TEST(an_unknown_name_is_answered_with_the_variable)
{
    expect_refusal("arrivals rate=2x", "the variable here is t");
}

TEST(the_legend_fits_in_ascii)
{
    struct stage *stage = open_stage("arrivals n=1");
    char *picture = draw_stage(stage, 80, 24, GLYPHS_ASCII);
    EXPECT_CONTAINS(picture, "x thinned");
    free(picture);
    stage_close(stage);
}

TEST(narrow_bars_have_no_stray_gaps)
{
    expect_picture("arrivals rate=4 n=300 view=sample", "██████████████████");
}
