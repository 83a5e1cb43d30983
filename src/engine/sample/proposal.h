/* Densities g that are easy to sample by inversion, to give accept-reject its candidates. Each
 * family has one standard shape, which a proposal moves and stretches. It owns nothing. */
#ifndef MONTELAB_ENGINE_SAMPLE_PROPOSAL_H
#define MONTELAB_ENGINE_SAMPLE_PROPOSAL_H

#include "engine/law/law.h"

#include <stdbool.h>

/* The standard shape, as functions of t = (x − origin)/scale. */
struct proposal_family {
    const char *name; /* as typed after proposal= */
    double (*density)(double t);
    double (*growth)(double t); /* g′/g; only for a shape on 0..1, and NULL for an endless one */
    double (*cdf)(double t);
    double (*quantile)(double u);
};

struct proposal {
    const struct proposal_family *family; /* NULL for a typed formula */
    double origin, scale;
    struct target typed;
};

/* NULL if there is no such family. */
const struct proposal_family *proposal_find(const char *name);

/* The family's shape, stretched over from..to. */
struct proposal proposal_make(const struct proposal_family *family, double from, double to);

/* An endless shape, placed to suit the target. An origin or a scale that is NAN is chosen: the
 * exponential starts where the target does, the Cauchy is centred on its mean, and the scale is the
 * target's root mean square distance from there. Quartiles stand in for moments that it lacks. */
struct proposal proposal_place(const struct proposal_family *family, const struct target *target,
                               double origin, double scale);

/* It borrows what the distribution does. */
struct proposal proposal_typed(const struct target *typed);

/* Whether it is a shape that is stretched over a finite support. */
bool proposal_is_box(const struct proposal *proposal);

/* These take an x in the support of the target. */
double proposal_density(const struct proposal *proposal, double x);
double proposal_growth(const struct proposal *proposal, double x);
double proposal_cdf(const struct proposal *proposal, double x);

/* The x at which the distribution function is u; it is always finite. */
double proposal_quantile(const struct proposal *proposal, double u);

#endif
