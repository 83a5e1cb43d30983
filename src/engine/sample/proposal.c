#include "engine/sample/proposal.h"

#include "base/memory.h"

#include <float.h>
#include <math.h>
#include <string.h>

static double uniform_density(double t)
{
    (void)t;
    return 1;
}

static double uniform_growth(double t)
{
    (void)t;
    return 0;
}

static double identity(double t)
{
    return t;
}

/* The polygon is a box with its top corners cut off. Over −R..R its height is R where |y| < R/2
 * and 3R/2 − |y| outside. As a density on 0..1 it climbs from 4/7 at each end to 8/7 a quarter of
 * the way in, and each of these shoulders has area 3/14. */

static double polygon_density(double t)
{
    return (4 + 16 * fmin(0.25, fmin(t, 1 - t))) / 7;
}

static double polygon_growth(double t)
{
    double slope = t < 0.25 ? 16.0 / 7 : t > 0.75 ? -16.0 / 7 : 0;
    return slope / polygon_density(t);
}

static double shoulder_area(double width)
{
    return width * (4 + 8 * width) / 7;
}

/* The root of that quadratic, in the form that keeps its digits near 0. */
static double shoulder_width(double area)
{
    return 3.5 * area / (1 + sqrt(1 + 14 * area));
}

static double polygon_cdf(double t)
{
    if (t < 0.25)
        return shoulder_area(t);
    return t > 0.75 ? 1 - shoulder_area(1 - t) : 0.5 + (t - 0.5) * 8 / 7;
}

static double polygon_quantile(double u)
{
    if (u < 3.0 / 14)
        return shoulder_width(u);
    return u > 11.0 / 14 ? 1 - shoulder_width(1 - u) : 0.5 + (u - 0.5) * 7 / 8;
}

static double exponential_density(double t)
{
    return t < 0 ? 0 : exp(-t);
}

static double exponential_cdf(double t)
{
    return t < 0 ? 0 : -expm1(-t);
}

static double exponential_quantile(double u)
{
    return -log1p(-u);
}

static double cauchy_density(double t)
{
    return M_1_PI / (1 + t * t);
}

static double cauchy_cdf(double t)
{
    return 0.5 + atan(t) / M_PI;
}

static double cauchy_quantile(double u)
{
    return tan(M_PI * (u - 0.5));
}

static const struct proposal_family families[] = {
    {"uniform", uniform_density, uniform_growth, identity, identity},
    {"polygon", polygon_density, polygon_growth, polygon_cdf, polygon_quantile},
    {"exponential", exponential_density, NULL, exponential_cdf, exponential_quantile},
    {"cauchy", cauchy_density, NULL, cauchy_cdf, cauchy_quantile},
};

const struct proposal_family *proposal_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(families); i++)
        if (strcmp(families[i].name, name) == 0)
            return &families[i];
    return NULL;
}

struct proposal proposal_make(const struct proposal_family *family, double from, double to)
{
    return (struct proposal){.family = family, .origin = from, .scale = to - from};
}

struct proposal proposal_place(const struct proposal_family *family, const struct target *target,
                               double origin, double scale)
{
    bool has_moments = isfinite(target->deviation), one_sided = family->cdf(0) == 0;
    double centre = has_moments ? target->mean : target_quantile(target, 0.5);
    double spread = has_moments
                        ? target->deviation
                        : (target_quantile(target, 0.75) - target_quantile(target, 0.25)) / 2;
    if (isnan(origin) && one_sided && isfinite(target->from))
        origin = target->from;
    else if (isnan(origin))
        origin = fabs(centre) < 1e-9 * spread ? 0 : centre;
    if (isnan(scale))
        scale = fmax(DBL_MIN, hypot(spread, centre - origin));
    return (struct proposal){.family = family, .origin = origin, .scale = scale};
}

struct proposal proposal_typed(const struct target *typed)
{
    return (struct proposal){.typed = *typed};
}

bool proposal_is_box(const struct proposal *proposal)
{
    return proposal->family && proposal->family->growth;
}

static double standard(const struct proposal *proposal, double x)
{
    return (x - proposal->origin) / proposal->scale;
}

double proposal_density(const struct proposal *proposal, double x)
{
    if (!proposal->family)
        return target_density(&proposal->typed, x);
    return proposal->family->density(standard(proposal, x)) / proposal->scale;
}

double proposal_growth(const struct proposal *proposal, double x)
{
    return proposal->family->growth(standard(proposal, x)) / proposal->scale;
}

double proposal_cdf(const struct proposal *proposal, double x)
{
    if (!proposal->family)
        return target_cdf(&proposal->typed, x);
    return proposal->family->cdf(standard(proposal, x));
}

double proposal_quantile(const struct proposal *proposal, double u)
{
    if (!proposal->family)
        return target_quantile(&proposal->typed, fmax(u, 0x1p-64));
    return proposal->origin + proposal->scale * proposal->family->quantile(u);
}
