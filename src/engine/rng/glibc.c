/* The twin of glibc's srand and rand: rᵢ = (rᵢ₋₃₁ + rᵢ₋₃) mod 2³², and x is r without its lowest
 * bit, so u = x/2³¹. Check value: seed 42 gives 71876166 first. */
#include "engine/rng/lagtable.h"
#include "engine/rng/seed.h"

extern const struct rng_family glibc_family;

enum { ORDER = 31, SHORT_LAG = 3, DISCARDED = 310 };

static const struct param params[] = {{"seed", PARAM_INTEGER, "1", "as given to srand", .flags = 0},
                                      {0}};

/* The table is filled by the minimal standard generator, from the seed taken as a signed word. */
static struct rng *create(const struct param_value *values, struct text *notes, struct fault *fault)
{
    static const struct recurrence rule = {
        .order = ORDER,
        .terms = 2,
        .lag = {ORDER, SHORT_LAG},
        .a = {1, 1},
        .modulus = {(u128)1 << 32, MODULUS_POWER_OF_TWO, 0x1p32}};
    const int64_t m = 2147483647;
    struct rng *rng = lagtable_create(&glibc_family, &rule, NULL, notes, fault);
    struct lagtable *table = rng_state(rng);
    uint64_t seed = seed_word(values[0].integers.item[0], 32, notes);
    int64_t word = seed == 0 ? 1 : (int32_t)seed;
    for (size_t i = 0; i < ORDER; i++, word = (16807 * word % m + m) % m)
        table->x[i] = (uint32_t)word;
    table->oldest = SHORT_LAG;
    for (int i = 0; i < DISCARDED; i++)
        lagtable_step(table);
    return rng;
}

static inline struct rng_output next(void *state)
{
    struct lagtable *table = state;
    size_t at = table->oldest;
    uint32_t r = (uint32_t)table->x[at] +
                 (uint32_t)table->x[at >= SHORT_LAG ? at - SHORT_LAG : at + ORDER - SHORT_LAG];
    table->x[at] = r;
    table->oldest = at + 1 < ORDER ? at + 1 : 0;
    return (struct rng_output){r >> 1, (r >> 1) * 0x1p-31};
}

RNG_DEFINE_FILL(next)

static void inspect(const void *state, struct step_diagram *out)
{
    lagtable_inspect(state, out);
    for (size_t i = 0; i < out->count; i++)
        out->word[i].label[0] = 'r';
    struct diagram_word *sum = &out->word[out->count - 1];
    sum->role = WORD_NEW;
    text_add(&out->working, "\nwithout its last bit, x = %s", show_u128(sum->value >> 1).s);
    step_diagram_add(out, WORD_OUTPUT, sum->value >> 1, "x");
}

const struct rng_family glibc_family = {
    .name = "glibc",
    .title = "C: glibc's rand",
    .summary = "the very numbers of srand(seed) and rand() on Linux",
    .params = params,
    .create = create,
    .next = next,
    .fill = fill,
    LAGTABLE_OPERATIONS,
    .inspect = inspect,
};
