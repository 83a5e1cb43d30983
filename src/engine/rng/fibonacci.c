/* The Fibonacci generator: xᵢ = (xᵢ₋₁ + xᵢ₋₂) mod m, and uᵢ = xᵢ/m. A value never lies between the
 * two before it. Check value: from 0, 1 the period mod 10 is 60 (Lagrange). */
#include "engine/rng/lagtable.h"
#include "engine/tuned/fills.h"

extern const struct rng_family fibonacci_family;

enum { M, SEED };

static const struct param params[] = {
    [M] = {"m", PARAM_INTEGER, "2^32", "the modulus, from 2 to 2^128", .flags = 0},
    [SEED] = {"seed", PARAM_INTEGERS, "1", "two values, oldest first, or one to spread over them",
              .flags = 0},
    {0},
};

static struct rng *create(const struct param_value *values, struct text *notes, struct fault *fault)
{
    struct recurrence rule = {.order = 2, .terms = 2, .lag = {1, 2}, .a = {1, 1}};
    if (!modulus_init(&rule.modulus, values[M].integers.item[0], fault))
        return NULL;
    return lagtable_create(&fibonacci_family, &rule, &values[SEED], notes, fault);
}

const struct rng_family fibonacci_family = {
    .name = "fibonacci",
    .title = "Fibonacci",
    .summary = "xᵢ = (xᵢ₋₁ + xᵢ₋₂) mod m: simple, and hopeless",
    .params = params,
    .create = create,
    .next = lagtable_next,
    .fill_tuned = fill_lagtable,
    LAGTABLE_OPERATIONS,
    .inspect = lagtable_inspect,
    .linear = lagtable_linear,
    .write_seed = lagtable_write_seed,
};
