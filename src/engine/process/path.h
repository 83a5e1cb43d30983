/* A random path, seen at equally spaced times: x[0] is its start, and x[k] its value at k·h, where
 * h = time/steps. The model is flat, and borrows its functions. Nothing can fail: a path that
 * overflows, or leaves the domain of a formula, has a summary of NAN. */
#ifndef MONTELAB_ENGINE_PROCESS_PATH_H
#define MONTELAB_ENGINE_PROCESS_PATH_H

#include "base/function.h"
#include "engine/law/law.h"

enum path_process {
    PATH_WALK,      /* up by 1 with chance p, and otherwise down */
    PATH_BROWNIAN,  /* dX = μ dt + σ dW */
    PATH_BRIDGE,    /* dX = (end − X)/(time − t) dt + σ dW */
    PATH_GEOMETRIC, /* dX = μX dt + σX dW */
    PATH_REVERTING, /* Ornstein-Uhlenbeck: dX = θ(μ − X) dt + σ dW */
    PATH_JUMP,      /* geometric, and at each jump X is multiplied by e^N(jump_mean, jump_sd²) */
    PATH_SDE,       /* dX = drift(X, t) dt + diffusion(X, t) dW */
};

enum path_scheme { PATH_EXACT, PATH_EULER, PATH_MILSTEIN };

/* A value beyond this has overflowed, so that sums of squares cannot. */
#define PATH_VALUE_MAX 1e140

struct path_model {
    enum path_process process;
    enum path_scheme scheme;
    double start, end, time;
    double p, mu, sigma, theta;
    double rate, jump_mean, jump_sd;
    struct function drift, diffusion; /* of x and t */

    /* Set by path_set_steps: */
    size_t steps;
    double h, root_h;
    double pull, spread; /* Ornstein-Uhlenbeck: 1 − e^(−θh), and the deviation of one move */
};

/* Call it once the rest of the model is filled in. */
void path_set_steps(struct path_model *model, size_t steps);

/* Whether X is multiplied by its noise, as a price is. */
static inline bool path_is_geometric(const struct path_model *model)
{
    return model->process == PATH_GEOMETRIC || model->process == PATH_JUMP;
}

/* An increment inverts one uniform; with jumps, two more give their number and their total size. */
static inline size_t path_uniforms_of_increment(const struct path_model *model)
{
    return model->process == PATH_JUMP ? 3 : 1;
}

/* All that is random in some increments, each array having a number for each. */
struct path_noise {
    double *z;    /* a standard normal, or NAN if u = 0; for a walk, ±1 */
    double *jump; /* the logarithm of the factor by which X jumps; 0 if it does not */
};

static inline struct path_noise path_noise_from(struct path_noise noise, size_t increment)
{
    return (struct path_noise){noise.z + increment, noise.jump + increment};
}

/* The laws that the uniforms are inverted to. */
struct path_sources {
    struct law normal, jumps; /* the second is of the number in one increment */
};

struct path_sources path_sources_of(const struct path_model *model);

/* Leaves `jump` alone for a process that has none, so that must start as zeros. */
void path_invert(const struct path_model *model, const struct path_sources *sources,
                 const double *u, size_t increments, struct path_noise noise);

/* The a and b of dX = a dt + b dW, and the slope b′ of b in x. */
struct path_coefficients {
    double drift, diffusion, slope;
};

struct path_coefficients path_coefficients_at(const struct path_model *model, double x, double t);

/* The trend of ln X in one step of a geometric motion: (μ − σ²/2)·h. */
static inline double path_log_trend(const struct path_model *model)
{
    return (model->mu - model->sigma * model->sigma / 2) * model->h;
}

/* Fills in x[0] to x[steps]. */
void path_trace(const struct path_model *model, struct path_noise noise, double *x);

/* What a payoff may depend on. All are over x[1] to x[steps]. */
enum path_statistic {
    PATH_LAST,
    PATH_AVERAGE,
    PATH_HIGHEST,
    PATH_LOWEST,
    PATH_ARGMAX,  /* the first time at which it is highest */
    PATH_GEOMEAN, /* NAN unless every value is above 0 */
    PATH_STATISTICS
};

/* The geometric mean is slow, and is NAN unless it is asked for. */
void path_summarise(const struct path_model *model, const double *x, bool with_geomean,
                    double summary[static PATH_STATISTICS]);

/* A path is worth factor·f(its summary). */
struct path_payoff {
    struct function f;
    double factor;
    bool with_geomean;
};

/* In engine/tuned/path_block.c: just what path_trace gives for each of so many paths, but faster.
 * Their noises lie end to end, and so do their values. */
void path_trace_many(const struct path_model *model, struct path_noise noise, size_t paths,
                     double *x);

#endif
