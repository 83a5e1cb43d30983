#include "support/labs.h"

#include <math.h>

/* By hand: E[t²] = 2·(0.7 + 0.3·25), and 0.7·exp(−t) = 0.06·exp(−t/5) at the crossing. */
TEST(decays_by_hand)
{
    const char *command = "decay u=0.82,0.5,0.7,0.75";
    expect_field(command, "rows.*.kind", "2, 1");
    ck_assert_double_eq_tol(real_field(command, "rows.0.t"), 5 * log(2), 1e-12);
    ck_assert_double_eq_tol(real_field(command, "rows.1.t"), log(4), 1e-12);
    ck_assert_double_eq_tol(real_field(command, "true_mean"), 2.2, 1e-12);
    ck_assert_double_eq_tol(real_field(command, "true_variance"), 16.4 - 2.2 * 2.2, 1e-12);
    ck_assert_double_eq_tol(real_field(command, "crossing"), log(0.7 / 0.06) / 0.8, 1e-12);
    expect_field("decay fraction=0 u=0,0", "rows.0.kind", "2");
    expect_field("decay tau2=1 n=0", "crossing", "-");
}

TEST(the_fit_passes_a_good_generator_only)
{
    ck_assert_double_gt(real_field("decay n=3000", "fit_p"), 0.01);
    ck_assert_double_lt(real_field("decay n=3000 a=3 m=11", "fit_p"), 1e-6);
}

static const char *const sound[] = {
    "decay n=60",
    "decay fraction=1 a=0 m=2 n=9",
    "decay tau1=1e-30 tau2=1e30 n=9",
    "decay fraction=0 window=1e31 n=9",
};

TEST_EACH(decay_is_sound, COUNT_OF(sound))
{
    expect_sound(sound[_i]);
}
