#include "engine/mcmc/hamilton.h"

#include "engine/mcmc/metropolis.h"
#include "engine/sample/probit.h"

#include <string.h>

static double kinetic_energy(const double *p, size_t dim)
{
    double squares = 0;
    for (size_t k = 0; k < dim; k++)
        squares += p[k] * p[k];
    return squares / 2;
}

/* The slope of ln f pushes the ball, for a share of a step. */
static void push(double *p, const double *x, const struct target *target, const double *step,
                 double share)
{
    for (size_t k = 0; k < target->dim; k++)
        p[k] += share * step[k] * function_at_point(target->slope[k], x);
}

/* The ball coasts for a step, and bounces off a limit. */
static void coast(double *x, double *p, const struct target *target, const double *step)
{
    for (size_t k = 0; k < target->dim; k++) {
        struct interval limits = target->limits[k];
        x[k] += step[k] * p[k];
        if (x[k] < limits.from || x[k] > limits.to) {
            x[k] = 2 * (x[k] < limits.from ? limits.from : limits.to) - x[k];
            p[k] = -p[k];
        }
        if (x[k] < limits.from || x[k] > limits.to)
            x[k] = NAN; /* a step that would bounce twice is too long, and is rejected */
    }
}

void hamilton_move(struct move *move, struct chain_point *here, const struct target *target,
                   struct leapfrog leapfrog, struct rng *rng)
{
    double p[TARGET_DIM_MAX], step[TARGET_DIM_MAX], *x = move->proposal.x;
    for (size_t k = 0; k < target->dim; k++)
        p[k] = probit_step(rng_uniform(rng));
    /* With steps of one length, the ball might come back to its start every time. */
    double stretch = 0.5 + rng_uniform(rng);
    for (size_t k = 0; k < target->dim; k++)
        step[k] = stretch * leapfrog.spread[k];

    double kinetic_before = kinetic_energy(p, target->dim);
    move->proposal = *here;
    push(p, x, target, step, 0.5);
    for (size_t leap = 0; leap < leapfrog.leaps; leap++) {
        coast(x, p, target, step);
        push(p, x, target, step, leap + 1 < leapfrog.leaps ? 1 : 0.5);
        if (leapfrog.path)
            memcpy(leapfrog.path->x[leap], x, sizeof leapfrog.path->x[leap]);
    }
    move->log_correction = kinetic_before - kinetic_energy(p, target->dim);
    metropolis_decide(move, here, target, rng);
}
