/* The density f that a Markov chain should come to follow, known only up to a factor; and what
 * every kind of move has in common. A target borrows its functions, and nothing can fail. */
#ifndef MONTELAB_ENGINE_MCMC_TARGET_H
#define MONTELAB_ENGINE_MCMC_TARGET_H

#include "base/function.h"
#include "engine/law/law.h"

enum { TARGET_DIM_MAX = 10 };

struct target {
    size_t dim;
    struct interval limits[TARGET_DIM_MAX];
    struct function log_density;
    struct function slope[TARGET_DIM_MAX]; /* of ln f along each axis; for Hamilton's moves alone */
};

/* ln f(x); −∞ outside the limits, and wherever it is not a finite number. */
static inline double target_log_density(const struct target *target, const double *x)
{
    for (size_t k = 0; k < target->dim; k++)
        if (!(x[k] >= target->limits[k].from && x[k] <= target->limits[k].to && isfinite(x[k])))
            return -INFINITY;
    double value = function_at_point(target->log_density, x);
    return isfinite(value) ? value : -INFINITY;
}

struct chain_point {
    double x[TARGET_DIM_MAX];
    double log_density;
};

struct move {
    struct chain_point proposal;
    double log_correction; /* what is added to ln f(proposal) − ln f(x) to give ln ratio */
    double ratio, u;
    bool accepted;
};

#endif
