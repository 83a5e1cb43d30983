/* Many steps of ensemble_step for a random walk after its burn-in; read mcmc/metropolis.c first.
 * The normals and the logarithms of the uniforms are made beforehand, so that a move waits for
 * nothing but its density. The chains go to the very same places. */
#ifndef MONTELAB_ENGINE_TUNED_WALK_H
#define MONTELAB_ENGINE_TUNED_WALK_H

#include "engine/mcmc/ensemble.h"

enum { WALK_NUMBERS = 1024 };

/* Makes at least one of the steps, and returns how many. `visited` gets each step's coordinates,
 * chain by chain. The record of the first chain's last move is left as it was. */
size_t walk_steps(struct ensemble *ensemble, const struct ensemble_design *design, struct rng *rng,
                  uint64_t wanted, double visited[static WALK_NUMBERS]);

#endif
