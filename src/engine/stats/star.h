/* The star discrepancy of points in the unit square: the most by which the share of the points in a
 * box with a corner at the origin differs from its area. It is exact, and takes about n·log²n
 * steps. */
#ifndef MONTELAB_ENGINE_STATS_STAR_H
#define MONTELAB_ENGINE_STATS_STAR_H

#include <stdbool.h>
#include <stddef.h>

struct star_point {
    double x, y;
};

struct star {
    double discrepancy;
    struct star_point corner; /* of a box where it is reached */
    size_t inside;
    bool is_crowded; /* then the box holds too many, with its edges; otherwise too few, without them
                      */
};

/* There must be at least one point. In one dimension, only x is looked at, and the corner's y is 1.
 */
struct star star_discrepancy(const struct star_point *points, size_t count, size_t dim);

#endif
