/* What the parts of the markov lab share. The sample and the trace number states
 * from 1. */
#ifndef MONTELAB_LABS_SAMPLING_MARKOV_MARKOV_RUN_H
#define MONTELAB_LABS_SAMPLING_MARKOV_MARKOV_RUN_H

#include "bench/instruments.h"
#include "engine/sample/stationary.h"

struct plan {
    struct markov chain;
    struct stationary stationary;
    struct markov_row start;
    bool start_is_drawn;
    size_t tested;         /* the state whose row the fit tests */
    size_t watched;        /* the state whose share of time is estimated */
    double share_variance; /* n times the variance of that share, in the long run */
    struct shown fit_subject, no_fit;
};

struct state {
    size_t first;            /* X₀ */
    struct markov_move last; /* at step 0, the draw of X₀ from the starting law; u is NAN if none */
    uint64_t visits[MARKOV_STATES_MAX]; /* among X₁ … Xₙ */
    uint64_t transient;                 /* steps that began outside every closed class */
};

/* What share each state has: of the time, in theory, and of the runs. */
struct shares {
    double time[MARKOV_STATES_MAX];   /* of X₁ … Xₙ; NAN at step 0 */
    double chance[MARKOV_STATES_MAX]; /* at this step */
    double runs[MARKOV_STATES_MAX];   /* that are in it at this step */
};

/* In markov_plan.c: reads the chain, its start and the states that are studied. */
extern const struct param markov_params[];
bool markov_plan_read(struct run *run, struct fault *fault);

/* In markov.c. The sentence tells how many runs have been absorbed, where and when, if any has. */
struct shares markov_shares(const struct run *run);
void markov_tell_absorption(const struct run *run, struct text *out);

/* In markov_views.c. */
extern const struct lab_view markov_views[];

/* In graph.c: the states round an ellipse, with an arrow for each move that the chain can make.
 * `now` is the present state, and `last` the move that led there, or NULL. */
void graph_draw(struct scene *scene, struct rect area, const struct markov *chain, size_t now,
                const struct markov_move *last);

#endif
