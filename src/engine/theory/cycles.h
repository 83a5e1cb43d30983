/* Every cycle of an LCG with a small modulus, and the fate of every seed, by walking them all. */
#ifndef MONTELAB_ENGINE_THEORY_CYCLES_H
#define MONTELAB_ENGINE_THEORY_CYCLES_H

#include <stdint.h>

enum { CYCLES_MODULUS_MAX = 65536 };

struct cycle {
    uint32_t least; /* its smallest state */
    uint32_t length;
    uint32_t feeders; /* states outside it that lead into it */
};

struct fate {
    uint32_t tail, period;
    uint32_t cycle; /* the smallest state of the cycle that it ends in */
};

struct cycles {
    uint32_t modulus, count;
    struct cycle *cycle; /* longest first, then by smallest state */
    struct fate *fate;   /* one for each seed */
};

void cycles_find(struct cycles *cycles, uint32_t a, uint32_t c, uint32_t m);
void cycles_free(struct cycles *cycles);

/* A period, and how many seeds have it. */
struct period_share {
    uint32_t period, seeds;
};

/* That of cycle number *next, which starts at 0 and is moved past all the cycles of that length. */
struct period_share cycles_next_share(const struct cycles *cycles, uint32_t *next);

#endif
