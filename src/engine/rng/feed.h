/* Uniforms for steps that take any number of them. They are made in batches, which is faster, and
 * counted, so that several feeds from one generator can be kept in step. */
#ifndef MONTELAB_ENGINE_RNG_FEED_H
#define MONTELAB_ENGINE_RNG_FEED_H

#include "engine/rng/rng.h"

enum { FEED_BATCH = 256 };

/* Flat, for a lab's state. It goes with one generator. Start from {0}. */
struct reserve {
    size_t next, count;
    uint64_t before; /* uniforms in earlier batches */
    uint64_t limit;  /* how many there are, if they run out; they are then made one at a time */
    bool mirrored;   /* it gives 1 − u */
    double u[FEED_BATCH];
};

struct feed {
    struct rng *rng;
    struct reserve *reserve;
};

/* False if the uniforms have run out. */
bool feed_refill(struct feed feed);

static inline bool feed_take(struct feed feed, double *u)
{
    if (feed.reserve->next == feed.reserve->count && !feed_refill(feed))
        return false;
    *u = feed.reserve->u[feed.reserve->next++];
    return true;
}

static inline uint64_t reserve_taken(const struct reserve *reserve)
{
    return reserve->before + reserve->next;
}

/* Passes over the rest of the batch, and returns room for the caller to put the next `count`
 * uniforms. */
double *reserve_replace(struct reserve *reserve, size_t count);

/* Passes over uniforms until so many have been taken. */
void feed_catch_up(struct feed feed, uint64_t taken);

#endif
