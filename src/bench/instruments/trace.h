/* A trace: one number for each step, of which the latest are drawn against the step number. */
#ifndef MONTELAB_BENCH_INSTRUMENTS_TRACE_H
#define MONTELAB_BENCH_INSTRUMENTS_TRACE_H

#include "bench/run.h"

enum { TRACE_RECENT = 256 };

extern const struct instrument trace_instrument;

/* For `prepare`. The axis is that of the values, and its texts must outlive the run. If its range
 * is empty, it follows the values on show. */
void trace_open(struct run *run, struct axis axis);

/* For `step`, and for `start` if step 0 has a value. */
void trace_add(struct run *run, double value);

/* The value of one of the last TRACE_RECENT steps; NAN if it had none. */
double trace_at(const struct run *run, uint64_t step);

/* A panel with as many of the latest steps as can be told apart. On an axis of whole values, each
 * step has a dot. */
struct plot trace_draw(const struct run *run, struct scene *scene, struct rect area,
                       const char *title);

#endif
