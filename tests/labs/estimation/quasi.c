#include "support/labs.h"

#include <math.h>

TEST(the_radical_inverse_mirrors_the_digits)
{
    expect_field("quasi sequence=van-der-corput n=6", "rows.*.u1",
                 "0.5, 0.25, 0.75, 0.125, 0.625, 0.375");
    expect_field("quasi base=10 n=12", "rows.11.u1", "0.21");
    expect_caption("quasi sequence=van-der-corput n=6", "6 is 110. Mirrored it is 0.011");
}

/* From scipy.stats.qmc, without scrambling. */
TEST(the_points_are_scipys)
{
    expect_field("quasi sequence=sobol dim=3 n=7", "rows.*.u3",
                 "0.5, 0.25, 0.75, 0.625, 0.125, 0.875, 0.375");
    expect_field("quasi sequence=sobol dim=100 n=1000", "rows.999.u20", "0.7255859375");
    expect_field("quasi sequence=sobol dim=100 n=1000", "rows.999.u100", "0.1865234375");
    ck_assert_double_eq_tol(real_field("quasi dim=100 n=1000", "rows.999.u100"), 0.8484322521789934,
                            1e-15);
}

/* The first two are by brute force; the points 1/8 … 7/8 miss by 1/8. */
TEST(the_discrepancy_is_exact)
{
    ck_assert_double_eq_tol(real_field("quasi dim=1 n=20", "discrepancy"), 0.0875, 1e-12);
    ck_assert_double_eq_tol(real_field("quasi n=30", "discrepancy"), 0.12037037037037057, 1e-12);
    expect_field("quasi sequence=van-der-corput n=7", "discrepancy", "0.125");
    expect_field("quasi dim=3 n=30", "discrepancy", "-");
}

TEST(a_latin_hypercube_has_a_point_in_every_slice)
{
    for (int axis = 1; axis <= 3; axis++) {
        unsigned filled = 0;
        for (int i = 0; i < 9; i++)
            filled |= 1U << (int)(9 * real_field("quasi sequence=latin dim=3 n=9",
                                                 show("rows.%d.u%d", i, axis).s));
        ck_assert_uint_eq(filled, 511);
    }
}

TEST(a_shift_moves_every_point)
{
    expect_field("quasi dim=1 shift=random u=0.625 n=3", "rows.*.u1", "0.125, 0.875, 0.375");
    expect_field("quasi sequence=sobol dim=1 shift=random u=0.625 n=3", "rows.*.u1",
                 "0.125, 0.375, 0.875");
}

TEST(bad_settings_are_refused)
{
    expect_refusal("quasi sequence=van-der-corput dim=2", "sequence=halton");
    expect_refusal("quasi yaxis=3", "raise dim");
    expect_refusal("quasi n=1e6", "262,144");
    expect_refusal("quasi sequence=latin dim=100 n=200000", "10⁷");
}

static const char *const settings[] = {
    "quasi", "quasi base=12 n=5000", "quasi sequence=sobol shift=random n=3000",
    "quasi sequence=latin n=8", "quasi sequence=random dim=30 xaxis=29 yaxis=30"};

TEST_EACH(quasi_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}

/* 11, 12 and 13 are 1011, 1100 and 1101 in base 2. Sobol's points are SciPy's, as above. */
TEST(skip_passes_over_points)
{
    expect_field("quasi skip=10 n=3", "rows.*.u1", "0.8125, 0.1875, 0.6875");
    expect_field("quasi skip=10 n=3", "rows.*.i", "11, 12, 13");
    expect_field("quasi sequence=sobol dim=3 skip=5 n=2", "rows.*.u3", "0.875, 0.375");
    expect_caption("quasi dim=1 skip=5 n=1", "6 is 110. Mirrored it is 0.011");
    expect_refusal("quasi skip=1e10", "at most");
}
