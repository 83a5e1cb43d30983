#include "engine/stats/battery.h"
#include "support/labs.h"

/* Worked out from the definitions with NumPy and SciPy; discrepancy's p by Imhof's integral. */
static const struct {
    const char *settings;
    double statistic, p, within;
} references[] = {
    {"tests=chi-square n=10000", 12.696, 0.85376349, 1e-6},
    {"tests=ks n=10000", 0.00709952344, 0.69182968, 1e-4},
    {"tests=pairs n=6000", 563.136, 0.63027857, 1e-6},
    {"tests=triples n=6000", 305.646, 0.92173726, 1e-6},
    {"tests=runs n=6000", -1.73531736, 0.08268461, 1e-6},
    {"tests=gap n=6000", 10.79438762, 0.76702903, 1e-6},
    {"tests=poker n=6000", 4.83597404, 0.43622452, 1e-6},
    {"tests=autocorrelation n=6000", 14.17808304, 0.16502257, 1e-6},
    {"tests=birthday n=6000", 67, 0.0409076, 1e-6},
    {"tests=discrepancy n=6000", 0.00730932386, 0.34429378, 1e-3},
};

TEST_EACH(statistics_and_p_values_match_scipy, COUNT_OF(references))
{
    struct shown command = show("test gen=minstd seed=1 %s", references[_i].settings);
    ck_assert_double_eq_tol(real_field(command.s, "rows.0.statistic"), references[_i].statistic,
                            1e-8);
    ck_assert_double_eq_tol(real_field(command.s, "rows.0.p"), references[_i].p,
                            references[_i].within);
}

TEST(known_faults_are_found)
{
    expect_field("test gen=randu tests=pairs,triples", "rows.*.verdict", "pass, fail");
    expect_field("test gen=fibonacci n=1000 tests=runs,triples", "failed", "runs, triples");
    expect_field("test gen=minstd", "failed", "birthday");
    expect_field("test gen=mt19937", "failed", "complexity");
    expect_field("test tests=linear-complexity", "rows.0.detail", "length 19,937 for 50,000 bits");
    expect_field("test gen=pcg32", "failed", "none");
}

TEST(a_whole_period_is_too_good)
{
    expect_field("test a=1229 c=1 m=2048 n=2048 tests=chi-square,ks", "rows.*.verdict",
                 "too good, too good");
}

TEST(repeated_runs_tell_good_from_bad)
{
    ck_assert_double_gt(real_field("test tests=ks runs=200", "rows.0.uniformity"), 0.01);
    expect_field("test gen=fibonacci tests=runs runs=50", "rows.0.rejected", "50");
    ck_assert_double_eq(real_field("test tests=gap n=500 runs=3", "rows.0.p"),
                        real_field("test tests=gap n=500 skip=1000", "rows.0.p"));
}

TEST(a_small_sample_is_called_so)
{
    expect_field("test n=99 tests=chi-square,ks", "rows.0.verdict", "too small");
    expect_field("test n=99 tests=chi-square", "rows.0.p", "-");
    expect_caption("test n=99", "needs 100 numbers");
    expect_picture("test n=50 show=triples", "Sample too small");
}

TEST(bad_settings_are_refused)
{
    expect_refusal("test tests=ks,pokre", "did you mean poker?");
    expect_refusal("test tests=chi2", "did you mean chi-square?");
    expect_refusal("test tests=,", "no test is named");
    expect_refusal("test n=10^6 runs=20", "lower n to 500,000");
}

TEST(the_scoreboard_knows_its_rivals)
{
    expect_picture("test n=1000 tests=runs view=scoreboard", "fibonacci     ✗ <0.001");
}

TEST(a_test_answers_to_its_heading_on_the_scoreboard)
{
    expect_field("test n=1000 tests=corr", "rows.0.test", "autocorrelation");
}

TEST_EACH(every_exhibit_is_sound, BATTERY_SIZE)
{
    const char *name = battery_at((size_t)_i)->name;
    expect_sound(show("test n=4100 tests=%s,ks show=%s", name, name).s);
    expect_sound(show("test a=1 m=2 seed=0 n=1000 tests=%s", name).s);
}

TEST(extreme_settings_are_sound)
{
    expect_sound("test n=1000");
    expect_sound("test n=0 runs=3");
    expect_sound("test n=30 runs=40 bins=2");
    expect_sound("test n=5000 bins=1000 tests=chi-square");
    expect_sound("test tests=ks u=0,0.14,0.44,0.81,0.92");
}

TEST(rounded_numbers_are_not_blamed_in_silence)
{
    struct text command = {0};
    text_add(&command, "test u=0.5");
    for (int i = 1; i < 100; i++)
        text_add(&command, ",0.%02d", 37 * i % 100);
    expect_caption(command.data, "all multiples of 1/100,");
    text_add(&command, ",0.1234567");
    expect_field(command.data, "notes", "none");
    text_free(&command);
}
