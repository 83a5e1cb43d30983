#include "engine/stats/battery.h"
#include "support/labs.h"

#include <math.h>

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

/* The critical values are those of printed tables. */
TEST(the_tail_view_marks_the_critical_value)
{
    expect_picture("test tests=chi-square bins=5 n=50 view=tail", "5% critical value 9.488");
    expect_picture("test tests=chi-square bins=2 n=50 view=tail", "5% critical value 3.841");
    expect_picture("test tests=ks n=50 view=tail", "has no chi-square");
}

TEST(a_test_answers_to_its_heading_on_the_scoreboard)
{
    expect_field("test n=1000 tests=corr", "rows.0.test", "autocorrelation");
}

TEST(the_bins_of_the_histogram_are_closed_on_the_left)
{
    const char *command = "test u=0,0.25,0.3,0.5,0.99 bins=4 table=histogram";
    expect_field(command, "rows.*.count", "1, 2, 1, 1");
    expect_field(command, "rows.*.from", "0, 0.25, 0.5, 0.75");
    expect_field(command, "rows.3.to", "1");
    expect_field(command, "rows.0.expected", "1.25");
    expect_field("test u=0.29 bins=100 table=histogram", "rows.29.count", "1");
    expect_field("test u=0.1,0.2,0.6,0.7 runs=2 bins=2 table=histogram", "rows.*.count", "0, 2");
}

TEST(the_histogram_uses_bins_without_chi_square)
{
    expect_field("test tests=ks bins=10 n=100 table=histogram", "notes", "none");
    expect_caption("test tests=ks bins=10 n=100 table=evidence", "bins=10 is not used");
}

/* The Kolmogorov-Smirnov p-value of two numbers with D ≥ ½ is 2(1 − D)². */
TEST(the_tables_hold_what_the_views_show)
{
    const char *runs = "test tests=ks runs=2 u=0.05,0.1,0.6,0.7";
    expect_field("test tests=ks u=0.75,0.25 table=evidence", "rows.*.observed",
                 "0, 0, 0.5, 0.5, 1, 1");
    ck_assert_double_eq_tol(real_field("test n=10000 table=evidence", "rows.0.band"),
                            1.96 * sqrt(10000 * 0.05 * 0.95), 1e-9);
    ck_assert_double_eq_tol(real_field(show("%s table=p-values", runs).s, "rows.0.ks"), 0.02, 1e-9);
    ck_assert_double_eq_tol(real_field(show("%s table=p-values", runs).s, "rows.1.ks"), 0.32, 1e-9);
    expect_field(show("%s table=uniformity", runs).s, "rows.0.rejected", "1");
    expect_field("test tests=triples table=scoreboard", "rows.3.generator", "randu");
    expect_field("test tests=triples table=scoreboard", "rows.3.verdict", "fail");
}

static bool warns_after(struct stage *stage, const char *shown)
{
    struct settings change = {0};
    struct text notes = {0};
    settings_set(&change, "show", shown);
    ck_assert(stage_adjust(stage, &change));
    run_notes(stage->run[0], &notes);
    bool warns = notes.length > 0;
    text_free(&notes);
    settings_free(&change);
    return warns;
}

TEST(the_caution_about_show_follows_it)
{
    const char *command = "test tests=ks,runs show=poker n=100";
    expect_caption(command, "show=poker is not used with tests=ks,runs.");
    struct stage *stage = open_stage(command);
    ck_assert(!warns_after(stage, "runs"));
    ck_assert(warns_after(stage, "gap"));
    stage_close(stage);
}

TEST(the_answer_sums_up_the_verdicts)
{
    expect_in_answer("test gen=randu tests=pairs,triples",
                     "passes 1 of 2 tests; it fails triples.");
    expect_in_answer("test gen=fibonacci tests=runs runs=50",
                     "Over 50 samples, p is spread unevenly in runs.");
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

/* The command for a file in which the faces 1 to 6 come 15, 25, 20, 20, 30 and 10 times. */
static struct shown test_die(int first_face, const char *settings)
{
    static const int counts[] = {15, 25, 20, 20, 30, 10};
    struct text rolls = {0};
    for (int round = 0; round < 30; round++)
        for (int face = 0; face < 6; face++)
            if (round < counts[face])
                text_add(&rolls, "%d\n", first_face + face);
    const char *path = test_file(show("die%d", first_face).s, rolls.data, rolls.length);
    text_free(&rolls);
    return show("test data=%s %s", path, settings);
}

/* By hand: χ² = (25 + 25 + 100 + 100)/20; and in thirds, (0 + 0 + 0)/40. */
TEST_EACH(a_die_has_a_cell_for_each_face, 2)
{
    expect_field(test_die(_i, "m=6").s, "rows.0.statistic", "12.5");
    expect_field(test_die(_i, "m=6").s, "rows.0.df", "5");
    expect_field(test_die(_i, "m=6 bins=50").s, "rows.0.df", "5");
    expect_field(test_die(_i, "m=6 bins=3").s, "rows.0.statistic", "0");
    expect_field(test_die(_i, "m=6 bins=4 table=histogram").s, "rows.*.expected", "40, 20, 40, 20");
    expect_field(test_die(_i, "m=6 table=evidence").s, "rows.0.x", _i ? "1" : "0");
}

TEST(a_die_with_the_wrong_m_is_pointed_out)
{
    expect_caption(test_die(1, "m=7").s, "If they run from 1 to 6, give m=6.");
    expect_refusal(test_die(1, "m=5").s, "not below m");
}

TEST_EACH(every_exhibit_of_bits_is_sound, BATTERY_SIZE)
{
    char bits[2 * 2000];
    uint64_t seed = 1;
    for (size_t i = 0; i < sizeof bits; i += 2) {
        bits[i] = test_random(&seed) >> 63 ? '1' : '0';
        bits[i + 1] = '\n';
    }
    struct shown command = show("test data=%s m=2 tests=%s,ks",
                                test_file("bits", bits, sizeof bits), battery_at((size_t)_i)->name);
    expect_field(command.s, "failed", "none");
    expect_sound(command.s);
}
