/* What the arrivals lab's files have in common. */
#ifndef MONTELAB_LABS_PROCESSES_ARRIVALS_LAB_H
#define MONTELAB_LABS_PROCESSES_ARRIVALS_LAB_H

#include "bench/instruments.h"
#include "engine/process/arrivals.h"

enum { RATE, TIME, METHOD, BOUND, POINT };
enum { POINTS_HELD = 250, TIME_BINS = 40 };

struct plan {
    struct formula *formula;
    struct arrivals process;
};

struct state {
    struct realisation last;
    size_t held;
    struct arrival point[POINTS_HELD]; /* the earliest candidates of the last, in order of time */
    uint64_t candidates;               /* of every realisation */
    uint64_t in_bin[TIME_BINS];        /* the arrivals of every realisation, by their time */
};

/* The place among `point` of the one that the caption follows. Some must be held. */
static inline size_t followed_point(const struct run *run)
{
    return (run->values[POINT].count - 1) % run->state->held;
}

/* Arrivals in one of the bins, for each unit of time and each realisation. */
static inline double observed_rate(const struct run *run, size_t bin)
{
    double width = run->plan->process.rate.time / TIME_BINS;
    return (double)run->state->in_bin[bin] / (width * (double)run->step);
}

/* In setup.c: fills in the plan. */
bool arrivals_lab_plan(struct run *run, struct fault *fault);

/* In views.c: */
void arrivals_lab_view_process(const struct run *run, struct scene *scene, struct rect area);
void arrivals_lab_view_rate(const struct run *run, struct scene *scene, struct rect area);

#endif
