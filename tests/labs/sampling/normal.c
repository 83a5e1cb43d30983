#include "labs/sampling/normal/normal_run.h"
#include "support/labs.h"

#include <stdlib.h>

/* NumPy, from the recurrence of minstd. */
TEST(values_match_an_independent_program)
{
    const char *polar = "normal gen=minstd n=1000 mean=10 sd=3";
    expect_field(polar, "accepted", "791");
    ck_assert_double_eq_tol(real_field(polar, "rows.1.x1"), 10 + 3 * 1.601592167925757, 1e-12);
    ck_assert_double_eq_tol(real_field(polar, "sample_mean"), 10.02178193973678, 1e-12);
    ck_assert_double_eq_tol(real_field(polar, "sample_sd"), 3.0991921627159527, 1e-12);
    ck_assert_double_eq_tol(real_field(polar, "largest"), 4.163104304829402, 1e-12);
    ck_assert_double_eq_tol(real_field(polar, "efficiency"), 0.7853981633974483, 1e-15);
    const char *box_muller = "normal method=box-muller gen=minstd n=4";
    ck_assert_double_eq_tol(real_field(box_muller, "rows.0.x2"), 3.5669202279919037, 1e-12);
    ck_assert_double_eq_tol(real_field(box_muller, "reach"), 6.555541563729521, 1e-12);
}

TEST(what_does_not_exist_is_null)
{
    expect_field("normal u=0.5,0.5,0.95,0.1", "rows.*.x1", "-, -");
    expect_field("normal method=box-muller u=0,0.5", "rows.*.x2", "-");
    expect_field("normal n=0", "sample_mean", "-");
    expect_field("normal n=0", "largest", "-");
    expect_field("normal gen=minstd n=1", "reach", "-");
    expect_field("normal method=box-muller n=1", "reach", "-");
}

TEST(each_step_is_explained)
{
    expect_caption("normal u=0.8,0.7", "s = 0.52: accepted");
    expect_caption("normal u=0.8,0.7 mean=10 sd=2", "(11.9, 11.27)");
    expect_caption("normal u=0.95,0.1", "s = 1.45 ≥ 1: rejected");
    expect_caption("normal u=0.5,0.5", "the centre has no angle");
    expect_caption("normal method=box-muller u=0,0.5", "skipped");
    expect_picture("normal method=box-muller u=0.5,0.125", "radius 1.177, angle 45°");
    expect_picture("normal method=box-muller a=33 m=251 n=9", "max r 3.32");
    expect_picture("normal n=100 view=histogram", "4.55%");
}

TEST(a_spread_must_be_positive)
{
    expect_refusal("normal sd=0", "sd=0");
    expect_refusal("normal sd=-1", "sd=-1");
}

/* Φ⁻¹(0.975) from tables, and a sum by hand. */
TEST(one_value_at_a_time)
{
    ck_assert_double_eq_tol(real_field("normal method=inverse u=0.975", "rows.0.x1"), 1.959964,
                            1e-6);
    expect_field("normal method=inverse u=0", "rows.*.x1", "-");
    expect_field("normal method=sum12 u=.5,.5,.5,.5,.5,.5,.5,.5,.5,.5,.75,.75", "rows.*.x1", "0.5");
    expect_field("normal method=ziggurat n=1", "rows.*.x2", "-");
}

TEST_EACH(batches_equal_steps_and_cost_what_theory_says, NORMAL_KINDS)
{
    static const char *const names[] = {"polar", "box-muller", "sum12", "inverse", "ziggurat"};
    struct stage *batched = open_stage(show("normal method=%s n=40000", names[_i]).s),
                 *stepped = open_stage(show("normal method=%s n=40000 step=0", names[_i]).s);
    struct run *run = stepped->run[0];
    while (run->step < run->steps) {
        run->step++;
        run->lab->step(run);
    }
    const struct state *state = run->state, *other = batched->run[0]->state;
    ck_assert_mem_eq(&state->tally, &other->tally, sizeof state->tally);
    ck_assert_mem_eq(state->u, other->u, sizeof state->u);
    struct normal_cost theory = run->plan->method.per_value;
    const struct sample_tally *sample = sample_at(run, 0).tally;
    ck_assert_mem_eq(sample, sample_at(batched->run[0], 0).tally, sizeof *sample);
    double values = (double)sample->moments.count;
    ck_assert_double_eq_tol(other->spent.uniforms / values, theory.uniforms, 0.02);
    ck_assert_double_eq_tol(other->spent.calls / values, theory.calls, 0.02);
    stage_close(batched);
    stage_close(stepped);
}

