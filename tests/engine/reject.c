#include "engine/sample/reject.h"
#include "engine/rng/given.h"
#include "engine/stats/kolmogorov.h"
#include "support/generators.h"
#include "support/test.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sort.h>
#include <math.h>
#include <stdlib.h>

/* A beta, or with `radius` a semicircle. */
static const struct setting {
    const char *proposal;
    double alpha, beta, radius;
} settings[] = {
    {"uniform", 4, 3, 0},     {"polygon", 4, 3, 0},     {"uniform", 1.5, 1.5, 1},
    {"polygon", 1.5, 1.5, 3}, {"polygon", 1, 1, 0},     {"polygon", 1, 5, 0},
    {"polygon", 1.1, 1.2, 0}, {"polygon", 9, 1.5, 0},   {"uniform", 2, 1, 0},
    {"uniform", 1e4, 1e4, 0}, {"polygon", 2e3, 1e4, 0},
};

static struct envelope make(const struct setting *setting)
{
    struct law target = setting->radius > 0 ? law_named("semicircle", setting->radius, 0)
                                            : law_named("beta", setting->alpha, setting->beta);
    struct envelope envelope;
    static struct law shapes[2]; /* which the envelope borrows */
    bool polygon = strcmp(setting->proposal, "polygon") == 0;
    shapes[polygon] = proposal_standard(polygon ? &polygon_law : law_family_find("uniform"));
    struct law proposal = proposal_laid_over(&shapes[polygon], &target);
    ck_assert(envelope_init(&envelope, &target, &proposal, &(struct fault){0}));
    return envelope;
}

/* The references work on 0..1, where the semicircle is GSL's beta(3/2, 3/2). */
static double true_f(const struct setting *setting, double t)
{
    return gsl_ran_beta_pdf(t, setting->alpha, setting->beta);
}

/* The polygon over the unit semicircle has height min(1, 3/2 − |y|) and area 7/4. */
static double true_g(const struct setting *setting, double t)
{
    return strcmp(setting->proposal, "uniform") == 0 ? 1
                                                     : 2 * fmin(1, 1.5 - fabs(2 * t - 1)) / 1.75;
}

/* √n·D, which a true sample keeps below 1.95 in 999 cases of 1000. */
static double kolmogorov_smirnov(const struct setting *setting, const struct envelope *envelope)
{
    enum { TRIALS = 60000 };
    struct rng *rng = make_rng("mt19937", "2024");
    double *t = memory_zeroed(TRIALS, sizeof *t), distance = 0;
    int count = 0;
    for (int i = 0; i < TRIALS; i++) {
        struct reject_trial trial = reject_try(envelope, rng);
        if (trial.accepted)
            t[count++] =
                setting->radius > 0 ? (trial.candidate / setting->radius + 1) / 2 : trial.candidate;
    }
    ck_assert_int_gt(count, 300);
    gsl_sort(t, 1, (size_t)count);
    for (int i = 0; i < count; i++) {
        double p = gsl_cdf_beta_P(t[i], setting->alpha, setting->beta);
        distance = fmax(distance, fmax(p - (double)i / count, (i + 1.0) / count - p));
    }
    free(t);
    free(rng);
    return sqrt(count) * distance;
}

TEST_EACH(samples_follow_the_target_unless_the_bound_is_too_small, COUNT_OF(settings))
{
    struct envelope envelope = make(&settings[_i]);
    ck_assert_double_lt(kolmogorov_smirnov(&settings[_i], &envelope), 1.95);
    envelope_set_bound(&envelope, envelope.smallest / 4);
    ck_assert(!envelope.valid);
    ck_assert_double_gt(kolmogorov_smirnov(&settings[_i], &envelope), 1.95);
}

/* Against a search and the midpoint rule on a fine grid. */
TEST_EACH(bound_and_efficiency_equal_brute_force, COUNT_OF(settings))
{
    enum { CELLS = 40000 };
    const struct setting *setting = &settings[_i];
    struct envelope envelope = make(setting);
    double bound = 0.7 * envelope.smallest, greatest = 0, covered = 0, sampled = 0;
    double span = envelope.target.to - envelope.target.from;
    envelope_set_bound(&envelope, bound);
    for (int i = 0; i < CELLS; i++) {
        double t = (i + 0.5) / CELLS, f = true_f(setting, t), g = true_g(setting, t);
        greatest = fmax(greatest, f / g);
        covered += fmin(f, bound * g) / CELLS;
        sampled += envelope_sampled_density(&envelope, envelope.target.from + t * span) / CELLS;
    }
    ck_assert_double_ge(envelope.smallest, greatest * (1 - 1e-10));
    ck_assert_double_le(envelope.smallest, greatest * (1 + 2e-4));
    ck_assert_double_eq_tol(envelope.efficiency * bound, covered, 1e-5);
    ck_assert_double_eq_tol(envelope.uncovered, 1 - covered, 1e-5);
    ck_assert_double_eq_tol(sampled * span, 1, 1e-5);
}

