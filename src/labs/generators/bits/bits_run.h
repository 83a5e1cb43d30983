/* What the files of the bits lab share. */
#ifndef MONTELAB_LABS_GENERATORS_BITS_BITS_RUN_H
#define MONTELAB_LABS_GENERATORS_BITS_BITS_RUN_H

#include "bench/run.h"
#include "engine/theory/machine.h"
#include "labs/generators/bits/bits_layout.h"

enum { WIDTH, VALUE };
enum { RECENT = 192, OPENING = 5 };

struct plan {
    const struct lcg *lcg;   /* at the seed; NULL for any other generator */
    struct congruence exact; /* with a, c and the seed as they were typed */
    struct machine machine;
    struct param_value whole, real; /* value=, in whichever way it can be read */
    bool is_whole;
    unsigned width;
    unsigned known_bits;
    uint8_t doublings[MACHINE_BITS_MAX];
};

/* What one step gives exactly, and in each arithmetic. */
struct outputs {
    struct rng_output exact;
    u128 lane[MACHINE_COUNT];
};

struct state {
    struct outputs opening[OPENING], recent[RECENT]; /* step i is at i % RECENT */
    uint64_t parted[MACHINE_COUNT];                  /* the first wrong step, or 0 */
};

static inline const struct outputs *outputs_at(const struct run *run, uint64_t i)
{
    const struct state *state = run->state;
    return i < OPENING ? &state->opening[i] : &state->recent[i % RECENT];
}

/* The number that the layouts show: value=, or else the largest that the last step had to hold.
 * The caller clears `whole`. */
void bits_find_specimen(struct specimen *fresh, const struct run *run);

/* How many bits of x are followed: all that an LCG has, and otherwise the low 32. */
unsigned bits_followed(const struct plan *plan);

#endif
