/* Metropolis-Hastings. From x, propose y with the density q(y | x), and move there if
 *
 *     u ≤ f(y)·q(x | y) / (f(x)·q(y | x)).
 *
 * Otherwise stay at x, which counts again. Each move takes a uniform for each coordinate, and then
 * u. It writes what happened to `move`, and updates `here`. */
#ifndef MONTELAB_ENGINE_MCMC_METROPOLIS_H
#define MONTELAB_ENGINE_MCMC_METROPOLIS_H

#include "engine/mcmc/target.h"
#include "engine/rng/rng.h"

/* y = x + spread·z, for a standard normal z. */
void metropolis_walk(struct move *move, struct chain_point *here, const struct target *target,
                     const double *spread, struct rng *rng);

/* Each coordinate of y is drawn from the continuous law g, whatever x is. */
void metropolis_independence(struct move *move, struct chain_point *here,
                             const struct target *target, const struct law *g, struct rng *rng);

/* The verdict on any proposal, given its coordinates and its correction. */
void metropolis_decide(struct move *move, struct chain_point *here, const struct target *target,
                       struct rng *rng);

#endif
