/* Hamiltonian Monte Carlo. A ball at x gets a normal momentum p, and rolls on the surface −ln f.
 * Its energy is H = −ln f(x) + |p|²/2, and where it ends is accepted if u ≤ exp(H before − H
 * after). A move takes a uniform for each coordinate, one for the length of its steps, and then u.
 */
#ifndef MONTELAB_ENGINE_MCMC_HAMILTON_H
#define MONTELAB_ENGINE_MCMC_HAMILTON_H

#include "engine/mcmc/target.h"
#include "engine/rng/rng.h"

enum { HAMILTON_LEAPS_MAX = 100 };

struct trajectory {
    double x[HAMILTON_LEAPS_MAX][TARGET_DIM_MAX]; /* after each leapfrog step */
};

struct leapfrog {
    const double *spread; /* the mean length of a step along each axis */
    size_t leaps;
    struct trajectory *path; /* to be written, or NULL */
};

void hamilton_move(struct move *move, struct chain_point *here, const struct target *target,
                   struct leapfrog leapfrog, struct rng *rng);

#endif
