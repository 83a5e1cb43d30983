/* Reads the chain, its start and the states that are studied into the plan. */
#ifndef MONTELAB_LABS_SAMPLING_MARKOV_MARKOV_PLAN_H
#define MONTELAB_LABS_SAMPLING_MARKOV_MARKOV_PLAN_H

#include "labs/sampling/markov/markov_run.h"

enum { MARKOV_MATRIX, MARKOV_START, MARKOV_ROW, MARKOV_STATE };

bool markov_plan_read(struct run *run, struct fault *fault);

#endif
