/* Which draws of a long chain to keep, so that at any length an evenly spaced set of them is at
 * hand. The first THINNING_DRAWS are all kept; then, each time the length doubles, so does the
 * spacing. Nothing kept is ever changed, and the room needed grows only as the logarithm. */
#ifndef MONTELAB_ENGINE_MCMC_THINNING_H
#define MONTELAB_ENGINE_MCMC_THINNING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { THINNING_DRAWS = 2048 };

/* How often the spacing has doubled by this draw, counted from 1. */
static inline unsigned thinning_doublings(uint64_t draw)
{
    return draw <= THINNING_DRAWS ? 0 : 64 - (unsigned)__builtin_clzll((draw - 1) / THINNING_DRAWS);
}

/* In a chain of this length, every multiple of the spacing has been kept. */
static inline uint64_t thinning_spacing(uint64_t length)
{
    return (uint64_t)1 << thinning_doublings(length);
}

static inline bool thinning_keeps(uint64_t draw)
{
    return (draw & (thinning_spacing(draw) - 1)) == 0;
}

/* How many are kept of the first `length`; and so the place, from 1, of a draw that is kept. */
static inline size_t thinning_kept(uint64_t length)
{
    unsigned doublings = thinning_doublings(length);
    return (size_t)doublings * (THINNING_DRAWS / 2) + (length >> doublings);
}

#endif
