/* A real function of a point, as the engine receives a user's formula. It borrows its context, and
 * may be called from several threads at once. Where it is undefined it gives NAN. */
#ifndef MONTELAB_BASE_FUNCTION_H
#define MONTELAB_BASE_FUNCTION_H

#include <stddef.h>

/* Points in a row, each `stride` numbers after the one before. */
struct function_points {
    const double *first;
    size_t stride, count;
};

struct function {
    double (*at)(const double *point, void *context);
    void *context;
    /* Optional: just what `at` gives for each of the points, but faster. */
    void (*at_points)(struct function_points points, double *values, void *context);
};

static inline double function_at_point(struct function f, const double *point)
{
    return f.at(point, f.context);
}

static inline double function_at(struct function f, double x)
{
    return f.at(&x, f.context);
}

/* The values must not overlap the points. */
static inline void function_at_points(struct function f, struct function_points points,
                                      double *values)
{
    if (f.at_points)
        f.at_points(points, values, f.context);
    for (size_t i = 0; !f.at_points && i < points.count; i++)
        values[i] = f.at(points.first + i * points.stride, f.context);
}

#endif
