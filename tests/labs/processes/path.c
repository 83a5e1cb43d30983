/* Expected values are from SciPy and NumPy, or by hand. */
#include "bench/instruments.h"
#include "support/labs.h"

#define TWO_STEPS "path steps=2 u=0.2,0.9 "
#define CALL "path process=geometric discount=0.05 "
#define ASIAN CALL "steps=12 payoff=max(average-100,0) "

static void expect_near(const char *command, const char *path, double expected, double tolerance)
{
    double value = real_field(command, path);
    EXPECT(fabs(value - expected) <= tolerance, "%s: %s is %.15g, not %.15g", command, path, value,
           expected);
}

static const struct worked {
    const char *command, *path;
    double value;
} worked[] = {
    {"path start=1 mu=0.5 sigma=2 time=2 steps=4 u=0.2,0.9,0.55,0.7 table=path", "rows.4.x",
     3.5414817401492886},
    {"path process=walk p=0.3 steps=3 u=0.71,0.69,0.9 table=path", "rows.2.x", 0},
    {"path process=walk p=0.3 steps=3 u=0.71,0.69,0.9", "estimate", 1},
    {TWO_STEPS "process=bridge end=2 table=path", "rows.1.x", 0.5791893832135429},
    {TWO_STEPS "process=geometric", "estimate", 109.66011626264141},
    {TWO_STEPS "process=geometric scheme=euler", "estimate", 109.28243126126806},
    {TWO_STEPS "process=geometric scheme=milstein", "estimate", 109.51070580923492},
    {TWO_STEPS "process=ornstein-uhlenbeck mu=2 theta=3", "estimate", 2.3356941964232454},
    {TWO_STEPS "start=2 drift=t-x diffusion=sqrt(x) scheme=milstein", "estimate",
     0.7076720938877992},
    {TWO_STEPS "payoff=argmax", "estimate", 1},
    {"path process=jump steps=1 u=0.2,0.9,0.7", "estimate", 79.68553584676988},
    {"path start=5 steps=3 u=0.1,0.6,0.2 method=antithetic", "estimate", 5},
    {CALL "n=0 payoff=max(last-100,0)", "reference", 10.450583572185565},
    {CALL "n=0 steps=12 payoff=max(geomean-100,0)", "reference", 5.940200221633648},
    {"path n=0 process=jump discount=0.05 payoff=max(last-100,0)", "reference", 7.990992813880833},
    {"path n=0 process=geometric payoff=last>110", "reference", 0.37200379301884023},
    {"path n=0 process=geometric steps=12 payoff=average", "reference", 102.75597067410541},
    {"path n=0 steps=12 payoff=average^2", "reference", 0.37615740740740744},
    {"path n=0 process=walk p=0.6 steps=10 payoff=last^2", "reference", 13.6},
    {"path n=0 observed=100,102,99,101,104,103 spacing=1/52", "fitted_sigma", 0.17878348303961755},
    {"path n=0 observed=100,102,99,101,104,103 spacing=1/52", "fitted_mu", 0.32339331021594675},
};

TEST_EACH(moves_and_theory_agree_with_scipy, COUNT_OF(worked))
{
    expect_near(worked[_i].command, worked[_i].path, worked[_i].value, 1e-8);
}

TEST(a_mean_that_theory_lacks_is_not_given)
{
    expect_field("path n=0 payoff=1/last", "reference", "-");
    expect_field("path n=0 payoff=1/(last-0.1234)", "reference", "-");
    expect_field("path n=0 payoff=exp(last^2/2)", "reference", "-");
    expect_field("path n=0 payoff=highest-last", "reference", "-");
    expect_field("path n=0 payoff=last^3", "reference", "0");
}

/* The price is 6.1559 ± 0.0002, and the control's gain 1294. */
TEST(an_asian_option_gains_from_each_method)
{
    expect_near(ASIAN "n=10000 control=max(geomean-100,0)", "estimate", 6.1559, 0.008);
    expect_near(ASIAN "n=10000 control=max(geomean-100,0)", "gain", 1294, 200);
    expect_near(ASIAN "n=10000 method=antithetic", "estimate", 6.1559, 0.2);
    expect_caption(ASIAN "n=5 known=100", "not discounted, is 105.1271");
}

static double order_of(const char *scheme)
{
    struct shown command = show("path process=geometric sigma=0.5 table=bias scheme=%s", scheme);
    return log2(real_field(command.s, "rows.steps=8.strong_error") /
                real_field(command.s, "rows.steps=64.strong_error")) /
           3;
}

