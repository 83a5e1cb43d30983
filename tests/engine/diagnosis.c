/* Right samplers, which are GSL's, against the diagnosis. With MONTELAB_FIT_ROUNDS=20 there are
 * that many times as many samples, and the rates are printed. */
#include "engine/fit/diagnosis.h"
#include "engine/stats/kolmogorov.h"
#include "support/test.h"

#include <gsl/gsl_randist.h>
#include <stdio.h>
#include <stdlib.h>

#define SAMPLER(name, draw)                                                                        \
    static double draw_##name(gsl_rng *r, double a, double b)                                      \
    {                                                                                              \
        (void)b;                                                                                   \
        return (double)(draw);                                                                     \
    }

SAMPLER(exponential, gsl_ran_exponential(r, a))
SAMPLER(normal, a + gsl_ran_gaussian(r, b))
SAMPLER(lognormal, gsl_ran_lognormal(r, a, b))
SAMPLER(uniform, gsl_ran_flat(r, a, b))
SAMPLER(gamma, gsl_ran_gamma(r, a, b))
SAMPLER(weibull, gsl_ran_weibull(r, b, a))
SAMPLER(beta, gsl_ran_beta(r, a, b))
SAMPLER(chisq, gsl_ran_chisq(r, a))
SAMPLER(student, gsl_ran_tdist(r, a))
SAMPLER(fisher, gsl_ran_fdist(r, a, b))
SAMPLER(pareto, gsl_ran_pareto(r, a, b))
SAMPLER(rayleigh, gsl_ran_rayleigh(r, a))
SAMPLER(cauchy, a + gsl_ran_cauchy(r, b))
SAMPLER(laplace, a + gsl_ran_laplace(r, b))
SAMPLER(logistic, a + gsl_ran_logistic(r, b))
SAMPLER(gumbel, a + b * gsl_ran_gumbel1(r, 1, 1))
SAMPLER(bernoulli, gsl_ran_bernoulli(r, a))
SAMPLER(binomial, gsl_ran_binomial(r, b, (unsigned)a))
SAMPLER(geometric, gsl_ran_geometric(r, a))
SAMPLER(negbinomial, gsl_ran_negative_binomial(r, b, a))
SAMPLER(poisson, gsl_ran_poisson(r, a))
SAMPLER(integers, a + (double)gsl_rng_uniform_int(r, (unsigned long)(b - a + 1)))

#define RIGHT(name, a, b)                                                                          \
    {                                                                                              \
#name, draw_##name, a, b                                                                   \
    }
static const struct sampler {
    const char *name;
    double (*draw)(gsl_rng *r, double a, double b);
    double a, b;
} samplers[] = {
    RIGHT(exponential, 5, 0),   RIGHT(normal, 170, 9),    RIGHT(lognormal, 1, 0.5),
    RIGHT(uniform, 2, 5),       RIGHT(gamma, 3, 2),       RIGHT(gamma, 0.5, 1),
    RIGHT(weibull, 1.5, 3),     RIGHT(beta, 2, 4),        RIGHT(beta, 0.5, 0.5),
    RIGHT(chisq, 4, 0),         RIGHT(student, 3, 0),     RIGHT(fisher, 5, 10),
    RIGHT(pareto, 2.5, 1),      RIGHT(rayleigh, 2, 0),    RIGHT(cauchy, 1, 2),
    RIGHT(laplace, 0, 1),       RIGHT(logistic, 3, 2),    RIGHT(gumbel, 1, 2),
    RIGHT(bernoulli, 0.1, 0),   RIGHT(binomial, 10, 0.3), RIGHT(geometric, 0.2, 0),
    RIGHT(negbinomial, 3, 0.4), RIGHT(poisson, 4, 0),     RIGHT(poisson, 1000, 0),
    RIGHT(integers, 1, 6),
};

static struct law law_of(const struct sampler *sampler)
{
    return law_make(law_family_find(sampler->name), (const double[]){sampler->a, sampler->b, 1});
}

/* As printed in the format, and read again; for the caller to free. */
static double *draw(const struct sampler *sampler, size_t count, const char *format,
                    unsigned long seed)
{
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(rng, seed);
    double *values = memory_zeroed(count, sizeof *values);
    for (size_t i = 0; i < count; i++) {
        double x = sampler->draw(rng, sampler->a, sampler->b);
        bool as_is = !format || x == floor(x);
        values[i] = as_is ? x : strtod(show(format, x).s, NULL);
    }
    gsl_rng_free(rng);
    return values;
}

static struct diagnosis *diagnose(const struct law *law, bool estimated, const double *values,
                                  size_t count)
{
    struct claim claim = {law, .no_suspects = true};
    for (size_t i = 0; i < LAW_PARAMS_MAX; i++)
        claim.left_out[i] = estimated && likelihood_can_estimate(law->family, i);
    struct diagnosis *diagnosis = diagnosis_create(&claim, values, count);
    while (diagnosis->task != DIAGNOSIS_DONE)
        diagnosis_step(diagnosis);
    return diagnosis;
}

