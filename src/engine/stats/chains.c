#include "engine/stats/chains.h"

#include "base/memory.h"
#include "engine/stats/moments.h"
#include "engine/stats/sorted.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_fft_halfcomplex.h>
#include <gsl/gsl_fft_real.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DIRECT_LAGS = 48, FIRST_LAGS = 16, LAGS_GROWTH = 64, HALF_LENGTH_MIN = 3 };

static double mean_of(const double *values, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i] - values[0];
    return count > 0 ? values[0] + sum / (double)count : 0;
}

static void add_products(const double *values, size_t length, double *sum, size_t lags)
{
    double mean = mean_of(values, length);
    for (size_t i = 0; i < length; i++) {
        double offset = values[i] - mean;
        size_t reach = lags < length - i ? lags : length - i;
        for (size_t lag = 0; lag < reach; lag++)
            sum[lag] += offset * (values[i + lag] - mean);
    }
}

/* The transform of the products is the squared modulus of the values' own. Zeros after the values
 * keep the wanted lags from wrapping round. */
static void add_products_by_fft(const double *values, size_t length, double *sum, size_t lags)
{
    size_t size = 2;
    while (size < length + lags)
        size *= 2;
    double mean = mean_of(values, length), *wave = memory_zeroed(size, sizeof *wave);
    for (size_t i = 0; i < length; i++)
        wave[i] = values[i] - mean;
    gsl_fft_real_radix2_transform(wave, 1, size);
    wave[0] *= wave[0];
    wave[size / 2] *= wave[size / 2];
    for (size_t k = 1; k < size / 2; k++) {
        wave[k] = wave[k] * wave[k] + wave[size - k] * wave[size - k];
        wave[size - k] = 0;
    }
    gsl_fft_halfcomplex_radix2_inverse(wave, 1, size);
    for (size_t lag = 0; lag < lags && lag < length; lag++)
        sum[lag] += wave[lag];
    free(wave);
}

static void mean_autocovariance(struct chains chains, double *out, size_t lags)
{
    memset(out, 0, lags * sizeof *out);
    for (size_t k = 0; k < chains.count; k++) {
        if (lags <= DIRECT_LAGS)
            add_products(chains.chain[k], chains.length, out, lags);
        else
            add_products_by_fft(chains.chain[k], chains.length, out, lags);
    }
    for (size_t lag = 0; lag < lags; lag++)
        out[lag] /= (double)(chains.count * chains.length);
}

void chains_autocorrelation(struct chains chains, double *out, size_t lags)
{
    mean_autocovariance(chains, out, lags);
    for (size_t lag = lags; lag-- > 0;)
        out[lag] /= out[0];
}

/* Each chain as two, without its middle draw if it has one. */
struct halves {
    struct chains chains;
    const double **start;
    double *scores; /* NULL while they are the draws themselves */
};

static struct halves split(struct chains whole)
{
    size_t half = whole.length / 2;
    const double **start = memory_zeroed(2 * whole.count, sizeof *start);
    for (size_t k = 0; k < whole.count; k++) {
        start[2 * k] = whole.chain[k];
        start[2 * k + 1] = whole.chain[k] + (whole.length - half);
    }
    return (struct halves){{start, 2 * whole.count, half}, start, NULL};
}

static void halves_free(struct halves *halves)
{
    free(halves->start);
    free(halves->scores);
}

/* All the draws, chain after chain, for the caller to free. */
static double *pool(struct chains chains)
{
    double *all = memory_zeroed(chains.count * chains.length, sizeof *all);
    for (size_t k = 0; k < chains.count; k++)
        memcpy(all + k * chains.length, chains.chain[k], chains.length * sizeof *all);
    return all;
}

/* The halves, with each draw replaced by the normal score of its rank; or, unless `centre` is NAN,
 * of the rank of its distance from that. Ties share their mean rank. */
