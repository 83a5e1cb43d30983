#include "engine/estimate/distance.h"

#include "engine/tuned/widths.h"

#include <float.h>
#include <math.h>

static struct distance_pair measure(struct rectangle shape, const double *u)
{
    double x1 = shape.width * u[0], y1 = shape.height * u[1];
    double x2 = shape.width * u[2], y2 = shape.height * u[3];
    double across = x2 - x1, up = y2 - y1;
    return (struct distance_pair){x1, y1, x2, y2, sqrt(across * across + up * up)};
}

struct distance_pair distance_draw(struct rectangle shape, struct rng *rng)
{
    double u[4];
    for (size_t i = 0; i < 4; i++)
        u[i] = rng_uniform(rng);
    return measure(shape, u);
}

WIDE void distance_measure_many(struct rectangle shape, const double *u, double *restrict distance,
                                size_t count)
{
    for (size_t i = 0; i < count; i++)
        distance[i] = measure(shape, u + 4 * i).distance;
}

/* For sides 1 and r, and the diagonal d, the mean is usually written
 *
 *     [1/r² + r³ + d·(3 − 1/r² − r²) + 5/2·(r²·asinh(1/r) + asinh(r)/r)] / 15.
 *
 * In a thin rectangle 1/r² and d/r² cancel, and take every digit with them. Since d² = 1 + r²,
 * their difference is −1/(1 + d), and likewise r³ − d·r² is −r²/(r + d). */
double distance_mean(struct rectangle shape)
{
    double longer = fmax(shape.width, shape.height), r = fmin(shape.width, shape.height) / longer;
    if (r < DBL_EPSILON)
        return longer / 3;
    double d = sqrt(1 + r * r);
    double algebraic = 3 * d - 1 / (1 + d) - r * r / (r + d);
    return longer * (algebraic + 2.5 * (r * r * asinh(1 / r) + asinh(r) / r)) / 15;
}

/* The difference of two uniforms has mean square 1/6. */
double distance_deviation(struct rectangle shape)
{
    double mean = distance_mean(shape);
    return sqrt((shape.width * shape.width + shape.height * shape.height) / 6 - mean * mean);
}
