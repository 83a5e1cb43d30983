/* The Kolmogorov-Smirnov test: how far a sample's distribution function strays from the true one,
 * F. Nothing here fails, and nothing is kept. */
#ifndef MONTELAB_ENGINE_STATS_KOLMOGOROV_H
#define MONTELAB_ENGINE_STATS_KOLMOGOROV_H

#include <stddef.h>

struct kolmogorov {
    double distance; /* D, the widest gap between the two functions; NAN for an empty sample */
    double at;       /* the value at which it occurs */
    double height;   /* of the sample's function there: at ± distance */
};

/* `values` holds F(x), in [0, 1], for each x of the sample, in any order. Time and scratch memory
 * are linear in `count`. */
struct kolmogorov kolmogorov_statistic(const double *values, size_t count);

/* The chance that `count` draws from a continuous F give this distance or more, within 10⁻⁴ for
 * every count. It takes under a millisecond. NAN for an empty sample. */
double kolmogorov_p(double distance, size_t count);

#endif
