/* Makes steps in bulk, where each takes the same number of uniforms. They go through three stages,
 * a block at a time: the uniforms are drawn, they are worked into values, and the values are
 * gathered. The first and the last go strictly in order, and only the work between is shared among
 * threads. So any generator serves, and every sum is just what single steps would make it. */
#ifndef MONTELAB_ENGINE_TUNED_PIPELINE_H
#define MONTELAB_ENGINE_TUNED_PIPELINE_H

#include "engine/rng/rng.h"

enum { PIPELINE_BLOCK = 256 };

struct pipeline_block {
    uint64_t before; /* the steps of this pipeline_run that come before it */
    size_t steps;
    const double *u;
    size_t values; /* as many as the steps, unless `work` says otherwise */
    double value[2 * PIPELINE_BLOCK], extra[PIPELINE_BLOCK];
};

struct pipeline {
    size_t uniforms; /* for each step */
    /* Fills in the values. It may run on several threads at once, and beside `gather`. */
    void (*work)(const void *context, struct pipeline_block *block);
    void (*gather)(void *context, const struct pipeline_block *block);
    void *context;
};

void pipeline_run(const struct pipeline *pipeline, struct rng *rng, uint64_t steps);

#endif
