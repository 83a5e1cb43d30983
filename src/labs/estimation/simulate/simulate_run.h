/* The memory that the parts of the simulate lab share. */
#ifndef MONTELAB_LABS_ESTIMATION_SIMULATE_SIMULATE_RUN_H
#define MONTELAB_LABS_ESTIMATION_SIMULATE_SIMULATE_RUN_H

#include "bench/instruments.h"
#include "engine/estimate/sobol.h"
#include "engine/stats/comoments.h"
#include "language/exact.h"
#include "language/runner.h"

enum {
    SIMULATE_MODEL,
    SIMULATE_FILE,
    SIMULATE_METHOD,
    SIMULATE_CONTROL,
    SIMULATE_KNOWN,
    SIMULATE_OBSERVED,
    SIMULATE_EFFORT,
    SIMULATE_DRAW
};
enum simulate_effort { SIMULATE_FULL, SIMULATE_BRIEF };
enum simulate_method { SIMULATE_MEAN, SIMULATE_ANTITHETIC, SIMULATE_WITH_CONTROL, SIMULATE_SOBOL };

/* Sobol's points are taken in turn under so many random shifts, whose spread gives the error. */
enum { SOBOL_SHIFTS = 16 };

/* A program with the values of its parameters, and the way to estimate from it. */
struct experiment {
    const struct code *code;
    struct runner *runner; /* scratch */
    enum simulate_method method;
    size_t control; /* the outcome whose mean is known */
    double known;
};

struct plan {
    const struct program *program;
    struct shown title;  /* of a shipped model or a file */
    struct shown source; /* "model=craps", to put before a fault */
    struct shown axis_title, symbol;
    struct code *traced;
    struct experiment own,
        partner;              /* the second has no code unless the run is paired with another */
    bool shares_numbers;      /* with the partner */
    struct sobol_axis *sobol; /* for the first uniforms of each trial */
    size_t sobol_dim;
    struct exact *exact;
    struct law exact_law;
    struct interval
        window[2]; /* of the first two outcomes; or with a path, of its values and its steps */
};

/* Each lane reads a copy of a generator, run->rng[lane]: for this run's trials and their mirror
 * images, the same for its partner's, and where the first two lately were, so that a trial can be
 * shown again. */
enum lane {
    LANE_OWN,
    LANE_MIRROR,
    LANE_PARTNER,
    LANE_PARTNER_MIRROR,
    LANE_SAVED,
    LANE_SAVED_MIRROR,
    LANES
};

/* What a side adds up over the trials that give one score: a single trial, or an antithetic pair.
 */
enum { SUM_KEPT, SUM_FIRST, SUM_CONTROL, SUMS };

struct state {
    struct reserve reserve[LANES];
    uint64_t last_start,
        last_uniforms; /* where the last trial began in its lane, and what it took */
    enum halt last_halt;
    double last[PROGRAM_OUTCOMES_MAX];
    struct interval extremes; /* of the first outcome */
    uint64_t discarded, not_finite, uniforms;

    struct comoments trials, partner_trials;      /* of the outcomes of kept trials */
    struct comoments pairs[PROGRAM_OUTCOMES_MAX]; /* antithetic: a pair's kept trials, and its sum
                                                     of one outcome */
    struct comoments joint;                       /* paired: both sides' sums */
    double pair_sum[PROGRAM_OUTCOMES_MAX], joint_sum[2 * SUMS];
    double shift_kept[SOBOL_SHIFTS], shift_sum[SOBOL_SHIFTS][PROGRAM_OUTCOMES_MAX];
};

enum { POINTS_KEPT = 3000, PATHS_KEPT = 30, PATH_POINTS = 200 };

/* The run's shifts, and the first trials that are kept. A path is thinned evenly to PATH_POINTS. */
struct trail {
    uint64_t shift[SOBOL_SHIFTS][SOBOL_DIM_MAX];
    double point[POINTS_KEPT][2];
    struct path {
        size_t length;
        double value[PATH_POINTS];
    } path[PATHS_KEPT];
};

#endif
