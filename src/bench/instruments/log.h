/* A log of steps: what each of the latest did, and each of the first few thousand. An entry is
 * whatever flat struct the lab's step gives. All of those steps are made by `step`, so
 * `advance` adds no entries. */
#ifndef MONTELAB_BENCH_INSTRUMENTS_LOG_H
#define MONTELAB_BENCH_INSTRUMENTS_LOG_H

#include "bench/run.h"

enum { LOG_RECENT = 64 };

extern const struct instrument log_instrument;

/* For `prepare`: entries are `size` bytes, and those of the first `kept` steps are never dropped.
 */
void log_open(struct run *run, size_t size, size_t kept);

/* For `step`. */
void log_add(struct run *run, const void *entry);

/* The entry of a kept step, or of one of the last LOG_RECENT; zeros at step 0. */
const void *log_at(const struct run *run, uint64_t step);
const void *log_last(const struct run *run);

/* How many of the first steps can be looked up, but at most `room`. */
uint64_t log_kept(const struct run *run, uint64_t room);

/* Draws the latest rows of the lab's first table, which must be made from log_last alone, with
 * those columns: "i u x". The title may be NULL. */
void log_draw(const struct run *run, struct scene *scene, struct rect area, const char *title,
              const char *columns);

#endif
