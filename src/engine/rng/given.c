#include "engine/rng/given.h"

struct given {
    const double *u;
    size_t left;
};

struct rng *given_create(const double *u, size_t count)
{
    struct rng *rng = rng_allocate(&given_family, sizeof(struct given));
    struct given *given = rng_state(rng);
    *given = (struct given){u, count};
    return rng;
}

static struct rng_output next(void *state)
{
    struct given *given = state;
    if (given->left == 0)
        return (struct rng_output){0, 0};
    given->left--;
    return (struct rng_output){0, *given->u++};
}

static void jump(void *state, mpz_srcptr distance)
{
    struct given *given = state;
    size_t passed = integer_clamp(distance, given->left);
    given->u += passed;
    given->left -= passed;
}

static void inspect(const void *state, struct insides *out)
{
    const struct given *given = state;
    out->heading = "Given numbers";
    text_add(&out->working, "u = %.15g, as given", given->left > 0 ? *given->u : 0);
}

const struct rng_family given_family = {
    .name = "given",
    .title = "Given uniforms",
    .summary = "numbers of your own",
    .params = (const struct param[]){{0}},
    .next = next,
    .jump = jump,
    .aperiodic = true,
    .inspect = inspect,
};
