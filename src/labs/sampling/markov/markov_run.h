/* The memory that the parts of the markov lab share. The samples and the trace number states
 * from 1. */
#ifndef MONTELAB_LABS_SAMPLING_MARKOV_MARKOV_RUN_H
#define MONTELAB_LABS_SAMPLING_MARKOV_MARKOV_RUN_H

#include "bench/instruments.h"
#include "engine/sample/stationary.h"

/* The samples: the states X₁ … Xₙ, and where the moves out of the tested state went. */
enum { VISITS, MOVES };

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
    uint64_t transient;      /* steps that began outside every closed class */
};

#endif
