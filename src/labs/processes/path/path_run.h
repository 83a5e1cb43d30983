/* The memory that the parts of the path lab share. */
#ifndef MONTELAB_LABS_PROCESSES_PATH_PATH_RUN_H
#define MONTELAB_LABS_PROCESSES_PATH_PATH_RUN_H

#include "bench/instruments.h"
#include "engine/process/path_ladder.h"
#include "engine/process/prices.h"
#include "engine/stats/comoments.h"

enum {
    PROCESS,
    STEPS,
    PAYOFF,
    START,
    END,
    CHANCE,
    MU,
    SIGMA,
    THETA,
    RATE,
    JUMP_MEAN,
    JUMP_SD,
    DRIFT,
    DIFFUSION,
    TIME,
    SCHEME,
    DISCOUNT,
    METHOD,
    CONTROL,
    KNOWN,
    OBSERVED,
    SPACING,
    INCREMENT,
    OF_PATH
};

enum path_method { BY_MEAN, BY_ANTITHETIC, BY_CONTROL };

enum { BAND_TIMES = 64, SKETCH_STEPS = 128 };

/* Room to make some paths at once. Each array has those of one path after another. */
struct batch {
    size_t room; /* in paths */
    double *u;
    struct path_noise noise;
    double *x, *summary;
    double *score, *control;
};

/* The 5% and 95% points of X at a time. */
struct band {
    double t, low, high;
};

struct plan {
    struct path_model model;
    struct path_sources sources;
    size_t uniforms; /* of a path */
    struct path_payoff payoff;
    enum path_method method;
    struct function control;
    double known;
    struct prices_fit fit; /* NAN without observed= */

    struct law end_law;
    bool has_end_law;
    struct band band[BAND_TIMES + 1]; /* from theory if that law is known, or from a pilot run */
    size_t bands;
    struct interval window; /* of X, to draw */
    bool pays_argmax;       /* the payoff is just that */

    uint64_t ladder_paths; /* the first so many go into the ladder */
    struct batch batch;    /* scratch */
};

struct state {
    struct comoments with_control; /* of the score and the control */
    struct moments pairs;          /* of the means of antithetic pairs */
    double first_of_pair;
    struct interval scores; /* from the least so far to the greatest */
    uint64_t lost, unpaid;  /* paths that broke down, and others with no finite payoff or control */
    struct histogram ends;
    struct path_ladder ladder;
    double u[]; /* those of the last path */
};

/* What the log keeps of a path: its values at up to SKETCH_STEPS evenly spread times. */
struct sketch {
    double summary[PATH_STATISTICS], score;
    double x[SKETCH_STEPS + 1];
};

/* The step of the path that is number `index` among `parts` equal parts of it. */
static inline size_t path_step_of_part(const struct plan *plan, size_t index, size_t parts)
{
    return index * plan->model.steps / parts;
}

static inline size_t path_sketch_parts(const struct plan *plan)
{
    return plan->model.steps < SKETCH_STEPS ? plan->model.steps : SKETCH_STEPS;
}

/* Whether a scheme stands in for an exact move, with which it can be compared. */
static inline bool path_has_exact_twin(const struct plan *plan)
{
    return plan->model.scheme != PATH_EXACT && plan->model.process != PATH_SDE;
}

#endif
