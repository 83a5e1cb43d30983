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

double latin_next(uint32_t *empty, size_t count, size_t index, double u)
{
    for (size_t i = 0; index == 0 && i < count; i++)
        empty[i] = (uint32_t)i;
    size_t left = count - index;
    double place = u * (double)left;
    size_t chosen = (size_t)place;
    uint32_t slice = empty[chosen];
    empty[chosen] = empty[left - 1];
    return latin_coordinate(slice, count, place - (double)chosen);
}
