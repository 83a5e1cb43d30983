/* How well a sample agrees with a hypothesis, in whatever order its values came. */
#ifndef MONTELAB_ENGINE_FIT_GOODNESS_H
#define MONTELAB_ENGINE_FIT_GOODNESS_H

#include "engine/fit/hypothesis.h"
#include "engine/fit/ordered.h"

/* A check fails below this. A right sampler meets several, and must pass them all 99 times in 100.
 */
#define GOODNESS_LEVEL 0.001

/* Of the order statistics 1, 3, 9, … from each end, the one that lies least where it should. */
struct stray {
    double p; /* multiplied by the number that were looked at */
    bool upper;
    double x;
    size_t seen; /* values beyond x; if they are too many, with those at x */
    double expected;
};

struct goodness {
    bool by_counts;      /* Pearson's χ², and not Kolmogorov's D */
    double statistic, p; /* NAN if the sample is too small */
    size_t freedom;      /* of χ² */
    struct stray stray;
    size_t impossible; /* values that the hypothesis cannot give */
    double example;    /* one of them */
};

struct goodness goodness_test(const struct ordered *sample, const struct hypothesis *hypothesis);

/* One p-value for all three findings. */
double goodness_overall(const struct goodness *goodness);

/* D on all the values, though F is worked out at few of them. */
double goodness_distance(const struct ordered *sample, const struct hypothesis *hypothesis);

/* The log-likelihood of the counts between a few dozen order statistics, which unlike that of the
 * values needs no density, and is finite. */
double goodness_score(const struct ordered *sample, const struct hypothesis *hypothesis);

#endif
