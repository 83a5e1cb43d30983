/* Darts in bulk. Threads share a run by jumping ahead; hits are whole numbers, so their sum does
 * not depend on how it was cut. */
#include "engine/estimate/darts.h"
#include "engine/tuned/kernels.h"

#include <stdlib.h>

/* A batch's uniforms stay in the first-level cache. A share outweighs a thread and a jump. */
enum { BATCH = 1248, SHARE_MIN = 1 << 20 };

struct share {
    struct rng *rng;
    uint64_t skipped, count, hits;
};

static void count_share(void *part)
{
    struct share *share = part;
    const struct kernels *kernels = kernels_for(share->rng->power.isa);
    if (share->skipped > 0) {
        const mp_limb_t outputs = 2 * share->skipped;
        mpz_t distance;
        share->rng->family->jump(share->rng->state, mpz_roinit_n(distance, &outputs, 1));
    }
    _Alignas(64) double u[2 * BATCH];
    uint64_t hits = 0;
    for (uint64_t left = share->count; left > 0;) {
        size_t count = 2 * (left < BATCH ? (size_t)left : BATCH),
               tuned = kernels ? count - count % KERNEL_LANES : 0;
        rng_fill(share->rng, u, count);
        hits += kernels ? kernels->count_hits(u, tuned) : 0;
        for (size_t i = tuned; i < count; i += 2)
            hits += u[i] * u[i] + u[i + 1] * u[i + 1] < 1;
        left -= count / 2;
    }
    share->hits = hits;
}

uint64_t darts_count(struct rng *rng, uint64_t count)
{
    struct share shares[POWER_THREADS_MAX];
    size_t parts = rng->family->jump && !rng->family->slow_jump
                       ? power_parts(rng->power, count, SHARE_MIN)
                       : 1;
    for (size_t i = 0; i < parts;
         i++) /* the last share uses the generator itself, and so leaves it at the end */
        shares[i] = (struct share){i + 1 < parts ? rng_clone(rng) : rng, count / parts * i,
                                   count / parts + (i + 1 < parts ? 0 : count % parts), 0};
    power_share(count_share, shares, sizeof *shares, parts);
    uint64_t hits = 0;
    for (size_t i = 0; i < parts; i++) {
        hits += shares[i].hits;
        if (shares[i].rng != rng)
            free(shares[i].rng);
    }
    return hits;
}
