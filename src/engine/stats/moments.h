/* A running mean and variance, by Welford's updates, which stay accurate when the mean is large
 * beside the spread. Start from {0}. */
#ifndef MONTELAB_ENGINE_STATS_MOMENTS_H
#define MONTELAB_ENGINE_STATS_MOMENTS_H

#include <stdint.h>

struct moments {
    uint64_t count;
    double mean;
    double squares; /* the sum of squared distances from the mean */
};

static inline void moments_add(struct moments *moments, double x)
{
    double before = x - moments->mean;
    moments->mean += before / (double)(int64_t)++moments->count;
    moments->squares += before * (x - moments->mean);
}

/* These are NAN where the sample is too small to have one. The variance divides by count − 1. */
double moments_mean(const struct moments *moments);
double moments_variance(const struct moments *moments);

#endif
