/* Decay times of a mixture of two kinds of particle, each exponential with its own mean lifetime.
 * The caller owns the generator; all is flat, and nothing can fail. */
#ifndef MONTELAB_ENGINE_SAMPLE_MIXTURE_H
#define MONTELAB_ENGINE_SAMPLE_MIXTURE_H

#include "engine/law/law.h"
#include "engine/rng/rng.h"

enum { MIXTURE_KINDS = 2 };

struct mixture {
    double fraction[MIXTURE_KINDS]; /* a and 1 − a */
    double lifetime[MIXTURE_KINDS]; /* above 0 */
};

struct mixture_decay {
    double u1, u2;
    size_t kind; /* from 0 */
    double t;
};

/* Takes exactly two uniforms. */
struct mixture_decay mixture_step(const struct mixture *mixture, struct rng *rng);

/* The law of the times, which borrows the mixture. Its density is the sum of the two components. */
struct law mixture_law(const struct mixture *mixture);
double mixture_component(const struct mixture *mixture, size_t kind, double t);

/* The time at which the components are equal; NAN if there is no single such t ≥ 0. */
double mixture_crossing(const struct mixture *mixture);

#endif
