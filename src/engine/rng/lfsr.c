/* A linear feedback shift register (Tausworthe, 1965): each bit is the sum mod 2 of those at the
 * taps before it. An output is the next `bits` bits, the first the most significant, and
 * u = x/2^bits. A primitive polynomial of degree k gives the bits the period 2ᵏ − 1. */
#include "engine/rng/lagtable.h"
#include "engine/rng/seed.h"

#include <math.h>
#include <stdlib.h>

extern const struct rng_family lfsr_family;

enum { TAPS, BITS, SEED };
enum { DIGIT_SEED_ORDER_MAX = 16 };

static const struct param params[] = {
    [TAPS] = {"taps", PARAM_INTEGERS, "89,38", "how far back each bit in the sum lies; up to 10000",
              .flags = 0},
    [BITS] = {"bits", PARAM_COUNT, "32", "bits to an output", .least = 1, .most = 53},
    [SEED] = {"seed", PARAM_INTEGERS, "1",
              "the bits, oldest first; or one number: its binary digits for up to 16 bits, and "
              "otherwise spread",
              .flags = 0},
    {0},
};

static struct rng *create(const struct param_value *values, struct text *notes, struct fault *fault)
{
    struct recurrence rule = {.modulus = {2, MODULUS_POWER_OF_TWO, 2}, .bitwise = true};
    if (!lagtable_read_lags(&rule, &values[TAPS], "taps", fault))
        return NULL;
    bool by_digits = values[SEED].integers.count == 1 && rule.order <= DIGIT_SEED_ORDER_MAX;
    struct rng *rng =
        lagtable_create(&lfsr_family, &rule, by_digits ? NULL : &values[SEED], notes, fault);
    if (!rng)
        return NULL;
    struct lagtable *table = rng_state(rng);
    table->bits = (unsigned)values[BITS].count;
    uint64_t digits =
        by_digits ? seed_word(values[SEED].integers.item[0], (unsigned)rule.order, notes) : 0;
    for (size_t i = 0; by_digits && i < rule.order; i++)
        table->x[i] = digits >> (rule.order - 1 - i) & 1;
    return rng;
}

static struct rng_output next(void *state)
{
    struct lagtable *table = state;
    uint64_t x = 0;
    for (unsigned i = 0; i < table->bits; i++)
        x = x << 1 | (uint64_t)lagtable_step(table);
    return (struct rng_output){x, ldexp((double)x, -(int)table->bits)};
}

static void inspect(const void *state, struct step_diagram *out)
{
    const struct lagtable *table = state;
    struct lagtable *copy = memory_copy(table, sizeof *table + table->rule.order * sizeof(u128));
    text_add(&out->working, "first new bit: ");
    lagtable_inspect(state, out);
    out->heading = "Shift register";
    out->bits = 1;
    out->word[out->count - 1].role = WORD_NEW;
    for (size_t i = 0; i < out->count; i++)
        out->word[i].label[0] = 'b';
    uint64_t x = (uint64_t)next(copy).x;
    text_add(&out->working, "\nthe next %s: ", show_plural(table->bits, "bit").s);
    for (unsigned i = table->bits; i-- > 0;)
        text_add(&out->working, "%d", (int)(x >> i & 1));
    text_add(&out->working, " = %s", show_u128(x).s);
    free(copy);
}

const struct rng_family lfsr_family = {
    .name = "lfsr",
    .title = "Shift register",
    .summary = "a recurrence mod 2, read off so many bits at a time",
    .params = params,
    .create = create,
    .next = next,
    LAGTABLE_OPERATIONS,
    .inspect = inspect,
    .write_seed = lagtable_write_seed,
};
