/* What the files of the combine lab share. */
#ifndef MONTELAB_LABS_GENERATORS_COMBINE_COMBINE_RUN_H
#define MONTELAB_LABS_GENERATORS_COMBINE_COMBINE_RUN_H

#include "bench/run.h"
#include "engine/rng/mixing_period.h"

enum {
    FOLLOWED = 3, /* parts whose pairs are kept; the combination is the series after them */
    POINTS_MAX = 4096,
    RECENT = 48,
};

struct plan {
    bool filled;
    struct mix_period period;
    struct mix_single single;
    double strip;
    uint64_t lap; /* the period, or UINT64_MAX if it is unknown or longer */
};

struct state {
    struct mixer mixer;
    struct mix_step last;
    double recent[RECENT][FOLLOWED + 1]; /* the uniforms of step i are at i % RECENT */
    uint64_t points[FOLLOWED + 1];       /* pairs that fell in the strip */
};

struct trail {
    float point[FOLLOWED + 1][POINTS_MAX][2];
};

#endif
