/* Threads share a search by ranges. A tally does not depend on how the multipliers were cut up. */
#include "engine/theory/search.h"

#include "base/memory.h"

#include <stdlib.h>

enum { SHARE_MIN = 1 << 15 };

struct share {
    const struct search *search;
    uint64_t index, count;
    struct search_tally *tally;
};

static void scan_share(void *part)
{
    const struct share *share = part;
    search_scan(share->search, share->index, share->count, share->tally);
}

void search_scan_shared(const struct search *search, uint64_t index, uint64_t count,
                        struct search_tally *tally, struct power power)
{
    struct share shares[POWER_THREADS_MAX];
    size_t parts = power_parts(power, count, SHARE_MIN);
    for (size_t i = 0; i < parts; i++)
        shares[i] = (struct share){search, index + count / parts * i,
                                   count / parts + (i + 1 < parts ? 0 : count % parts),
                                   i == 0 ? tally : memory_zeroed(1, sizeof *tally)};
    power_share(scan_share, shares, sizeof *shares, parts);
    for (size_t i = 1; i < parts; i++) {
        search_merge(search, tally, shares[i].tally);
        free(shares[i].tally);
    }
}
