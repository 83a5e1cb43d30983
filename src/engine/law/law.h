/* Distributions to sample from, behind one descriptor. A target is flat and owns nothing. */
#ifndef MONTELAB_ENGINE_LAW_LAW_H
#define MONTELAB_ENGINE_LAW_LAW_H

enum { TARGET_PARAMS_MAX = 3 };

struct target {
    const struct target_family *family;
    double param[TARGET_PARAMS_MAX];
    double from, to;               /* the density is 0 outside these */
    double mean, deviation;        /* NAN if it has none */
    double mode;                   /* where the density is highest */
    double constant;               /* for the family's own use */
    const struct tabulated *table; /* for a typed formula */
};

/* The functions take an x in from..to. */
struct target_family {
    const char *name;                          /* as typed after dist= */
    const char *params[TARGET_PARAMS_MAX + 1]; /* their names, ending with NULL */
    const char *bounded_if;                    /* what keeps the density finite; NULL if it is */
    double aspect; /* width over height at which its graph has its true shape, or 0 */

    void (*prepare)(struct target *target);                   /* fills in all that follows param */
    double (*density)(const struct target *target, double x); /* f; infinite at a pole */
    double (*growth)(const struct target *target,
                     double x); /* f′/f, or NULL; may be infinite at an end */
    double (*cdf)(const struct target *target, double x);
    double (*quantile)(const struct target *target, double u); /* or NULL, to solve F(x) = u */
    const char *inverse; /* the quantile as a formula in u, or NULL */
};

struct interval {
    double from, to;
};

/* NULL if there is no such family. */
const struct target_family *target_find(const char *name);

/* `param` has a value for each of the family's parameters, which the caller has checked. */
struct target target_make(const struct target_family *family, const double *param);

/* These take any x. */
double target_density(const struct target *target, double x);
double target_cdf(const struct target *target, double x);

/* F⁻¹(u) for 0 ≤ u < 1. At u = 0 it may be −∞. */
double target_quantile(const struct target *target, double u);

/* The part of the support that is worth drawing: all of it, unless that is infinite or the density
 * is a spike. */
struct interval target_bulk(const struct target *target);

#endif
