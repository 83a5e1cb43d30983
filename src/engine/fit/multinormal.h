/* Whether vectors are normal with a given mean and covariance, and if not, what mistake in
 * μ + B·z would explain them. */
#ifndef MONTELAB_ENGINE_FIT_MULTINORMAL_H
#define MONTELAB_ENGINE_FIT_MULTINORMAL_H

#include "engine/fit/suspects.h"
#include "engine/sample/covariance.h"
#include "engine/stats/chains.h"

struct multinormal {
    double mean[COVARIANCE_MAX];
    struct covariance cov;
    bool has_mean, has_cov; /* they are given, and not estimated */
};

struct multinormal_finding {
    size_t count;
    double mean[COVARIANCE_MAX], cov[COVARIANCE_MAX][COVARIANCE_MAX]; /* the divisor is n − 1 */
    bool has_law;           /* false if there are too few vectors to estimate the covariance */
    struct multinormal law; /* with what was left out filled in */
    double mean_p, cov_p;   /* NAN for what was estimated */
};

/* Each of the `columns` is a coordinate. There is one vector at least. */
struct multinormal_finding multinormal_test(const struct multinormal *claim, struct chains columns);

/* The squared Mahalanobis distance of each vector, for the caller to free. If the law is right,
 * they are chi-square with as many degrees of freedom as the covariance has rank. */
double *multinormal_distances(const struct multinormal *law, struct chains columns);

void multinormal_accuse(struct suspects *suspects, const struct multinormal_finding *finding);

#endif
