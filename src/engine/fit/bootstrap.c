#include "engine/fit/bootstrap.h"

#include "engine/fit/goodness.h"
#include "engine/law/quantile.h"
#include "engine/rng/splitmix.h"
#include "engine/stats/sorted.h"

#include <stdlib.h>

enum { SIZE_MAX_SIMULATED = 200, COUNTED_MIN = 10, TAIL_SAMPLES = 80 };

/* The law of this hardly depends on n, so small samples can stand for large ones. */
static double scaled(double distance, size_t size)
{
    double root = sqrt((double)size), z = root * distance + 1 / (6 * root);
    return z * z;
}

bool bootstrap_step(struct bootstrap *bootstrap, const struct unknown_law *unknown,
                    const struct law *fitted, size_t size)
{
    double values[SIZE_MAX_SIMULATED];
    uint64_t seed = bootstrap->tried++;
    size = size < SIZE_MAX_SIMULATED ? size : SIZE_MAX_SIMULATED;
    for (size_t i = 0; i < size; i++) {
        double u = ((double)(splitmix_next(&seed) >> 12) + 0.5) * 0x1p-52;
        values[i] = fmax(-1e150, fmin(1e150, law_quantile(fitted, u)));
    }
    struct ordered sample = ordered_make(values, size, false);
    struct fitted_law refitted;
    if (likelihood_fit(&refitted, unknown, &sample)) {
        struct hypothesis hypothesis;
        hypothesis_plain(&hypothesis, &refitted.law);
        bootstrap->statistic[bootstrap->count++] =
            scaled(goodness_distance(&sample, &hypothesis), size);
    }
    ordered_free(&sample);
    return bootstrap->tried == BOOTSTRAP_SAMPLES;
}

/* Far out the chance of n·D² falls exponentially, at a rate that the largest samples show. */
static double extrapolate(const double *sorted, size_t count, double statistic)
{
    double threshold = sorted[count - TAIL_SAMPLES - 1], excess = 0;
    for (size_t i = count - TAIL_SAMPLES; i < count; i++)
        excess += (sorted[i] - threshold) / TAIL_SAMPLES;
    return TAIL_SAMPLES / (double)count * exp(-(statistic - threshold) / excess);
}

double bootstrap_p(const struct bootstrap *bootstrap, double distance, size_t size)
{
    size_t count = bootstrap->count;
    if (count < BOOTSTRAP_SAMPLES / 2)
        return NAN;
    double statistic = scaled(distance, size), *sorted = sorted_copy(bootstrap->statistic, count);
    size_t as_bad = count - sorted_below(sorted, count, statistic * (1 - 1e-9));
    double p = (double)(as_bad + 1) / (double)(count + 1);
    if (as_bad < COUNTED_MIN)
        p = fmin(p, extrapolate(sorted, count, statistic));
    free(sorted);
    return p;
}
