/* The Mersenne Twister's state and its two operations on words, which the plain code and the tuned
 * code share. */
#ifndef MONTELAB_ENGINE_RNG_MT19937_STATE_H
#define MONTELAB_ENGINE_RNG_MT19937_STATE_H

#include <stdint.h>

enum { MT_WORDS = 624, MT_MIDDLE = 397, MT_BITS = 19937 };

struct mt19937 {
    uint32_t word[MT_WORDS];
    uint32_t used; /* words already tempered and handed out */
};

/* Word k + 624 of the recurrence, from words k, k + 1 and k + 397. */
static inline uint32_t mt19937_twist(uint32_t first, uint32_t second, uint32_t middle)
{
    uint32_t joined = (first & 0x80000000U) | (second & 0x7FFFFFFFU);
    return middle ^ (joined >> 1) ^ (-(joined & 1) & 0x9908B0DFU);
}

static inline uint32_t mt19937_temper(uint32_t y)
{
    y ^= y >> 11;
    y ^= (y << 7) & 0x9D2C5680U;
    y ^= (y << 15) & 0xEFC60000U;
    return y ^ (y >> 18);
}

#endif
