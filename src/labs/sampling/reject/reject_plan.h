/* The reject lab's plan: its target, its proposal and the envelope that they make. */
#ifndef MONTELAB_LABS_SAMPLING_REJECT_REJECT_PLAN_H
#define MONTELAB_LABS_SAMPLING_REJECT_REJECT_PLAN_H

#include "bench/distribution.h"
#include "engine/sample/envelope.h"

enum { BOUND = DISTRIBUTION_PARAMS, PROPOSAL, PLACE, SCALE };

/* It must not move. */
struct reject_plan {
    struct distribution distribution;
    struct formula *formula; /* of a typed proposal */
    struct tabulated *table;
    struct envelope envelope;
};

/* For `prepare`. Call reject_plan_free whether or not it succeeds. */
bool reject_plan_prepare(struct reject_plan *plan, struct run *run, struct fault *fault);
void reject_plan_free(struct reject_plan *plan);

#endif
