/* Whether the values of a sample are independent, whatever their law. */
#ifndef MONTELAB_ENGINE_FIT_DEPENDENCE_H
#define MONTELAB_ENGINE_FIT_DEPENDENCE_H

#include "engine/fit/ordered.h"

enum { DEPENDENCE_LAGS = 5 };

struct dependence {
    bool is_sorted; /* then nothing else is tested */
    /* Of the rank correlations and the table of neighbouring pairs together; NAN if the sample is
     * too small, or nearly constant. */
    double p;
    size_t lag;         /* at which the rank correlation is strongest */
    double correlation; /* there */
    bool is_correlated; /* that alone is beyond chance */
    bool lingers;       /* it is plain at each of the first three lags */
    size_t period;      /* if the values end in a cycle that chance cannot explain; or 0 */
};

/* `values` are those of `sample`, in the order in which they came. */
struct dependence dependence_test(const double *values, const struct ordered *sample);

#endif
