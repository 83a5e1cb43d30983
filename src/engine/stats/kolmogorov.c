#include "engine/stats/kolmogorov.h"

#include "base/memory.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    EXACT_MAX = 500, /* beyond this count, the corrected limit is within 10⁻⁴ */
    FAR_TAIL = 2,    /* past n·D² = 2, a sample all but never strays so far on both sides */
    BAND_MAX = 66,   /* 2·⌈√(FAR_TAIL·EXACT_MAX)⌉ + 2 */
    ARRIVALS_MAX = 18,
    SERIES_TERMS = 8
};

struct bucket {
    double least, most;
    size_t count;
};

static void consider(struct kolmogorov *widest, double at, double height)
{
    if (fabs(height - at) > widest->distance)
        *widest = (struct kolmogorov){fabs(height - at), at, height};
}

/* No sorting is needed. Within a bucket of width 1/n the sample's function gains 1/n at each value
 * while F gains less, so the gap is extreme at the bucket's least value or at its greatest. */
struct kolmogorov kolmogorov_statistic(const double *values, size_t count)
{
    if (count == 0)
        return (struct kolmogorov){NAN, NAN, NAN};
    double n = (double)count;
    struct bucket *buckets = memory_zeroed(count + 1, sizeof *buckets);
    for (size_t i = 0; i < count; i++) {
        double value = values[i] > 0 ? (values[i] < 1 ? values[i] : 1) : 0;
        struct bucket *bucket = &buckets[(size_t)(value * n)];
        bucket->least = bucket->count++ == 0 || value < bucket->least ? value : bucket->least;
        bucket->most = value > bucket->most ? value : bucket->most;
    }
    struct kolmogorov widest = {0};
    for (size_t i = 0, below = 0; i <= count; i++) {
        if (buckets[i].count == 0)
            continue;
        consider(&widest, buckets[i].least, (double)below / n);
        below += buckets[i].count;
        consider(&widest, buckets[i].most, (double)below / n);
    }
    free(buckets);
    return widest;
}

/* Smirnov's exact chance of straying by d on one given side. */
static double one_side(double d, unsigned n)
{
    double sum = 0;
    for (unsigned j = 0; j < n && d + (double)j / n < 1; j++) {
        double x = d + (double)j / n;
        sum += exp(gsl_sf_lnchoose(n, j) + (n - j) * log1p(-x) + (j - 1.0) * log(x));
    }
    return d * sum;
}

/* Durbin's matrix, for a band of `size` levels whose edges lack the share h of a level. An entry
 * weighs the ways in which `arrivals` values, falling in one stretch of 1/n, keep inside it. */
struct band {
    int size;
    double inner[BAND_MAX + 1], edge[BAND_MAX + 1], corner;
};

static struct band band_of(int size, double h)
{
    struct band band = {.size = size, .inner = {1}};
    for (int arrivals = 1; arrivals <= size; arrivals++) {
        band.inner[arrivals] = band.inner[arrivals - 1] / arrivals;
        band.edge[arrivals] = band.inner[arrivals] * (1 - pow(h, arrivals));
    }
    band.corner = band.inner[size] * (1 - 2 * pow(h, size) + pow(fmax(0, 2 * h - 1), size));
    return band;
}

static void band_apply(const struct band *band, double *weight, double scale)
{
    double next[BAND_MAX];
    int last = band->size - 1;
    for (int to = 0; to <= last; to++) {
        const double *entry = to == last ? band->edge : band->inner;
        double sum = weight[0] * (to == last ? band->corner : band->edge[to + 1]);
        for (int arrivals = to == last; arrivals <= to && arrivals <= ARRIVALS_MAX; arrivals++)
            sum += entry[arrivals] * weight[to + 1 - arrivals];
        next[to] = sum * scale;
    }
    memcpy(weight, next, (size_t)band->size * sizeof *next);
}

/* The exact chance that D < d: n!/nⁿ times the middle entry of the matrix's nth power. */
static double stays_within(double d, unsigned n)
{
    int k = (int)(n * d) + 1;
    struct band band = band_of(2 * k - 1, k - n * d);
    double weight[BAND_MAX] = {0};
    weight[k - 1] = 1;
    for (unsigned i = 1; i <= n; i++)
        band_apply(&band, weight, (double)i / n);
    return weight[k - 1];
}

/* Kolmogorov's limit for √n·D, by whichever of its two series converges faster. */
static double limit_p(double z)
{
    double sum = 0;
    for (int k = 1; k <= SERIES_TERMS; k++)
        sum += z < 1 ? exp(-pow((2 * k - 1) * M_PI / z, 2) / 8)
                     : (k % 2 ? 2 : -2) * exp(-2 * k * k * z * z);
    return z < 1 ? 1 - sqrt(2 * M_PI) / z * sum : sum;
}

double kolmogorov_p(double distance, size_t count)
{
    double n = (double)count, z = sqrt(n) * distance;
    if (count == 0 || isnan(distance))
        return NAN;
    if (2 * n * distance <= 1)
        return 1;
    if (count > EXACT_MAX) /* the shift takes up the terms in 1/√n and most of those in 1/n */
        return limit_p(z + 1 / (6 * sqrt(n)) + (z - 1) / (4 * n));
    if (distance >= 0.5 || z * z > FAR_TAIL)
        return fmin(1, 2 * one_side(distance, (unsigned)count));
    return 1 - stays_within(distance, (unsigned)count);
}
