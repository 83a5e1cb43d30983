#include "engine/tuned/walk.h"

#include "engine/sample/probit.h"

/* Logarithms that are closer than this might be ordered otherwise than u and the ratio are. */
static const double NEAR = 1e-9;

static bool accepts(double u, double log_u, double log_ratio)
{
    if (u > 0 && fabs(log_ratio - log_u) > NEAR)
        return log_u < log_ratio;
    return u <= exp(log_ratio) && exp(log_ratio) > 0;
}

size_t walk_steps(struct ensemble *ensemble, const struct ensemble_design *design, struct rng *rng,
                  uint64_t wanted, double visited[static WALK_NUMBERS])
{
    size_t dim = design->target.dim, room = WALK_NUMBERS / (design->chains * (dim + 1));
    size_t steps = wanted < room ? wanted : room, count = steps * design->chains * (dim + 1);
    double u[WALK_NUMBERS], made[WALK_NUMBERS];
    rng_fill(rng, u, count);
    for (size_t i = 0; i < count; i += dim + 1) {
        for (size_t k = 0; k < dim; k++)
            made[i + k] = ensemble->spread[k] * probit_step(u[i + k]);
        made[i + dim] = log(u[i + dim]);
    }
    struct chain_point proposal, *here = ensemble->here;
    for (size_t i = 0; i < count; i += dim + 1) {
        for (size_t k = 0; k < dim; k++)
            proposal.x[k] = here->x[k] + made[i + k];
        proposal.log_density = target_log_density(&design->target, proposal.x);
        bool accepted =
            accepts(u[i + dim], made[i + dim], proposal.log_density - here->log_density);
        /* A table in place of a branch, which could not be predicted. */
        const struct chain_point *next = (const struct chain_point *[]){here, &proposal}[accepted];
        here->log_density = next->log_density;
        for (size_t k = 0; k < dim; k++)
            *visited++ = here->x[k] = next->x[k];
        ensemble->accepted += accepted;
        here = here + 1 < ensemble->here + design->chains ? here + 1 : ensemble->here;
    }
    ensemble->moves += steps;
    return steps;
}
