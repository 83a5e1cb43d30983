#include "engine/rng/rng.h"

#include "base/show.h"

#include <stdlib.h>
#include <string.h>

struct rng *rng_allocate(const struct rng_family *family, size_t state_size)
{
    struct rng *rng = memory_zeroed(1, sizeof *rng + state_size);
    rng->family = family;
    rng->size = sizeof *rng + state_size;
    return rng;
}

struct rng *rng_clone(const struct rng *rng)
{
    return memory_copy(rng, rng->size);
}

void rng_assign(struct rng *to, const struct rng *from)
{
    memcpy(to, from, from->size);
}

void rng_fill(struct rng *rng, double *u, size_t count)
{
    size_t done =
        rng->family->fill_tuned ? rng->family->fill_tuned(rng->state, u, count, rng->power.isa) : 0;
    u += done;
    count -= done;
    if (rng->family->fill) {
        rng->family->fill(rng->state, u, count);
        return;
    }
    for (size_t i = 0; i < count; i++)
        u[i] = rng_uniform(rng);
}

bool rng_skip(struct rng *rng, mpz_srcptr distance, struct fault *fault)
{
    /* A jump costs a multiplication of two states for each bit of the distance. */
    size_t bits_max = 512 + ((size_t)1 << 25) / rng->size;
    if (rng->family->jump && mpz_sizeinbase(distance, 2) > bits_max)
        return refuse(fault,
                      "a jump of %s outputs would take too long with so large a state; the limit "
                      "for this %s is 2^%zu",
                      show_compact(distance).s, rng->family->name, bits_max);
    if (rng->family->jump) {
        rng->family->jump(rng->state, distance);
        return true;
    }
    if (mpz_cmp_ui(distance, RNG_WALK_MAX) > 0)
        return refuse(fault,
                      "%s cannot jump, and %s outputs are too many to step over; the limit is %s",
                      rng->family->name, show_compact(distance).s, show_round(RNG_WALK_MAX).s);
    for (unsigned long left = mpz_get_ui(distance); left > 0; left--)
        rng_next(rng);
    return true;
}

static bool are_same(const struct rng *one, const struct rng *other)
{
    if (one->family->same)
        return one->family->same(one->state, other->state);
    return memcmp(one->state, other->state, one->size - sizeof *one) == 0;
}

/* Brent's search: a runner goes ahead of a marker, which is moved up after 1, 2, 4, … steps. It
 * returns the period, or 0 once the stretches would pass the budget. */
static uint64_t search_period(struct rng *marker, struct rng *runner, uint64_t budget,
                              uint64_t *beyond)
{
    for (uint64_t stretch = 1; 2 * stretch <= budget; stretch *= 2) {
        rng_assign(marker, runner);
        for (uint64_t steps = 1; steps <= stretch; steps++) {
            rng_next(runner);
            if (are_same(marker, runner))
                return steps;
        }
        *beyond = stretch;
    }
    return 0;
}

static bool search_orbit(const struct rng *rng, uint64_t budget, struct orbit *orbit)
{
    struct rng *behind = rng_clone(rng), *ahead = rng_clone(rng);
    uint64_t period = search_period(behind, ahead, budget, &orbit->beyond);
    mpz_set_ui(orbit->period, period);
    rng_assign(behind, rng);
    rng_assign(ahead, rng);
    for (uint64_t i = 0; i < period; i++)
        rng_next(ahead);
    for (orbit->tail = 0; !are_same(behind, ahead); orbit->tail++) {
        rng_next(behind);
        rng_next(ahead);
    }
    free(behind);
    free(ahead);
    return period > 0;
}

bool rng_orbit(const struct rng *rng, uint64_t budget, struct orbit *orbit)
{
    const struct rng_family *family = rng->family;
    return !family->aperiodic && ((family->orbit && family->orbit(rng->state, budget, orbit)) ||
                                  search_orbit(rng, budget, orbit));
}

bool rng_linear(const struct rng *rng, struct rng_linear *out)
{
    *out = (struct rng_linear){.relation = LINEAR_ITSELF};
    mpz_init(out->m);
    return rng->family->linear && rng->family->linear(rng->state, out);
}

void rng_linear_free(struct rng_linear *linear)
{
    integers_free(&linear->a);
    mpz_clear(linear->m);
}
