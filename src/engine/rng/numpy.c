/* The twin of NumPy's default_rng(seed).random(): PCG64, a 128-bit LCG whose halves are xored and
 * rotated into x, and seeded through SeedSequence; u is the top 53 bits of x over 2⁵³.
 * Check value: seed 42 gives 0.7739560485559633. */
#include "engine/rng/lcg.h"
#include "engine/rng/seed.h"

extern const struct rng_family numpy_family;

enum { POOL = 4 };
#define MULTIPLIER ((u128)2549297995355413924U << 64 | 4865540595714422341U)

static const struct param params[] = {
    {"seed", PARAM_INTEGER, "1", "as given to default_rng", .flags = 0}, {0}};

/* A hash whose multiplier changes with each use. */
static uint32_t scramble(uint32_t value, uint32_t *key, uint32_t growth)
{
    value ^= *key;
    *key *= growth;
    value *= *key;
    return value ^ value >> 16;
}

static void mix_into(uint32_t *word, uint32_t value, uint32_t *key)
{
    uint32_t mixed = 0xCA01F9DDU * *word - 0x4973F715U * scramble(value, key, 0x931E8875U);
    *word = mixed ^ mixed >> 16;
}

/* SeedSequence: the seed's 32-bit digits are hashed into a pool, each word of which then affects
 * every other; the pool is hashed again into two 128-bit numbers. */
static void expand_seed(u128 out[2], mpz_srcptr seed)
{
    uint32_t pool[POOL], key = 0x43B0D7E5U;
    for (size_t i = 0; i < POOL; i++)
        pool[i] = scramble(seed_digit(seed, i), &key, 0x931E8875U);
    for (size_t from = 0; from < POOL || from < seed_digits(seed); from++)
        for (size_t to = 0; to < POOL; to++)
            if (from != to)
                mix_into(&pool[to], from < POOL ? pool[from] : seed_digit(seed, from), &key);
    key = 0x8B51F9DDU;
    out[0] = out[1] = 0;
    for (size_t i = 0; i < 8; i++) /* the high 64 bits come first, and in each half the low 32 */
        out[i / 4] |= (u128)scramble(pool[i % POOL], &key, 0x58F38DEDU) << 32 * (i % 4 ^ 2);
}

static struct rng *create(const struct param_value *values, struct text *notes, struct fault *fault)
{
    (void)notes;
    if (mpz_sgn(values[0].integers.item[0]) < 0) {
        fault_set(fault, FAULT_INPUT, "seed=%s: NumPy takes no negative seed",
                  show_safe(values[0].text).s);
        return NULL;
    }
    u128 start[2];
    expand_seed(start, values[0].integers.item[0]);
    struct rng *rng = rng_allocate(&numpy_family, sizeof(struct lcg));
    struct lcg *lcg = rng_state(rng);
    u128 c = 2 * start[1] + 1;
    *lcg = lcg_on_bits(MULTIPLIER, c, (c + start[0]) * MULTIPLIER + c, 128);
    return rng;
}

static inline struct rng_output output_of(u128 s)
{
    uint64_t folded = (uint64_t)(s >> 64) ^ (uint64_t)s, turn = (uint64_t)(s >> 122);
    uint64_t x = folded >> turn | folded << (-turn & 63);
    return (struct rng_output){x, (double)(int64_t)(x >> 11) * 0x1p-53};
}

static inline struct rng_output next(void *state)
{
    struct lcg *lcg = state;
    return output_of(lcg->x = lcg->x * MULTIPLIER + lcg->c);
}

RNG_DEFINE_FILL(next)

static void inspect(const void *state, struct step_diagram *out)
{
    struct lcg lcg = *(const struct lcg *)state;
    u128 x = next(&lcg).x;
    out->heading = "Permuting the state";
    out->bits = 64;
    step_diagram_add(out, WORD_NEW, lcg.x >> 64, "high");
    step_diagram_add(out, WORD_NEW, (uint64_t)lcg.x, "low");
    step_diagram_add(out, WORD_PASSING, (uint64_t)(lcg.x >> 64 ^ lcg.x), "⊕");
    step_diagram_add(out, WORD_OUTPUT, x, "rotated");
    text_add(&out->working,
             "a 128-bit LCG steps; its halves are xored,\nand rotated by its top 6 bits, %d",
             (int)(lcg.x >> 122));
}

const struct rng_family numpy_family = {
    .name = "numpy",
    .title = "NumPy: default_rng",
    .summary = "the very numbers of default_rng(seed).random(), which is PCG64",
    .params = params,
    .create = create,
    .next = next,
    .fill = fill,
    .jump = lcg_jump,
    .orbit = lcg_orbit,
    .inspect = inspect,
};
