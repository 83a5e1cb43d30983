#include "engine/sample/proposal.h"

#include "base/memory.h"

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

static const struct proposal_family families[] = {
    {"uniform", uniform_density, uniform_growth, identity, identity},
    {"polygon", polygon_density, polygon_growth, polygon_cdf, polygon_quantile},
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
    return (struct proposal){family, from, to - from};
}

static double standard(const struct proposal *proposal, double x)
{
    return (x - proposal->origin) / proposal->scale;
}

double proposal_density(const struct proposal *proposal, double x)
{
    return proposal->family->density(standard(proposal, x)) / proposal->scale;
}

double proposal_growth(const struct proposal *proposal, double x)
{
    return proposal->family->growth(standard(proposal, x)) / proposal->scale;
}

double proposal_cdf(const struct proposal *proposal, double x)
{
    return proposal->family->cdf(standard(proposal, x));
}

double proposal_quantile(const struct proposal *proposal, double u)
{
    return proposal->origin + proposal->scale * proposal->family->quantile(u);
}
