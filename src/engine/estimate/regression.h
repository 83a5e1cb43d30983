/* A simulated experiment: a straight line is measured at evenly spaced x with normal errors of
 * known sizes, and fitted by least squares with the weights 1/σ². The caller owns the generator;
 * all is flat, and nothing can fail. */
#ifndef MONTELAB_ENGINE_ESTIMATE_REGRESSION_H
#define MONTELAB_ENGINE_ESTIMATE_REGRESSION_H

#include "engine/rng/rng.h"
#include "engine/stats/moments.h"

enum { REGRESSION_POINTS_MAX = 200 };

struct regression_line {
    double intercept, slope;
};

struct regression_design {
    struct regression_line truth;
    double sigma[REGRESSION_POINTS_MAX]; /* of each point; above 0 */
    double from, to;                     /* the first and the last x */
    size_t points;                       /* 2 to REGRESSION_POINTS_MAX */
};

struct regression_point {
    double x, sigma, u;
    double z, y; /* the error in units of sigma, and the reading; NAN if u = 0 */
};

/* From fewer than two readings the reals are NAN. */
struct regression_fit {
    struct regression_line line;
    double intercept_error, slope_error; /* from sigma, not from the scatter */
    double chi_square;
    size_t freedom;
};

double regression_height(const struct regression_line *line, double x);

/* Measures point number `index`, from 0, with exactly one uniform. */
struct regression_point regression_measure(const struct regression_design *design, size_t index,
                                           struct rng *rng);

/* Points with no reading are left out. */
struct regression_fit regression_fit(const struct regression_design *design,
                                     const struct regression_point *point, size_t count);

/* The chance of a chi-square so large or larger; NAN from fewer than three readings. */
double regression_p(const struct regression_fit *fit);

/* The readings whose error bars, of ±sigma, miss the true line. */
size_t regression_misses(const struct regression_point *point, size_t count);

/* The standard deviation of the fitted slope: 1/√Σw·(x − x̄)², where w = 1/σ² also weights x̄. */
double regression_slope_error(const struct regression_design *design);

/* The chance that a fitted slope is within its own error of the true one. */
double regression_true_coverage(void);

/* Experiments, one after another. Start from {0}. */
struct regression_study {
    struct regression_point point[REGRESSION_POINTS_MAX]; /* of the latest */
    size_t count;
    struct moments chi_square; /* of those that are finished and fitted */
    uint64_t covered;          /* those of them within their own error of the true slope */
};

/* Takes the next reading. If that finishes an experiment, returns its slope; otherwise NAN. */
double regression_study_step(struct regression_study *study, const struct regression_design *design,
                             struct rng *rng);

#endif
