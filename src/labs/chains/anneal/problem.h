/* What the anneal lab is to minimise, and how fast it cools, from its settings. */
#ifndef MONTELAB_LABS_CHAINS_ANNEAL_PROBLEM_H
#define MONTELAB_LABS_CHAINS_ANNEAL_PROBLEM_H

#include "labs/chains/anneal/anneal_run.h"

/* Fills in the plan, and calls run_plan. */
bool problem_read(struct run *run, struct fault *fault);

#endif
