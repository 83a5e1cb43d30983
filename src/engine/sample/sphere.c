#include "engine/sample/sphere.h"

#include "engine/estimate/halton.h"
#include "engine/sample/mvnormal.h"

#include <gsl/gsl_sort.h>
#include <math.h>

static double length_of(const double *x, size_t dim)
{
    double squares = 0;
    for (size_t i = 0; i < dim; i++)
        squares += x[i] * x[i];
    return sqrt(squares);
}

static double in_box(const struct sphere *sphere, double u)
{
    return sphere->from + (sphere->to - sphere->from) * u;
}

/* A uniform point of the box that falls in a part of it is uniform on that part. */
static struct sphere_point by_rejection(const struct sphere *sphere, struct rng *rng)
{
    struct sphere_point point = {.drawn = true};
    for (size_t i = 0; i < sphere->dim; i++)
        point.x[i] = in_box(sphere, rng_uniform(rng));
    point.radius = length_of(point.x, sphere->dim);
    point.accepted = sphere->region.at ? fabs(function_at_point(sphere->region, point.x)) > 0
                                       : point.radius <= 1;
    return point;
}

/* The density of independent normals depends on |z| alone, so z/|z| favours no direction. */
static struct sphere_point on_surface(const struct sphere *sphere, struct rng *rng)
{
    struct sphere_point point = {0};
    bool made = mvnormal_standard(rng, point.x, sphere->dim);
    point.length = length_of(point.x, sphere->dim);
    point.drawn = point.accepted = made && point.length > 0;
    point.radius = point.drawn ? 1 : NAN;
    for (size_t i = 0; i < sphere->dim; i++)
        point.x[i] = point.drawn ? point.x[i] / point.length : NAN;
    return point;
}

/* A share rⁿ of the ball lies within r of its centre, so by inversion r = u^(1/n). */
static struct sphere_point in_ball(const struct sphere *sphere, struct rng *rng)
{
    struct sphere_point point = on_surface(sphere, rng);
    point.u = rng_uniform(rng);
    point.radius *= pow(point.u, 1 / (double)sphere->dim);
    for (size_t i = 0; i < sphere->dim; i++)
        point.x[i] *= point.radius;
    return point;
}

/* n − 1 uniform cuts part the unit interval into n pieces. */
static struct sphere_point on_simplex(const struct sphere *sphere, struct rng *rng)
{
    struct sphere_point point = {.drawn = true, .accepted = true};
    size_t cuts = sphere->dim - 1;
    rng_fill(rng, point.x, cuts);
    gsl_sort(point.x, 1, cuts);
    point.x[cuts] = 1;
    for (size_t i = cuts; i > 0; i--)
        point.x[i] -= point.x[i - 1];
    point.radius = length_of(point.x, sphere->dim);
    return point;
}

struct sphere_point sphere_step(const struct sphere *sphere, struct rng *rng)
{
    static struct sphere_point (*const steps[])(const struct sphere *, struct rng *) = {
        by_rejection, in_ball, on_surface, on_simplex};
    return steps[sphere->method](sphere, rng);
}

size_t sphere_uniforms(const struct sphere *sphere)
{
    size_t dim = sphere->dim, normals = mvnormal_uniforms(dim);
    return (size_t[]){dim, normals + 1, normals, dim - 1}[sphere->method];
}

double sphere_ball_share(size_t dim)
{
    double share = 1;
    for (size_t n = dim; n >= 2; n -= 2)
        share *= M_PI / (2 * (double)n);
    return share;
}

double sphere_efficiency(const struct sphere *sphere)
{
    if (sphere->method != SPHERE_REJECT)
        return 1;
    return sphere->region.at ? NAN : sphere_ball_share(sphere->dim);
}

double sphere_box_volume(const struct sphere *sphere)
{
    return pow(sphere->to - sphere->from, (double)sphere->dim);
}

struct sphere_volume sphere_volume(const struct sphere *sphere, uint64_t accepted, uint64_t tried)
{
    if (sphere->method != SPHERE_REJECT || tried == 0)
        return (struct sphere_volume){NAN, NAN};
    double box = sphere_box_volume(sphere), share = (double)accepted / (double)tried;
    double error = sqrt(share * (1 - share) / (double)tried);
    return (struct sphere_volume){box * share, error > 0 ? box * error : NAN};
}

struct law sphere_marginal(const struct sphere *sphere)
{
    double n = (double)sphere->dim, shape = (sphere->method == SPHERE_SURFACE ? n - 1 : n + 1) / 2;
    if (sphere->method == SPHERE_SIMPLEX)
        return law_named("beta", 1, n - 1);
    return sphere->region.at ? law_named("uniform", 0, 1) : law_named("beta", shape, shape);
}

bool sphere_region_is_condition(const struct sphere *sphere)
{
    double x[SPHERE_DIM_MAX], u = 0;
    for (int probe = 0; probe < 16; probe++) {
        for (size_t i = 0; i < sphere->dim; i++) {
            u = fmod(u + M_SQRT2, 1);
            x[i] = in_box(sphere, u);
        }
        double answer = function_at_point(sphere->region, x);
        if (answer != 0 && answer != 1 && !isnan(answer))
            return false;
    }
    return true;
}

bool sphere_region_overhangs(const struct sphere *sphere)
{
    double x[SPHERE_DIM_MAX] = {0};
    for (size_t face = 0; face < 2 * sphere->dim; face++) {
        for (uint64_t probe = 1; probe <= 128; probe++) {
            for (size_t i = 0; i < sphere->dim; i++)
                x[i] = in_box(sphere, halton_coordinate(probe, i));
            x[face / 2] = in_box(sphere, face % 2 ? 1.001 : -0.001);
            if (function_at_point(sphere->region, x) == 1)
                return true;
        }
    }
    return false;
}
