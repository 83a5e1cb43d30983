#include "engine/process/path_ladder.h"

static size_t least_factor(size_t n)
{
    size_t factor = 2;
    while (n % factor != 0)
        factor++;
    return factor;
}

/* The sum of m standard normals, over √m, is a standard normal. */
static void coarsen(struct path_model *model, struct path_noise noise)
{
    size_t m = least_factor(model->steps);
    path_set_steps(model, model->steps / m);
    for (size_t k = 0; k < model->steps; k++) {
        double z = 0, jump = 0;
        for (size_t i = k * m; i < (k + 1) * m; i++) {
            z += noise.z[i];
            jump += noise.jump[i];
        }
        noise.z[k] = z / sqrt((double)m);
        noise.jump[k] = jump;
    }
}

struct ending {
    double last, payoff;
};

static struct ending follow(const struct path_model *model, const struct path_payoff *payoff,
                            struct path_noise noise, double *x)
{
    double summary[PATH_STATISTICS];
    path_trace(model, noise, x);
    path_summarise(model, x, payoff->with_geomean, summary);
    return (struct ending){summary[PATH_LAST],
                           payoff->factor * function_at_point(payoff->f, summary)};
}

static void compare(struct path_rung *rung, size_t steps, struct ending ending, struct ending truth)
{
    double distance = fabs(ending.last - truth.last), excess = ending.payoff - truth.payoff;
    rung->steps = steps;
    if (distance < PATH_VALUE_MAX && fabs(excess) < PATH_VALUE_MAX) {
        moments_add(&rung->strong, distance);
        moments_add(&rung->weak, excess);
    }
}

void path_ladder_add(struct path_ladder *ladder, const struct path_model *model,
                     const struct path_payoff *payoff, struct path_noise noise, double *x)
{
    struct path_model best = *model, coarse = *model;
    struct path_rung *rung = ladder->rung;
    if (model->process != PATH_SDE)
        best.scheme = PATH_EXACT;
    struct ending truth = follow(&best, payoff, noise, x);
    if (best.scheme != model->scheme)
        compare(rung++, model->steps, follow(model, payoff, noise, x), truth);
    while (coarse.steps > 1) {
        coarsen(&coarse, noise);
        compare(rung++, coarse.steps, follow(&coarse, payoff, noise, x), truth);
    }
    ladder->rungs = (size_t)(rung - ladder->rung);
}
