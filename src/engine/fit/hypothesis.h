/* What a sample is held against: a law, or what a mistake makes of one. All that is asked of it is
 * its distribution function. It is flat, and borrows only what its law borrows. */
#ifndef MONTELAB_ENGINE_FIT_HYPOTHESIS_H
#define MONTELAB_ENGINE_FIT_HYPOTHESIS_H

#include "base/function.h"
#include "engine/law/law.h"

enum { HYPOTHESIS_TABLE = 2048 };

struct hypothesis {
    struct law law;
    double (*cdf)(const struct hypothesis *hypothesis, double x);
    double a, b;      /* for the use of `cdf`, as is the table */
    double error;     /* of `cdf` */
    bool is_plain;    /* it is the law itself */
    size_t estimated; /* parameters taken from the sample that cost χ² a degree of freedom */
    double table[HYPOTHESIS_TABLE + 1];
};

static inline double hypothesis_cdf(const struct hypothesis *hypothesis, double x)
{
    return fmax(0, fmin(1, hypothesis->cdf(hypothesis, x)));
}

/* Each of these makes `out` the law of something, where X has the given law. This is X itself. */
void hypothesis_plain(struct hypothesis *out, const struct law *law);

/* origin + scale·X, where the scale may be negative. */
void hypothesis_moved(struct hypothesis *out, const struct law *law, double origin, double scale);

/* X, drawn again unless from < X ≤ to; and X, moved to the nearer end if it is outside. */
void hypothesis_cut(struct hypothesis *out, const struct law *law, struct interval kept);
void hypothesis_clamped(struct hypothesis *out, const struct law *law, struct interval kept);

/* X moved towards 0 by `amount`, as a cast to an integer moves it by ½ before rounding. */
void hypothesis_shrunk(struct hypothesis *out, const struct law *law, double amount);

/* A discrete X is the ceiling of a continuous Y, counted in its own values from 0. This is the
 * ceiling of origin + scale·Y. */
void hypothesis_recut(struct hypothesis *out, const struct law *law, double origin, double scale);

/* X, kept with a chance in proportion to a weight. There are HYPOTHESIS_TABLE of those, for equal
 * slices of F(X). */
void hypothesis_weighted(struct hypothesis *out, const struct law *law, const double *weight);

/* The sum of so many uniforms, moved and scaled to the mean and standard deviation of X. */
void hypothesis_of_sum(struct hypothesis *out, const struct law *law, int terms);

/* g(U), for a single uniform U. The law only says whether that is discrete. */
void hypothesis_of_uniform(struct hypothesis *out, const struct law *law, struct function g);

#endif
