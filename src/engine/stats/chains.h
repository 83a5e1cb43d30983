/* What dependent draws are worth: autocorrelation, effective sample size and split R-hat, as
 * Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021) define them and R's package `posterior`
 * computes them. Nothing is kept. A result is NAN if the chains are too short, or constant. */
#ifndef MONTELAB_ENGINE_STATS_CHAINS_H
#define MONTELAB_ENGINE_STATS_CHAINS_H

#include <stddef.h>

/* Chains of one length, of finite values, which it borrows. */
struct chains {
    const double *const *chain;
    size_t count, length;
};

/* The chains' mean autocovariances, divided by that of lag 0, for lags 0 to `lags` − 1. For one
 * chain, this is R's acf. Many lags are found by the fast Fourier transform. */
void chains_autocorrelation(struct chains chains, double *out, size_t lags);

/* How many independent draws would give the mean as precisely: ess_basic. */
double chains_ess(struct chains chains);

/* The same for the normal scores of the ranks, which needs no finite variance: ess_bulk. */
double chains_ess_bulk(struct chains chains);

/* The spread of all the draws over the spread within half a chain: rhat_basic. */
double chains_rhat_basic(struct chains chains);

/* The greater of that for the ranks, and for the ranks of the distances from the median: rhat.
 * Chains that have mixed keep it below CHAINS_RHAT_MAX. */
double chains_rhat(struct chains chains);
#define CHAINS_RHAT_MAX 1.01

#endif
