#include "engine/estimate/distance.h"
#include "engine/stats/moments.h"
#include "support/generators.h"
#include "support/test.h"

#include <math.h>
#include <stdlib.h>

/* PARI/GP at 100 digits, from the textbook form of the mean for sides 1 and r. */
static const double means[][2] = {
    {1, 0.521405433164720678},     {0.5, 0.402385920756493676},  {0.1, 0.338530943049592121},
    {1e-3, 0.333334614105957146},  {1e-6, 0.333333333335765332}, {1e-9, 0.333333333333333337},
    {1e-15, 0.333333333333333333},
};

TEST_EACH(the_mean_is_exact_however_thin_the_rectangle, COUNT_OF(means))
{
    double r = means[_i][0], mean = means[_i][1];
    ck_assert_double_eq_tol(distance_mean((struct rectangle){1, r}), mean, 4e-16);
    ck_assert_double_eq_tol(distance_mean((struct rectangle){8 * r, 8}), 8 * mean, 4e-15);
}

/* On a segment the distance has density 2(1 − t): mean 1/3 and variance 1/18. */
TEST(a_segment_is_the_limit)
{
    ck_assert_double_eq_tol(distance_mean((struct rectangle){0, 3}), 1, 1e-15);
    ck_assert_double_eq_tol(distance_mean((struct rectangle){3, 1e-320}), 1, 1e-15);
    ck_assert_double_eq_tol(distance_deviation((struct rectangle){1, 0}), sqrt(1.0 / 18), 1e-15);
}

/* The count is binomial, with mean 1900 and standard deviation 9.7. */
TEST(intervals_cover_95_times_in_100)
{
    struct rng *rng = make_rng("mt19937", "1");
    struct rectangle shape = {2, 1};
    double mean = distance_mean(shape);
    int covered = 0;
    for (int run = 0; run < 2000; run++) {
        struct moments sample = {0};
        while (sample.count < 400)
            moments_add(&sample, distance_draw(shape, rng).distance);
        covered += fabs(sample.mean - mean) <= 1.96 * distance_deviation(shape) / sqrt(400);
    }
    EXPECT(abs(covered - 1900) < 30, "%d of 2000 intervals cover", covered);
    free(rng);
}
