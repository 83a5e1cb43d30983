/* All that the fit lab knows of the values up to the run's step. It is a function of those values,
 * worked out when it is first asked for, and kept until the step changes. */
#ifndef MONTELAB_LABS_SAMPLING_FIT_EXAM_H
#define MONTELAB_LABS_SAMPLING_FIT_EXAM_H

#include "labs/sampling/fit/fit_run.h"

enum { EXAM_LAGS = 41 };

/* Short chains that have mixed may well exceed CHAINS_RHAT_MAX, but not this. */
#define FIT_RHAT_FAILS 1.1

struct exam {
    uint64_t step;
    bool is_begun; /* what follows is known, though the diagnosis may have far to go */
    struct chains columns;
    struct moments moments;
    double autocorrelation[EXAM_LAGS];
    double ess, ess_bulk, rhat;
    struct multinormal_finding vectors;

    /* The one sample that is diagnosed and drawn: the column itself, the squared distances of
     * vectors, or every `thinning`-th value of all chains. */
    struct diagnosis *diagnosis; /* NULL if there is no such sample */
    double *series;              /* NULL for the column itself */
    size_t thinning;
    struct law distance_law;
};

/* As far as it has got. A small sample can always be drawn. */
const struct exam *exam_so_far(const struct run *run);

const struct exam *exam_finished(const struct run *run);

/* The lab's `ponder`. */
bool exam_ponder(struct run *run, double seconds);

void exam_free(void *exam);

/* Whether the diagnosis is past this task. */
static inline bool exam_has_done(const struct exam *exam, enum diagnosis_task task)
{
    return exam->diagnosis && exam->diagnosis->task > task;
}

/* The law that the sample is held against; NULL if there is none, or none yet. */
static inline const struct law *exam_law(const struct exam *exam)
{
    return exam->diagnosis && exam->diagnosis->has_law ? &exam->diagnosis->fitted.law : NULL;
}

#endif
