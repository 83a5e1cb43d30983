/* Reaches any step of a run by replaying from the nearest of a few snapshots, so that memory is
 * flat in the number of steps. */
#ifndef MONTELAB_BENCH_HISTORY_H
#define MONTELAB_BENCH_HISTORY_H

#include "bench/run.h"

/* Keeps no more snapshots, for a run that will only go forwards. */
void history_forgo(struct run *run);

/* Works towards `target`, or the last step, for about so many seconds. Returns whether it is there.
 */
bool history_seek_for(struct run *run, uint64_t target, double seconds);
void history_seek(struct run *run, uint64_t target);

#endif
