/* Several chains that move side by side, by one method. During the burn-in they may tune their
 * common spread; after it nothing changes, so each is a Markov chain, independent of the rest given
 * that spread. The state is flat, and nothing can fail. */
#ifndef MONTELAB_ENGINE_MCMC_ENSEMBLE_H
#define MONTELAB_ENGINE_MCMC_ENSEMBLE_H

#include "engine/mcmc/hamilton.h"
#include "engine/stats/moments.h"

enum { ENSEMBLE_CHAINS_MAX = 16 };
enum move_kind { MOVE_WALK, MOVE_INDEPENDENCE, MOVE_GIBBS, MOVE_HAMILTONIAN };

struct ensemble_design {
    struct target target;
    enum move_kind kind;
    size_t chains, leaps;
    const struct law *proposal; /* for MOVE_INDEPENDENCE */
    uint64_t burn;
    bool tunes;
};

struct ensemble {
    uint64_t moves;    /* of each chain */
    uint64_t accepted; /* by all the chains, after the burn-in */
    double spread[TARGET_DIM_MAX];
    struct chain_point here[ENSEMBLE_CHAINS_MAX];

    /* The first chain's last move: */
    struct chain_point before;
    struct move move;
    struct trajectory path;

    /* Where each chain has been in this stage of the tuning: */
    struct moments visited[ENSEMBLE_CHAINS_MAX][TARGET_DIM_MAX];
};

/* Moves each chain once, in order. The caller has set `spread` and `here`, where f is positive. */
void ensemble_step(struct ensemble *ensemble, const struct ensemble_design *design,
                   struct rng *rng);

#endif
