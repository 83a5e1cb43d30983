#include "input/models.h"
#include "support/labs.h"
#include "support/ui.h"

#include <math.h>
#include <stdlib.h>

/* A mean with no room is exact. The others are closed forms, SciPy's noncentral t, or two million
 * trials of a NumPy program written apart from the model (fewer for traffic and percentile). */
static const struct {
    const char *name;
    double mean;
    int trials; /* 0 if the mean is worked out exactly */
} models[] = {
    {"asian", 6.159, 40000},
    {"birthday", 0.5072972343239854, 0},
    {"bootstrap", 1297.0 / 12, 20000},
    {"bootstrap-coverage", 0.8516, 200},
    {"buffon", M_2_PI, 40000},
    {"coupons", 14.7, 0},
    {"coverage", 0.95, 10000},
    {"craps", 244.0 / 495, 0},
    {"inventory", 16.2768, 1000},
    {"matches", 1, 0},
    {"monty-hall", 2.0 / 3, 0},
    {"neutrons", 0.2414, 40000},
    {"newsvendor", 32.05598281529403, 0},
    {"percentile", 47.70, 200},
    {"permutation", 4.0 / 70, 0},
    {"power", 0.2931756, 10000},
    {"project", 97, 40000},
    {"reliability", 0.97848, 0},
    {"ruin", 0.25853341295657256, 0},
    {"sample-mean", 1, 20000},
    {"three-dice", 0.05, 0},
    {"traffic", 2.2232, 200},
    {"two-dice", 0.5, 0},
    {"unfair-shuffle", 93.0 / 27, 0},
    {"walk", 0, 2000},
};

static double result(const struct stage *stage, const char *name)
{
    json_t *report = report_summary(stage->run[0]);
    double value = json_number_value(json_object_get(report, name));
    json_decref(report);
    return value;
}

TEST_EACH(every_shipped_model_has_its_known_mean, COUNT_OF(models))
{
    ck_assert_ptr_nonnull(model_find(models[_i].name));
    ck_assert_ptr_null(model_at(COUNT_OF(models)));
    struct stage *stage = stage_open_command(show("simulate model=%s n=%d", models[_i].name,
                                                  models[_i].trials ? models[_i].trials : 10000)
                                                 .s,
                                             &(struct fault){0});
    while (!stage_seek_for(stage, STAGE_END, models[_i].trials ? 10 : INFINITY))
        continue;
    ck_assert_double_eq_tol(result(stage, "estimate"), models[_i].mean,
                            4 * result(stage, "std_error"));
    if (models[_i].trials == 0)
        ck_assert_double_eq_tol(result(stage, "exact"), models[_i].mean, 1e-11);
    for (stage->view = 0; stage->view < 3; stage->view++) {
        free(draw_stage(stage, 80, 24, GLYPHS_BRAILLE));
        free(draw_stage(stage, 80, 24, GLYPHS_ASCII));
    }
    stage_close(stage);
}

static const char *const settings[] = {
    "simulate",
    "simulate model=two-dice method=antithetic runs=3 n=999",
    "simulate model=ruin versus=bet=5 n=800",
    "simulate 'model=x = uniform(); report y = exp(x), x' known=0.5 n=900",
    "simulate 'model=cumsum(300 of normal())' n=40",
    "simulate model=monty-hall draw=2 n=20",
    "simulate method=sobol runs=2 n=800",
    "simulate 'model=cauchy()' n=800",
    "simulate 'model=die(4)/3' a=5 c=3 m=16 n=50",
    "simulate model=birthday sweep=people=2..30 n=100",
};

TEST_EACH(simulate_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}

TEST(the_exact_law_stands_beside_the_sample)
{
    expect_picture("simulate", "0.492929 = 244/495");
    const char *command =
        "simulate 'model=die(2) + die(2)' u=0.1,0.1,0.1,0.9,0.9,0.1,0.9,0.2 table=histogram";
    expect_field(command, "rows.*.count", "1, 3, 0");
    expect_field(command, "rows.*.expected", "1, 2, 1");
    expect_field("simulate 'model=die(2) * die(2)' table=exact", "rows.*.chance",
                 "0.25, 0.5, 0.25");
}

TEST(randu_never_wins_at_three_dice)
{
    expect_field("simulate model=three-dice gen=randu", "estimate", "0");
}

TEST(given_numbers_end_the_run)
{
    const char *command = "simulate 'model=die(6) + die(6)' u=0.1,0.5,0.9";
    expect_field(command, "rows.*.outcome", "4");
    expect_caption(command, "u= runs out in trial 2, with 1 number left");
    expect_field("simulate 'model=repeat { x = uniform() } until x > 0.8; x' u=0.9,0.1", "kept",
                 "1");
}

/* The second of each pair takes 1 − u, and the next pair starts after the longer of the two. */
TEST(antithetic_trials_mirror_each_other)
{
    const char *command =
        "simulate 'model=coin(0.5) ? 10 : uniform()' method=antithetic u=0.25,0.75,0.75,0.5";
    expect_field(command, "rows.*.outcome", "10, 0.25, 0.5, 10");
    ck_assert_double_eq_tol(real_field(command, "std_error"), 0.0625, 1e-12);
}

/* For e^U with the control U, the variance falls from 0.242036 to 0.003940. */
TEST(a_control_variate_shrinks_the_error)
{
    const char *command =
        "simulate 'model=x = uniform(); report y = exp(x), x' control=x known=0.5";
    ck_assert_double_eq_tol(real_field(command, "std_error"), sqrt(0.00394 / 1e4), 2e-5);
    ck_assert_double_eq_tol(real_field(command, "estimate"), M_E - 1, 0.002);
    expect_refusal("simulate model=project method=control", "known=");
    expect_refusal("simulate model=project control=ovr known=1", "did you mean over?");
}

