/* Pictures of a Monte Carlo estimate on its way to a known value, for one run or several. Each
 * draws a panel of its own, heading and legend included, and keeps nothing. */
#ifndef MONTELAB_BENCH_LEGACY_CONVERGENCE_H
#define MONTELAB_BENCH_LEGACY_CONVERGENCE_H

#include "plot/plot.h"

struct convergence_point {
    double n, value;
    double low, high; /* the 95% interval; NAN if there is none */
};

struct convergence {
    const char *name; /* of the true value, in a cell or two: "π" */
    double truth;
    double deviation; /* of one sample, so that the typical error is deviation/√n */
    double length;    /* the n at which the runs end */
    double wrap;      /* the n after which the generator has been repeating itself, or 0 */
    size_t runs, points;
    /* Points come in order of n, the same n in every run; the last is the present. */
    struct convergence_point (*point)(size_t run, size_t index, const void *context);
    const void *context;
};

/* The first run inside its interval. The axes follow the last three decades of n. */
void convergence_draw_estimate(struct scene *scene, struct rect area,
                               const struct convergence *data);

/* The size of each run's error on log-log axes, against the line deviation/√n. */
void convergence_draw_error(struct scene *scene, struct rect area, const struct convergence *data);

/* The present interval of each run, marked by whether it holds the true value. */
void convergence_draw_intervals(struct scene *scene, struct rect area,
                                const struct convergence *data);

#endif