/* Tables give Φ⁻¹ of these as −1.2816, 0.2533, 0.8416 and 1.96, and Φ(1) − Φ(0) as 0.3413447. */
TEST(the_histogram_and_the_interval_are_of_x)
{
    const char *command = "normal method=inverse u=0.1,0.6,0.8,0.975 mean=170 sd=8 range=154,178 "
                          "bins=3 table=histogram";
    expect_field(command, "rows.*.from", "154, 162, 170");
    expect_field(command, "rows.*.count", "1, 0, 2");
    ck_assert_double_eq_tol(real_field(command, "rows.2.expected"), 4 * 0.3413447, 1e-6);
    ck_assert_double_eq_tol(real_field(command, "estimate"), 173.5468, 1e-3);
    ck_assert_double_eq_tol(real_field(command, "std_error"), 5.4013, 1e-3);
}

TEST(a_long_run_counts_every_value_in_its_bins)
{
    const char *command = "normal n=40000 range=-9,9 bins=1 table=histogram";
    ck_assert_double_eq(real_field(command, "rows.0.count"), 2 * real_field(command, "accepted"));
}

TEST(a_spread_that_its_mean_dwarfs_keeps_its_digits)
{
    ck_assert_double_eq_tol(real_field("normal gen=minstd n=1000 mean=1e12 sd=3e-12", "sample_sd"),
                            3.0991921627159527e-12, 1e-21);
}

/* By hand: u = 0.8, 0.7 gives s = 0.52 and the radius 1.14. The polar method takes 4/π uniforms. */
TEST(the_tables_hold_numbers)
{
    expect_field("normal u=0.8,0.7 table=radii", "rows.*.count", "1, 0, 0, 0");
    expect_field("normal u=0.8,0.7 table=tails", "rows.*.count", "0, 0, 0, 0");
    expect_field("normal u=0.8,0.7 table=working", "rows.0.s", "0.52");
    ck_assert_double_eq_tol(real_field("normal n=0 table=costs", "rows.0.uniforms"), 1.27324, 1e-5);
}

/* u = 0.8, 0.7 gives v = (0.6, 0.4), which is inside the circle. */
TEST(a_large_screen_works_through_the_steps)
{
    struct stage *stage = open_stage("normal u=0.8,0.7");
    char *screen = draw_stage(stage, 132, 43, GLYPHS_BRAILLE);
    ck_assert_ptr_nonnull(strstr(screen, "v = 2u − 1            (0.600, 0.400)"));
    ck_assert_ptr_nonnull(strstr(screen, "if 0 < s < 1          yes"));
    free(screen);
    stage_close(stage);
}

static const char *const settings[] = {
    "normal n=2000",
    "normal n=0",
    "normal mean=1e12 sd=1e-12 range=0,1e-10 bins=3 n=9",
    "normal sd=1e-12 range=-1e100,1e100 n=9",
    "normal mean=3 sd=2 range=0,5 bins=7 runs=3 n=99",
    "normal method=box-muller a=33 m=251 n=800 mean=3 sd=2",
    "normal method=box-muller a=6 m=11 seed=0 n=5",
    "normal a=1 m=2 n=5",
    "normal method=box-muller u=1e-300,0.3,0,0",
    "normal mean=-1e12 sd=1e-12 n=40",
    "normal mean=-1e12 sd=2e6 n=40",
    "normal method=box-muller gen=lcg128 sd=1e-12 n=40",
    "normal method=sum12 n=40 mean=3",
    "normal method=inverse u=0,1e-300,0.5",
    "normal method=ziggurat n=300",
    "normal layers=256 u=0,0,0.999999,0.99,0.5,0",
    "normal layers=2 a=6 m=11 seed=0 n=5",
};

TEST_EACH(every_view_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}
