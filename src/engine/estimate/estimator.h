/* Nine Monte Carlo estimators of an integral. A step evaluates f once, whatever the method, so
 * equal steps are equal work. Dependent points are averaged in groups (a pair, a sweep of the
 * strata, a hypercube, the points of one shift), and the error bar comes from the spread of those
 * independent averages. Everything here is flat and owns nothing. */
#ifndef MONTELAB_ENGINE_ESTIMATE_ESTIMATOR_H
#define MONTELAB_ENGINE_ESTIMATE_ESTIMATOR_H

#include "engine/estimate/integral.h"
#include "engine/estimate/sobol.h"
#include "engine/law/law.h"
#include "engine/rng/rng.h"
#include "engine/stats/moments.h"

enum method {
    METHOD_MEAN,
    METHOD_HIT_OR_MISS,
    METHOD_ANTITHETIC,
    METHOD_CONTROL,
    METHOD_STRATIFIED,
    METHOD_IMPORTANCE,
    METHOD_HALTON,
    METHOD_SOBOL,
    METHOD_LATIN,
    METHOD_COUNT
};

enum { ESTIMATOR_SHIFTS_MAX = 32 };

/* Whether it takes one fixed sequence of points, in copies that are shifted at random. */
static inline bool method_has_copies(enum method method)
{
    return method == METHOD_HALTON || method == METHOD_SOBOL;
}

/* Whether it can draw its points from a density, by inverting that at them. */
static inline bool method_takes_density(enum method method)
{
    return method == METHOD_IMPORTANCE || method == METHOD_STRATIFIED || method == METHOD_SOBOL ||
           method == METHOD_LATIN;
}

/* What the methods need to know. The caller fills in the first part, and calls estimator_design. */
struct design {
    struct integral integral;
    struct integral_box box;
    struct integral control; /* with no function, the control is the mean of the uniforms */
    double control_integral;
    struct law density; /* with no family, importance takes a line on each axis, tilted as |f| is */
    bool by_density[METHOD_COUNT]; /* the method inverts that law at its points u */
    /* A factor of the integrand, or no function. With one, the weights are self-normalised: the
     * estimate is the mean score over the mean weight, which is the score of this factor alone. */
    struct function target;
    uint64_t strata, shifts, slices; /* slices are the points of a Latin hypercube */

    double volume;
    uint64_t group[METHOD_COUNT]; /* evaluations from one estimate to the next */
    struct sobol_axis sobol[INTEGRAL_DIM_MAX];
    uint64_t cuts[INTEGRAL_DIM_MAX]; /* slices along each axis; their product is `strata` */
    double tilt[INTEGRAL_DIM_MAX];   /* the density of u is 1 + tilt·(2u − 1) */
};

void estimator_design(struct design *design);

/* Into how many parts a method cuts an axis. */
uint64_t estimator_cuts(const struct design *design, enum method method, size_t axis);

/* An x at which the law's density is 0 though f is not, or NAN if none is found. */
double estimator_blind_spot(const struct integral *integral, const struct law *density);

/* One evaluation of f. */
struct trial {
    double u[2], x[2]; /* the first two coordinates */
    double height;     /* f(x), times dx/du on infinite sides */
    double score;      /* what it adds to the average */
    double y;          /* hit-or-miss: the height of the dart */
    double control;    /* control: its score, less its known mean */
    double density;    /* g(x), where x is drawn from a density g */
    double weight;     /* the score of the target */
    bool stretched;    /* the height has such a factor */
    bool undefined;    /* f had no finite value, and was taken as 0 */
};

/* It takes estimator_size bytes, and begins with estimator_start. A score's companion is its
 * control or its weight. */
struct estimator {
    enum method method;
    uint64_t evaluations;
    uint64_t undefined, outside; /* values of f that were not finite; that left the box */
    double origin;               /* the first score; sums are of distances from it */
    struct estimator_sums {
        double score, companion;
    } group, copy[ESTIMATOR_SHIFTS_MAX]; /* over the unfinished group, and over each copy */
    double largest; /* the largest square that one group has added to the spread */
    struct moments scores, companions; /* of the groups' averages */
    double products;                   /* of the distances of those two from their means */
    struct moments weights;            /* of single points */
    double u[INTEGRAL_DIM_MAX];
    double kept[]; /* the shift of each copy, or room for the empty slices of each axis */
};

size_t estimator_size(enum method method, const struct design *design);
void estimator_start(struct estimator *estimator, enum method method);

struct trial estimator_step(struct estimator *estimator, const struct design *design,
                            struct rng *rng);

/* Makes `count` steps, just as estimator_step would (tuned/estimator_advance.c). A watcher that
 * is not {0} sees their scores in order, some at a time. */
struct estimator_watcher {
    void (*see)(void *context, const double *scores, size_t count);
    void *context;
};
void estimator_advance(struct estimator *estimator, const struct design *design, struct rng *rng,
                       uint64_t count, struct estimator_watcher watcher);

/* The parts of a step that those two share. */

/* A dart whose height comes from u, thrown where f has this height. */
struct estimator_dart {
    double y, score;
    bool outside; /* f has left the box */
};
struct estimator_dart estimator_throw(const struct design *design, double height, double u);

/* The control's score at u, less its known mean. `height` is that of a typed control. */
double estimator_control(const struct design *design, const double *u, double height);

/* These move a uniform point: into the stratum whose turn it is; into slices that the hypercube
 * has left empty; and to follow the tilted density, which is returned. */
void estimator_stratify(const struct design *design, uint64_t evaluation, double *u);
void estimator_slice(struct estimator *estimator, const struct design *design, uint64_t evaluation,
                     double *u);
double estimator_tilt(const struct design *design, double *u);

/* Takes in one or more scores. `companions` is NULL if they have none. */
void estimator_add(struct estimator *estimator, const struct design *design, const double *scores,
                   const double *companions, size_t count);

/* Evaluations that so many uniforms suffice for; UINT64_MAX if there is no end to them. */
uint64_t estimator_reach(enum method method, const struct design *design, uint64_t uniforms);

/* The uniforms that so many evaluations take. */
uint64_t estimator_uniforms(enum method method, const struct design *design, uint64_t evaluations);

/* In estimator_result.c: */

/* From the finished groups; what they are too few for is NAN. */
struct estimate {
    double value, std_error;
    double freedom; /* for Student's t; NAN if there is no error bar */
    double slope;   /* control: the fitted β */
    /* The effective sample size (Σw)²/Σw². Without a target, the scores serve as the weights, if
     * they are independent and of one sign. */
    double effective;
    bool flat;       /* the scores differ by rounding at most, so there is no error bar */
    bool dominated;  /* one score among very many makes most of the variance */
    bool degenerate; /* a few weights among many carry the estimate */
};

struct estimate estimator_estimate(const struct estimator *estimator, const struct design *design);

/* Whether it is further from the true value than chance would put it once in 10⁵ times. A
 * difference within the slack does not count. */
bool estimate_is_astray(struct estimate estimate, double truth, double slack);

/* How many times the evaluations `plain` would need to match `other`; NAN if either has no error
 * bar, and infinite if `other` is exact but for rounding. */
double estimate_gain(struct estimate plain, struct estimate other);

#endif
