/* Makes paths, some at a time, and estimates from them. */
#ifndef MONTELAB_LABS_PROCESSES_PATH_PATH_BATCH_H
#define MONTELAB_LABS_PROCESSES_PATH_PATH_BATCH_H

#include "labs/processes/path/path_run.h"

/* For `prepare`, once the plan has its model. */
void path_batch_open(struct run *run);

/* Works the uniforms of the batch's first `count` paths into all the rest. The score of a path that
 * is to be left out is NAN. */
void path_batch_work(const struct plan *plan, size_t count);

void path_step(struct run *run);
void path_advance(struct run *run, uint64_t count);

/* Makes the last path again, as the first of the batch. It lasts until the batch is next used. */
const struct batch *path_recall(const struct run *run);

/* The same for the values that exact moves give from its noise. */
const double *path_recall_exact(const struct run *run);

static inline bool path_is_mirrored(const struct plan *plan, uint64_t path)
{
    return plan->method == BY_ANTITHETIC && path % 2 == 0;
}

/* The b of Y − b·(C − E C), which makes its variance least. */
double path_control_slope(const struct run *run);

struct reading path_read(const struct run *run);

#endif
