/* What the files of the stream lab share. */
#ifndef MONTELAB_LABS_GENERATORS_STREAM_STREAM_RUN_H
#define MONTELAB_LABS_GENERATORS_STREAM_STREAM_RUN_H

#include "bench/run.h"
#include "engine/theory/crack.h"
#include "labs/generators/stream/difference.h"

enum { RECENT = 64, NOISE_SIDE_MAX = 256 };
enum { TRAIL = NOISE_SIDE_MAX * NOISE_SIDE_MAX };
enum { AHEAD, BEHIND }; /* in run->rng: the generator, and a copy of it before its last step */
enum { TOP_BIT = 1, LAST_BIT = 2 };

#define NO_MODULUS                                                                                     \
    "No LCG whose m is a power of two, or 2³¹ − 1, was found in these uniforms. If they are x/m, " \
    "give data= with m=, and digits enough to tell x."

struct plan {
    bool has_x;          /* the outputs come with integers, or those have been found */
    bool states_modulus; /* or it has been found with them */
    struct modulus modulus;
    struct difference difference;
};

struct state {
    struct rng_output recent[RECENT]; /* output i is at i % RECENT */
    struct rng_output seen[CRACK_OUTPUTS];
    struct crack crack; /* once those have been seen */
    uint64_t right;     /* predictions */
};

struct trail {
    unsigned char bits[TRAIL]; /* of output i, at i − 1 */
};

/* What the fitted LCG expects after output i. */
static inline u128 predict_after(const struct run *run, uint64_t i)
{
    return lcg_after(&run->state->crack.lcg, run->state->recent[i % RECENT].x);
}

/* Whether there have been outputs enough to fit an LCG to. */
static inline bool is_solved(const struct run *run)
{
    return run->step >= CRACK_OUTPUTS && run->plan->has_x;
}

/* NULL until then. */
static inline const struct crack *crack_of(const struct run *run)
{
    return is_solved(run) ? &run->state->crack : NULL;
}

#endif
