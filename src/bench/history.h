/* Moves a run to any step, backwards too, by replaying it from the nearest of a fixed number of
 * snapshots. Memory does not grow with the length of the run. */
#ifndef MONTELAB_BENCH_HISTORY_H
#define MONTELAB_BENCH_HISTORY_H

#include "bench/run.h"

/* Takes the snapshot of step 0. */
struct history *history_begin(const struct run *run);
void history_free(struct history *history);

/* Takes no more snapshots, for a run that will only go forwards. */
void history_forgo(struct history *history);

/* Goes to `target`, or to the run's last step if that comes first. */
void history_seek(struct run *run, uint64_t target);

/* The same, but stops on the way after about `seconds`; returns whether it arrived. */
bool history_seek_for(struct run *run, uint64_t target, double seconds);

#endif
