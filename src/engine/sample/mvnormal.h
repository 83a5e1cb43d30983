/* Normal vectors x = μ + B·z, where B·Bᵀ = Σ and z holds independent standard normals. All is flat,
 * and the caller owns the generator. */
#ifndef MONTELAB_ENGINE_SAMPLE_MVNORMAL_H
#define MONTELAB_ENGINE_SAMPLE_MVNORMAL_H

#include "engine/law/law.h"
#include "engine/rng/rng.h"
#include "engine/sample/covariance.h"

struct mvnormal_draw {
    bool made; /* if not, a logarithm of 0 was met and the rest is NAN */
    double z[COVARIANCE_MAX];
    double offset[COVARIANCE_MAX]; /* B·z, which is x − μ */
    double distance; /* Mahalanobis's, squared: chi-square, with the rank as its freedom */
};

/* Standard normals from Box-Muller pairs, taking mvnormal_uniforms(count) uniforms whatever
 * happens. False if a pair had to be skipped. */
bool mvnormal_standard(struct rng *rng, double *z, size_t count);
size_t mvnormal_uniforms(size_t count);

struct mvnormal_draw mvnormal_step(const struct covariance *law, struct rng *rng);

/* The chance that two standard normals with this correlation both lie in their intervals. */
double mvnormal_box_chance(double correlation, struct interval first, struct interval second);

/* Coordinate i of ((1 − t)·I + t·B)·z, which carries z to B·z as t goes from 0 to 1. */
double mvnormal_partway(const struct covariance *law, double t, size_t i, const double *z);

/* The law of two such coordinates, as the factor [a 0; b c] of their own covariance. */
struct mvnormal_shadow {
    double a, b, c;
};
struct mvnormal_shadow mvnormal_shadow(const struct covariance *law, double t, size_t i, size_t j);

#endif
