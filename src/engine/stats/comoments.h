/* The running means and covariances of a few numbers that are observed together, by Welford's
 * updates. Start from {.size = …}. */
#ifndef MONTELAB_ENGINE_STATS_COMOMENTS_H
#define MONTELAB_ENGINE_STATS_COMOMENTS_H

#include <stddef.h>
#include <stdint.h>

enum { COMOMENTS_MAX = 10 };

struct comoments {
    size_t size;
    uint64_t count;
    double mean[COMOMENTS_MAX];
    double products[COMOMENTS_MAX]
                   [COMOMENTS_MAX]; /* of distances from the means, on and below the diagonal */
};

static inline void comoments_add(struct comoments *tally, const double *x)
{
    double count = (double)(int64_t)++tally->count, before[COMOMENTS_MAX];
    for (size_t i = 0; i < tally->size; i++) {
        before[i] = x[i] - tally->mean[i];
        tally->mean[i] += before[i] / count;
        for (size_t k = 0; k <= i; k++)
            tally->products[i][k] += before[k] * (x[i] - tally->mean[i]);
    }
}

/* These divide by count − 1, and are NAN until there are two observations. The second is the
 * variance of the sum of the numbers, each times its weight. */
double comoments_covariance(const struct comoments *tally, size_t i, size_t k);
double comoments_variance_of(const struct comoments *tally, const double *weight);

#endif
