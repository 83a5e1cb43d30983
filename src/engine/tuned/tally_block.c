/* Each mean waits for the one before it. All that need not wait, and above all the divisions, is
 * done first, in vectors. */
#include "engine/tuned/tally_block.h"

#include "engine/tuned/widths.h"

#include <math.h>

WIDE bool tally_block_is_within(const double *x, size_t count, double limit)
{
    size_t within = 0;
    for (size_t i = 0; i < count; i++)
        within += fabs(x[i]) <= limit;
    return within == count;
}

WIDE static void find_weights(double *weight, uint64_t before, size_t count)
{
    for (int i = 0; i < (int)count; i++)
        weight[i] = 1 / ((double)before + (i + 1));
}

/* A value outside the histogram gets the bin −1. */
WIDE static uint64_t find_bins(int *restrict bin, const struct histogram *histogram,
                               const double *x, size_t count)
{
    uint64_t below = 0;
    for (size_t i = 0; i < count; i++) {
        double place = histogram_place(histogram, x[i]);
        double clipped = place < HISTOGRAM_BINS - 1 ? place : HISTOGRAM_BINS - 1;
        bin[i] = (int)((place >= 0) & (place <= HISTOGRAM_BINS) ? clipped : -1);
        below += x[i] < histogram->from;
    }
    return below;
}

uint64_t tally_block(struct moments *moments, struct histogram *histogram, const double *x,
                     size_t count)
{
    double weight[TALLY_BLOCK_MAX];
    int bin[TALLY_BLOCK_MAX];
    find_weights(weight, moments->count, count);
    uint64_t below = find_bins(bin, histogram, x, count);
    struct moments sums = *moments;
    for (size_t i = 0; i < count; i++) {
        moments_add_weighed(&sums, x[i], weight[i]);
        if (bin[i] >= 0)
            histogram->count[bin[i]]++;
    }
    *moments = sums;
    histogram->total += count;
    return below;
}

double tally_block_moments(struct moments *moments, const double *x, size_t count, double origin)
{
    double weight[TALLY_BLOCK_MAX], largest = 0;
    find_weights(weight, moments->count, count);
    struct moments sums = *moments;
    for (size_t i = 0; i < count; i++) {
        double square = moments_add_weighed(&sums, x[i] - origin, weight[i]);
        largest = square > largest ? square : largest;
    }
    *moments = sums;
    return largest;
}
