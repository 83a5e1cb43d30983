/* A histogram with equal bins. It is flat, so it can sit in a lab's state. */
#ifndef MONTELAB_ENGINE_STATS_HISTOGRAM_H
#define MONTELAB_ENGINE_STATS_HISTOGRAM_H

#include <stddef.h>
#include <stdint.h>

/* So many fine bins can be merged into most numbers of bars. */
enum { HISTOGRAM_BINS = 720 };

struct histogram {
    double from, to;
    uint64_t total; /* values outside from..to count here too */
    uint64_t count[HISTOGRAM_BINS];
};

void histogram_init(struct histogram *histogram, double from, double to);

/* Where x falls, in bins from the left end. */
static inline double histogram_place(const struct histogram *histogram, double x)
{
    return (x - histogram->from) / (histogram->to - histogram->from) * HISTOGRAM_BINS;
}

static inline void histogram_add(struct histogram *histogram, double x)
{
    histogram->total++;
    double place = histogram_place(histogram, x);
    if (place >= 0 && place <= HISTOGRAM_BINS)
        histogram->count[place < HISTOGRAM_BINS ? (int)place : HISTOGRAM_BINS - 1]++;
}

/* The greatest number of bars, up to `wanted`, into which the bins merge evenly. */
size_t histogram_bars(size_t wanted);

/* The height of one of `bars` bars, on the scale of a probability density. */
double histogram_density(const struct histogram *histogram, size_t bars, size_t bar);

#endif
