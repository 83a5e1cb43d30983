/* Densities g that are easy to sample by inversion, to give accept-reject its candidates. Each
 * family has one standard shape, which a proposal moves and stretches. It owns nothing. */
#ifndef MONTELAB_ENGINE_SAMPLE_PROPOSAL_H
#define MONTELAB_ENGINE_SAMPLE_PROPOSAL_H

/* The standard shape, as functions of t = (x − origin)/scale. */
struct proposal_family {
    const char *name; /* as typed after proposal= */
    double (*density)(double t);
    double (*growth)(double t); /* g′/g */
    double (*cdf)(double t);
    double (*quantile)(double u);
};

struct proposal {
    const struct proposal_family *family;
    double origin, scale;
};

/* NULL if there is no such family. */
const struct proposal_family *proposal_find(const char *name);

/* The family's shape, stretched over from..to. */
struct proposal proposal_make(const struct proposal_family *family, double from, double to);

/* These take an x in from..to, where g is above 0. */
double proposal_density(const struct proposal *proposal, double x);
double proposal_growth(const struct proposal *proposal, double x);
double proposal_cdf(const struct proposal *proposal, double x);

/* The x at which the distribution function is u. */
double proposal_quantile(const struct proposal *proposal, double u);

#endif
