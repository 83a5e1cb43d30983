/* The envelope C·g over a target f: the smallest C that covers f, and what any C leads to.
 * It is flat, and borrows whatever its target and its proposal do. */
#ifndef MONTELAB_ENGINE_SAMPLE_ENVELOPE_H
#define MONTELAB_ENGINE_SAMPLE_ENVELOPE_H

#include "base/fault.h"
#include "engine/law/law.h"
#include "engine/sample/proposal.h"

struct envelope {
    struct law target;
    struct law proposal; /* with no family, each value of a discrete target is as likely */
    bool is_box;         /* g is level or straight over just the support of f */
    double smallest;     /* the greatest value of f/g */
    double peak;         /* an x at which f/g reaches it; infinite if only in the limit */
    double bound;        /* C */
    bool valid;          /* C is at least `smallest`, as far as six digits can tell */
    double efficiency;   /* the chance that a trial is accepted: ∫min(f, C·g)/C */
    double uncovered;    /* the area of f that lies above C·g */
};

/* Starts with the smallest bound. Fails, naming the x, if f/g has none or g misses some of f. Both
 * must be continuous, or both discrete; then f and g are chances. */
bool envelope_init(struct envelope *envelope, const struct law *target, const struct law *proposal,
                   struct fault *fault);

/* Takes any bound above 0. */
void envelope_set_bound(struct envelope *envelope, double bound);

/* Whether the target is continuous, and the bound too small for it. */
static inline bool envelope_cuts_density(const struct envelope *envelope)
{
    return !envelope->valid && !envelope->target.family->discrete;
}

/* C·g(x). */
double envelope_height(const struct envelope *envelope, double x);

/* For a continuous target, the density that accepted candidates really have: min(f, C·g), scaled to
 * area 1. */
double envelope_sampled_density(const struct envelope *envelope, double x);

/* For a continuous target: the range that is worth drawing, and the heights of f and of C·g there,
 * but for their poles. */
struct envelope_extent {
    struct interval range;
    double summit, lid;
};
struct envelope_extent envelope_extent(const struct envelope *envelope);

/* For those above, in envelope_discrete.c: `smallest` and `peak`; `efficiency` and `uncovered`. */
bool envelope_find_discrete_peak(struct envelope *envelope, struct fault *fault);
void envelope_add_values(struct envelope *envelope);

#endif
