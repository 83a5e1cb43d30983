/* The bins of the fit lab's histogram. They cover both the sample and its law, however far apart
 * those are, and each holds equally many of the values that a rounded sample can take. */
#ifndef MONTELAB_LABS_SAMPLING_FIT_BINS_H
#define MONTELAB_LABS_SAMPLING_FIT_BINS_H

#include "labs/sampling/fit/exam.h"

struct bins {
    double from, width;
    size_t count;
    double grid; /* the edges lie midway between multiples of this; or 0 */
};

/* About `wanted` of them, unless bins= is given. The sample must have been sorted. */
struct bins bins_choose(const struct run *run, const struct exam *exam, size_t wanted);

static inline double bins_edge(const struct bins *bins, size_t index)
{
    return bins->from + bins->width * (double)index;
}

/* The values in a bin, which is closed on the left, and the chance that a hypothesis gives it. */
size_t bins_seen(const struct bins *bins, size_t index, const struct ordered *sample);
double bins_chance(const struct bins *bins, size_t index, const struct hypothesis *hypothesis);

#endif