static bool is_accused(const struct sampler *sampler, size_t count, const char *format,
                       bool estimated, unsigned long seed)
{
    struct law law = law_of(sampler);
    double *values = draw(sampler, count, format, seed);
    struct diagnosis *found = diagnose(&law, estimated, values, count);
    bool accused = diagnosis_finds_misfit(found) || diagnosis_finds_dependence(found);
    if (accused && getenv("MONTELAB_FIT_ROUNDS"))
        printf("%s, n = %zu, %s: shape %.2g, tails %.2g, order %.2g\n", likelihood_show(&law).s,
               count, format ? format : "in full", found->goodness.p, found->goodness.stray.p,
               found->dependence.p);
    diagnosis_free(found);
    free(values);
    return accused;
}

static const size_t sizes[] = {20, 100, 1000, 10000};
static const char *const formats[] = {NULL, "%.6f", "%.2f", "%.3g"};
enum { WAYS = COUNT_OF(sizes) * COUNT_OF(formats) };

/* Every `stride`-th of all laws, sizes and formats. One in 100 may be accused, and so a few more by
 * chance in a short test. */
static void expect_few_accused(bool estimated, size_t stride)
{
    const char *asked = getenv("MONTELAB_FIT_ROUNDS");
    size_t end = COUNT_OF(samplers) * WAYS * (asked ? strtoul(asked, NULL, 10) : 1);
    size_t tried = 0, accused = 0;
    for (size_t i = 0; i < end; i += stride, tried++) {
        size_t way = i % WAYS;
        accused +=
            is_accused(&samplers[i / WAYS % COUNT_OF(samplers)], sizes[way % COUNT_OF(sizes)],
                       formats[way / COUNT_OF(sizes)], estimated, i + 1);
    }
    if (asked)
        printf("%s: %zu accused of %zu\n", estimated ? "estimated" : "given", accused, tried);
    ck_assert_uint_le(accused, 1 + tried / 100);
}

TEST(right_samplers_are_seldom_accused)
{
    expect_few_accused(false, 1);
}

TEST(nor_when_their_parameters_are_estimated)
{
    expect_few_accused(true, getenv("MONTELAB_FIT_ROUNDS") ? 3 : 29);
}

TEST_EACH(the_distance_is_that_of_every_value, COUNT_OF(samplers))
{
    enum { COUNT = 3000 };
    struct law law = law_of(&samplers[_i]);
    double *values = draw(&samplers[_i], COUNT, NULL, 7);
    struct ordered sample = ordered_make(values, COUNT, true);
    struct hypothesis hypothesis;
    hypothesis_plain(&hypothesis, &law);
    for (size_t i = 0; i < COUNT; i++)
        values[i] = law_cdf(&law, values[i]);
    ck_assert_double_eq_tol(goodness_distance(&sample, &hypothesis),
                            kolmogorov_statistic(values, COUNT).distance, 1e-14);
    ordered_free(&sample);
    free(values);
}

TEST_EACH(estimates_come_near_the_truth, COUNT_OF(samplers))
{
    enum { COUNT = 20000 };
    struct law law = law_of(&samplers[_i]);
    double *values = draw(&samplers[_i], COUNT, NULL, 11);
    struct ordered sample = ordered_make(values, COUNT, true);
    struct unknown_law unknown = likelihood_all_unknown(&law);
    struct fitted_law fitted;
    ck_assert(likelihood_fit(&fitted, &unknown, &sample));
    for (size_t i = 0; i < likelihood_params(law.family); i++)
        ck_assert_double_eq_tol(fitted.law.param[i], law.param[i], 0.02 + 0.11 * law.param[i]);
    ordered_free(&sample);
    free(values);
}

/* Lilliefors's critical values, in Stephens's form: D·(√n − 0.01 + 0.85/√n) is 0.819 at the level
 * 0.10, 0.895 at 0.05 and 1.035 at 0.01. Kolmogorov's own law would give 0.5, 0.4 and 0.2. */
TEST(the_bootstrap_agrees_with_lilliefors)
{
    struct law law = law_named("normal", 3, 2);
    struct unknown_law unknown = likelihood_all_unknown(&law);
    for (size_t count = 100; count <= 10000; count *= 100) {
        struct bootstrap bootstrap = {0};
        while (!bootstrap_step(&bootstrap, &unknown, &law, count))
            continue;
        double root = sqrt((double)count), unit = 1 / (root - 0.01 + 0.85 / root);
        ck_assert_double_eq_tol(bootstrap_p(&bootstrap, 0.819 * unit, count), 0.10, 0.04);
        ck_assert_double_eq_tol(bootstrap_p(&bootstrap, 0.895 * unit, count), 0.05, 0.03);
        ck_assert_double_eq_tol(bootstrap_p(&bootstrap, 1.035 * unit, count), 0.012, 0.009);
    }
}
