#include "engine/fit/guesses.h"

#include "base/memory.h"

#include <string.h>

static const double EULER = 0.5772156649015329;

struct digest guesses_digest(const struct ordered *sample)
{
    double n = (double)sample->count, range = sample->x[sample->count - 1] - sample->x[0];
    struct digest digest = {
        .mean = sample->moments.mean,
        .variance = sample->moments.squares / n,
        .least = sample->x[0],
        .median = (sample->x[(sample->count - 1) / 2] + sample->x[sample->count / 2]) / 2,
        .most = sample->x[sample->count - 1],
        .spread = ordered_quantile(sample, 0.75) - ordered_quantile(sample, 0.25),
    };
    if (digest.spread == 0)
        digest.spread = range > 0 ? range : 1;
    double passed = 0;
    for (size_t i = 0; i < sample->blocks; i++) {
        double weight = (double)sample->block[i].count;
        double y = log(fmax(sample->block[i].centre, sample->grid / 4)); /* 0 was rounded */
        double before = y - digest.log_mean;
        passed += weight;
        digest.log_mean += before * weight / passed;
        digest.log_variance += before * (y - digest.log_mean) * weight / n;
    }
    return digest;
}

static void fill(double *param, double value)
{
    if (isnan(*param))
        *param = value;
}

static double square(double x)
{
    return x * x;
}

static void by_mean(double *param, const struct digest *d)
{
    fill(&param[0], d->mean);
}

static void geometric(double *param, const struct digest *d)
{
    fill(&param[0], fmin(1, 1 / d->mean));
}

static void binomial(double *param, const struct digest *d)
{
    fill(&param[0], fmax(1, d->most));
    fill(&param[1], fmin(1, d->mean / param[0]));
}

static void negative_binomial(double *param, const struct digest *d)
{
    double p = isnan(param[1]) ? fmin(0.95, d->mean / d->variance) : param[1];
    fill(&param[0], d->mean * p / (1 - p));
    fill(&param[1], param[0] / (param[0] + d->mean));
}

static void by_ends(double *param, const struct digest *d)
{
    fill(&param[0], d->least);
    fill(&param[1], d->most);
}

static void normal(double *param, const struct digest *d)
{
    fill(&param[0], d->mean);
    fill(&param[1], sqrt(d->variance + square(d->mean - param[0])));
}

static void lognormal(double *param, const struct digest *d)
{
    fill(&param[0], d->log_mean);
    fill(&param[1], sqrt(d->log_variance + square(d->log_mean - param[0])));
}

static void rayleigh(double *param, const struct digest *d)
{
    fill(&param[0], sqrt((d->variance + square(d->mean)) / 2));
}

static void pareto(double *param, const struct digest *d)
{
    fill(&param[1], d->least);
    fill(&param[0], 1 / (d->log_mean - log(param[1])));
}

static void gamma_by_moments(double *param, const struct digest *d)
{
    fill(&param[0], isnan(param[1]) ? square(d->mean) / d->variance : d->mean / param[1]);
    fill(&param[1], d->mean / param[0]);
}

static void weibull(double *param, const struct digest *d)
{
    fill(&param[0], M_PI / sqrt(6 * d->log_variance));
    fill(&param[1], exp(d->log_mean + EULER / param[0]));
}

static void beta(double *param, const struct digest *d)
{
    double size = fmax(0.01, d->mean * (1 - d->mean) / d->variance - 1);
    fill(&param[0], d->mean * size);
    fill(&param[1], (1 - d->mean) * size);
}

static void by_quartiles(double *param, const struct digest *d)
{
    fill(&param[0], d->median);
    fill(&param[1], d->spread / 2);
}

static void gumbel(double *param, const struct digest *d)
{
    fill(&param[1], sqrt(6 * d->variance) / M_PI);
    fill(&param[0], d->mean - EULER * param[1]);
}

static void by_freedom(double *param, const struct digest *d)
{
    (void)d;
    fill(&param[0], 5);
    fill(&param[1], 10);
}

static void triangular(double *param, const struct digest *d)
{
    fill(&param[0], fmin(d->least, param[1]) - d->spread / 20);
    fill(&param[2], fmax(d->most, param[1]) + d->spread / 20);
    fill(&param[1], fmax(param[0], fmin(param[2], 3 * d->mean - param[0] - param[2])));
}

static void semicircle(double *param, const struct digest *d)
{
    fill(&param[0], 1.01 * fmax(-d->least, d->most));
}

enum { FIRST = 1, SECOND = 2, THIRD = 4, BOTH = FIRST | SECOND };

static const struct guess guesses[] = {
    {"exponential", by_mean, .exact = FIRST},
    {"normal", normal, .exact = BOTH},
    {"lognormal", lognormal, .exact = BOTH},
    {"rayleigh", rayleigh, .exact = FIRST},
    {"uniform", by_ends, .exact = BOTH, .ends = BOTH},
    {"pareto", pareto, .exact = BOTH, .ends = SECOND},
    {"laplace", by_quartiles, .exact = FIRST},
    {"gamma", gamma_by_moments, .exact = 0},
    {"weibull", weibull, .exact = 0},
    {"chisq", by_mean, .exact = 0},
    {"beta", beta, .exact = 0},
    {"cauchy", by_quartiles, .exact = 0},
    {"breit-wigner", by_quartiles, .exact = 0},
    {"logistic", by_quartiles, .exact = 0},
    {"gumbel", gumbel, .exact = 0},
    {"student", by_freedom, .exact = 0},
    {"fisher", by_freedom, .exact = 0},
    {"triangular", triangular, .exact = 0},
    {"semicircle", semicircle, .ends = FIRST},
    {"arcsine", by_mean, .exact = 0},
    {"bernoulli", by_mean, .exact = FIRST},
    {"binomial", binomial, .exact = BOTH, .ends = FIRST},
    {"geometric", geometric, .exact = FIRST},
    {"negbinomial", negative_binomial, .exact = 0},
    {"poisson", by_mean, .exact = FIRST},
    {"integers", by_ends, .exact = BOTH, .ends = BOTH, .never = THIRD},
};

const struct guess *guesses_find(const struct law_family *family)
{
    for (size_t i = 0; i < COUNT_OF(guesses); i++)
        if (strcmp(guesses[i].family, family->name) == 0)
            return &guesses[i];
    return NULL;
}
