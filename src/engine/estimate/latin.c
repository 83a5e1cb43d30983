#include "engine/estimate/latin.h"

void latin_shuffle(uint32_t *slice, size_t count, struct rng *rng)
{
    for (size_t i = 0; i < count; i++)
        slice[i] = (uint32_t)i;
    for (size_t left = count; left > 1; left--) {
        size_t chosen = (size_t)(rng_uniform(rng) * (double)left);
        uint32_t last = slice[left - 1];
        slice[left - 1] = slice[chosen];
        slice[chosen] = last;
    }
}
