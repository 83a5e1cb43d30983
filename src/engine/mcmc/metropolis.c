#include "engine/mcmc/metropolis.h"

#include "engine/sample/inversion.h"
#include "engine/sample/probit.h"

void metropolis_decide(struct move *move, struct chain_point *here, const struct target *target,
                       struct rng *rng)
{
    move->proposal.log_density = target_log_density(target, move->proposal.x);
    double log_ratio = move->proposal.log_density - here->log_density + move->log_correction;
    move->ratio = isnan(log_ratio) ? 0 : exp(log_ratio);
    move->u = rng_uniform(rng);
    move->accepted = move->u <= move->ratio && move->ratio > 0;
    if (move->accepted)
        *here = move->proposal;
}

void metropolis_walk(struct move *move, struct chain_point *here, const struct target *target,
                     const double *spread, struct rng *rng)
{
    for (size_t k = 0; k < target->dim; k++)
        move->proposal.x[k] = here->x[k] + spread[k] * probit_step(rng_uniform(rng));
    move->log_correction = 0; /* q(x | y) = q(y | x) */
    metropolis_decide(move, here, target, rng);
}

void metropolis_independence(struct move *move, struct chain_point *here,
                             const struct target *target, const struct law *g, struct rng *rng)
{
    move->log_correction = 0;
    for (size_t k = 0; k < target->dim; k++) {
        double y = inversion_step(g, rng).x;
        move->proposal.x[k] = y;
        move->log_correction += law_log_density(g, here->x[k]) - law_log_density(g, y);
    }
    metropolis_decide(move, here, target, rng);
}
