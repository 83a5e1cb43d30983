/* What a sweep keeps, and how it is drawn. */
#ifndef MONTELAB_BENCH_SWEEP_PLAN_H
#define MONTELAB_BENCH_SWEEP_PLAN_H

#include "bench/run.h"

#include <string.h>
#include <strings.h>

struct sweep_plan {
    const struct lab *lab;    /* the one that is swept */
    struct settings settings; /* of each run, but for the key */
    struct shown key;
    struct lines values;
    json_t *rows;          /* of the values worked out so far, which may be more than the steps */
    json_t *meanings;      /* of the results */
    double plain_variance; /* of the first value's estimate, times its steps */
    struct lines notes;
    struct run *current; /* on its way to the next row, or NULL */
    size_t failed_at;    /* the step whose run failed, or 0 */
    struct fault failure;
};

static inline struct sweep_plan *sweep_plan_of(const struct run *run)
{
    return (struct sweep_plan *)run->plan;
}

/* Whether it sets methods against the plain mean, which comes first. */
static inline bool sweep_compares_methods(const struct sweep_plan *plan)
{
    return strcmp(plan->key.s, "method") == 0 && strcasecmp(plan->values.line[0], "mean") == 0;
}

extern const struct lab_view sweep_views[];
extern const struct lab_action sweep_actions[];

/* The name of the result that is plotted: that of result=, or else the most telling. */
const char *sweep_result(const struct run *run);

#endif