static struct halves split_and_rank(struct chains whole, double centre)
{
    struct halves halves = split(whole);
    size_t total = halves.chains.count * halves.chains.length;
    double *scores = halves.scores = pool(halves.chains);
    for (size_t i = 0; !isnan(centre) && i < total; i++)
        scores[i] = fabs(scores[i] - centre);
    double *sorted = sorted_copy(scores, total);
    for (size_t i = 0; i < total; i++) {
        size_t below = sorted_below(sorted, total, scores[i]), through = below + 1;
        if (through < total && sorted[through] == scores[i])
            through = sorted_through(sorted, total, scores[i]);
        double rank = (double)(below + 1 + through) / 2;
        scores[i] = gsl_cdf_ugaussian_Pinv((rank - 0.375) / ((double)total + 0.25));
    }
    free(sorted);
    for (size_t k = 0; k < halves.chains.count; k++)
        halves.start[k] = scores + k * halves.chains.length;
    return halves;
}

struct variances {
    double within; /* the mean of the chains' own variances */
    double pooled; /* that of the law, allowing for the distances between the chains' means */
};

static struct variances variances_of(struct chains chains)
{
    struct moments means = {0};
    for (size_t k = 0; k < chains.count; k++)
        moments_add(&means, mean_of(chains.chain[k], chains.length));
    double n = (double)chains.length, lag0;
    mean_autocovariance(chains, &lag0, 1);
    return (struct variances){lag0 * n / (n - 1), lag0 + moments_variance(&means)};
}

/* Geyer's initial monotone sequence: correlations are added in pairs while those are positive, and
 * no pair counts for more than the one before. NAN if that needs more than `lags` of them. */
static double correlation_time(const double *rho, size_t lags, size_t length)
{
    double time = -1, pair = INFINITY;
    for (size_t lag = 0; lag + 1 < lags; lag += 2) {
        double sum = rho[lag] + rho[lag + 1];
        if (sum > 0 && lag + 5 < length) {
            pair = fmin(pair, sum);
            time += 2 * pair;
        } else if (lag == 0) {
            return 2; /* nothing is known, so half of the draws are counted */
        } else {
            return time + (sum >= 0 ? rho[lag] : fmax(0, rho[lag]));
        }
    }
    return NAN;
}

static double ess_of(struct chains chains)
{
    if (chains.length < HALF_LENGTH_MIN)
        return NAN;
    struct variances variance = variances_of(chains);
    if (!(variance.pooled > 0 && isfinite(variance.pooled)))
        return NAN;
    double time = NAN, total = (double)(chains.count * chains.length);
    for (size_t lags = FIRST_LAGS; isnan(time); lags *= LAGS_GROWTH) {
        lags = lags < chains.length ? lags : chains.length; /* which is always enough */
        double *rho = memory_zeroed(lags, sizeof *rho);
        mean_autocovariance(chains, rho, lags);
        for (size_t lag = 1; lag < lags; lag++)
            rho[lag] = 1 - (variance.within - rho[lag]) / variance.pooled;
        rho[0] = 1;
        time = correlation_time(rho, lags, chains.length);
        free(rho);
    }
    return total / fmax(time, 1 / log10(total));
}

static double rhat_of(struct chains chains)
{
    if (chains.length < 2)
        return NAN;
    struct variances variance = variances_of(chains);
    return sqrt(variance.pooled / variance.within);
}

static double measure(double (*statistic)(struct chains), struct halves halves)
{
    double result = statistic(halves.chains);
    halves_free(&halves);
    return result;
}

double chains_ess(struct chains chains)
{
    return measure(ess_of, split(chains));
}

double chains_ess_bulk(struct chains chains)
{
    return measure(ess_of, split_and_rank(chains, NAN));
}

double chains_rhat_basic(struct chains chains)
{
    return measure(rhat_of, split(chains));
}

double chains_rhat(struct chains chains)
{
    size_t total = chains.count * chains.length;
    if (total == 0)
        return NAN;
    double *all = pool(chains), *sorted = sorted_copy(all, total);
    double median = (sorted[(total - 1) / 2] + sorted[total / 2]) / 2;
    free(sorted);
    free(all);
    return fmax(measure(rhat_of, split_and_rank(chains, NAN)),
                measure(rhat_of, split_and_rank(chains, median)));
}
