#include "engine/tuned/fills.h"

#include "engine/rng/lagtable.h"
#include "engine/rng/mt19937_state.h"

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

/* A recurrence of two terms in machine words. */
struct pair_rule {
    size_t lag[2];
    uint64_t a[2], m;
    bool bitwise;
};

/* For m a power of two: makes `count` values at x, and their uniforms. */
static void extend_binary(struct pair_rule rule, uint64_t *x, double *u, size_t count)
{
    const uint64_t *one = x - rule.lag[0], *other = x - rule.lag[1];
    const double unit = 1 / (double)rule.m;
    for (size_t i = 0; i < count; i++) {
        x[i] = rule.bitwise ? one[i] ^ other[i]
                            : (rule.a[0] * one[i] + rule.a[1] * other[i]) & (rule.m - 1);
        u[i] = (double)(int64_t)x[i] * unit;
    }
}

/* The same for any m up to 2³¹, by Shoup's method: with each a/m held to 32 binary places, the
 * quotient by m need not wait for the sum. Both values are below 2³¹, so it is at most 1 short. */
static void extend_modular(struct pair_rule rule, uint64_t *x, double *u, size_t count)
{
    const uint64_t *one = x - rule.lag[0], *other = x - rule.lag[1];
    const uint64_t share[2] = {(rule.a[0] << 32) / rule.m, (rule.a[1] << 32) / rule.m};
    uint64_t value = x[-1];
    for (size_t i = 0; i < count; i++) {
        if (rule.lag[0] > 1) /* otherwise it is at hand, which saves a trip through memory */
            value = one[i];
        uint64_t quotient = (share[0] * value + share[1] * other[i]) >> 32;
        uint64_t rest = rule.a[0] * value + rule.a[1] * other[i] - quotient * rule.m;
        x[i] = value = rest >= rule.m ? rest - rule.m : rest;
        u[i] = (double)(int64_t)value / (double)(int64_t)rule.m;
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
    bool fits = order >= 2 && order <= STRETCH && m <= (binary ? 0x1p53 : 0x1p31);
    if (exact->terms != 2 || !fits || count < order)
        return 0;
    struct pair_rule rule = {{exact->lag[0], exact->lag[1]},
                             {(uint64_t)exact->a[0], (uint64_t)exact->a[1]},
                             (uint64_t)exact->modulus.m,
                             exact->bitwise};
    uint64_t line[2 * STRETCH];
    for (size_t i = 0, at = table->oldest; i < order; i++, at = at + 1 < order ? at + 1 : 0)
        line[i] = (uint64_t)table->x[at];
    for (size_t done = 0, some; done < count; done += some) {
        some = count - done < STRETCH ? count - done : STRETCH;
        if (binary)
            extend_binary(rule, line + order, u + done, some);
        else
            extend_modular(rule, line + order, u + done, some);
        memmove(line, line + some, order * sizeof *line);
    }
    for (size_t i = 0; i < order; i++)
        table->x[i] = line[i];
    table->oldest = 0;
    return count;
}
