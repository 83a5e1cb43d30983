/* The known name nearest to a mistyped one. Offer every candidate, then ask for the advice. */
#ifndef MONTELAB_INPUT_SUGGEST_H
#define MONTELAB_INPUT_SUGGEST_H

#include "base/show.h"

/* Start from {.typed = word}. Candidates are copied. */
struct suggestion {
    const char *typed;
    struct shown best;
    size_t distance;
};

void suggest_consider(struct suggestion *suggestion, const char *candidate);

/* "did you mean period?" for a near miss, and "the nearest is period." otherwise. */
struct shown suggest_advice(const struct suggestion *suggestion);

#endif
