/* The whole examination of a sample, made a little at a time so that a screen can stay alive. */
#ifndef MONTELAB_ENGINE_FIT_DIAGNOSIS_H
#define MONTELAB_ENGINE_FIT_DIAGNOSIS_H

#include "engine/fit/bootstrap.h"
#include "engine/fit/suspects.h"

/* What a sample is meant to be. */
struct claim {
    const struct law *law;         /* borrowed; NULL to look for the law that fits best */
    bool left_out[LAW_PARAMS_MAX]; /* its parameters that are to be estimated */
    bool any_order;                /* the values need not be independent */
    bool no_suspects;              /* they are not a sampler's own values */
};

/* What is to be done next. */
enum diagnosis_task {
    DIAGNOSIS_SORT,
    DIAGNOSIS_FIT,
    DIAGNOSIS_ORDER,
    DIAGNOSIS_BOOTSTRAP,
    DIAGNOSIS_SUSPECTS,
    DIAGNOSIS_DONE,
};

struct diagnosis {
    struct claim claim;
    const double *values; /* borrowed; finite, and one at least */
    size_t count;
    enum diagnosis_task task;

    struct ordered sample;
    struct fitted_law rank[LIKELIHOOD_RANKS_MAX]; /* if no law is claimed */
    size_t ranks;
    bool has_law; /* false if none could be fitted */
    struct unknown_law unknown;
    struct fitted_law fitted;
    struct goodness goodness; /* with `has_law`; its p is NAN until the bootstrap is done */
    struct dependence dependence;
    struct bootstrap bootstrap;
    struct suspects suspects;
};

struct diagnosis *diagnosis_create(const struct claim *claim, const double *values, size_t count);
void diagnosis_free(struct diagnosis *diagnosis);

/* Does a little more. */
void diagnosis_step(struct diagnosis *diagnosis);

/* Whether the sample is not of the law, and whether its values are not independent. The first says
 * little if the second holds. */
bool diagnosis_finds_misfit(const struct diagnosis *diagnosis);
bool diagnosis_finds_dependence(const struct diagnosis *diagnosis);

#endif
