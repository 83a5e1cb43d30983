/* The branchless exp, log and pow, against MPFR. */
#include "engine/tuned/elementary.h"
#include "support/test.h"

#include <mpfr.h>

enum { CASES = 20000, BITS = 90 };

static double between(uint64_t *seed, double from, double to)
{
    return from + (to - from) * (double)(test_random(seed) >> 11) * 0x1p-53;
}

/* In units of the last place. */
static double error_of(double value, mpfr_t truth)
{
    double size = fabs(mpfr_get_d(truth, MPFR_RNDZ)), unit = nextafter(size, INFINITY) - size;
    mpfr_sub_d(truth, truth, value, MPFR_RNDN);
    mpfr_div_d(truth, truth, unit, MPFR_RNDN);
    return fabs(mpfr_get_d(truth, MPFR_RNDN));
}

TEST(each_is_right_to_the_last_place)
{
    uint64_t seed = 1;
    MPFR_DECL_INIT(truth, BITS);
    MPFR_DECL_INIT(exponent, BITS);
    for (int i = 0; i < CASES; i++) {
        double t = i % 2 ? between(&seed, -745, 709.7) : ldexp(between(&seed, -2, 2), -i % 12);
        mpfr_set_d(truth, t, MPFR_RNDN);
        mpfr_exp(truth, truth, MPFR_RNDN);
        EXPECT(error_of(elementary_exp(t), truth) <= 1, "exp(%a)", t);

        double x = exp(fmax(t, -708));
        mpfr_set_d(truth, x, MPFR_RNDN);
        mpfr_log(truth, truth, MPFR_RNDN);
        EXPECT(error_of(elementary_log(x), truth) <= 1, "log(%a)", x);
        mpfr_set_d(truth, x, MPFR_RNDN);
        mpfr_log(truth, truth, MPFR_RNDN);
        EXPECT(error_of(elementary_close_log(x), truth) <= 0.7, "the close log of %a", x);

        double y = between(&seed, -ELEMENTARY_EXPONENT_MAX, ELEMENTARY_EXPONENT_MAX);
        x = exp(t / 9);
        mpfr_set_d(truth, x, MPFR_RNDN);
        mpfr_set_d(exponent, y, MPFR_RNDN);
        mpfr_pow(truth, truth, exponent, MPFR_RNDN);
        EXPECT(error_of(elementary_pow(x, y), truth) <= 1, "pow(%a, %a)", x, y);
    }
    mpfr_free_cache();
}

TEST(exact_values_and_limits_are_kept)
{
    ck_assert(elementary_exp(0) == 1 && elementary_exp(1) == M_E && elementary_log(1) == 0);
    ck_assert(elementary_exp(-INFINITY) == 0 && elementary_exp(-745.2) == 0);
    ck_assert(elementary_exp(709.79) == INFINITY && elementary_exp(INFINITY) == INFINITY);
    ck_assert(isnan(elementary_exp(NAN)));
    ck_assert(elementary_pow(1e-300, 8) == 0 && elementary_pow(1e-300, -8) == INFINITY);
    for (int k = 1; k < 64; k++) {
        double x = k / 16.0;
        ck_assert(elementary_pow(x, 0) == 1 && elementary_pow(x, 1) == x);
        ck_assert(elementary_pow(x * x, 0.5) == x && elementary_pow(x, 5) == x * x * x * x * x);
    }
}
