/* Batch means: the standard error of the mean of correlated values. The values are cut into
 * consecutive batches. If a batch is long beside the reach of the correlation, the batches' means
 * are nearly independent, and s/√k holds for them. Whenever BATCHES_MAX batches are full,
 * neighbours are joined in pairs, so batches grow with the run and memory does not.
 *
 * The state is flat. Start from {0}. */
#ifndef MONTELAB_ENGINE_STATS_BATCHES_H
#define MONTELAB_ENGINE_STATS_BATCHES_H

#include "engine/stats/moments.h"

#include <stddef.h>

enum { BATCHES_MAX = 40 }; /* from 20 values on, between 20 and 39 batches are full */

struct batches {
    struct moments values; /* of every value, as if they were independent */
    unsigned doublings;    /* a batch holds 2 to this power of values */
    size_t full;           /* how many batches are complete */
    double sum[BATCHES_MAX];
    double open_sum; /* of the batch that is being filled */
};

/* What cannot be worked out from so few values is NAN. */
struct batch_summary {
    double mean;        /* of every value, those of the open batch too */
    double std_error;   /* of that mean, from the full batches */
    double df;          /* the degrees of freedom of std_error, for Student's t */
    double naive_error; /* s/√n, which is right only for independent values */
    double ess;         /* so many independent values would give std_error; NAN if none vary */
    double lag1;        /* the correlation of neighbouring batches: near 1, they are too short */
};

static inline uint64_t batches_length(const struct batches *batches)
{
    return (uint64_t)1 << batches->doublings;
}

/* For batches_add alone. */
void batches_close(struct batches *batches);

static inline void batches_add(struct batches *batches, double x)
{
    moments_add(&batches->values, x);
    batches->open_sum += x;
    if (batches->values.count == (batches->full + 1) * batches_length(batches))
        batches_close(batches);
}

/* The mean of one of the full batches, counted from 0. */
double batches_mean_of(const struct batches *batches, size_t batch);

struct batch_summary batches_summary(const struct batches *batches);

#endif
