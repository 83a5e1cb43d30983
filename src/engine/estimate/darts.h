/* π from darts thrown at the unit square: a share π/4 of them land inside the quarter circle.
 * Nothing here allocates or fails. */
#ifndef MONTELAB_ENGINE_ESTIMATE_DARTS_H
#define MONTELAB_ENGINE_ESTIMATE_DARTS_H

#include "engine/rng/rng.h"

struct dart {
    double x, y;
    double square; /* x² + y² */
    bool hit;      /* square < 1 */
};

/* Takes two uniforms: x, then y. */
struct dart darts_throw(struct rng *rng);

/* The hits among the next `count` darts: the same as by darts_throw, but faster, with all
 * the generator's power. It is in engine/tuned/. */
uint64_t darts_count(struct rng *rng, uint64_t count);

/* With no darts, both reals are NAN. If all darts hit or all miss, the formula's standard error of
 * 0 says nothing about the accuracy. */
struct darts_estimate {
    double value;     /* 4p, where p = hits/n */
    double std_error; /* 4·√(p·(1 − p)/n) */
    bool rough;       /* hits or misses are too few for the normal law to give a good interval */
};

struct darts_estimate darts_estimate(uint64_t hits, uint64_t n);

/* The true standard deviation of the estimate from n independent darts: √(π·(4 − π)/n). */
double darts_deviation(uint64_t n);

#endif
