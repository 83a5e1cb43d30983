#include "engine/fit/ordered.h"

#include "base/show.h"
#include "engine/stats/sorted.h"

#include <stdlib.h>
#include <string.h>

enum {
    SINGLE_BLOCKS_MAX = 600, /* up to so many different values, each is a block */
    BLOCK_SHARE = 80,        /* a block has this share of the values between it and the end */
    COARSE_TIES_MIN = 4,
    DIGITS_MAX = 15,
};

/* Finds `most_tied`, and returns the number of different values. */
static size_t count_ties(struct ordered *sample)
{
    size_t different = 0;
    for (size_t start = 0, end = 0; start < sample->count; start = end, different++) {
        while (end < sample->count && sample->x[end] == sample->x[start])
            end++;
        if (end - start > sample->most_tied)
            sample->most_tied = end - start;
    }
    return different;
}

/* About `size` values from `start`. Ties that would be parted go to the next block. */
static size_t block_end(const struct ordered *sample, size_t start, size_t size)
{
    size_t end = start + size;
    if (end >= sample->count)
        return sample->count;
    if (sample->x[end] != sample->x[end - 1])
        return end;
    if (sample->x[end] == sample->x[start])
        return sorted_through(sample->x, sample->count, sample->x[end]);
    return sorted_below(sample->x, sample->count, sample->x[end]);
}

static struct value_block make_block(const struct ordered *sample, size_t start, size_t end)
{
    const double *x = sample->x;
    struct value_block block = {x[start], x[end - 1], x[(start + end) / 2], end - start};
    double excess = 0;
    for (size_t i = start; i < end; i++)
        excess += x[i] - block.low;
    bool whole = block.low == floor(block.low) && block.high == floor(block.high);
    if (!sample->is_coarse && !whole)
        block.centre = block.low + excess / (double)block.count;
    return block;
}

static void cut_blocks(struct ordered *sample, bool singly)
{
    size_t capacity = 0;
    for (size_t start = 0, end; start < sample->count; start = end) {
        size_t depth = start < sample->count - start ? start : sample->count - start;
        end = block_end(sample, start, singly ? 1 : 1 + depth / BLOCK_SHARE);
        sample->block =
            memory_reserve(sample->block, &capacity, sample->blocks + 1, sizeof *sample->block);
        sample->block[sample->blocks++] = make_block(sample, start, end);
    }
}

static void read_precision(struct ordered *sample)
{
    long last_place = 0;
    for (size_t i = 0; i < sample->blocks; i++) {
        struct shown text = show("%.*e", DIGITS_MAX - 1, fabs(sample->block[i].low));
        int digits = DIGITS_MAX;
        while (digits > 1 && text.s[digits] == '0') /* the point stands at s[1] */
            digits--;
        long place = strtol(strchr(text.s, 'e') + 1, NULL, 10) + 1 - digits;
        last_place = place < last_place ? place : last_place;
        sample->digits = digits > sample->digits ? digits : sample->digits;
    }
    sample->grid = pow(10, (double)last_place);
}

struct ordered ordered_make(const double *values, size_t count, bool printed)
{
    struct ordered sample = {.x = sorted_copy(values, count), .count = count};
    for (size_t i = 0; i < count; i++)
        moments_add(&sample.moments, values[i]);
    size_t different = count_ties(&sample);
    /* A tie of t values moves Kolmogorov's √n·D by t/(2√n) at most. */
    sample.is_coarse =
        sample.most_tied >= COARSE_TIES_MIN && (double)sample.most_tied > 0.1 * sqrt((double)count);
    cut_blocks(&sample, different <= SINGLE_BLOCKS_MAX);
    if (printed)
        read_precision(&sample);
    return sample;
}

void ordered_free(struct ordered *sample)
{
    free(sample->x);
    free(sample->block);
    *sample = (struct ordered){0};
}

/* Half a unit in the last place of numbers like x, whether decimals or digits were counted. */
static double half_unit(const struct ordered *sample, double x)
{
    if (sample->grid == 0 || sample->grid == 1 || x == 0)
        return sample->grid / 2;
    return fmax(sample->grid, pow(10, floor(log10(fabs(x))) + 1 - sample->digits)) / 2;
}

struct interval ordered_rounding(const struct ordered *sample, double x)
{
    double nudge = 1e-12 * fabs(x); /* the unit changes at a power of ten */
    return (struct interval){fmin(x - half_unit(sample, x - nudge), nextafter(x, -INFINITY)),
                             x + half_unit(sample, x + nudge)};
}

double ordered_quantile(const struct ordered *sample, double u)
{
    return sorted_quantile(sample->x, sample->count, u);
}
