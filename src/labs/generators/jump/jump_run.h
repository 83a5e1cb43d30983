/* What the files of the jump lab share. */
#ifndef MONTELAB_LABS_GENERATORS_JUMP_JUMP_RUN_H
#define MONTELAB_LABS_GENERATORS_JUMP_JUMP_RUN_H

#include "bench/run.h"
#include "engine/rng/combined.h"
#include "engine/theory/leap.h"
#include "labs/generators/jump/arcs.h"

enum { DIGITS_MAX = 256, NO_STREAM = -1 };

struct plan {
    const struct lcg *part; /* the LCGs inside the generator, at their seeds */
    size_t parts, digits;   /* digits of the distance, in binary */
    struct streams streams;
};

/* Steps 1 to `digits` each climb a rung; each later step opens a stream. */
struct trail {
    struct rung rung[DIGITS_MAX][COMBINED_PARTS_MAX];
    struct stream {
        struct shown seed; /* empty if there is none that is short */
        double first;      /* its first uniform */
        int meets;         /* the first stream, up to itself, that it overlaps */
    } stream[ARCS_MAX];
};

static inline uint64_t streams_open(const struct run *run)
{
    const struct plan *plan = run->plan;
    return run->step > plan->digits ? run->step - plan->digits + 1 : 1;
}

/* 2ᵏ, in digits while it is short. */
struct shown jump_show_power(uint64_t k);

/* The steps that rungs 0 to k have gathered. */
struct shown jump_show_gathered(const struct plan *plan, uint64_t k);

/* The skip= that starts stream k; the caller clears it. */
void jump_find_skip(mpz_ptr fresh, const struct run *run, uint64_t k);

/* The seed of stream k if it fits, and otherwise the skip= that leads there. */
struct shown jump_show_start(const struct run *run, uint64_t k, int width);

/* Whether any of the streams opened so far overlaps one. */
bool jump_any_overlap(const struct run *run);

#endif
