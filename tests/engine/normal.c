#include "engine/sample/box_muller.h"
#include "engine/sample/normal_method.h"
#include "engine/sample/polar.h"
#include "engine/stats/pearson.h"
#include "support/generators.h"
#include "support/test.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <stdlib.h>

typedef struct normal_pair method(const double u[static 2]);
static method *const methods[] = {polar_step, box_muller_step};

static struct normal_pair step_with(method *step, double u1, double u2)
{
    return step((double[]){u1, u2});
}

static struct normal_pair step_from(method *step, struct rng *rng)
{
    double u[2];
    rng_fill(rng, u, 2);
    return step(u);
}

/* The check values in the sources, from Python's math module. */
TEST(check_values_hold)
{
    struct normal_pair pair = step_with(polar_step, 0.8, 0.7);
    ck_assert_double_eq_tol(pair.s, 0.52, 1e-15);
    ck_assert_double_eq_tol(pair.z1, 0.9515443485084957, 1e-14);
    ck_assert_double_eq_tol(pair.z2, 0.6343628990056639, 1e-14);
    pair = step_with(box_muller_step, 0.5, 0.125);
    ck_assert_double_eq_tol(pair.radius, 1.1774100225154747, 1e-14);
    ck_assert_double_eq_tol(pair.z1, 0.8325546111576978, 1e-14);
    ck_assert_double_eq_tol(pair.z2, 0.8325546111576978, 1e-14);
}

TEST(pairs_without_a_logarithm_or_outside_the_circle_give_nothing)
{
    ck_assert(!step_with(polar_step, 0.5, 0.5).accepted);
    ck_assert(!step_with(polar_step, 0, 0.5).accepted); /* s = 1 exactly */
    ck_assert(!step_with(box_muller_step, 0, 0.3).accepted);
    ck_assert_double_nan(step_with(polar_step, 0.95, 0.1).z1);
    ck_assert_double_finite(step_with(polar_step, 0.5 - 0x1p-54, 0.5).z1);
    ck_assert_double_finite(step_with(box_muller_step, 0x1p-1074, 0).z1);
}

TEST_EACH(radius_and_angle_locate_the_point, COUNT_OF(methods))
{
    struct rng *rng = make_rng("mt19937", "1");
    for (int i = 0; i < 1000; i++) {
        struct normal_pair pair = step_from(methods[_i], rng);
        EXPECT(!pair.accepted || (pair.angle >= 0 && pair.angle <= 2 * M_PI &&
                                  hypot(pair.radius * cos(pair.angle) - pair.z1,
                                        pair.radius * sin(pair.angle) - pair.z2) < 1e-12),
               "pair %d", i);
    }
    free(rng);
}

/* √n·D of Kolmogorov and Smirnov for w₁z₁ + w₂z₂, against GSL's Φ. Frees the generator. */
static double distance_from_normal(method *step, struct rng *rng, double w1, double w2)
{
    enum { COUNT = 20000 };
    static double z[COUNT];
    for (size_t i = 0; i < COUNT;) {
        struct normal_pair pair = step_from(step, rng);
        if (pair.accepted)
            z[i++] = w1 * pair.z1 + w2 * pair.z2;
    }
    free(rng);
    gsl_sort(z, 1, COUNT);
    double most = 0;
    for (int i = 0; i < COUNT; i++) {
        double p = gsl_cdf_ugaussian_P(z[i]);
        most = fmax(most, fmax(p - (double)i / COUNT, (i + 1.0) / COUNT - p));
    }
    return sqrt(COUNT) * most;
}

/* Kolmogorov's distribution exceeds 1.95 with chance 0.001. The mixture of z₁ and z₂ is standard
 * normal only if they are uncorrelated. */
TEST_EACH(values_are_normal_unless_the_generator_is_poor, COUNT_OF(methods))
{
    const double weights[][2] = {{1, 0}, {0, 1}, {0.6, 0.8}};
    for (size_t i = 0; i < COUNT_OF(weights); i++)
        ck_assert_double_lt(distance_from_normal(methods[_i], make_rng("mt19937", "5489"),
                                                 weights[i][0], weights[i][1]),
                            1.95);
    ck_assert_double_gt(
        distance_from_normal(methods[_i], make_rng("lcg", "1717986917 0 2147483647 1"), 0, 1),
        1.95);
}

