#include "engine/mcmc/gibbs.h"

enum { ROUNDS = 3, SPREADS_IN_WIDTH = 3, WIDENINGS_MAX = 32, TRIES_MAX = 100 };

/* The conditional density of coordinate k is f itself, with the others held still. */
static double log_conditional(const struct target *target, struct chain_point *trial, size_t k,
                              double value)
{
    trial->x[k] = value;
    trial->log_density = target_log_density(target, trial->x);
    return trial->log_density;
}

/* Places an interval at random round x, and widens it until f is below the level at both ends. */
static struct interval step_out(const struct target *target, struct chain_point trial, size_t k,
                                double level, double width, struct rng *rng)
{
    double from = trial.x[k] - width * rng_uniform(rng), to = from + width;
    int leftwards = (int)(WIDENINGS_MAX * rng_uniform(rng));
    int rightwards = WIDENINGS_MAX - 1 - leftwards;
    for (; leftwards > 0 && log_conditional(target, &trial, k, from) > level; leftwards--)
        from -= width;
    for (; rightwards > 0 && log_conditional(target, &trial, k, to) > level; rightwards--)
        to += width;
    return (struct interval){from, to};
}

/* Draws a height under f(x), and then a point of the slice, where f is above that height. */
static void slice_step(struct chain_point *here, const struct target *target, size_t k,
                       double width, struct rng *rng)
{
    double level = here->log_density + log(1 - rng_uniform(rng));
    struct interval range = step_out(target, *here, k, level, width, rng);
    struct chain_point trial = *here;
    for (int tries = 0; tries < TRIES_MAX; tries++) {
        double value = range.from + (range.to - range.from) * rng_uniform(rng);
        if (log_conditional(target, &trial, k, value) >= level) {
            *here = trial;
            return;
        }
        if (value < here->x[k])
            range.from = value;
        else
            range.to = value;
    }
}

void gibbs_sweep(struct move *move, struct chain_point *here, const struct target *target,
                 const double *spread, struct rng *rng)
{
    for (size_t k = 0; k < target->dim; k++)
        for (int round = 0; round < ROUNDS; round++)
            slice_step(here, target, k, SPREADS_IN_WIDTH * spread[k], rng);
    *move = (struct move){.proposal = *here, .ratio = 1, .u = NAN, .accepted = true};
}
