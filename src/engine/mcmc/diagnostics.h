/* What one coordinate of several chains says of their mixing, from the draws that thinning.h keeps.
 * Up to THINNING_DRAWS, the results are exactly those of stats/chains.h. Beyond, R-hat is that of
 * the evenly spaced draws; the effective sample size loses no draw, since it is found from the
 * means of the batches between those. What cannot be worked out is NAN. */
#ifndef MONTELAB_ENGINE_MCMC_DIAGNOSTICS_H
#define MONTELAB_ENGINE_MCMC_DIAGNOSTICS_H

#include "engine/mcmc/thinning.h"

struct kept_draw {
    double x;
    double mean; /* of every draw of its chain so far */
};

/* It borrows the draws, which lie chain by chain within each place that thinning.h gives. */
struct kept_draws {
    const struct kept_draw *first;
    size_t chains;
    size_t stride;   /* from one chain's draw to the next chain's */
    uint64_t length; /* of a chain, before thinning */
};

/* `draw` counts from 1, and must be one that is kept. */
static inline struct kept_draw kept_draws_at(struct kept_draws draws, size_t chain, uint64_t draw)
{
    return draws.first[((thinning_kept(draw) - 1) * draws.chains + chain) * draws.stride];
}

struct diagnostics {
    double ess, rhat;
};

/* `variance` is that of all the draws. */
struct diagnostics diagnostics_of(struct kept_draws draws, double variance);

/* Fewer effective draws than this cannot vouch for R-hat, or for a standard error. */
enum { DIAGNOSIS_ESS_MIN = 100 };

/* True if neither figure gives a warning, which does not prove that the chains have mixed. */
bool diagnostics_is_clear(struct diagnostics diagnosis);

/* For lags 0 to `lags` − 1, from the first THINNING_DRAWS if `spacing` is 1, and otherwise in units
 * of thinning_spacing, which it must then be. */
void diagnostics_autocorrelation(struct kept_draws draws, uint64_t spacing, double *out,
                                 size_t lags);

#endif
