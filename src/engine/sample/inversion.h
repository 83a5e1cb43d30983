/* The inverse transform, x = F⁻¹(u), and a tally of what it gives. The caller owns the generator;
 * all is flat, and nothing can fail. */
#ifndef MONTELAB_ENGINE_SAMPLE_INVERSION_H
#define MONTELAB_ENGINE_SAMPLE_INVERSION_H

#include "engine/law/law.h"
#include "engine/law/weights.h"
#include "engine/rng/rng.h"
#include "engine/stats/histogram.h"
#include "engine/stats/moments.h"

struct inversion {
    double u;
    double x; /* NAN if F⁻¹(u) is infinite */
    size_t k; /* for a discrete law, which of its values x is */
};

/* Each takes exactly one uniform. */
struct inversion inversion_step(const struct target *target, struct rng *rng);
struct inversion inversion_step_discrete(const struct discrete *law, struct rng *rng);

struct inversion_tally {
    struct moments moments;
    struct histogram histogram;
    uint64_t below;               /* values to the left of the histogram */
    uint64_t count[DISCRETE_MAX]; /* of each k */
};

/* A draw with no x is left out. */
void inversion_tally_add(struct inversion_tally *tally, const struct inversion *draw);

/* The empirical distribution function at each edge of the histogram's bins; 0 for no sample. */
void inversion_empirical(const struct inversion_tally *tally,
                         double share[static HISTOGRAM_BINS + 1]);

#endif
