/* Jumping ahead by repeated squaring, and the streams that equal jumps cut from a sequence. */
#ifndef MONTELAB_ENGINE_THEORY_LEAP_H
#define MONTELAB_ENGINE_THEORY_LEAP_H

#include "engine/rng/lcg.h"

/* x → (a·x + c) mod m: some number of an LCG's steps, made at once. */
struct leap {
    u128 a, c;
};

/* After k binary digits of the distance, from the lowest up. */
struct rung {
    struct leap power; /* 2ᵏ⁻¹ steps */
    struct leap total; /* (distance mod 2ᵏ) steps */
};

struct rung leap_first_rung(const struct lcg *lcg, bool digit);
struct rung leap_next_rung(const struct lcg *lcg, struct rung below, bool digit);

/* Stream k has the outputs k·distance + 1 to k·distance + use. The pointers are borrowed. */
struct streams {
    const struct orbit *orbit;
    mpz_srcptr distance, use;
};

/* Whether streams i ≤ j pass through the same state; for i = j, whether it does so twice. */
bool streams_overlap(const struct streams *streams, uint64_t i, uint64_t j);

/* Where a stream starts on the cycle, in [0, 1), and its length, both in laps. */
double streams_start(const struct streams *streams, uint64_t k);
double streams_length(const struct streams *streams);

#endif
