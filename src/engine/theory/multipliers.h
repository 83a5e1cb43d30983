/* The multipliers that a search goes through, numbered from 0, and which of them have the longest
 * period that m and c allow. The list is constant once made, so threads may share it. */
#ifndef MONTELAB_ENGINE_THEORY_MULTIPLIERS_H
#define MONTELAB_ENGINE_THEORY_MULTIPLIERS_H

#include "engine/theory/conditions.h"

enum { MULTIPLIERS_BLOCK = 1024, MULTIPLIERS_BY_POWERS_FROM = 1 << 20 };

enum multipliers_order {
    MULTIPLIERS_RISING, /* first, first + stride, …; with c = 0 some have a short period */
    /* All the primitive roots of a prime from MULTIPLIERS_BY_POWERS_FROM to 2³²: gᵉ and then its
     * inverse, for each e that is prime to m − 1 and below half of it. None needs checking. */
    MULTIPLIERS_BY_POWERS,
};

struct multipliers {
    struct conditions conditions; /* of m and c; its nearest_a is g */
    enum multipliers_order order;
    u128 first, stride;
    u128 count;
};

/* Those from `from` to `to`, which lie in 1..m − 1. Only the m and c of `map` are used. */
void multipliers_init(struct multipliers *fresh, const struct congruence *map, u128 from, u128 to);
void multipliers_clear(struct multipliers *list);

/* The multiplier with this number; false if its period is short. */
bool multipliers_at(const struct multipliers *list, uint64_t index, u128 *a);

/* For MULTIPLIERS_RISING: of `count` from `index` on, at most a block, writes those whose period is
 * not short and returns their number. */
size_t multipliers_sift(const struct multipliers *list, uint64_t index, size_t count, u128 *out);

/* For MULTIPLIERS_BY_POWERS: writes the first of each of `count` pairs, from pair number `pair`. */
void multipliers_powers(const struct multipliers *list, uint64_t pair, size_t count, u128 *out);
u128 multipliers_inverse(const struct multipliers *list, u128 a);

#endif
