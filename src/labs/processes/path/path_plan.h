/* From the path lab's settings to its plan. */
#ifndef MONTELAB_LABS_PROCESSES_PATH_PATH_PLAN_H
#define MONTELAB_LABS_PROCESSES_PATH_PATH_PLAN_H

#include "labs/processes/path/path_run.h"

bool path_prepare(struct run *run, struct fault *fault);

/* The lab's `vet`. To a student of finance, rate= is the interest rate. */
bool path_vet(struct run *run, struct fault *fault);

#endif
