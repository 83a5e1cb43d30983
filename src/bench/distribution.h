/* The parameters that choose a distribution, for the labs that sample from any. */
#ifndef MONTELAB_BENCH_DISTRIBUTION_H
#define MONTELAB_BENCH_DISTRIBUTION_H

#include "bench/lab.h"
#include "engine/law/tabulated.h"
#include "engine/law/weights.h"
#include "input/formula.h"

#include <math.h>

/* They come first in the lab's table, and its own are numbered from DISTRIBUTION_PARAMS on. */
enum {
    DIST,
    DIST_PDF,
    DIST_CDF,
    DIST_ALPHA,
    DIST_BETA,
    DIST_RADIUS,
    DIST_MEAN,
    DIST_RATE,
    DIST_SD,
    DIST_CENTER,
    DIST_WIDTH,
    DIST_FROM,
    DIST_MODE,
    DIST_TO,
    DIST_VALUES,
    DIST_PROBS,
    DISTRIBUTION_PARAMS
};

#define DIST_SIZE .least = 1e-100, .most = 1e100, .flags = PARAM_SCALES
#define DIST_PLACE .least = -1e100, .most = 1e100, .nudge = 0.5
#define DIST_LIMIT                                                                                 \
    .least = -INFINITY, .most = INFINITY, .nudge = 0.5, .when = "dist=triangular|pdf|cdf"

/* clang-format off */
#define DISTRIBUTION_PARAM_ROWS(usual) \
    [DIST] = {"dist", PARAM_CHOICE, usual, "the distribution", .choices = \
        "exponential|arcsine|breit-wigner|cauchy|triangular|discrete|beta|semicircle|normal|pdf|cdf"}, \
    [DIST_PDF] = {"pdf", PARAM_TEXT, "x(1-x)^3", "a density in x, which need not be normalised", \
        .when = "dist=pdf"}, \
    [DIST_CDF] = {"cdf", PARAM_TEXT, "x^2", "a distribution function in x", .when = "dist=cdf"}, \
    [DIST_ALPHA] = {"alpha", PARAM_REAL, "4", "f grows from x = 0 as x^(alpha−1)", .most = 1e5, \
        .when = "dist=beta", .flags = PARAM_ABOVE_LEAST}, \
    [DIST_BETA] = {"beta", PARAM_REAL, "3", "f falls to x = 1 as (1−x)^(beta−1)", .most = 1e5, \
        .when = "dist=beta", .flags = PARAM_ABOVE_LEAST}, \
    [DIST_RADIUS] = {"radius", PARAM_REAL, "1", "the radius of the semicircle", .least = 1e-6, \
        .most = 1e6, .when = "dist=semicircle", .flags = PARAM_SCALES}, \
    [DIST_MEAN] = {"mean", PARAM_REAL, NULL, "the mean: 1 or 0 unless given", DIST_PLACE, \
        .when = "dist=exponential|normal"}, \
    [DIST_RATE] = {"rate", PARAM_REAL, NULL, "1/mean, to be given in its place", DIST_SIZE, \
        .when = "dist=exponential"}, \
    [DIST_SD] = {"sd", PARAM_REAL, "1", "the standard deviation", DIST_SIZE, .when = "dist=normal"}, \
    [DIST_CENTER] = {"center", PARAM_REAL, "0", "where the peak is", DIST_PLACE, \
        .when = "dist=breit-wigner|cauchy"}, \
    [DIST_WIDTH] = {"width", PARAM_REAL, "2", "the full width at half height", DIST_SIZE, \
        .when = "dist=breit-wigner|cauchy"}, \
    [DIST_FROM] = {"from", PARAM_REAL, "0", "the lower limit; for a formula it may be -inf", \
        DIST_LIMIT}, \
    [DIST_MODE] = {"mode", PARAM_REAL, NULL, "where the peak is; midway unless given", DIST_PLACE, \
        .when = "dist=triangular"}, \
    [DIST_TO] = {"to", PARAM_REAL, "1", "the upper limit; for a formula it may be inf", DIST_LIMIT}, \
    [DIST_VALUES] = {"values", PARAM_REALS, NULL, "the values; 1, 2, 3, … unless given", DIST_PLACE, \
        .when = "dist=discrete"}, \
    [DIST_PROBS] = {"probs", PARAM_REALS, NULL, "their chances, or weights; up to 256", DIST_PLACE, \
        .when = "dist=discrete"}
/* clang-format on */

/* It belongs in the lab's plan, and must not move. */
struct distribution {
    bool is_discrete;
    struct discrete discrete;
    struct target target; /* unless it is discrete */
    struct formula *formula;
    struct tabulated *table;
};

/* For `prepare`. Call distribution_free whether or not it succeeds. */
bool distribution_prepare(struct distribution *distribution, struct run *run, struct fault *fault);
void distribution_free(struct distribution *distribution);

/* "alpha=0.5 beta=3", to put before a message about it. */
struct shown distribution_settings(const struct run *run);

/* target_cdf as a plot_function, for curves and tests of fit. */
double distribution_cdf_at(double x, const void *target);

#endif
