/* The simulate lab's `prepare`, `ponder`, `pair` and `release`. */
#ifndef MONTELAB_LABS_ESTIMATION_SIMULATE_SIMULATE_PLAN_H
#define MONTELAB_LABS_ESTIMATION_SIMULATE_SIMULATE_PLAN_H

#include "labs/estimation/simulate/simulate_run.h"

bool simulate_prepare(struct run *run, struct fault *fault);
bool simulate_ponder(struct run *run, double seconds);
void simulate_pair(struct run *run, const struct run *other);
void simulate_release(struct plan *plan);

#endif
