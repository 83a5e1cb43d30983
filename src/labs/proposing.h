/* The reject lab's plan: its target, its proposal and the envelope that they make. */
#ifndef MONTELAB_LABS_PROPOSING_H
#define MONTELAB_LABS_PROPOSING_H

#include "engine/sample/envelope.h"
#include "labs/distribution.h"

enum { BOUND = DISTRIBUTION_PARAMS, PROPOSAL, PLACE, SCALE };

/* It must not move. */
struct proposing {
    struct distribution distribution;
    struct formula *formula; /* of a typed proposal */
    struct tabulated *table;
    struct envelope envelope;
};

/* For `prepare`. Call proposing_free whether or not it succeeds. */
bool proposing_prepare(struct proposing *plan, struct run *run, struct fault *fault);
void proposing_free(struct proposing *plan);

#endif
