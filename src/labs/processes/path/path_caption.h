/* The path lab's arithmetic, in words. */
#ifndef MONTELAB_LABS_PROCESSES_PATH_PATH_CAPTION_H
#define MONTELAB_LABS_PROCESSES_PATH_PATH_CAPTION_H

#include "labs/processes/path/path_run.h"

/* The increments of the last path that are on show: all, unless increment= holds it back. */
size_t path_increments_shown(const struct run *run);

/* An action's `edit`: shows one more of them, and after the last the first. */
bool path_next_increment(const struct run *run, struct text *out);

void path_explain(const struct run *run, struct text *out);

#endif
