/* What theory says of a queue in the long run. */
#ifndef MONTELAB_ENGINE_PROCESS_STEADY_STATE_H
#define MONTELAB_ENGINE_PROCESS_STEADY_STATE_H

#include "engine/law/law.h"
#include "engine/process/queue.h"

struct steady_state {
    double load;   /* ρ: the mean service time, over the servers times the mean gap */
    bool unstable; /* the line grows without end, so there is no steady state */
    struct queue_measures measures;
};

/* The mean wait is known for M/M/c with any capacity, M/G/1, G/M/1, a queue with no room to wait,
 * and one in which no service outlasts a gap. In M/G/1 it is infinite if the services have no
 * variance. Neither law may have values below 0. */
struct steady_state steady_state_of(const struct law *gaps, const struct law *services,
                                    const struct queue_rules *rules);

#endif
