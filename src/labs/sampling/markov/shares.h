/* What share each state has: of the time, of the runs, and in theory. */
#ifndef MONTELAB_LABS_SAMPLING_MARKOV_SHARES_H
#define MONTELAB_LABS_SAMPLING_MARKOV_SHARES_H

#include "labs/sampling/markov/markov_run.h"

struct shares {
    double time[MARKOV_STATES_MAX];   /* of X₁ … Xₙ; NAN at step 0 */
    double chance[MARKOV_STATES_MAX]; /* at this step */
    double runs[MARKOV_STATES_MAX];   /* that are in it at this step */
};

struct shares shares_now(const struct run *run);
void shares_rows(const struct run *run, struct rows *out);

/* The share of time in the watched state, as an estimate. */
struct estimate_design shares_design(const struct plan *plan);

/* Whether the run has reached a state that it cannot leave. */
bool shares_is_absorbed(const struct run *run);

/* A sentence on how many runs have been absorbed, where and when; nothing if none has. */
void shares_tell_absorption(const struct run *run, struct text *out);

#endif
