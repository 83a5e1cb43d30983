/* The goodness-of-fit test that every sampling lab offers, as its view "fit" and the fields
 * fit_statistic and fit_p: Kolmogorov-Smirnov for a continuous target, and chi-square for
 * counts. */
#ifndef MONTELAB_BENCH_LEGACY_FIT_H
#define MONTELAB_BENCH_LEGACY_FIT_H

#include "bench/run.h"

/* A continuous sample is tested on its first values, kept in the lab's trail. */
enum { FIT_SAMPLE_MAX = 5000 };

struct fit_sample {
    double x[FIT_SAMPLE_MAX];
};

/* Keeps value number `index`, from 0, if there is room. */
static inline void fit_keep(struct fit_sample *sample, uint64_t index, double x)
{
    if (index < FIT_SAMPLE_MAX)
        sample->x[index] = x;
}

/* Give either the first group of members or the second. */
struct fit {
    const char *subject; /* what is tested against what: "x against N(0, 1)" */

    const struct fit_sample *sample;
    uint64_t count; /* of all the values so far */
    plot_function *cdf;
    const void *context;

    const uint64_t *observed;
    const double *chance;
    size_t cells;
    const char *cell_name; /* for the axis; or NULL */
};

void fit_draw(struct scene *scene, struct rect area, const struct fit *fit);

/* Puts the two fields below, which are null while the sample is too small. */
void fit_record(json_t *record, const struct fit *fit);

/* clang-format off */
#define FIT_VIEW(draw) {"fit", "a test of the sample against its target", draw}
#define FIT_FIELDS \
    {"fit_statistic", "Kolmogorov-Smirnov's D on the first 5000 values, or chi-square for counts"}, \
    {"fit_p", "its p-value"}
/* clang-format on */

#endif
