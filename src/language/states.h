/* The states of a runner that exact working has met, each kept once and numbered from 0. A state is
 * the next instruction and the live registers. */
#ifndef MONTELAB_LANGUAGE_STATES_H
#define MONTELAB_LANGUAGE_STATES_H

#include "language/liveness.h"
#include "language/runner.h"

/* Start from {.live = …}, which is borrowed. */
struct states {
    const struct live_slots *live;
    unsigned char *bytes; /* all of them, packed */
    size_t length, room;
    uint32_t *start; /* of each, and of the one after the last */
    size_t count, capacity;
    struct bucket *bucket;
    size_t buckets;
};

/* The number of the state that the runner is in, which is states->count − 1 if it is new. */
uint32_t states_find(struct states *states, const struct runner *runner);

void states_restore(const struct states *states, uint32_t number, struct runner *runner);
void states_free(struct states *states);

#endif
