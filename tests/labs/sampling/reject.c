#include "support/labs.h"

#include <math.h>
#include <stdlib.h>

#define WORKED "reject u=0.7621,0.9501,0.4565,0.2311,0.0185,0.6068"

/* 60x³(1−x)²/2.0736, by hand. */
TEST(the_worked_example)
{
    ck_assert_double_eq_tol(real_field(WORKED, "rows.0.ratio"), 0.7249, 5e-5);
    ck_assert_double_eq_tol(real_field(WORKED, "rows.1.ratio"), 0.8131, 5e-5);
    ck_assert_double_eq_tol(real_field(WORKED, "rows.2.ratio"), 0.00018, 5e-6);
    expect_field(WORKED, "rows.*.accepted", "no, yes, no");
    expect_field(WORKED, "mean", "0.4565");
    expect_field(WORKED, "trials_per_sample", "3");
    expect_caption(WORKED " step=1", "u = 0.9501 > 0.7249: rejected");
    expect_caption(WORKED " step=2", "accepted as sample 1, which took 2 trials");
}

/* From SciPy's beta density and the same generator. */
TEST(a_seed_fixes_the_sample)
{
    expect_field("reject bound=2.5 gen=minstd seed=1 n=5000", "accepted", "1977");
}

TEST(a_bound_typed_as_shown_is_valid)
{
    expect_field("reject bound=2.0736 n=0", "valid", "yes");
    expect_field("reject bound=2.07359 n=0", "valid", "no");
    /* 7/(2π) = 1.1140846… */
    expect_field("reject dist=semicircle proposal=polygon bound=1.11408 n=0", "valid", "yes");
}

/* f = 2x under a box of height 1 loses a triangle of area 1/4. */
TEST(a_small_bound_runs_with_a_warning)
{
    const char *command = "reject alpha=2 beta=1 bound=1";
    ck_assert_double_eq_tol(real_field(command, "efficiency"), 0.75, 1e-12);
    ck_assert_double_eq_tol(real_field(command, "observed_efficiency"), 0.75, 0.02);
    expect_caption(command, "below 2: C·g cuts off 25% of f");
    expect_picture(command, "▒▒");
    expect_picture(command, "cut f");
}

TEST(a_pole_is_refused)
{
    expect_refusal("reject alpha=0.5", "alpha=0.5 beta=3: f/g grows without limit at x = 0");
    expect_refusal("reject beta=0.99 proposal=polygon bound=9", "at x = 1");
    expect_refusal("reject bound=0", "too small");
}

TEST(what_does_not_exist_is_null)
{
    expect_field("reject n=0", "observed_efficiency", "-");
    expect_field("reject u=0,0", "trials_per_sample", "-");
    expect_field("reject u=0,0", "mean", "-");
    expect_caption("reject u=0,0", "rejected, as is every x where f is 0");
}

TEST(the_verdict_waits_for_the_point)
{
    struct stage *stage = open_stage(WORKED " step=1");
    for (int late = 0; late <= 1; late++) {
        struct scene scene;
        scene_init(&scene, 78, 18, GLYPHS_BRAILLE);
        scene.phase = late ? 1 : 0.5;
        stage->lab->views[0].draw(stage->run[0], &scene, (struct rect){0, 0, 78, 18});
        bool told = false;
        for (size_t i = 0; i < scene.count; i++)
            told = told || (scene.mark[i].kind == MARK_TEXT &&
                            strstr(scene.strings.data + scene.mark[i].data, BAD("reject")));
        ck_assert(told == late);
        scene_free(&scene);
    }
    stage_close(stage);
}

TEST(f_restores_the_smallest_bound)
{
    struct stage *stage = open_stage("reject bound=1 n=0");
    struct text command = {0};
    text_add(&command, "reject n=0 ");
    ck_assert(stage->lab->actions[0].edit(stage->run[0], &command));
    ck_assert_double_eq_tol(real_field(text_string(&command), "bound"), 2.0736, 1e-13);
    text_free(&command);
    stage_close(stage);
}

/* By calculus: √(2π/e), √(2e/π), 20·27/256, a step, a brink, the higher of two peaks, two poles
 * that cancel, two zeros that do, and a supremum at infinity. */
static const struct {
    const char *command;
    double bound;
} bounds[] = {
    {"dist=normal", 1.520346901066281},
    {"dist=normal proposal=exp(-abs(x))", 1.315489246958914},
    {"pdf=exp(-x^2/2) to=inf", 1.315489246958914},
    {"pdf=x(1-x)^3", 2.109375},
    {"pdf=1+5(x>0.3)*(x<0.31)", 6 / 1.05},
    {"pdf=x*(x<0.7)", 2 / 0.7},
    {"pdf=exp(-(x-20)^2/8)+1.5exp(-50(x-70)^2) to=100", 150 / 2.15 / 2.5066282746310002},
    {"alpha=0.5 proposal=1/sqrt(x)", 1.875},
    {"pdf=sin(x) to=pi proposal=x(pi-x)", M_PI / 3},
    {"dist=cauchy scale=0.5", 2},
    {"probs=0.2,0.5,0.3", 1.5},
};

