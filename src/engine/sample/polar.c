/* The polar method (Marsaglia and Bray, 1964). A point that is uniform in the unit circle has a
 * uniform angle and, independent of that, a uniform squared distance s. Moved along its own ray to
 * the radius √(−2 ln s), it has two independent standard normal coordinates.
 * Check value: u = 0.8, 0.7 gives v = 0.6, 0.4, s = 0.52 and z = 0.9515, 0.6344. */
#include "engine/sample/polar.h"

struct normal_pair polar_step(const double u[static 2])
{
    /* 1. Square: a point with both coordinates uniform from −1 to 1. */
    double u1 = u[0];
    double u2 = u[1];
    double v1 = 2 * u1 - 1;
    double v2 = 2 * u2 - 1;

    /* 2. Measure: its squared distance from the centre. */
    double s = v1 * v1 + v2 * v2;

    /* 3. Reject: outside the circle, or at the centre, where ln s does not exist. */
    if (s >= 1 || s == 0)
        return (struct normal_pair){u1, u2, v1, v2, s, false, NAN, NAN, NAN, NAN};

    /* 4. Stretch: from the distance √s to the radius √(−2 ln s). */
    double stretch = sqrt(-2 * log(s) / s);
    double z1 = v1 * stretch;
    double z2 = v2 * stretch;

    /* The method never needs the radius or the angle; they are found only to be shown. */
    double radius = sqrt(s) * stretch;
    double angle = atan2(v2, v1) + (v2 < 0 ? 2 * M_PI : 0);
    return (struct normal_pair){u1, u2, v1, v2, s, true, radius, angle, z1, z2};
}
