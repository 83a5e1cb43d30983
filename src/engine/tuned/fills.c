#include "engine/tuned/fills.h"

#include "engine/rng/lagtable.h"
#include "engine/rng/mt19937.h"

#include <string.h>

enum { STRETCH = 1024 };

static void prepare_lanes(struct tuned_lcg *tuned)
{
    const struct lcg *lcg = &tuned->lcg;
    u128 a = 1, c = 0;
    for (size_t k = 0; k < KERNEL_LANES; k++) {
        tuned->lanes.a[k] = (double)(a = modulus_mul_add(&lcg->modulus, lcg->a, a, 0));
        tuned->lanes.c[k] = (double)(c = lcg_after(lcg, c));
    }
    tuned->lanes.m = lcg->modulus.real;
}

size_t fill_lcg(void *state, double *u, size_t count, enum isa isa)
{
    struct tuned_lcg *tuned = state;
    count -= count % KERNEL_LANES;
    if (!kernels_for(isa) || count == 0 || tuned->lcg.modulus.real > LCG_LANES_MODULUS_MAX)
        return 0;
    if (tuned->lanes.m == 0)
        prepare_lanes(tuned);
    tuned->lcg.x = (uint64_t)kernels_for(isa)->lcg_fill(&tuned->lanes,
                                                        (double)(uint64_t)tuned->lcg.x, u, count);
    return count;
}

size_t fill_twister(void *state, double *u, size_t count, enum isa isa)
{
    struct mt19937 *mt = state;
    const struct kernels *kernels = kernels_for(isa);
    size_t done = 0;
    while (kernels && done < count) {
        if (mt->used == MT_WORDS) {
            kernels->twist(mt->word);
            mt->used = 0;
        }
        size_t some = count - done < MT_WORDS - mt->used ? count - done : MT_WORDS - mt->used;
        kernels->temper(mt->word + mt->used, u + done, some);
        mt->used += (uint32_t)some;
        done += some;
    }
    return done;
}

size_t fill_twister_doubles(void *state, double *u, size_t count, enum isa isa)
{
    double pairs[2 * STRETCH];
    size_t done = 0;
    while (kernels_for(isa) && done < count) {
        size_t filled =
            fill_twister(state, pairs, 2 * (count - done < STRETCH ? count - done : STRETCH), isa);
        for (size_t i = 0; i < filled; i += 2)
            u[done++] =
                (int32_t)(pairs[i] * 0x1p27) * 0x1p-27 + (int32_t)(pairs[i + 1] * 0x1p26) * 0x1p-53;
    }
    return done;
}

/* A recurrence of two terms in machine words; `reciprocal` is ⌊2⁶⁴/m⌋, or 0 for a power of two. */
struct pair_rule {
    size_t lag[2];
    uint64_t a[2], m, reciprocal;
    bool bitwise;
};

static void extend(const struct pair_rule *rule, uint64_t *x, size_t count)
{
    const uint64_t *one = x - rule->lag[0], *other = x - rule->lag[1], m = rule->m,
                   reciprocal = rule->reciprocal;
    const uint64_t a = rule->a[0], b = rule->a[1];
    for (size_t i = 0; rule->bitwise && i < count; i++)
        x[i] = one[i] ^ other[i];
    for (size_t i = 0; !rule->bitwise && !reciprocal && i < count; i++)
        x[i] = (a * one[i] + b * other[i]) & (m - 1);
    for (size_t i = 0; reciprocal && i < count; i++) {
        uint64_t sum = a * one[i] + b * other[i],
                 rest = sum - (uint64_t)((u128)sum * reciprocal >> 64) * m;
        x[i] = rest >= m ? rest - m : rest;
    }
}

/* The ring is laid out in a line, where no index wraps. */
size_t fill_lagtable(void *state, double *u, size_t count, enum isa isa)
{
    (void)isa;
    struct lagtable *table = state;
    const struct recurrence *exact = &table->rule;
    bool binary = exact->modulus.kind == MODULUS_POWER_OF_TWO;
    size_t order = exact->order;
    double m = exact->modulus.real;
    if (exact->terms != 2 || order > STRETCH || count < order || m > (binary ? 0x1p53 : 0x1p31))
        return 0;
    struct pair_rule rule = {{exact->lag[0], exact->lag[1]},
                             {(uint64_t)exact->a[0], (uint64_t)exact->a[1]},
                             (uint64_t)exact->modulus.m,
                             binary ? 0 : UINT64_MAX / (uint64_t)exact->modulus.m,
                             exact->bitwise};
    uint64_t line[2 * STRETCH];
    for (size_t i = 0, at = table->oldest; i < order; i++, at = at + 1 < order ? at + 1 : 0)
        line[i] = (uint64_t)table->x[at];
    for (size_t done = 0, some; done < count; done += some) {
        some = count - done < STRETCH ? count - done : STRETCH;
        extend(&rule, line + order, some);
        for (size_t i = 0; i < some; i++)
            u[done + i] = binary ? (double)(int64_t)line[order + i] * (1 / m)
                                 : (double)(int64_t)line[order + i] / m;
        memmove(line, line + some, order * sizeof *line);
    }
    for (size_t i = 0; i < order; i++)
        table->x[i] = line[i];
    table->oldest = 0;
    return count;
}
