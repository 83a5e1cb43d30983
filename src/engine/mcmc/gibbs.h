/* The Gibbs sampler: each coordinate in turn is drawn afresh from its conditional distribution,
 * given the others. A typed density has no formula for that draw, so it is made by Neal's (2003)
 * slice sampling, which leaves the conditional distribution exactly invariant, and after a few
 * rounds has all but forgotten where it began. It takes any number of uniforms. */
#ifndef MONTELAB_ENGINE_MCMC_GIBBS_H
#define MONTELAB_ENGINE_MCMC_GIBBS_H

#include "engine/mcmc/target.h"
#include "engine/rng/rng.h"

/* `spread` is about as far as each coordinate moves. It affects the work, and not the target. */
void gibbs_sweep(struct move *move, struct chain_point *here, const struct target *target,
                 const double *spread, struct rng *rng);

#endif
