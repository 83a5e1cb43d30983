/* Sobol's points, in Gray-code order. Each axis has direction numbers v₁, v₂, …, which are binary
 * fractions. A coordinate of point i is the exclusive or of those vₖ for which bit k of i's Gray
 * code is 1. Point 0 is the origin. */
#ifndef MONTELAB_ENGINE_ESTIMATE_SOBOL_H
#define MONTELAB_ENGINE_ESTIMATE_SOBOL_H

#include <stddef.h>
#include <stdint.h>

enum { SOBOL_DIM_MAX = 100, SOBOL_BITS = 52 };

/* vₖ·2⁵², for k from 1. */
struct sobol_axis {
    uint64_t direction[SOBOL_BITS];
};

/* Axes count from 0. */
struct sobol_axis sobol_axis(size_t axis);

static inline uint64_t sobol_gray_code(uint64_t index)
{
    return index ^ (index >> 1);
}

/* A digital shift, made from a uniform. Its exclusive or with every point leaves them as even as
 * they were, and makes each one uniform. */
static inline uint64_t sobol_shift(double u)
{
    return (uint64_t)(u * 0x1p52);
}

/* `index` is below 2⁵², and `shift` may be 0. */
double sobol_coordinate(const struct sobol_axis *axis, uint64_t index, uint64_t shift);

#endif
