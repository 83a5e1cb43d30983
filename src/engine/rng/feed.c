#include "engine/rng/feed.h"

#include <math.h>

double *reserve_replace(struct reserve *reserve, size_t count)
{
    reserve->before += reserve->count;
    reserve->next = 0;
    reserve->count = count;
    return reserve->u;
}

bool feed_refill(struct feed feed)
{
    struct reserve *reserve = feed.reserve;
    size_t count = reserve->limit > 0 ? 1 : FEED_BATCH;
    rng_fill(feed.rng, reserve_replace(reserve, count), count);
    for (size_t i = 0; reserve->mirrored && i < reserve->count; i++)
        reserve->u[i] = fmin(1 - reserve->u[i], 1 - 0x1p-53);
    if (reserve->limit == 0 || reserve->before < reserve->limit)
        return true;
    reserve->next = 1;
    return false;
}

void feed_catch_up(struct feed feed, uint64_t taken)
{
    struct reserve *reserve = feed.reserve;
    while (reserve->before + reserve->count < taken)
        feed_refill(feed);
    if (reserve_taken(reserve) < taken)
        reserve->next = (size_t)(taken - reserve->before);
}
