/* Box and Muller (1958). Two independent standard normals make a point whose angle is uniform and
 * whose radius exceeds r with chance exp(−r²/2). Both are easy to draw by inversion.
 * Check value: u = 0.5, 0.125 gives the radius 1.1774 and z = 0.8326, 0.8326. */
#include "engine/sample/box_muller.h"

#include "engine/rng/lcg.h"

#include <math.h>

static double radius_from(double u)
{
    return sqrt(-2 * log(u));
}

struct normal_pair box_muller_step(const double u[static 2])
{
    /* 1. Draw: two uniforms. ln 0 does not exist, so a pair with u₁ = 0 is skipped. */
    double u1 = u[0];
    double u2 = u[1];
    if (u1 == 0)
        return (struct normal_pair){u1, u2, u1, u2, u1, false, NAN, NAN, NAN, NAN};

    /* 2. Radius, from the first. */
    double radius = radius_from(u1);

    /* 3. Angle, from the second. */
    double angle = 2 * M_PI * u2;

    /* 4. Project: the point's two coordinates. */
    double z1 = radius * cos(angle);
    double z2 = radius * sin(angle);
    return (struct normal_pair){u1, u2, u1, u2, u1, true, radius, angle, z1, z2};
}

double box_muller_reach(const struct rng *rng)
{
    const struct lcg *lcg = lcg_of(rng);
    return lcg ? radius_from(modulus_ratio(&lcg->modulus, 1)) : NAN;
}
