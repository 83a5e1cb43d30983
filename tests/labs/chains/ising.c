#include "support/labs.h"

#include "bench/instruments/estimate.h"

#include <stdlib.h>

static const char *const methods[] = {"metropolis", "heat-bath", "wolff"};

/* The means are over all 512 states. */
TEST_EACH(each_method_samples_the_boltzmann_distribution, COUNT_OF(methods))
{
    struct shown command =
        show("ising size=3 temperature=3 n=100000 table=readings method=%s", methods[_i]);
    ck_assert_double_eq_tol(real_field(command.s, "energy"), -1.1548858, 0.02);
    ck_assert_double_eq_tol(real_field(command.s, "magnetisation"), 0.7011671, 0.01);
}

/* From all up, the first flip costs 8, and exp(−8/4) = 0.135. It is made. Its two neighbours then
 * cost 0, and one of those is flipped; and last the first spin goes back, at no cost either. */
TEST(a_sweep_can_be_followed_by_hand)
{
    const char *command =
        "ising size=2 temperature=4 start=up u=0.1,0.13,0.8,0.14,0.3,0.99,0.1,0.6";
    expect_field(command, "rows.*.flips", "3");
    expect_field(command, "rows.*.m", "0.5");
    expect_field(command, "rows.*.energy", "0");
    expect_caption("ising size=2 temperature=4 start=up method=heat-bath u=0,.5,0,.5,0,.5,0,.13",
                   "ΔE = 8, 1/(1 + exp(ΔE/T)) = 0.119, u = 0.130, so it stays");
}

TEST(a_cluster_takes_a_uniform_for_each_like_neighbour)
{
    expect_field("ising size=3 temperature=2 start=up method=wolff u=0,.63,.64,.9,.9,.9,.9,.9",
                 "rows.*.flips", "2");
}

/* The torus is smaller than the usual one, which takes sixteen times as long. */
TEST(the_interval_holds_the_exact_energy_19_times_in_20)
{
    int held = 0;
    for (int seed = 1; seed <= 600; seed++) {
        struct stage *stage = open_stage(show("ising size=8 seed=%d", seed).s);
        held +=
            estimate_holds(estimate_now(stage->run[0]), estimate_design_of(stage->run[0])->truth);
        stage_close(stage);
    }
    EXPECT(held >= 558 && held <= 582, "%d of 600 hold", held);
}

TEST(a_later_temperature_leaves_the_earlier_steps_alone)
{
    const char *cooled = "ising size=16 temperature=1.5 earlier=3,20 n=600 burn=400";
    ck_assert_double_eq(real_field(cooled, "rows.19.energy"),
                        real_field("ising size=16 n=20", "rows.19.energy"));
    expect_field(cooled, "rows.19.temperature", "3");
    expect_field(cooled, "rows.20.temperature", "1.5");
    ck_assert_double_eq_tol(real_field(cooled, "energy"), -1.951, 0.02);
}

TEST(a_doubtful_run_is_told_so)
{
    expect_caption("ising temperature=2.27 n=300", "effective sample size is only");
    expect_caption("ising n=10 burn=10", "within its burn-in");
    expect_caption("ising size=8 a=1229 c=1 m=2048", "far from exact");
}

TEST(the_lattice_is_drawn_in_half_blocks)
{
    struct stage *stage = open_stage("ising start=up n=0");
    char *screen = draw_stage(stage, 80, 24, GLYPHS_BRAILLE);
    EXPECT_CONTAINS(screen, "│████████████████████████████████│");
    free(screen);
    stage_close(stage);
    expect_picture("ising n=0", "▀");
    expect_picture("ising size=100 n=0", "of 100 rows");
}

TEST(bad_settings_are_refused)
{
    expect_refusal("ising size=257", "256");
    expect_refusal("ising temperature=0", "0.1");
    expect_refusal("ising earlier=3", "each temperature with its last step");
    expect_refusal("ising earlier=3,20,2,20", "a whole number above 20");
    expect_refusal("ising earlier=0,20", "the temperature 0");
}

static const char *const settings[] = {"ising n=60",
                                       "ising size=5 method=wolff temperature=0.1 n=300",
                                       "ising size=75 method=heat-bath earlier=9,2 n=4 runs=2"};

TEST_EACH(ising_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}

TEST(the_characters_of_ascii_are_explained)
{
    struct stage *stage = open_stage("ising size=16 step=0");
    char *picture = draw_stage(stage, 80, 24, GLYPHS_ASCII);
    EXPECT_CONTAINS(picture, "up: \" top, o bottom, # both");
    free(picture);
    stage_close(stage);
}
