#include "bench/edits.h"
#include "support/labs.h"

#include <math.h>

static const char *const commands[] = {
    "mvnormal n=100",
    "mvnormal mean=1e12,-5 cov='1e-24,0;0,1e24' n=5",
    "mvnormal cov=0 n=6",
    "mvnormal cov='1,2,0;2,4,0;0,0,0' yaxis=9 blend=0.5 n=40",
    "mvnormal u=0,0.5,0.3,0.2",
    "mvnormal cov='1,2;2,4' bins=50 runs=2 n=40",
    "sphere n=100",
    "sphere runs=3 n=50 bins=4",
    "sphere dim=1 n=0",
    "sphere dim=20 n=40",
    "sphere region='sqrt(x)>y*z' from=-1e6 to=1e6 n=40",
    "sphere method=inside dim=3 a=1 m=7 seed=0 n=6",
    "sphere method=surface n=6",
    "sphere method=simplex dim=3 n=6",
};

TEST_EACH(labs_are_sound, COUNT_OF(commands))
{
    expect_sound(commands[_i]);
}

/* From Python's math module: z = (0.83255, 0.83255), and x₂ = 8 + (1 + √3)·z₁. */
TEST(a_vector_is_worked_out)
{
    const char *command = "mvnormal mean=5,8 u=0.5,0.125";
    ck_assert_double_eq_tol(real_field(command, "rows.0.x2"), 10.27458, 1e-5);
    expect_caption(command, "x₂ = 8 + z₁ + 1.732·z₂ = 10.27");
    ck_assert_double_eq(real_field("mvnormal cov='0.1,0.3;0.3,0.9' n=0", "factor.1.1"), 0);
}

TEST(the_sample_follows_the_law)
{
    ck_assert_double_eq_tol(real_field("mvnormal mean=1e12", "sample_cov.0.1"), 1, 0.15);
    ck_assert_double_gt(real_field("mvnormal cov='1,2,1;2,4,2;1,2,3'", "fit_p"), 0.001);
    ck_assert_double_lt(real_field("mvnormal a=3 m=31", "fit_p"), 0.001);
    ck_assert_double_eq_tol(real_field("sphere region='abs(x)+abs(y)+abs(z)<1'", "volume"), 4.0 / 3,
                            0.13);
    ck_assert_double_eq_tol(real_field("sphere method=simplex dim=3 u=0.7,0.2", "rows.0.x2"), 0.5,
                            1e-15);
}

/* The one vector is (5.83, 10.27). With ρ = 1/2, a whole quadrant has the chance 1/3, of which less
 * than 0.0005 lies beyond 3.5 standard deviations. */
TEST(a_vector_is_counted_in_its_bins)
{
    const char *joint = "mvnormal mean=5,8 u=0.5,0.125 bins=2 table=joint";
    expect_field(joint, "rows.*.count", "0, 0, 0, 1");
    expect_field(joint, "rows.*.x_from", "1.5, 1.5, 5, 5");
    expect_field(joint, "rows.*.y_to", "8, 15, 8, 15");
    ck_assert_double_eq_tol(real_field(joint, "rows.3.expected"), 1.0 / 3, 5e-4);
    expect_field("mvnormal mean=5,8 u=0.5,0.125 xaxis=2 range=9,12 bins=3 table=histogram",
                 "rows.*.count", "0, 1, 0");
    expect_field("mvnormal cov='4,2;2,10' n=0 table=matrices", "rows.*.factor", "2, 0, 1, 3");
}

TEST(the_joint_view_shades_the_fullest_bin_darkest)
{
    expect_picture("mvnormal u=0.5,0.125,0.5,0.125,0.5,0.625 view=joint", "███ 2");
    expect_picture("mvnormal u=0.5,0.125,0.5,0.125,0.5,0.625 view=joint", "▒▒▒ 1");
    expect_picture("mvnormal cov='1,0;0,0' view=joint", "constant");
}

/* Three of the four points are in the circle. The two of the simplex have x₁ = 0.2 and 0.6. */
TEST(the_estimate_is_the_volume_or_the_mean)
{
    const char *darts = "sphere u=0.5,0.5,0.6,0.6,0.4,0.7,0.99,0.99";
    expect_field(darts, "estimate", "3");
    ck_assert_double_eq_tol(real_field(darts, "reference"), M_PI, 1e-14);
    ck_assert_double_eq_tol(real_field(darts, "std_error"), sqrt(3) / 2, 1e-14);
    expect_field("sphere method=simplex u=0.2,0.6", "estimate", "0.4");
    expect_field("sphere method=simplex dim=4 n=0", "reference", "0.25");
    expect_field("sphere samples=70", "accepted", "70");
}

TEST(a_cloud_says_when_it_leaves_points_out)
{
    expect_picture("sphere u=0.5,0.5,0.99,0.99", "× not");
    expect_picture("sphere u=0.5,0.5,0.99,0.99", "✗");
    expect_picture("sphere n=5000", "• kept  first ");
}

TEST(refusals_give_the_reason)
{
    expect_refusal("mvnormal cov='1,3;3,4'", "x₂ − 3·x₁ would have the variance −5");
    expect_refusal("mvnormal cov='0,1;1,0'", "x₂ − x₁ would have the variance −2");
    expect_refusal("mvnormal cov='1,2;3,4'", "not symmetric");
    expect_refusal("mvnormal mean=1,2,3", "it has 3 numbers, but cov has 2 rows");
    expect_refusal("sphere region=x^2+y^2", "not a condition");
    expect_refusal("sphere dim=2 region='z>0'", "raise dim");
    expect_refusal("sphere from=0", "give region");
    expect_refusal("sphere region=ball from=0", "give region");
    expect_refusal("sphere method=simplex dim=1", "at least 2");
}

TEST(a_region_that_the_usual_box_cuts_off_is_noted)
{
    expect_caption("sphere region=x^2+y^2<4", "cut off by its box");
    expect_caption("sphere region=x^2/4+y^2+z^2<1", "cut off by its box");
    expect_field("sphere region=x^2+y^2<=1", "notes", "none");
    expect_field("sphere region=y<x^2 from=0 to=1", "notes", "none");
}

static const struct {
    const char *command, key, *written;
} presses[] = {
    {"sphere n=1", ']', "dim=3"},
    {"sphere n=1 dim=1", '[', "dim=1"},
    {"sphere n=1 dim=3 turn=175", 'h', "turn=-175"},
    {"sphere n=1 dim=3", 'l', "turn=110"},
    {"sphere n=1", 'h', "Only a cube turns: raise dim to 3."},
    {"mvnormal n=1 blend=0.3", ',', "blend=0.2"},
    {"mvnormal n=1", '.', "blend=1"},
};

TEST_EACH(a_key_moves_its_parameter_within_the_range, COUNT_OF(presses))
{
    struct stage *stage = open_stage(presses[_i].command);
    const struct lab_action *action = stage->lab->actions;
    while (action->key != presses[_i].key)
        action++;
    struct text written = {0};
    ck_assert(edits_press(stage->run[0], action, &written) ==
              (strchr(presses[_i].written, '=') != NULL));
    ck_assert_str_eq(text_string(&written), presses[_i].written);
    text_free(&written);
    stage_close(stage);
}
