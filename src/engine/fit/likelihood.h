/* Estimating the parameters of a named law by maximum likelihood. */
#ifndef MONTELAB_ENGINE_FIT_LIKELIHOOD_H
#define MONTELAB_ENGINE_FIT_LIKELIHOOD_H

#include "base/show.h"
#include "engine/fit/ordered.h"

/* A family, with NAN for each parameter that is to be estimated. A twin is not among them. */
struct unknown_law {
    const struct law_family *family;
    double param[LAW_PARAMS_MAX];
};

struct fitted_law {
    struct law law;
    double log_likelihood;
    size_t estimated; /* parameters */
    size_t regular;   /* those that are not an end of the support, which is found far sooner */
    double criterion; /* Schwarz's: estimated·ln n − 2·log_likelihood; the less the better */
};

/* The parameters of a family, without its twin; 0 if they are not plain numbers. */
size_t likelihood_params(const struct law_family *family);

bool likelihood_can_estimate(const struct law_family *family, size_t param);

/* The law, with every parameter that can be estimated left open. */
struct unknown_law likelihood_all_unknown(const struct law *law);

/* False if no parameters were found under which the sample is possible. The search is local, and
 * starts from the sample's moments or quantiles. */
bool likelihood_fit(struct fitted_law *out, const struct unknown_law *unknown,
                    const struct ordered *sample);

/* Every family that could give the sample, fitted, and the best first. Returns their number. */
enum { LIKELIHOOD_RANKS_MAX = 32 };
size_t likelihood_rank(struct fitted_law out[static LIKELIHOOD_RANKS_MAX],
                       const struct ordered *sample);

/* "gamma(shape=2.01, scale=3.1)"; "the given law" for one that has no name. */
struct shown likelihood_show(const struct law *law);

#endif
