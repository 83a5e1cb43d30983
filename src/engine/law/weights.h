/* A distribution on finitely many values. It is flat and owns nothing. */
#ifndef MONTELAB_ENGINE_LAW_WEIGHTS_H
#define MONTELAB_ENGINE_LAW_WEIGHTS_H

#include "base/fault.h"

enum { DISCRETE_MAX = 256 };

struct discrete {
    size_t count;
    double value[DISCRETE_MAX]; /* increasing */
    double chance[DISCRETE_MAX];
    double cumulative[DISCRETE_MAX];
    double total; /* of the weights as given */
    double mean, deviation;
};

/* With no `values` they are 1, 2, 3, …. The weights need not add up to 1. Refuses a negative
 * weight, all zeros, a value given twice, or too many. */
bool discrete_init(struct discrete *law, const double *values, const double *weights, size_t count,
                   struct fault *fault);

/* The first k with u ≤ F(xₖ), and a chance above 0. */
size_t discrete_invert(const struct discrete *law, double u);

/* Whether the chances that it was given had to be divided by their sum. */
static inline bool discrete_is_rescaled(const struct discrete *law)
{
    return law->total < 1 - 1e-9 || law->total > 1 + 1e-9;
}

#endif
