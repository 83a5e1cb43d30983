/* The mcmc lab's picture of the first chain's last move, over the target. */
#ifndef MONTELAB_LABS_CHAINS_MCMC_MCMC_MOVES_H
#define MONTELAB_LABS_CHAINS_MCMC_MCMC_MOVES_H

#include "labs/chains/mcmc/mcmc_run.h"

void mcmc_view_moves(const struct run *run, struct scene *scene, struct rect area);

#endif