TEST(the_schemes_have_their_orders)
{
    ck_assert_double_eq_tol(order_of("euler"), 0.5, 0.12);
    ck_assert_double_eq_tol(order_of("milstein"), 1, 0.12);
    expect_near("path process=geometric mu=1 steps=12 scheme=euler table=bias", "rows.steps=3.bias",
                100 * (pow(4.0 / 3, 3) - M_E), 2);
}

TEST(the_interval_holds_the_truth_95_times_in_100)
{
    int held = 0;
    for (int seed = 1; seed <= 10; seed++) {
        struct stage *stage = open_stage(show("path runs=100 seed=%d", seed).s);
        for (size_t k = 0; k < 100; k++)
            held += estimate_holds(estimate_now(run_repeat(stage->run[0], k)), 0);
        stage_close(stage);
    }
    EXPECT(held >= 930 && held <= 970, "%d of 1000", held);
}

TEST(bad_input_is_named)
{
    expect_refusal("path process=geometric start=0",
                   "start=0: a geometric motion must start above");
    expect_refusal("path process=geometric mu=1000", "overflowed");
    expect_refusal("path drift=x^2 diffusion=0 time=5", "drift=x^2 diffusion=0: each of");
    expect_refusal("path diffusion=ln(x) start=0", "no finite value at the start");
    expect_refusal("path drift=x scheme=exact", "choose euler or milstein");
    expect_refusal("path payoff=sqrt(-1-last^2)", "no finite value on any");
    expect_refusal("path control=highest", "give that with known=");
    expect_refusal("path observed=1,-2,3", "price 2 is −2");
    expect_caption("path drift=x^2 n=50", "paths overflowed");
    expect_caption("path payoff=sqrt(last) n=50", "had no finite payoff");
    expect_field("path process=geometric steps=2 u=0,0.5,0.2,0.3", "kept", "1");
}

TEST(each_increment_is_narrated)
{
    expect_caption(TWO_STEPS "process=geometric increment=1",
                   "z = −0.8416: x₁ = 100·exp(0.015 + 0.1414z) = 90.12");
    expect_caption(TWO_STEPS "process=geometric increment=1 of=2", "pays Y = 109.7");
}

static const char *const settings[] = {
    "path n=12 process=walk steps=9 payoff=argmax",
    "path n=12 process=jump steps=6 scheme=milstein method=antithetic",
    "path n=12 drift=x^2 steps=16 control=last known=1",
};

TEST_EACH(it_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}

static const char *const newest_first[] = {
    "Date,Close\n2024-02-01,121\n2024-01-31,110\n2024-01-30,100\n",
    "Date,Close\n02/01/2024,121\n01/31/2024,110\n01/30/2024,100\n",
    "Date,Close\n01.02.2024,121\n31.01.2024,110\n30.01.2024,100\n",
};

TEST_EACH(prices_with_the_newest_first_are_reversed, COUNT_OF(newest_first))
{
    const char *file = test_file("prices.csv", newest_first[_i], strlen(newest_first[_i]));
    struct shown command = show("path observed=%s:Close spacing=1 steps=1 n=0", file);
    ck_assert_double_eq_tol(real_field(command.s, "fitted_mu"), log(1.1), 1e-12);
    expect_caption(command.s, "reversed");
}

TEST(prices_with_the_oldest_first_are_left_so)
{
    const char *rows = "Date,Close\n30/01/2024,100\n31/01/2024,110\n01/02/2024,121\n";
    struct shown command = show("path observed=%s:Close spacing=1 steps=1 n=0",
                                test_file("prices.csv", rows, strlen(rows)));
    ck_assert_double_eq_tol(real_field(command.s, "fitted_mu"), log(1.1), 1e-12);
}

TEST(slips_in_pricing_are_pointed_out)
{
    expect_caption("path rate=0.03 steps=1 n=0", "chose process=jump");
    expect_refusal("path process=geometric rate=0.03", "discount=");
    expect_caption("path process=geometric discount=0.03 steps=1 n=0", "give mu=0.03.");
    expect_refusal("path payoff=max(last-100)", "two values or more");
    expect_refusal("path payoff=s-100", "the variables here are last, average");
    expect_caption("path process=geometric sigma=6 steps=1", "One path makes most of the variance");
}
