#include "engine/rng/rng.h"

#include "base/show.h"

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
    if (rng->family->fill) {
        rng->family->fill(rng->state, u, count);
        return;
    }
    for (size_t i = 0; i < count; i++)
        u[i] = rng_uniform(rng);
}

bool rng_skip(struct rng *rng, mpz_srcptr distance, struct fault *fault)
{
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

bool rng_orbit(const struct rng *rng, uint64_t budget, struct orbit *orbit)
{
    return rng->family->orbit && rng->family->orbit(rng->state, budget, orbit);
}
