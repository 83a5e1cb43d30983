/* A p-value for Kolmogorov's D when the law was fitted to the very sample, which draws F towards
 * it. Samples are simulated from the fitted law, and each is fitted and measured in the same way.
 * The seed is fixed, so the result depends on the sample alone. */
#ifndef MONTELAB_ENGINE_FIT_BOOTSTRAP_H
#define MONTELAB_ENGINE_FIT_BOOTSTRAP_H

#include "engine/fit/likelihood.h"

enum { BOOTSTRAP_SAMPLES = 400 };

/* Start from {0}. */
struct bootstrap {
    size_t tried, count;
    double statistic[BOOTSTRAP_SAMPLES];
};

/* Simulates one more sample like one of `size` values; returns whether that was the last. */
bool bootstrap_step(struct bootstrap *bootstrap, const struct unknown_law *unknown,
                    const struct law *fitted, size_t size);

/* NAN if too few of the samples could be fitted. Below 0.025 it is extrapolated. */
double bootstrap_p(const struct bootstrap *bootstrap, double distance, size_t size);

#endif
