#include "engine/sample/mvnormal.h"
#include "engine/sample/sphere.h"
#include "engine/stats/kolmogorov.h"
#include "support/generators.h"
#include "support/test.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdlib.h>

enum { SAMPLE = 4000 };

static bool is_uniform(const double *values)
{
    return kolmogorov_p(kolmogorov_statistic(values, SAMPLE).distance, SAMPLE) > 0.001;
}

/* Σ = A·Aᵀ, for a random A of `rank` columns whose rows differ widely in scale. */
static void make_covariance(double *entry, size_t size, size_t rank, uint64_t *seed)
{
    double a[COVARIANCE_MAX][COVARIANCE_MAX];
    for (size_t i = 0; i < size; i++) {
        double scale = pow(10, (double)(test_random(seed) % 9) - 4);
        for (size_t k = 0; k < rank; k++)
            a[i][k] = scale * ((double)test_random(seed) / 0x1p63 - 1);
    }
    for (size_t i = 0; i < size * size; i++) {
        entry[i] = 0;
        for (size_t k = 0; k < rank; k++)
            entry[i] += a[i / size][k] * a[i % size][k];
    }
}

TEST(rounding_spoils_neither_rank_nor_factor)
{
    uint64_t seed = 1;
    for (size_t trial = 0; trial < 2000; trial++) {
        size_t size = 1 + trial % COVARIANCE_MAX, rank = 1 + test_random(&seed) % size;
        double entry[COVARIANCE_MAX * COVARIANCE_MAX];
        struct covariance law;
        struct fault fault = {0};
        make_covariance(entry, size, rank, &seed);
        EXPECT(covariance_init(&law, entry, size, &fault), "%zu: %s", trial, fault.message);
        EXPECT(law.rank == rank, "%zu: rank %zu, not %zu", trial, law.rank, rank);
        for (size_t at = 0; at < size * size; at++) {
            size_t i = at / size, j = at % size;
            double error = entry[at];
            for (size_t k = 0; k < size; k++)
                error -= law.factor[i][k] * law.factor[j][k];
            EXPECT(fabs(error) < 1e-6 * sqrt(law.entry[i][i] * law.entry[j][j]), "%zu", trial);
        }
    }
}

/* x₁ − x₂ + 2·x₃ has the variance 4 + 3 + 8 − 4 − 4 − 4 = 3. The wrong sampler uses Bᵀ. */
TEST_EACH(a_sum_of_coordinates_is_normal, 2)
{
    static double values[SAMPLE];
    struct covariance law;
    ck_assert(
        covariance_init(&law, (double[]){4, 2, -1, 2, 3, 1, -1, 1, 2}, 3, &(struct fault){0}));
    struct rng *rng = make_rng("xoshiro256", "1");
    for (size_t n = 0; n < SAMPLE; n++) {
        struct mvnormal_draw draw = mvnormal_step(&law, rng);
        double wrong[3] = {0}, *x = _i ? wrong : draw.offset;
        for (size_t at = 0; at < 9; at++)
            wrong[at / 3] += law.factor[at % 3][at / 3] * draw.z[at % 3];
        values[n] = gsl_cdf_gaussian_P(x[0] - x[1] + 2 * x[2], sqrt(3));
    }
    ck_assert(is_uniform(values) == !_i);
    free(rng);
}

/* The last of 5 coordinates follows a beta law (Devroye 1986, chapter V). */
static const struct {
    enum sphere_method method;
    double from, a, b;
} laws[] = {{SPHERE_REJECT, -1, 3, 3},
            {SPHERE_INSIDE, -1, 3, 3},
            {SPHERE_SURFACE, -1, 2, 2},
            {SPHERE_SIMPLEX, 0, 1, 4}};

/* The wrong samplers: a uniform radius; a point of the box, or of its corner, rescaled. */
static double wrong_coordinate(enum sphere_method method, struct rng *rng)
{
    double u[5], sum = 0, squares = 0;
    rng_fill(rng, u, 5);
    for (int i = 0; i < 5; i++) {
        sum += u[i];
        squares += (2 * u[i] - 1) * (2 * u[i] - 1);
    }
    if (method == SPHERE_SIMPLEX)
        return u[4] / sum;
    return (2 * u[4] - 1) / sqrt(squares) * (method == SPHERE_SURFACE ? 1 : rng_uniform(rng));
}

TEST_EACH(points_are_uniform, 2 * COUNT_OF(laws))
{
    static double values[SAMPLE];
    bool wrong = _i % 2;
    struct sphere sphere = {laws[_i / 2].method, 5, laws[_i / 2].from, .to = 1};
    struct law marginal = sphere_marginal(&sphere);
    struct rng *rng = make_rng("xoshiro256", "1");
    for (size_t n = 0; n < SAMPLE;) {
        struct sphere_point point = sphere_step(&sphere, rng);
        double x = wrong ? wrong_coordinate(sphere.method, rng) : point.x[4];
        double across = (x - sphere.from) / (1 - sphere.from);
        values[n] = gsl_cdf_beta_P(across, laws[_i / 2].a, laws[_i / 2].b);
        EXPECT(fabs(law_cdf(&marginal, across) - values[n]) < 1e-12, "the law differs");
        n += point.accepted;
    }
    ck_assert(is_uniform(values) == !wrong);
    free(rng);
}

TEST(the_share_is_the_closed_form)
{
    for (size_t dim = 1; dim <= SPHERE_DIM_MAX; dim++) {
        double half = (double)dim / 2;
        ck_assert_double_eq_tol(sphere_ball_share(dim) * tgamma(half + 1) / pow(M_PI / 4, half), 1,
                                1e-13);
    }
}

TEST(deviations_are_the_roots_of_the_diagonal)
{
    struct covariance law;
    ck_assert(covariance_init(&law, (double[]){4, 3, 3, 9}, 2, &(struct fault){0}));
    ck_assert_double_eq(covariance_deviation(&law, 0), 2);
    ck_assert_double_eq(covariance_deviation(&law, 1), 3);
}

/* A quadrant holds 1/4 + asin(ρ)/2π. With ρ = ±1 the chance is that of one normal, from tables. */
TEST(a_box_has_the_chance_of_the_closed_forms)
{
    struct interval above = {0, 9}, first = {0, 1}, second = {0.5, 2};
    ck_assert_double_eq_tol(mvnormal_box_chance(0.5, above, above), 1.0 / 3, 1e-12);
    ck_assert_double_eq_tol(mvnormal_box_chance(-0.5, above, above), 1.0 / 6, 1e-12);
    ck_assert_double_eq_tol(mvnormal_box_chance(0, first, above), 0.3413447461 / 2, 1e-10);
    ck_assert_double_eq_tol(mvnormal_box_chance(1, first, second), 0.1498822848, 1e-9);
    ck_assert_double_eq_tol(mvnormal_box_chance(-1, first, second), 0, 1e-9);
}
