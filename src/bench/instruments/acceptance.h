/* Candidates that are accepted or rejected: how many, and how many trials each sample took, against
 * the geometric law. It brings the view and the table `waits`, and two rows of `comparison`. */
#ifndef MONTELAB_BENCH_INSTRUMENTS_ACCEPTANCE_H
#define MONTELAB_BENCH_INSTRUMENTS_ACCEPTANCE_H

#include "bench/run.h"
#include "engine/sample/reject.h"

extern const struct instrument acceptance_instrument;

/* For `prepare`. The efficiency is that in theory, or NAN. */
void acceptance_open(struct run *run, double efficiency);

/* A step adds to it, with reject_tally_add. */
struct reject_tally *acceptance_tally(const struct run *run);

void acceptance_view(const struct run *run, struct scene *scene, struct rect area);

/* clang-format off */
#define ACCEPTANCE_VIEW {"waits", "the trials that each sample took, against the geometric distribution", acceptance_view}
/* clang-format on */

#endif
