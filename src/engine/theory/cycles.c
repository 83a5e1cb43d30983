#include "engine/theory/cycles.h"

#include "base/memory.h"

#include <stdbool.h>
#include <stdlib.h>

static int longest_first(const void *left, const void *right)
{
    const struct cycle *p = left, *q = right;
    if (p->length != q->length)
        return p->length > q->length ? -1 : 1;
    return (p->least > q->least) - (p->least < q->least);
}

/* Records the cycle that the last `length` states of a walk form. */
static void add_cycle(struct cycles *cycles, const uint32_t *states, uint32_t length)
{
    uint32_t least = states[0];
    for (uint32_t i = 1; i < length; i++)
        least = states[i] < least ? states[i] : least;
    for (uint32_t i = 0; i < length; i++)
        cycles->fate[states[i]] = (struct fate){0, length, least};
    cycles->cycle[cycles->count++] = (struct cycle){least, length, 0};
}

void cycles_find(struct cycles *cycles, uint32_t a, uint32_t c, uint32_t m)
{
    *cycles = (struct cycles){m, 0, memory_zeroed(m, sizeof(struct cycle)),
                              memory_zeroed(m, sizeof(struct fate))};
    uint32_t *walk = memory_zeroed(m, sizeof *walk), *feeders = memory_zeroed(m, sizeof *feeders);
    bool *seen = memory_zeroed(m, sizeof *seen);
    for (uint32_t seed = 0; seed < m; seed++) {
        uint32_t length = 0, x = seed;
        for (; !seen[x]; x = (uint32_t)(((uint64_t)a * x + c) % m)) {
            seen[x] = true;
            walk[length++] = x;
        }
        if (cycles->fate[x].period == 0) { /* the walk ran into itself */
            uint32_t end = length;
            for (length = 0; length < end && walk[length] != x;)
                length++;
            add_cycle(cycles, walk + length, end - length);
        }
        for (struct fate fate = cycles->fate[x]; length > 0; feeders[fate.cycle]++) {
            fate.tail++;
            cycles->fate[walk[--length]] = fate;
        }
    }
    for (uint32_t i = 0; i < cycles->count; i++)
        cycles->cycle[i].feeders = feeders[cycles->cycle[i].least];
    qsort(cycles->cycle, cycles->count, sizeof *cycles->cycle, longest_first);
    free(seen);
    free(feeders);
    free(walk);
}

void cycles_free(struct cycles *cycles)
{
    free(cycles->cycle);
    free(cycles->fate);
    *cycles = (struct cycles){0};
}

struct period_share cycles_next_share(const struct cycles *cycles, uint32_t *next)
{
    struct period_share share = {.period = cycles->cycle[*next].length};
    for (; *next < cycles->count && cycles->cycle[*next].length == share.period; ++*next)
        share.seeds += share.period + cycles->cycle[*next].feeders;
    return share;
}