/* An odd period lets every state be a u₁, so brute force meets the bound. */
TEST(reach_is_the_greatest_radius_of_a_full_cycle)
{
    struct rng *rng = make_rng("lcg", "4 1 243 0"), *twister = make_rng("mt19937", "1");
    double greatest = 0;
    for (int i = 0; i < 243; i++)
        greatest = fmax(greatest, step_from(box_muller_step, rng).radius);
    ck_assert_double_eq(box_muller_reach(rng), greatest);
    ck_assert_double_nan(box_muller_reach(twister));
    free(rng);
    free(twister);
}

/* Python's math.erfc(k/√2) and math.exp(−k²/2). */
TEST(tail_shares_match_theory)
{
    ck_assert_double_eq_tol(normal_share_beyond(1), 0.31731050786291415, 1e-14);
    ck_assert_double_eq_tol(normal_share_beyond(3), 0.0026997960632601913, 1e-14);
    ck_assert_double_eq_tol(normal_share_outside(2), 0.1353352832366127, 1e-14);
}

TEST(a_tally_counts_accepted_pairs_only)
{
    struct normal_tally tally;
    normal_tally_init(&tally);
    normal_tally_add(&tally, &(struct normal_pair){.accepted = false, .z1 = 9});
    normal_tally_add(&tally,
                     &(struct normal_pair){.accepted = true, .radius = 2.5, .z1 = 1.5, .z2 = -2});
    ck_assert(tally.accepted == 1 && tally.outside[2] == 1 && tally.outside[3] == 0);
    ck_assert(tally.beyond[1] == 2 && tally.beyond[2] == 0);
    ck_assert_double_eq(tally.largest, 2);
}

/* Chi-square against GSL's Φ, in cells a quarter wide out to ±4. */
static double p_value(const struct normal_method *sampler, bool keep_rejected)
{
    enum { CELLS = 32, ATTEMPTS = 200000 };
    double seen[CELLS] = {0}, expected[CELLS], total = 0, u[NORMAL_UNIFORMS_MAX];
    struct rng *rng = make_rng("mt19937", "3");
    for (int i = 0; i < ATTEMPTS; i++) {
        rng_fill(rng, u, sampler->uniforms);
        struct normal_attempt attempt = normal_method_step(sampler, u);
        double z = keep_rejected ? attempt.ziggurat.z : attempt.pair.z1;
        if (isnan(z))
            continue;
        seen[(int)fmax(0, fmin(CELLS - 1, 4 * (z + 4)))]++;
        total++;
    }
    free(rng);
    for (int k = 0; k < CELLS; k++)
        expected[k] = total * ((k + 1 < CELLS ? gsl_cdf_ugaussian_P((k + 1) / 4.0 - 4) : 1) -
                               (k > 0 ? gsl_cdf_ugaussian_P(k / 4.0 - 4) : 0));
    return pearson_test(seen, expected, CELLS).p;
}

TEST(inversion_and_the_ziggurat_are_normal_and_twelve_uniforms_are_not)
{
    struct normal_method sampler;
    for (int layers = 2; layers <= 128; layers *= 4) {
        normal_method_init(&sampler, NORMAL_ZIGGURAT, layers);
        ck_assert_double_gt(p_value(&sampler, false), 0.001);
    }
    normal_method_init(&sampler, NORMAL_ZIGGURAT, 8);
    ck_assert_double_lt(p_value(&sampler, true), 0.001);
    normal_method_init(&sampler, NORMAL_INVERSE, 0);
    ck_assert_double_gt(p_value(&sampler, false), 0.001);
    normal_method_init(&sampler, NORMAL_SUM12, 0);
    ck_assert_double_lt(p_value(&sampler, false), 0.001);
}

/* The edge is PARAM_R of GSL's ziggurat, which has the same tail. The shares are volumes of corners
 * of the cube: 2/12!, and 2·(2¹² − 12)/12!. */
TEST(layers_and_tails_match_known_values)
{
    struct ziggurat ziggurat;
    ziggurat_init(&ziggurat, 128);
    ck_assert_double_eq_tol(ziggurat.edge[1], 3.44428647676, 1e-9);
    ck_assert_double_eq_tol(sum12_share_beyond(5) * 479001600, 2, 1e-12);
    ck_assert_double_eq_tol(sum12_share_beyond(4) * 479001600, 8168, 1e-9);
    ck_assert_double_eq_tol(sum12_share_beyond(0), 1, 1e-12);
}
