/* The envelope C·g over a target f: the smallest C that covers f, and what any C leads to.
 * It is flat and owns nothing. */
#ifndef MONTELAB_ENGINE_SAMPLE_ENVELOPE_H
#define MONTELAB_ENGINE_SAMPLE_ENVELOPE_H

#include "base/fault.h"
#include "engine/sample/proposal.h"
#include "engine/sample/target.h"

struct envelope {
    struct target target;
    struct proposal proposal;
    double smallest;   /* the greatest value of f/g */
    double peak;       /* an x at which f/g reaches it */
    double bound;      /* C */
    bool valid;        /* C is at least `smallest`, as far as six digits can tell */
    double efficiency; /* the chance that a trial is accepted: ∫min(f, C·g)/C */
    double uncovered;  /* the area of f that lies above C·g */
};

/* Starts with the smallest bound. Fails, naming the x, if f/g has none. */
bool envelope_init(struct envelope *envelope, const struct target *target,
                   const struct proposal_family *proposal, struct fault *fault);

/* Takes any bound above 0. */
void envelope_set_bound(struct envelope *envelope, double bound);

/* C·g(x). */
double envelope_height(const struct envelope *envelope, double x);

/* The density that accepted candidates really have: min(f, C·g), scaled to area 1. */
double envelope_sampled_density(const struct envelope *envelope, double x);

#endif
