/* The memory that the parts of the mcmc lab share, and what is read from it. */
#ifndef MONTELAB_LABS_CHAINS_MCMC_MCMC_RUN_H
#define MONTELAB_LABS_CHAINS_MCMC_MCMC_RUN_H

#include "bench/instruments.h"
#include "engine/mcmc/diagnostics.h"
#include "engine/mcmc/ensemble.h"
#include "engine/stats/batches.h"

enum {
    MCMC_TARGET,
    MCMC_PDF,
    MCMC_LOGPDF,
    MCMC_OBSERVED,
    MCMC_FROM,
    MCMC_TO,
    MCMC_METHOD,
    MCMC_SPREAD,
    MCMC_PROPOSAL,
    MCMC_LEAPS,
    MCMC_START,
    MCMC_CHAINS,
    MCMC_BURN,
    MCMC_XAXIS,
    MCMC_YAXIS
};

enum { MCMC_GRID = 65, MCMC_CONTOURS = 2 };

struct plan {
    struct ensemble_design design;
    const char *name[TARGET_DIM_MAX];
    double true_mean[TARGET_DIM_MAX], true_variance[TARGET_DIM_MAX]; /* NAN if not known */
    struct law law; /* of a target in one variable; it has no family if unknown */
    struct law_choice proposal;
    size_t axis[2]; /* the coordinates on show */

    /* From the survey: */
    struct interval window[TARGET_DIM_MAX];
    double height[MCMC_GRID * MCMC_GRID]; /* ln f over the window, in up to two dimensions */
    double contour[MCMC_CONTOURS];
    double log_area; /* under f in the window, in one dimension without a law */
    struct chain_point start[ENSEMBLE_CHAINS_MAX];
};

struct state {
    struct ensemble ensemble;
    struct batches kept[]; /* chain by chain, for each coordinate: the draws after the burn-in */
};

struct trail {
    uint64_t diagnosed_at; /* the step to which these belong, plus 1 */
    struct diagnostics diagnosis[TARGET_DIM_MAX];
    struct kept_draw draw[]; /* those of the burn-in, and then the rest */
};

/* Makes the state of step 0, once the plan is complete and the run's length is known. */
void mcmc_make_state(struct run *run);

/* Both move the chains, and record where they go. */
void mcmc_step(struct run *run);
void mcmc_advance(struct run *run, uint64_t count);

/* A coordinate's draws so far: those of the burn-in, and those after it. */
struct kept_draws mcmc_burnt_draws(const struct run *run, size_t k);
struct kept_draws mcmc_draws(const struct run *run, size_t k);

/* Over all the chains, after the burn-in; NAN while there are too few draws. */
struct reading mcmc_mean(const struct run *run, size_t k);
double mcmc_variance(const struct run *run, size_t k);
double mcmc_acceptance(const struct run *run);
struct diagnostics mcmc_diagnosis(const struct run *run, size_t k);

#endif
