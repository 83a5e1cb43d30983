/* The memory that the parts of the normal lab share. */
#ifndef MONTELAB_LABS_SAMPLING_NORMAL_NORMAL_RUN_H
#define MONTELAB_LABS_SAMPLING_NORMAL_NORMAL_RUN_H

#include "bench/instruments.h"
#include "engine/sample/normal_method.h"

enum side { SQUARE, PLANE };

struct plan {
    struct normal_method method;
    int layers;
    struct sample_units units; /* of x = μ + σ·z; the sample is of z */
    double reach;              /* NAN if there is none */
};

struct state {
    struct normal_attempt last;
    double u[NORMAL_UNIFORMS_MAX]; /* that it took */
    struct normal_tally tally;
    struct normal_cost spent;
};

/* An entry of the log. */
struct attempt_point {
    float at[2][2]; /* on each side; the ziggurat's square is its layers */
    bool accepted;
};

static inline bool normal_is_standard(struct sample_units units)
{
    return units.origin == 0 && units.scale == 1;
}

#endif
