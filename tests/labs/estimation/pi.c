#include "support/labs.h"

#include <math.h>
#include <stdlib.h>

/* NumPy, on x → 16807x mod (2³¹ − 1). */
TEST(results_agree_with_numpy)
{
    const char *command = "pi gen=minstd seed=1 n=1000000";
    expect_field(command, "hits", "785524");
    ck_assert_double_eq_tol(real_field(command, "std_error"), 0.0016418333431819441, 1e-15);
    ck_assert_double_eq_tol(real_field(command, "low"), 3.1388780066473636, 1e-14);
    ck_assert_double_eq_tol(real_field(command, "high"), 3.1453139933526364, 1e-14);
}

/* NumPy: the words of RandomState(42) over 2³², in pairs, cut into three runs of 12345. */
TEST(each_run_starts_where_the_last_ended)
{
    const char *command = "pi seed=42 n=12345 runs=3";
    expect_field(command, "rows.*.n", "10, 100, 1000, 10000, 12345");
    expect_field(command, "rows.*.hits", "9, 79, 801, 7919, 9747");
    expect_field(command, "rows.n=10000.estimate_2", "3.1488");
    expect_field(command, "rows.n=10000.estimate_3", "3.1524");
    ck_assert_double_eq_tol(real_field(command, "estimates.2"), 4.0 * 9739 / 12345, 1e-15);
}

/* Python's Mersenne Twister, with the interval worked out after every dart. */
TEST(a_tolerance_stops_at_the_first_dart_that_meets_it)
{
    expect_field("pi seed=42 tolerance=0.01", "stopped_at", "103290");
    expect_field("pi seed=42 tolerance=0.01", "hits", "81215");
}

/* Φ(1.6448536269515) = 0.95, and the standard error is NumPy's. */
TEST(the_level_sets_the_interval)
{
    const char *command = "pi gen=minstd seed=1 level=0.9";
    ck_assert_double_eq_tol(real_field(command, "high"),
                            3.142096 + 1.6448536269515 * 0.00164183334318, 1e-12);
    expect_picture(command, "90% interval");
    expect_caption(command, "± 0.0027 at 90% confidence");
}

TEST(the_runs_are_exported_as_they_are_drawn)
{
    const char *command = "pi seed=42 n=12345 runs=3 table=spread";
    expect_field(command, "rows.n=10000.run_3", "3.1524");
    ck_assert_double_eq_tol(real_field(command, "rows.n=100.typical_error"), 0.164218, 1e-6);
}

TEST(rows_end_at_the_last_dart)
{
    expect_field("pi n=1000", "rows.*.n", "10, 100, 1000");
    expect_field("pi n=1000 step=250", "rows.*.n", "10, 100, 250");
    expect_field("pi n=7", "rows.*.n", "7");
    expect_field("pi n=0", "rows", "none");
    expect_field("pi n=0", "estimate", "-");
}

static void expect_same_pictures(struct stage *one, struct stage *other)
{
    for (size_t view = 0; one->lab->views[view].name; view++) {
        one->view = other->view = view;
        char *first = draw_stage(one, 132, 43, GLYPHS_BRAILLE);
        char *second = draw_stage(other, 132, 43, GLYPHS_BRAILLE);
        EXPECT(strcmp(first, second) == 0, "these differ:\n%s\n%s", first, second);
        free(first);
        free(second);
    }
}

TEST(batches_of_any_size_equal_single_steps)
{
    struct stage *single = open_stage("pi n=20000 runs=3 step=0");
    struct stage *batched = open_stage("pi n=20000 runs=3 step=0");
    for (uint64_t step = 1; step <= 20000; step++)
        stage_seek_for(single, step, INFINITY);
    for (uint64_t seed = 1, step = 0; step < 20000;) {
        step += test_random(&seed) % 3000;
        stage_seek_for(batched, step, INFINITY);
    }
    expect_same_pictures(single, batched);
    stage_close(single);
    stage_close(batched);
}

TEST(all_six_columns_fit_a_small_screen)
{
    const char *command = "pi gen=minstd seed=1 n=10^6";
    expect_picture(command, "785,524    3.1421  +0.0005");
    expect_picture(command, "0.0016  3.1389 to 3.1453 ✓");
    expect_picture("pi n=100 view=runs", "press r for more runs");
}

TEST(each_dart_is_explained)
{
    const char *const hit = "pi u=0.3,0.4,0.9,0.8 step=1", *const miss = "pi u=0.3,0.4,0.9,0.8";
    expect_caption(hit, "0.3000² + 0.4000² = 0.2500 < 1, a hit");
    expect_caption(miss, "= 1.4500 ≥ 1, a miss");
    expect_caption(miss, "a rough margin");
    expect_caption("pi u=0.99999,0", "= 0.9999 < 1");
}

TEST(no_spread_is_not_certainty)
{
    expect_field("pi u=0.1,0.2,0.3,0.4", "std_error", "0");
    expect_field("pi u=0.1,0.2,0.3,0.4", "low", "-");
    expect_caption("pi u=0.1,0.2,0.3,0.4", "no miss yet its accuracy is unknown");
    expect_caption("pi u=0.9,0.9", "no hit yet");
    expect_picture("pi u=0.9,0.9", "unknown");
}

/* In Python's integers, 791 of this generator's 1024 darts hit. */
TEST(a_short_period_stalls)
{
    expect_field("pi a=1229 c=1 m=2048 n=102400", "hits", "79100");
    expect_caption("pi a=1229 c=1 m=2048 n=2000", "nothing after dart 1024 is new");
    expect_picture("pi a=1229 c=1 m=2048 n=10^5 view=error", "period wraps");
    expect_picture("pi a=1229 c=1 m=2048 n=10^5 view=estimate", "period wraps");
    expect_picture("pi a=1229 c=1 m=2048 n=10^5 view=intervals", "1 without");
}

TEST(runs_are_limited)
{
    expect_refusal("pi runs=0", "runs=0");
    expect_refusal("pi runs=101", "100");
}

static const char *const settings[] = {
    "pi",
    "pi n=0",
    "pi n=1",
    "pi tolerance=0.001 n=5000 level=0.999 runs=2",
    "pi n=12345 runs=16",
    "pi a=1229 c=1 m=2048 n=10^5 runs=3",
    "pi a=6 m=11 seed=0 n=1000",
    "pi u=0,0,0.9,0.9,0.5",
};

TEST_EACH(the_lab_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}

TEST(the_longest_run_draws_cleanly)
{
    struct stage *stage = open_stage("pi n=10^15 step=123456");
    for (stage->view = 0; stage->lab->views[stage->view].name; stage->view++)
        free(draw_stage(stage, 80, 24, GLYPHS_ASCII));
    stage_close(stage);
}
