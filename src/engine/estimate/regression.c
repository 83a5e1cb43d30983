#include "engine/estimate/regression.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_fit.h>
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
    double x = design->from + (double)index * spacing(design), sigma = design->sigma[index];
    double u = rng_uniform(rng);
    double z = u > 0 ? gsl_cdf_ugaussian_Pinv(u) : NAN;
    return (struct regression_point){x, sigma, u, z,
                                     regression_height(&design->truth, x) + sigma * z};
}

/* Least squares is linear in y, so fitting the errors and adding the true line gives the fit to y,
 * and loses no digits when sigma is tiny beside y. */
struct regression_fit regression_fit(const struct regression_design *design,
                                     const struct regression_point *point, size_t count)
{
    double x[REGRESSION_POINTS_MAX], error[REGRESSION_POINTS_MAX], weight[REGRESSION_POINTS_MAX];
    double unit = design->sigma[0];
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        double sigma = point[i].sigma / unit;
        x[used] = point[i].x;
        error[used] = sigma * point[i].z;
        weight[used] = 1 / (sigma * sigma);
        used += isnan(point[i].z) ? 0 : 1;
    }
    if (used < 2)
        return (struct regression_fit){{NAN, NAN}, NAN, NAN, NAN, 0};
    double c0, c1, cov00, cov01, cov11, chi_square;
    gsl_fit_wlinear(x, 1, weight, 1, error, 1, used, &c0, &c1, &cov00, &cov01, &cov11, &chi_square);
    return (struct regression_fit){
        .line = {design->truth.intercept + unit * c0, design->truth.slope + unit * c1},
        .intercept_error = unit * sqrt(cov00),
        .slope_error = unit * sqrt(cov11),
        .chi_square = used > 2 ? chi_square : 0,
        .freedom = used - 2,
    };
}

double regression_p(const struct regression_fit *fit)
{
    return fit->freedom > 0 ? gsl_cdf_chisq_Q(fit->chi_square, (double)fit->freedom) : NAN;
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
    double weights = 0, moment = 0, squares = 0;
    for (size_t i = 0; i < design->points; i++) {
        weights += pow(design->sigma[i], -2);
        moment += pow(design->sigma[i], -2) * (double)i;
    }
    for (size_t i = 0; i < design->points; i++)
        squares += pow(((double)i - moment / weights) / design->sigma[i], 2);
    return 1 / (spacing(design) * sqrt(squares));
}

double regression_true_coverage(void)
{
    return erf(M_SQRT1_2);
}

double regression_study_step(struct regression_study *study, const struct regression_design *design,
                             struct rng *rng)
{
    size_t index = study->count < design->points ? study->count : 0;
    study->point[index] = regression_measure(design, index, rng);
    study->count = index + 1;
    if (study->count < design->points)
        return NAN;
    struct regression_fit fit = regression_fit(design, study->point, study->count);
    if (isnan(fit.line.slope))
        return NAN;
    moments_add(&study->chi_square, fit.chi_square);
    study->covered += fabs(fit.line.slope - design->truth.slope) <= fit.slope_error;
    return fit.line.slope;
}
