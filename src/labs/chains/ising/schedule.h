/* The temperatures of a run of the ising lab. Each holds for a spell of steps, and the last to the
 * end. The arrow keys write the spells that are over into earlier=, so that the lattice carries on
 * from where it is, and its state is still a function of the settings and the step. */
#ifndef MONTELAB_LABS_CHAINS_ISING_SCHEDULE_H
#define MONTELAB_LABS_CHAINS_ISING_SCHEDULE_H

#include "labs/chains/ising/ising_run.h"

/* For `prepare`, once the plan has its torus. */
bool schedule_read(struct run *run, struct fault *fault);

/* The spell in which this step is made; at step 0, the first. */
const struct spell *schedule_at(const struct plan *plan, uint64_t step);

const struct spell *schedule_last(const struct plan *plan);

/* The lab's `amend_nudge`. */
void schedule_amend_nudge(const struct run *run, uint64_t step, struct settings *changes);

#endif
