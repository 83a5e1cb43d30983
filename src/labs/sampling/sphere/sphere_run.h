/* The memory that the parts of the sphere lab share. Sample 0 is x₁ of the accepted points, and the
 * log has each step's `struct sphere_point`. */
#ifndef MONTELAB_LABS_SAMPLING_SPHERE_SPHERE_RUN_H
#define MONTELAB_LABS_SAMPLING_SPHERE_SPHERE_RUN_H

#include "bench/instruments.h"
#include "engine/sample/sphere.h"

enum { KEPT_POINTS = 8192, FEW_POINTS = 30 };

struct plan {
    struct sphere sphere;
    struct formula *region; /* owned, or NULL */
    struct law marginal;    /* of x₁, as a share of the way across the box */
};

struct trail {
    float accepted[KEPT_POINTS][3];
};

static inline uint64_t sphere_accepted(const struct run *run)
{
    return sample_at(run, 0).tally->moments.count;
}

#endif
