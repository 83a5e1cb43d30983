/* Accept-reject: one trial, and the tally of many. Nothing here owns memory or can fail. */
#ifndef MONTELAB_ENGINE_SAMPLE_REJECT_H
#define MONTELAB_ENGINE_SAMPLE_REJECT_H

#include "engine/rng/rng.h"
#include "engine/sample/envelope.h"
#include "engine/tuned/pipeline.h"

struct reject_trial {
    double candidate, u;
    double density, ceiling; /* f and C·g at the candidate */
    double ratio;            /* of those two; above 1 where the bound is too small */
    bool accepted;
};

/* Takes two uniforms: one for the candidate, then u. Accepts if u ≤ ratio, but never where f is 0:
 * u = 0 is no event in theory, yet a real generator can give it. */
struct reject_trial reject_try(const struct envelope *envelope, struct rng *rng);

/* The wait for a sample is the number of trials that it took, the accepted one included. Waits are
 * counted in classes of equal width; the last class has no upper end. */
enum { REJECT_CLASSES_MAX = 10 };

struct reject_tally {
    double efficiency; /* in theory; NAN if it is not known */
    uint64_t trials;
    uint64_t wait;          /* the trials since the last sample, or that it took if just accepted */
    uint64_t last_accepted; /* the number of that trial */
    uint64_t samples;
    uint64_t class_width, classes, waits[REJECT_CLASSES_MAX];
};

void reject_tally_init(struct reject_tally *tally, double efficiency);
void reject_tally_add(struct reject_tally *tally, bool accepted);

/* reject_try and reject_tally_add for a block of trials (tuned/reject_block.c). Its values become
 * the accepted candidates, and their extras the places of those trials in the block. */
void reject_try_block(const struct envelope *envelope, struct pipeline_block *block);
void reject_tally_add_block(struct reject_tally *tally, const struct pipeline_block *block);

/* These are NAN while there is nothing to divide by. */
double reject_observed_efficiency(const struct reject_tally *tally);
double reject_trials_per_sample(const struct reject_tally *tally);

struct reject_class {
    uint64_t first, last; /* waits; `last` is 0 in the class with no end */
    double observed;      /* its share of the samples; NAN if there are none */
    double expected;      /* its probability under the geometric law */
};

struct reject_class reject_wait_class(const struct reject_tally *tally, uint64_t index);

#endif
