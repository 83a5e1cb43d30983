/* The distance between two uniform points of a rectangle, and its mean by formula.
 * Nothing here allocates or fails. */
#ifndef MONTELAB_ENGINE_ESTIMATE_DISTANCE_H
#define MONTELAB_ENGINE_ESTIMATE_DISTANCE_H

#include "engine/rng/rng.h"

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

/* The distances alone of so many pairs, from four uniforms each. */
void distance_measure_many(struct rectangle shape, const double *u, double *restrict distance,
                           size_t count);

/* The true mean and standard deviation of one distance, to full precision for any proportions. */
double distance_mean(struct rectangle shape);
double distance_deviation(struct rectangle shape);

#endif
