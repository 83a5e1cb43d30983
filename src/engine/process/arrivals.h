/* Four ways to make one realisation of a Poisson process. */
#ifndef MONTELAB_ENGINE_PROCESS_ARRIVALS_H
#define MONTELAB_ENGINE_PROCESS_ARRIVALS_H

#include "engine/process/rate.h"
#include "engine/rng/rng.h"

enum arrivals_method {
    ARRIVALS_GAPS,      /* add exponential gaps; the rate must be constant */
    ARRIVALS_ORDER,     /* draw the count, and then so many independent times */
    ARRIVALS_THINNING,  /* keep each of a faster process's points with the chance λ(t)/bound */
    ARRIVALS_INVERSION, /* carry a process of rate 1 through the inverse of Λ */
};

struct arrivals {
    enum arrivals_method method;
    struct rate rate;
    double bound;     /* for thinning */
    struct law count; /* Poisson, with the mean Λ(T) */
};

struct arrival {
    double u, t; /* the uniform that placed it, and its time */
    /* In thinning it is kept if this, a second uniform times the bound, is below λ(t). In the
     * order and inversion methods it is Λ(t). */
    double height;
    bool kept;
};

/* Is shown each candidate as it is made, which for the order method is not in the order of time. */
struct arrivals_observer {
    void (*see)(void *context, const struct arrival *arrival);
    void *context;
};

struct realisation {
    uint64_t count, candidates;
    double count_u; /* the uniform that gave the count, in the order method */
    enum { REALISATION_SOUND, REALISATION_STUCK, REALISATION_ABOVE_BOUND } flaw;
    double flaw_time;
};

/* The mean number of candidates in a realisation. */
double arrivals_work(const struct arrivals *process);

struct realisation arrivals_realise(const struct arrivals *process, struct rng *rng,
                                    struct arrivals_observer observer);

#endif
