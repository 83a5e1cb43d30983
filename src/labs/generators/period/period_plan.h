/* What the period lab keeps, for its steps and for its views. */
#ifndef MONTELAB_LABS_GENERATORS_PERIOD_PERIOD_PLAN_H
#define MONTELAB_LABS_GENERATORS_PERIOD_PERIOD_PLAN_H

#include "bench/run.h"
#include "engine/rng/lcg.h"
#include "engine/theory/cycles.h"

enum { RECENT = 64, WORKING_BYTES = 600, TRAIL = 4096, USUAL_STEPS_MAX = 1000 };

struct plan {
    const struct lcg *lcg; /* at the seed; NULL for any other generator */
    struct congruence exact;
    struct cycles cycles; /* empty unless m is small */
    int digits;           /* of the longest name on the ring, or 0 */
    uint64_t closing;     /* the step at which a state first comes back */
};

struct state {
    struct rng_output recent[RECENT]; /* output i is at i % RECENT */
    char working[WORKING_BYTES];      /* of the last step, for any generator but an LCG */
};

struct trail {
    struct rng_output output[TRAIL];
};

/* For one of the last RECENT steps. */
static inline struct rng_output recent(const struct run *run, uint64_t i)
{
    return run->state->recent[i % RECENT];
}

/* The first step at which the present state was met. */
static inline uint64_t first_visit(const struct run *run)
{
    const struct plan *plan = run->plan;
    uint64_t tail = run->orbit.tail;
    return run->step < plan->closing ? run->step
                                     : tail + (run->step - tail) % (plan->closing - tail);
}

static inline const char *why_no_period(const struct run *run)
{
    return run->source.is_given
               ? "Given numbers show no state, so no period can be proved."
               : "These numbers come from no finite state, so they have no period.";
}

#endif
