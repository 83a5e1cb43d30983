/* Threads share a search by ranges. A tally does not depend on how the multipliers were cut up. */
#include "engine/theory/search.h"

#include "base/memory.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { PIECE = 1 << 15 };

struct share {
    const struct search *search;
    uint64_t index;
    atomic_int_least64_t *left; /* multipliers that no thread has taken yet */
    struct search_tally *tally;
};

/* Ranges differ in cost, so each thread takes the next piece when it is free. */
static void scan_share(void *part)
{
    const struct share *share = part;
    for (int64_t end; (end = atomic_fetch_sub(share->left, PIECE)) > 0;) {
        uint64_t count = end < PIECE ? (uint64_t)end : PIECE;
        search_scan(share->search, share->index + (uint64_t)end - count, count, share->tally);
    }
}

void search_scan_shared(const struct search *search, uint64_t index, uint64_t count,
                        struct search_tally *tally, struct power power)
{
    struct share shares[POWER_THREADS_MAX];
    atomic_int_least64_t left = (int64_t)count;
    size_t parts = power_parts(power, count, PIECE);
    for (size_t i = 0; i < parts; i++)
        shares[i] =
            (struct share){search, index, &left, i == 0 ? tally : memory_zeroed(1, sizeof *tally)};
    power_share(scan_share, shares, sizeof *shares, parts);
    for (size_t i = 1; i < parts; i++) {
        search_merge(search, tally, shares[i].tally);
        free(shares[i].tally);
    }
}
