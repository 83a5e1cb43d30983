/* SplitMix64 (Steele, Lea and Flood, 2014), which spreads a single seed over a larger state. */
#ifndef MONTELAB_ENGINE_RNG_SPLITMIX_H
#define MONTELAB_ENGINE_RNG_SPLITMIX_H

#include <stdint.h>

static inline uint64_t splitmix_next(uint64_t *state)
{
    uint64_t z = *state += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBU;
    return z ^ (z >> 31);
}

#endif
