/* The memory that the parts of the anneal lab share. */
#ifndef MONTELAB_LABS_CHAINS_ANNEAL_ANNEAL_RUN_H
#define MONTELAB_LABS_CHAINS_ANNEAL_ANNEAL_RUN_H

#include "bench/instruments.h"
#include "engine/mcmc/tour.h"

enum {
    ANNEAL_TEMPERATURE,
    ANNEAL_SCHEDULE,
    ANNEAL_COOLING,
    ANNEAL_CITIES,
    ANNEAL_MAP,
    ANNEAL_COLUMNS,
    ANNEAL_F,
    ANNEAL_FROM,
    ANNEAL_TO,
    ANNEAL_START,
    ANNEAL_SPREAD
};

enum { ANNEAL_MARKS = 400 }; /* the steps, evenly spaced, at which the cost is recorded */

/* Of a coordinate or a height. */
#define ANNEAL_VALUE_MAX 1e100

struct plan {
    bool is_tour;
    struct cities cities;
    struct landscape landscape;
    struct landscape_survey survey;
    double shortest; /* of all tours; NAN if that is not known */
    struct cooling cooling;
    uint64_t mark_spacing;
};

struct state {
    struct anneal_verdict verdict;
    double cost, best;
    uint64_t best_step, accepted, uphill;
    struct tour tour, best_tour;
    struct tour_swap swap;
    struct landscape_point ball, before, proposed, best_ball;
};

struct trail {
    struct progress_mark {
        double cost, best;
    } mark[ANNEAL_MARKS + 1];
};

/* That of the last move, or at step 0 of the first. */
static inline double anneal_temperature(const struct run *run)
{
    return cooling_temperature(&run->plan->cooling, run->step > 0 ? run->step : 1);
}

#endif