/* By hand: 60·0.6³·0.4², that times 7/8, 4/π and 7/(2π). */
TEST(the_smallest_bound_is_exact)
{
    static const double bounds[] = {2.0736, 1.8144, 4 / M_PI, 3.5 / M_PI};
    static const double peaks[] = {0.6, 0.6, 0, 0};
    for (size_t i = 0; i < COUNT_OF(bounds); i++) {
        ck_assert_double_eq_tol(make(&settings[i]).smallest, bounds[i], 2e-14);
        ck_assert_double_eq_tol(make(&settings[i]).peak, peaks[i], 1e-15);
    }
}

TEST(a_candidate_inverts_the_polygon)
{
    struct law shape = proposal_standard(&polygon_law), disc = law_named("semicircle", 1, 0);
    struct law polygon = proposal_laid_over(&shape, &disc);
    /* The area left of y = −3/4 is (1/2 + 3/4)/2 · 1/4 = 5/32, of 7/4 in all. */
    ck_assert_double_eq_tol(proposal_quantile(&polygon, 5.0 / 56), -0.75, 1e-15);
    for (int i = 0; i <= 100; i++)
        ck_assert_double_eq_tol(law_cdf(&polygon, proposal_quantile(&polygon, i / 100.0)),
                                i / 100.0, 1e-15);
}

TEST(a_tie_is_accepted_except_where_f_is_zero)
{
    struct envelope envelope = make(&settings[0]);
    double u[] = {0, 0, 0.3, 0, 0.3, 0};
    struct rng *rng = given_replay(&(struct given_numbers){.u = u, .count = COUNT_OF(u)});
    struct reject_trial at_zero = reject_try(&envelope, rng), inside = reject_try(&envelope, rng);
    ck_assert(!at_zero.accepted && at_zero.ratio == 0 && inside.accepted);
    u[5] = inside.ratio;
    ck_assert(reject_try(&envelope, rng).accepted);
    free(rng);
}

/* Against GSL's geometric distribution, with classes of one wait and of many. */
TEST_EACH(waits_are_geometric, 2)
{
    struct envelope envelope = make(&settings[0]);
    envelope_set_bound(&envelope, _i == 0 ? 2.5 : 20);
    struct rng *rng = make_rng("mt19937", "7");
    struct reject_tally tally;
    reject_tally_init(&tally, envelope.efficiency);
    while (tally.samples < 10000) {
        struct reject_trial trial = reject_try(&envelope, rng);
        reject_tally_add(&tally, trial.accepted);
    }
    free(rng);
    for (uint64_t i = 0; i < tally.classes; i++) {
        struct reject_class group = reject_wait_class(&tally, i);
        double p = 1 / envelope.bound;
        double share = gsl_cdf_geometric_Q((unsigned)group.first - 1, p) -
                       (group.last ? gsl_cdf_geometric_Q((unsigned)group.last, p) : 0);
        ck_assert_double_eq_tol(group.expected, share, 1e-12);
        ck_assert_double_eq_tol(group.observed, share, 4 * sqrt(share / 10000));
    }
}

/* Against GSL's normal distribution; 1.95 is the 0.1% point of √n·D. */
TEST_EACH(cauchy_candidates_become_normal_unless_the_bound_is_too_small, 2)
{
    enum { COUNT = 5000 };
    static double p[COUNT];
    struct law target = law_named("normal", 3, 2),
               cauchy = proposal_standard(law_family_find("cauchy"));
    struct law proposal =
        proposal_placed(&cauchy, proposal_place(&cauchy, &target, (struct placing){NAN, NAN}));
    struct envelope envelope;
    ck_assert(envelope_init(&envelope, &target, &proposal, &(struct fault){0}));
    if (_i == 1)
        envelope_set_bound(&envelope, 0.5);
    struct rng *rng = make_rng("mt19937", "11");
    for (size_t i = 0; i < COUNT;) {
        struct reject_trial trial = reject_try(&envelope, rng);
        if (trial.accepted)
            p[i++] = gsl_cdf_gaussian_P(trial.candidate - 3, 2);
    }
    free(rng);
    ck_assert((sqrt(COUNT) * kolmogorov_statistic(p, COUNT).distance < 1.95) == (_i == 0));
}
