/* The usual mistakes in a sampler. Each says what law the program would then have, and it becomes a
 * suspect if the sample fits that. */
#ifndef MONTELAB_ENGINE_FIT_SUSPECTS_H
#define MONTELAB_ENGINE_FIT_SUSPECTS_H

#include "engine/fit/dependence.h"
#include "engine/fit/goodness.h"
#include "engine/fit/suspect.h"

enum { SUSPECTS_MAX = 3 };

/* The likeliest first. Start from {0}. */
struct suspects {
    size_t count;
    struct suspect suspect[SUSPECTS_MAX];
    size_t next;    /* the mistake to try */
    size_t simpler; /* how many suspects assume less than that one does */
};

/* Tries one more mistake on a sample that does not fit the law; returns whether it was the last. */
bool suspects_step(struct suspects *suspects, const struct ordered *sample, const struct law *law);

/* Adds a suspect in its place among those that assume as much, if the sample fits it, and better
 * than the first of those that assume less. */
void suspects_offer(struct suspects *suspects, const struct suspect *suspect);

/* Names what makes the values depend on each other. */
void suspects_of_order(struct suspects *suspects, const struct dependence *dependence);

#endif
