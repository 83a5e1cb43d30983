/* A running mean and variance, by Welford's updates, which stay accurate when the mean is large
 * beside the spread. Start from {0}. */
#ifndef MONTELAB_ENGINE_STATS_MOMENTS_H
#define MONTELAB_ENGINE_STATS_MOMENTS_H

#include <stdbool.h>
#include <stdint.h>

struct moments {
    uint64_t count;
    double mean;
    double squares; /* the sum of squared distances from the mean */
};

/* `weight` is 1 over the new count. It need not wait for the mean, as a division would. */
static inline double moments_add_weighed(struct moments *moments, double x, double weight)
{
    double before = x - moments->mean;
    moments->count++;
    moments->mean += before * weight;
    double square = before * (x - moments->mean);
    moments->squares += square;
    return square;
}

/* Returns what x adds to the squares. */
static inline double moments_add(struct moments *moments, double x)
{
    return moments_add_weighed(moments, x, 1 / (double)(int64_t)(moments->count + 1));
}

/* These are NAN where the sample is too small to have one. The variance divides by count − 1. */
double moments_mean(const struct moments *moments);
double moments_variance(const struct moments *moments);

/* Whether one value among very many, which adds this to the squares, makes most of the variance. */
bool moments_are_dominated(const struct moments *moments, double square);

#endif
