/* What the fit lab examines: the columns of a file or the draws of a sampler, and what they are
 * meant to be. */
#ifndef MONTELAB_LABS_SAMPLING_FIT_FIT_RUN_H
#define MONTELAB_LABS_SAMPLING_FIT_FIT_RUN_H

#include "bench/run.h"
#include "engine/fit/diagnosis.h"
#include "engine/fit/multinormal.h"

enum { FIT_SAMPLER, FIT_COV, FIT_BINS, FIT_RANGE };
enum { FIT_BINS_MAX = 1000 };

struct plan {
    const double *column[SAMPLE_FILE_COLUMNS_MAX];
    size_t columns, rows;
    struct undefined_draws {
        size_t count, after; /* a sampler's that were not finite; the rows before the first */
    } undefined;
    enum { FIT_ONE_SAMPLE, FIT_VECTORS, FIT_CHAINS } kind;
    struct claim claim;
    struct multinormal vectors;
    struct exam *exam; /* of some step; see exam.h */
};

#endif
