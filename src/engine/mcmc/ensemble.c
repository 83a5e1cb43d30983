#include "engine/mcmc/ensemble.h"

#include "engine/mcmc/gibbs.h"
#include "engine/mcmc/metropolis.h"

#include <string.h>

enum { STAGES = 4, STAGE_MOVES_MIN = 20 };
static const double SPREAD_MIN = 1e-100, SPREAD_MAX = 1e100;

static void move_chain(struct move *move, struct ensemble *ensemble,
                       const struct ensemble_design *design, size_t chain, struct rng *rng)
{
    struct chain_point *here = &ensemble->here[chain];
    const struct target *target = &design->target;
    struct leapfrog leapfrog = {ensemble->spread, design->leaps,
                                chain == 0 ? &ensemble->path : NULL};
    switch (design->kind) {
    case MOVE_WALK:
        metropolis_walk(move, here, target, ensemble->spread, rng);
        break;
    case MOVE_INDEPENDENCE:
        metropolis_independence(move, here, target, design->proposal, rng);
        break;
    case MOVE_GIBBS:
        gibbs_sweep(move, here, target, ensemble->spread, rng);
        break;
    case MOVE_HAMILTONIAN:
        hamilton_move(move, here, target, leapfrog, rng);
        break;
    }
}

/* Positive if the move suggests that the spread is too small. A walk does best when it accepts 44%
 * in one dimension and 23% in many (Gelman, Roberts and Gilks, 1996). */
static double timidity(const struct move *move, const struct chain_point *before,
                       const double *spread, const struct ensemble_design *design)
{
    double dim = (double)design->target.dim, chance = fmin(1, move->ratio), long_jumps = 0;
    if (design->kind == MOVE_WALK)
        return chance - (0.234 + 0.206 / dim);
    if (design->kind == MOVE_HAMILTONIAN)
        return chance - 0.9;
    for (size_t k = 0; k < design->target.dim; k++)
        long_jumps += fabs(move->proposal.x[k] - before->x[k]) > spread[k];
    return long_jumps / dim - 0.3;
}

/* Makes each coordinate's spread proportional to how far it has ranged, and keeps their product. */
static void reshape(struct ensemble *ensemble, const struct ensemble_design *design)
{
    size_t dim = design->target.dim;
    double range[TARGET_DIM_MAX], log_factor = 0;
    for (size_t k = 0; k < dim; k++) {
        double squares = 0;
        for (size_t chain = 0; chain < design->chains; chain++)
            squares += ensemble->visited[chain][k].squares;
        range[k] = sqrt(squares);
        log_factor += log(ensemble->spread[k] / range[k]) / (double)dim;
    }
    for (size_t k = 0; isfinite(log_factor) && k < dim; k++)
        ensemble->spread[k] = range[k] * exp(log_factor);
    memset(ensemble->visited, 0, sizeof ensemble->visited);
}

/* The corrections shrink as a stage goes on, so that the spread settles (Robbins and Monro). */
static void tune(struct ensemble *ensemble, const struct ensemble_design *design, double timid)
{
    for (size_t chain = 0; chain < design->chains; chain++)
        for (size_t k = 0; k < design->target.dim; k++)
            moments_add(&ensemble->visited[chain][k], ensemble->here[chain].x[k]);
    uint64_t made = ensemble->visited[0][0].count, stage = design->burn / STAGES;
    double factor = exp(timid / sqrt((double)made));
    for (size_t k = 0; k < design->target.dim; k++)
        ensemble->spread[k] = fmax(SPREAD_MIN, fmin(SPREAD_MAX, ensemble->spread[k] * factor));
    if (made == stage && stage >= STAGE_MOVES_MIN && ensemble->moves + stage <= design->burn)
        reshape(ensemble, design);
}

void ensemble_step(struct ensemble *ensemble, const struct ensemble_design *design, struct rng *rng)
{
    ensemble->moves++;
    bool is_kept = ensemble->moves > design->burn, is_tuning = design->tunes && !is_kept;
    double timid = 0;
    /* The first chain goes first, and the others' moves are not remembered. */
    struct chain_point other_before;
    struct move other_move = {0};
    for (size_t chain = 0; chain < design->chains; chain++) {
        struct chain_point *before = chain == 0 ? &ensemble->before : &other_before;
        struct move *move = chain == 0 ? &ensemble->move : &other_move;
        *before = ensemble->here[chain];
        move_chain(move, ensemble, design, chain, rng);
        ensemble->accepted += is_kept && move->accepted;
        if (is_tuning)
            timid += timidity(move, before, ensemble->spread, design) / (double)design->chains;
    }
    if (is_tuning)
        tune(ensemble, design, timid);
}
