/* A covariance matrix Σ and its lower Cholesky factor B, with B·Bᵀ = Σ. Σ may be singular. It is
 * flat and owns nothing. */
#ifndef MONTELAB_ENGINE_SAMPLE_COVARIANCE_H
#define MONTELAB_ENGINE_SAMPLE_COVARIANCE_H

#include "base/fault.h"

enum { COVARIANCE_MAX = 10 };

struct covariance {
    size_t size, rank;
    double entry[COVARIANCE_MAX][COVARIANCE_MAX];
    /* Column k is exactly 0 if the earlier coordinates fix xₖ. */
    double factor[COVARIANCE_MAX][COVARIANCE_MAX];
    /* Row k weighs x into what is new in xₖ: xₖ less its best prediction from those before. */
    double novelty[COVARIANCE_MAX][COVARIANCE_MAX];
};

/* `entry` holds size·size numbers, row after row. A matrix that is no covariance is refused with
 * the reason: two entries that should be equal, or a sum of coordinates with a negative
 * variance. */
bool covariance_init(struct covariance *law, const double *entry, size_t size, struct fault *fault);

/* The squared Mahalanobis distance of a point from the mean, given x − μ. */
double covariance_distance(const struct covariance *law, const double *offset);

/* NAN if either coordinate is constant. */
double covariance_correlation(const struct covariance *law, size_t i, size_t j);

/* The standard deviation of coordinate i. */
double covariance_deviation(const struct covariance *law, size_t i);

#endif
