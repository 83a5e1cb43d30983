/* The lagged Fibonacci generator: xᵢ = (xᵢ₋ᵣ op xᵢ₋ₛ) mod m, and uᵢ = xᵢ/m. With m = 2ᵉ and a
 * primitive trinomial, adding or subtracting gives the period 2ᵉ⁻¹·(2ʳ − 1) (Knuth, TAOCP
 * 3.2.2). */
#include "engine/rng/lagtable.h"
#include "engine/tuned/fills.h"

extern const struct rng_family lagged_family;

enum { LAGS, OP, M, SEED };
enum { OP_SUB, OP_ADD, OP_XOR };

static const struct param params[] = {
    [LAGS] = {"lags", PARAM_INTEGERS, "17,5", "the two lags, up to 10000", .flags = 0},
    [OP] = {"op", PARAM_CHOICE, "sub", "how the two values are joined", .choices = "sub|add|xor"},
    [M] = {"m", PARAM_INTEGER, "2^32", "the modulus; for xor a power of two", .flags = 0},
    [SEED] = {"seed", PARAM_INTEGERS, "1",
              "the whole table, oldest first, or one number to spread over it", .flags = 0},
    {0},
};

static bool read_rule(struct recurrence *rule, const struct param_value *values,
                      struct fault *fault)
{
    if (values[LAGS].integers.count != 2)
        return refuse(fault, "lags=%s: give two, as in lags=17,5", show_safe(values[LAGS].text).s);
    if (!modulus_init(&rule->modulus, values[M].integers.item[0], fault) ||
        !lagtable_read_lags(rule, &values[LAGS], "lags", fault))
        return false;
    rule->bitwise = values[OP].choice == OP_XOR;
    rule->a[1] = values[OP].choice == OP_SUB ? rule->modulus.m - 1 : 1;
    return !rule->bitwise || rule->modulus.kind == MODULUS_POWER_OF_TWO ||
           refuse(fault, "m=%s: op=xor works on bits, so m must be a power of two",
                  show_safe(values[M].text).s);
}

static struct rng *create(const struct param_value *values, struct text *notes, struct fault *fault)
{
    struct recurrence rule = {0};
    return read_rule(&rule, values, fault)
               ? lagtable_create(&lagged_family, &rule, &values[SEED], notes, fault)
               : NULL;
}

const struct rng_family lagged_family = {
    .name = "lagged",
    .title = "Lagged Fibonacci",
    .summary = "xᵢ = (xᵢ₋₁₇ − xᵢ₋₅) mod m, or with other lags, + or xor",
    .params = params,
    .create = create,
    .next = lagtable_next,
    .fill_tuned = fill_lagtable,
    LAGTABLE_OPERATIONS,
    .inspect = lagtable_inspect,
    .linear = lagtable_linear,
    .write_seed = lagtable_write_seed,
};
