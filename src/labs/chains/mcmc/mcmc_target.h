/* From the settings to the target: a shipped one, a named law, or a typed density. */
#ifndef MONTELAB_LABS_CHAINS_MCMC_MCMC_TARGET_H
#define MONTELAB_LABS_CHAINS_MCMC_MCMC_TARGET_H

#include "labs/chains/mcmc/mcmc_run.h"

#define MCMC_SHIPPED "banana|ring|two-modes|funnel|ridge"

/* Fills in the plan's target, names, law and true moments, and the window if that is known. */
bool mcmc_read_target(struct run *run, struct fault *fault);

#endif
