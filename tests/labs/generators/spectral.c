#include "support/labs.h"

#include <math.h>

/* Knuth, TAOCP 3.3.4, table 1. */
TEST(published_values_are_reported)
{
    expect_field("spectral a=137 c=1 m=256 dims=2..6", "rows.*.nu2", "274, 30, 14, 6, 4");
    expect_field("spectral a=137 c=1 m=256 dims=2,4-5", "rows.*.nu2", "274, 14, 6");
    expect_field("spectral gen=randu", "lattice_modulus", "536870912");
    expect_field("spectral gen=randu lattice=2^31", "lattice_modulus", "2147483648");
    expect_field("spectral gen=randu", "weakest", "3");
    expect_field("spectral gen=randu", "passes", "no");
    expect_caption("spectral gen=randu step=2", "15 planes");
}

/* The combined LCGs are those of Zeisel (1986) and of L'Ecuyer and Tezuka (1991), and the merit of
 * MRG32k3a is from L'Ecuyer (1999). */
TEST(other_linear_generators_are_covered)
{
    expect_field("spectral gen=wichmann-hill", "multipliers", "16555425264690");
    expect_picture("spectral gen=wichmann-hill", "equivalent LCG");
    expect_field("spectral gen=lecuyer", "multipliers", "1968402271571654650");
    expect_picture("spectral gen=lecuyer", "approximating LCG");
    ck_assert_double_eq_tol(real_field("spectral gen=mrg32k3a dims=4..8", "merit"), 0.68561, 1e-5);
    expect_field("spectral gen=fibonacci m=1000 dims=3", "rows.0.vector", "1, 1, -1");
    expect_caption("spectral gen=lagged", "only from t = 18");
    expect_field("lattice gen=fibonacci m=1000 dim=3", "planes", "2");
}

static const char *const drawable[][2] = {
    {"spectral gen=randu", "9, -6, 1"},
    {"spectral step=1", "16807, -1"},
    {"spectral a=1229 c=1 m=2048 min=0.5 dims=2", "1, -5"},
    {"spectral gen=fibonacci m=1000 step=2", "1, 1, -1"},
};

TEST_EACH(a_key_opens_the_same_planes, COUNT_OF(drawable))
{
    struct stage *stage = open_stage(drawable[_i][0]);
    struct text command = {0};
    ck_assert(stage->lab->actions[0].edit(stage->run[0], &command));
    expect_field(command.data, "vector", drawable[_i][1]);
    text_free(&command);
    stage_close(stage);
}

static const char *const settings[] = {
    "spectral",
    "spectral gen=randu",
    "spectral gen=lcg128",
    "spectral a=0 m=2",
    "spectral dims=8",
    "spectral gen=lecuyer",
    "spectral gen=mrg32k3a",
    "spectral lattice=1",
    "spectral a=1 m=2^128 min=0",
};

TEST_EACH(every_setting_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}

TEST(bad_settings_are_refused)
{
    expect_refusal("spectral gen=mt19937", "linear recurrence");
    expect_refusal("spectral u=0.5", "linear recurrence");
    expect_refusal("spectral dims=2..9", "dims=2..9");
    expect_refusal("spectral lattice=0", "lattice=0");
}

/* A hexagonal lattice of 256 points has ν² = 256·2/√3. */
TEST(the_best_possible_gap_is_exported)
{
    ck_assert_double_eq_tol(real_field("spectral a=137 c=1 m=256 table=gaps", "rows.0.at_best"),
                            sqrt(sqrt(3) / 512), 1e-12);
}