/* The first side takes one more uniform in each trial, yet both roll the same die. */
TEST(versus_keeps_the_sides_on_common_numbers)
{
    const char *command =
        "simulate 'model=param k = 1; die(6) + k + 0sum(k of uniform())' versus=k=0";
    ck_assert_double_eq_tol(real_field(command, "difference"), 1, 1e-12);
    ck_assert_double_lt(real_field(command, "difference_std_error"), 1e-9);
}

/* P(first is 6 | total ≥ 10) − P(first is 6 | total ≥ 9) = 1/2 − 2/5. */
TEST(the_interval_for_a_difference_is_honest)
{
    int held = 0;
    for (int seed = 1; seed <= 200; seed++) {
        struct stage *stage =
            open_stage(show("simulate model=two-dice versus=least=9 n=600 seed=%d", seed).s);
        held += result(stage, "difference_low") <= 0.1 && 0.1 <= result(stage, "difference_high");
        stage_close(stage);
    }
    EXPECT(held >= 182 && held <= 197, "it held in %d of 200 runs", held);
}

TEST(a_late_fault_ends_the_run)
{
    struct fault fault;
    struct stage *stage = open_stage("simulate 'model=v = 9999 of 0; v[die(10000)]' n=1e6");
    ck_assert(!stage_is_sound(stage, &fault));
    EXPECT_CONTAINS(fault.message, "line 1, column 16");
    stage_seek_for(stage, 5, INFINITY);
    ck_assert(stage_is_sound(stage, &fault));
    stage_close(stage);
    expect_caption("simulate 'model=sqrt(uniform() - 0.5)' u=0.25,0.75", "finite outcome: 1 trial");
}

TEST(a_key_goes_draw_by_draw)
{
    struct app app = {.glyphs = GLYPHS_BRAILLE, .unicode = true};
    lab_screen_open_command(&app,
                            "simulate 'model=a = die(6)\nb = die(6)\na + b' u=0.1,0.9,0.5,0.5");
    EXPECT_CONTAINS(ui_press(&app, 'd'), "▸ a = die(6)");
    EXPECT_CONTAINS(ui_press(&app, 'd'), "u = 0.9 gives die(6) = 6");
    EXPECT_CONTAINS(ui_screen(&app), "a = 1   b = 6");
    EXPECT_CONTAINS(ui_press(&app, 'd'), "Trial 1 took 2 uniforms: the outcome is 7");
    EXPECT_CONTAINS(ui_type(&app, "d "), "the outcome is 6");
    app_close(&app);
}

TEST(the_program_is_edited_on_screen)
{
    struct app app = {.glyphs = GLYPHS_BRAILLE, .unicode = true};
    lab_screen_open_command(&app, "simulate 'model=die(6)'");
    ui_type(&app, "eparam k = 2\nk % ");
    EXPECT_CONTAINS(ui_press(&app, PRESS_CONTROL('R')), "line 2, column 3");
    ui_press(&app, PRESS_DELETE);
    ui_type(&app, "*");
    EXPECT_CONTAINS(ui_press(&app, PRESS_ESCAPE), "have not been run");
    EXPECT_CONTAINS(ui_press(&app, PRESS_CONTROL('R')), "exact      7");
    ui_type(&app, "\t\t");
    EXPECT_CONTAINS(ui_press(&app, PRESS_UP), "10.5 = 21/2");
    EXPECT_CONTAINS(ui_type(&app, ":model=craps\n"), "244/495");
    app_close(&app);
}

TEST(a_file_is_followed_as_it_is_saved)
{
    struct app app = {.glyphs = GLYPHS_BRAILLE, .unicode = true};
    lab_screen_open_command(&app,
                            show("simulate file=%s", test_file("mine.model", "die(6)\r\n", 8)).s);
    EXPECT_CONTAINS(ui_screen(&app), "3.5 = 7/2");
    test_file("mine.model", "die(6) + + ", 11);
    EXPECT_CONTAINS(ui_screen(&app), "mine.model: line 1");
    test_file("mine.model", "die(8)", 6);
    EXPECT_CONTAINS(ui_screen(&app), "4.5 = 9/2");
    app_close(&app);
}

/* The plain mean of e^(U + V) has the standard error 1.22/√8192 = 0.0135. */
TEST(sobols_points_shrink_the_error_honestly)
{
    int held = 0;
    for (int seed = 1; seed <= 100; seed++) {
        struct stage *stage = open_stage(
            show("simulate 'model=exp(uniform() + uniform())' method=sobol seed=%d", seed).s);
        held += result(stage, "low") <= pow(M_E - 1, 2) && pow(M_E - 1, 2) <= result(stage, "high");
        ck_assert_double_lt(result(stage, "std_error"), 0.0135 / 10);
        stage_close(stage);
    }
    EXPECT(held >= 88, "it held in %d of 100 runs", held);
}

TEST(an_estimate_that_could_mislead_has_a_caution)
{
    expect_caption("simulate 'model=cauchy()'",
                   "of the variance, so the interval is not to be trusted");
    expect_caption("simulate 'model=(3 of die(6)) == 6' n=9", "Put it in all(…)");
    expect_caption("simulate 'model=uniform()' table=exact n=9", "a draw is continuous");
    expect_refusal("inverse pdf=exponential(2) to=5", "exponential");
    expect_in_answer("simulate 'model=die(2)' runs=2 n=2 gen=lcg a=5 c=3 m=16",
                     "the first of 2 runs");
}
