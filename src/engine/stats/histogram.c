#include "engine/stats/histogram.h"

void histogram_init(struct histogram *histogram, double from, double to)
{
    *histogram = (struct histogram){.from = from, .to = to};
}

size_t histogram_bars(size_t wanted)
{
    size_t bars = wanted < 1 ? 1 : wanted > HISTOGRAM_BINS ? HISTOGRAM_BINS : wanted;
    while (HISTOGRAM_BINS % bars != 0)
        bars--;
    return bars;
}

double histogram_density(const struct histogram *histogram, size_t bars, size_t bar)
{
    size_t merged = HISTOGRAM_BINS / bars;
    uint64_t count = 0;
    for (size_t i = 0; i < merged; i++)
        count += histogram->count[bar * merged + i];
    double width = (histogram->to - histogram->from) / (double)bars;
    return count == 0 ? 0 : (double)count / ((double)histogram->total * width);
}
