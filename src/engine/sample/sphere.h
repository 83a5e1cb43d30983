/* Uniform points in a ball or a region, on a sphere and on a simplex. A step always takes
 * sphere_uniforms() uniforms from the caller's generator. Nothing is owned and nothing can fail. */
#ifndef MONTELAB_ENGINE_SAMPLE_SPHERE_H
#define MONTELAB_ENGINE_SAMPLE_SPHERE_H

#include "base/function.h"
#include "engine/law/law.h"
#include "engine/rng/rng.h"

enum { SPHERE_DIM_MAX = 20 };

enum sphere_method { SPHERE_REJECT, SPHERE_INSIDE, SPHERE_SURFACE, SPHERE_SIMPLEX };

struct sphere {
    enum sphere_method method;
    size_t dim;             /* coordinates; at least 2 on the surface and on the simplex */
    double from, to;        /* the box, in every coordinate */
    struct function region; /* a condition for SPHERE_REJECT; without one, the unit ball */
};

struct sphere_point {
    bool drawn; /* if not, there was no direction to be had, and x is NAN */
    bool accepted;
    double x[SPHERE_DIM_MAX];
    double radius; /* |x| */
    double length; /* |z|, where x was made from normals */
    double u;      /* the uniform that set the radius, for SPHERE_INSIDE */
};

size_t sphere_uniforms(const struct sphere *sphere);
struct sphere_point sphere_step(const struct sphere *sphere, struct rng *rng);

/* The share of its box that the ball fills: (π/4)^(n/2)/(n/2)!. */
double sphere_ball_share(size_t dim);

/* The share of steps accepted, in theory; NAN for a region. */
double sphere_efficiency(const struct sphere *sphere);

/* The volume of the box. */
double sphere_box_volume(const struct sphere *sphere);

/* The volume that accept-reject has measured, and its standard error; NAN where there is none. */
struct sphere_volume {
    double estimate, error;
};
struct sphere_volume sphere_volume(const struct sphere *sphere, uint64_t accepted, uint64_t tried);

/* The beta law of one coordinate of an accepted point, as a share of the way across the box. A
 * region's is unknown, so there it is that of a candidate. */
struct law sphere_marginal(const struct sphere *sphere);

/* Whether the region gives only true, false or no answer, at a few points of the box. */
bool sphere_region_is_condition(const struct sphere *sphere);

/* Whether the region is found to hold just outside a face of the box. */
bool sphere_region_overhangs(const struct sphere *sphere);

#endif
