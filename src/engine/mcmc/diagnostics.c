#include "engine/mcmc/diagnostics.h"

#include "base/memory.h"
#include "engine/stats/chains.h"
#include "engine/stats/moments.h"

#include <math.h>
#include <stdlib.h>

struct series_copy {
    struct chains chains;
    double *values;
    const double **start;
};

/* The last draw of a batch, or the batch's mean, which follows from the running means at its ends.
 */
static double read_batch(struct kept_draws draws, size_t chain, uint64_t spacing, size_t batch,
                         bool as_mean)
{
    struct kept_draw end = kept_draws_at(draws, chain, (batch + 1) * spacing);
    if (!as_mean || spacing == 1)
        return end.x;
    double before = batch > 0 ? kept_draws_at(draws, chain, batch * spacing).mean : end.mean;
    return end.mean + (double)batch * (end.mean - before);
}

static struct series_copy copy_batches(struct kept_draws draws, uint64_t spacing, bool as_means)
{
    size_t length =
        draws.length / spacing < THINNING_DRAWS ? draws.length / spacing : THINNING_DRAWS;
    double *values = memory_zeroed(draws.chains * length + 1, sizeof *values);
    const double **start = memory_zeroed(draws.chains, sizeof *start);
    for (size_t chain = 0; chain < draws.chains; chain++) {
        start[chain] = values + chain * length;
        for (size_t batch = 0; batch < length; batch++)
            values[chain * length + batch] = read_batch(draws, chain, spacing, batch, as_means);
    }
    return (struct series_copy){{start, draws.chains, length}, values, start};
}

static void free_copy(struct series_copy copy)
{
    free(copy.values);
    free(copy.start);
}

/* The batches' means give the overall mean the variance s²/ESS; so many draws would do as well. */
static double effective_size(struct kept_draws draws, uint64_t spacing, double variance)
{
    struct series_copy copy = copy_batches(draws, spacing, true);
    struct moments means = {0};
    for (size_t i = 0; i < copy.chains.count * copy.chains.length; i++)
        moments_add(&means, copy.values[i]);
    double ess = chains_ess(copy.chains);
    free_copy(copy);
    return spacing == 1 ? ess : ess * variance / moments_variance(&means);
}

struct diagnostics diagnostics_of(struct kept_draws draws, double variance)
{
    if (draws.length == 0)
        return (struct diagnostics){NAN, NAN};
    uint64_t spacing = thinning_spacing(draws.length);
    struct series_copy copy = copy_batches(draws, spacing, false);
    double rhat = chains_rhat(copy.chains);
    free_copy(copy);
    return (struct diagnostics){effective_size(draws, spacing, variance), rhat};
}

bool diagnostics_is_clear(struct diagnostics diagnosis)
{
    return diagnosis.rhat <= CHAINS_RHAT_MAX && diagnosis.ess >= DIAGNOSIS_ESS_MIN;
}

void diagnostics_autocorrelation(struct kept_draws draws, uint64_t spacing, double *out,
                                 size_t lags)
{
    struct series_copy copy = copy_batches(draws, spacing, false);
    chains_autocorrelation(copy.chains, out, lags);
    free_copy(copy);
}
