/* The Box-Muller method for normal variates. Nothing can fail. */
#ifndef MONTELAB_ENGINE_SAMPLE_BOX_MULLER_H
#define MONTELAB_ENGINE_SAMPLE_BOX_MULLER_H

#include "engine/rng/rng.h"
#include "engine/sample/normal.h"

/* Its square is the unit square, so v = u, and s = u₁. */
struct normal_pair box_muller_step(const double u[static 2]);

/* The radius √(2 ln m) that u₁ = 1/m gives: no radius and no |z| from an LCG with modulus m can
 * exceed it, though a short cycle may fall short of it. NAN for any other generator. */
double box_muller_reach(const struct rng *rng);

#endif
