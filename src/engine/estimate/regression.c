#include "engine/estimate/regression.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_fit.h>
#include <gsl/gsl_randist.h>
#include <math.h>

static double spacing(const struct regression_design *design)
{
    return (design->to - design->from) / (double)(design->points - 1);
}

double regression_height(const struct regression_line *line, double x)
{
    return line->intercept + line->slope * x;
}

struct regression_point regression_measure(const struct regression_design *design, size_t index,
                                           struct rng *rng)
{
    double x = design->from + (double)index * spacing(design);
    double u = rng_uniform(rng);
    double z = u > 0 ? gsl_cdf_ugaussian_Pinv(u) : NAN;
    return (struct regression_point){x, u, z,
                                     regression_height(&design->truth, x) + design->sigma * z};
}

/* Least squares is linear in y, so fitting z and adding the true line gives the fit to y, and
 * loses no digits when sigma is tiny beside y. */
struct regression_fit regression_fit(const struct regression_design *design,
                                     const struct regression_point *point, size_t count)
{
    double x[REGRESSION_POINTS_MAX], z[REGRESSION_POINTS_MAX], weight[REGRESSION_POINTS_MAX];
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        x[used] = point[i].x;
        z[used] = point[i].z;
        weight[used] = 1;
        used += isnan(point[i].z) ? 0 : 1;
    }
    if (used < 2)
        return (struct regression_fit){{NAN, NAN}, NAN, NAN, NAN, NAN, 0};
    double c0, c1, cov00, cov01, cov11, chi_square, sigma = design->sigma;
    gsl_fit_wlinear(x, 1, weight, 1, z, 1, used, &c0, &c1, &cov00, &cov01, &cov11, &chi_square);
    return (struct regression_fit){
        .line = {design->truth.intercept + sigma * c0, design->truth.slope + sigma * c1},
        .intercept_error = sigma * sqrt(cov00),
        .slope_error = sigma * sqrt(cov11),
        .chi_square = used > 2 ? chi_square : 0,
        .p = used > 2 ? gsl_cdf_chisq_Q(chi_square, (double)(used - 2)) : NAN,
        .freedom = used - 2,
    };
}

size_t regression_misses(const struct regression_point *point, size_t count)
{
    size_t misses = 0;
    for (size_t i = 0; i < count; i++)
        misses += fabs(point[i].z) > 1 ? 1 : 0;
    return misses;
}

double regression_slope_error(const struct regression_design *design)
{
    double n = (double)design->points;
    return design->sigma / (spacing(design) * sqrt(n * (n * n - 1) / 12));
}

double regression_slope_density(const struct regression_design *design, double slope)
{
    return gsl_ran_gaussian_pdf(slope - design->truth.slope, regression_slope_error(design));
}

void regression_tally_init(struct regression_tally *tally, const struct regression_design *design)
{
    double reach = 4 * regression_slope_error(design);
    *tally = (struct regression_tally){0};
    histogram_init(&tally->slopes, design->truth.slope - reach, design->truth.slope + reach);
}

void regression_tally_add(struct regression_tally *tally, const struct regression_design *design,
                          const struct regression_fit *fit)
{
    if (isnan(fit->line.slope))
        return;
    moments_add(&tally->slope, fit->line.slope);
    moments_add(&tally->chi_square, fit->chi_square);
    histogram_add(&tally->slopes, fit->line.slope);
    tally->covered += fabs(fit->line.slope - design->truth.slope) <= fit->slope_error;
}

double regression_coverage(const struct regression_tally *tally)
{
    return tally->slope.count > 0 ? (double)tally->covered / (double)tally->slope.count : NAN;
}

double regression_spread(const struct regression_tally *tally)
{
    return sqrt(moments_variance(&tally->slope));
}

double regression_true_coverage(void)
{
    return erf(M_SQRT1_2);
}
