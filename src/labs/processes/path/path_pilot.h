/* A few paths from numbers of its own, which size the pictures before the run begins. */
#ifndef MONTELAB_LABS_PROCESSES_PATH_PATH_PILOT_H
#define MONTELAB_LABS_PROCESSES_PATH_PATH_PILOT_H

#include "labs/processes/path/path_run.h"

/* Fills in the plan's bands and window, and finds the scores that are worth drawing. Fails if no
 * path has a score. */
bool path_pilot(struct run *run, struct interval *scores, struct fault *fault);

#endif
