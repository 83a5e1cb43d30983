/* The randomness behind question variants. Released variants depend on every bit of this: FNV-1a
 * to make a seed from names, and SplitMix64 (Steele, Lea and Flood, 2014) to draw from it. */
#ifndef MONTELAB_COURSE_QUESTION_DICE_H
#define MONTELAB_COURSE_QUESTION_DICE_H

#include "base/integer.h"
#include "engine/rng/splitmix.h"

#define DICE_START 0xCBF29CE484222325U

/* Folds in the text and its terminator. */
static inline uint64_t dice_hash(uint64_t hash, const char *text)
{
    do
        hash = (hash ^ (unsigned char)*text) * 0x100000001B3U;
    while (*text++);
    return hash;
}

/* One of 0..count − 1. */
static inline uint64_t dice_below(uint64_t *dice, uint64_t count)
{
    return (uint64_t)((u128)splitmix_next(dice) * count >> 64);
}

#endif
