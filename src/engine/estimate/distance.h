/* The distance between two uniform points of a rectangle, and its mean by sampling and by formula.
 * Nothing here allocates or fails. */
#ifndef MONTELAB_ENGINE_ESTIMATE_DISTANCE_H
#define MONTELAB_ENGINE_ESTIMATE_DISTANCE_H

#include "engine/rng/rng.h"
#include "engine/stats/moments.h"

/* One side may be 0, which leaves a line segment. */
struct rectangle {
    double width, height;
};

struct distance_pair {
    double x1, y1, x2, y2;
    double distance;
};

/* Takes four uniforms: x1, y1, x2, y2. */
struct distance_pair distance_draw(struct rectangle shape, struct rng *rng);

/* The true mean and standard deviation of one distance, to full precision for any proportions. */
double distance_mean(struct rectangle shape);
double distance_deviation(struct rectangle shape);

/* What the sample is too small for is NAN. Distances that are all equal say nothing about the
 * accuracy, so they have no interval. */
struct distance_estimate {
    double value;     /* the sample mean */
    double std_error; /* s/√n */
    double low, high; /* the 95% interval, value ± 1.96·std_error */
};

struct distance_estimate distance_estimate(const struct moments *sample);

#endif
