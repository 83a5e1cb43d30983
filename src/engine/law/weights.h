/* The law `discrete`: a list of values, each with its chance. */
#ifndef MONTELAB_ENGINE_LAW_WEIGHTS_H
#define MONTELAB_ENGINE_LAW_WEIGHTS_H

#include "base/fault.h"
#include "engine/law/law.h"

enum { WEIGHTS_MAX = 1000000 };

struct weights {
    size_t count;
    double *value; /* increasing */
    double *chance, *cumulative;
    double total; /* of the weights as given */
};

/* With no `values` they are 1, 2, 3, …, and with no `weights` all are alike. The weights need not
 * add up to 1. The result is one block, for the caller to free. NULL for a negative weight, all
 * zeros, a value given twice, or too many. */
struct weights *weights_create(const double *values, const double *weights, size_t count,
                               struct fault *fault);

/* It borrows the weights. */
struct law weights_law(const struct weights *weights);
extern const struct law_family discrete_law;

/* The first k with u ≤ cumulative[k], and a chance above 0. */
size_t weights_search(const double *chance, const double *cumulative, size_t count, double u);

/* Whether chances with this sum are changed by dividing them by it. */
static inline bool weights_need_rescaling(double total)
{
    return fabs(total - 1) > 1e-9;
}

#endif