TEST_EACH(the_smallest_bound_is_found, COUNT_OF(bounds))
{
    struct shown command = show("reject n=0 %s", bounds[_i].command);
    ck_assert_double_eq_tol(real_field(command.s, "bound"), bounds[_i].bound, 1e-7);
}

/* Cancellation at 0; then the slope of F at an end, a corner, a brink, a pole and in a tail. */
static const struct {
    const char *command;
    double bound, tolerance;
} delicate[] = {
    {"pdf=(1-cos(x))/x^2", 0.5 / 0.48638537623532274, 1e-8},
    {"pdf=1-cos(x) proposal=x^2", 1 / (6 * (1 - 0.8414709848078965)), 1e-8},
    {"cdf=x^2", 2, 1e-8},
    {"cdf=if(x<1,x^2/2,1-(2-x)^2/2) to=2", 2, 1e-6},
    {"cdf=min(1,x^2/0.49)", 2 / 0.7, 1e-7},
    {"cdf=sqrt(x) proposal=1/sqrt(x)", 1, 2e-6},
    {"cdf=1-exp(-x) to=inf proposal=exp(-x)", 1, 2e-6},
};

TEST_EACH(rounding_does_not_move_the_bound, COUNT_OF(delicate))
{
    struct shown command = show("reject n=0 %s", delicate[_i].command);
    ck_assert_double_eq_tol(real_field(command.s, "bound"), delicate[_i].bound,
                            delicate[_i].tolerance);
}

TEST(a_proposal_that_cannot_work_is_refused)
{
    expect_refusal("reject dist=cauchy proposal=exp(-x^2)", "without limit as x goes to −∞");
    expect_refusal("reject dist=exponential proposal=exponential scale=0.99", "as x goes to ∞");
    expect_refusal("reject pdf=1 proposal=abs(x^2-0.5)", "without limit at x = 0.707107");
    expect_refusal("reject pdf=x proposal=x^2", "without limit at x = 0,");
    expect_refusal("reject dist=exponential proposal=exponential place=1", "g is 0 at x = 0,");
    expect_refusal("reject dist=normal proposal=uniform", "no box is that wide");
    expect_refusal("reject probs=1,2 proposal=cauchy",
                   "a discrete target needs a discrete proposal");
}

/* By hand: the triangle under f = 2x as above, and min(p, 0.4) summed, over 1.2. */
TEST(a_small_bound_is_measured_for_any_target)
{
    ck_assert_double_eq_tol(real_field("reject pdf=x bound=1 n=0", "efficiency"), 0.75, 1e-9);
    ck_assert_double_eq_tol(real_field("reject probs=2,5,3 bound=1.2 n=0", "efficiency"), 0.75,
                            1e-12);
}

TEST(the_fit_tells_a_right_sample_from_a_wrong_one)
{
    ck_assert_double_gt(real_field("reject probs=2,5,3", "fit_p"), 0.001);
    ck_assert_double_lt(real_field("reject probs=2,5,3 bound=1", "fit_p"), 0.001);
    ck_assert_double_gt(real_field("reject pdf=x^-1.5 from=1 to=inf", "fit_p"), 0.001);
    ck_assert_double_lt(real_field("reject bound=1.2", "fit_p"), 0.001);
}

static const char *const settings[] = {
    "reject",
    WORKED,
    "reject n=0",
    "reject bound=1.2 proposal=polygon",
    "reject dist=semicircle proposal=polygon n=50",
    "reject dist=semicircle radius=1e-6 bound=0.001 n=50",
    "reject dist=semicircle radius=1e6 bound=1e9 n=50",
    "reject alpha=1 beta=1 n=50",
    "reject alpha=1e4 beta=1e4",
    "reject alpha=1e5 beta=1e5 bound=350 n=50",
    "reject alpha=1e5 beta=1 bound=3 n=50",
    "reject a=1 m=2 seed=0 n=50",
    "reject dist=normal bound=1 u=0,0,0.999,0.5,0.5,0.5",
    "reject dist=normal proposal=exp(-abs(x)) u=0,0,0.3,0.5,0.5,0.5",
    "reject dist=arcsine proposal=1/sqrt(x)+1/sqrt(1-x) u=0,0,0.3,0.5,0.5,0.5",
    "reject probs=2,0,3 bound=1 n=50",
    "reject values=7 n=5",
};

TEST_EACH(every_setting_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}
