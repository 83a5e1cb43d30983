/* A scheme's error against its step size. One Brownian path is followed with ever fewer steps, by
 * adding neighbouring increments together. Each rung is compared with the exact path at the finest
 * steps, or where there is none, with the scheme's own. The ladder is flat; start from {0}. */
#ifndef MONTELAB_ENGINE_PROCESS_PATH_LADDER_H
#define MONTELAB_ENGINE_PROCESS_PATH_LADDER_H

#include "engine/process/path.h"
#include "engine/stats/moments.h"

enum { PATH_STEPS_MAX = 10000, PATH_RUNGS_MAX = 14 };

struct path_ladder {
    size_t rungs;
    struct path_rung {
        size_t steps;
        struct moments strong; /* of the distance between the two last values */
        struct moments weak;   /* of the difference of the two payoffs: its mean is the bias */
    } rung[PATH_RUNGS_MAX];
};

/* Adds one path. It overwrites the noise, and x, which has
 * room for a path. */
void path_ladder_add(struct path_ladder *ladder, const struct path_model *model,
                     const struct path_payoff *payoff, struct path_noise noise, double *x);

#endif
