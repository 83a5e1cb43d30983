/* If U is uniform, the least x with F(x) ≥ U has the distribution function F, because it is at
 * most t exactly when U ≤ F(t). Check value: u = 0.5 gives an exponential ln 2 times its mean. */
#include "engine/sample/inversion.h"

#include <math.h>

struct inversion inversion_step(const struct target *target, struct rng *rng)
{
    double u = rng_uniform(rng);
    double x = target_quantile(target, u);
    return (struct inversion){.u = u, .x = isfinite(x) ? x : NAN};
}

struct inversion inversion_step_discrete(const struct discrete *law, struct rng *rng)
{
    double u = rng_uniform(rng);
    size_t k = discrete_invert(law, u);
    return (struct inversion){u, law->value[k], k};
}

void inversion_tally_add(struct inversion_tally *tally, const struct inversion *draw)
{
    if (isnan(draw->x))
        return;
    moments_add(&tally->moments, draw->x);
    histogram_add(&tally->histogram, draw->x);
    tally->below += draw->x < tally->histogram.from;
    tally->count[draw->k]++;
}

void inversion_empirical(const struct inversion_tally *tally,
                         double share[static HISTOGRAM_BINS + 1])
{
    double total = fmax(1, (double)tally->histogram.total);
    uint64_t sum = tally->below;
    share[0] = (double)sum / total;
    for (size_t i = 0; i < HISTOGRAM_BINS; i++) {
        sum += tally->histogram.count[i];
        share[i + 1] = (double)sum / total;
    }
}
