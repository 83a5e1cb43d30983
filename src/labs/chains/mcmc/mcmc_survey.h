/* Where a target lies: the window to draw, its contours, and places for the chains to start. None
 * of this uses the run's own uniforms. */
#ifndef MONTELAB_LABS_CHAINS_MCMC_MCMC_SURVEY_H
#define MONTELAB_LABS_CHAINS_MCMC_MCMC_SURVEY_H

#include "labs/chains/mcmc/mcmc_run.h"

/* Fails if start= is outside the support, or if no point inside can be found. */
bool mcmc_survey(struct run *run, struct fault *fault);

#endif
