/* Three twins that differ only in how they seed the Mersenne Twister and make a double of it.
 * Check values, each from seed 42: Python 0.6394267984578837, NumPy's legacy generator
 * 0.3745401188473625, R 0.9148060434963554. */
#include "engine/rng/mt19937.h"
#include "engine/rng/seed.h"
#include "engine/tuned/fills.h"

extern const struct rng_family python_family, numpy_legacy_family, r_family;

/* R gives this in place of 0. */
static const double R_LEAST = 0.5 * 2.328306437080797e-10;

static uint32_t stir(uint32_t word)
{
    return word ^ word >> 30;
}

static size_t advance(struct mt19937 *mt, size_t i)
{
    if (i + 1 < MT_WORDS)
        return i + 1;
    mt->word[0] = mt->word[MT_WORDS - 1];
    return 1;
}

/* The authors' seeding by an array, which Python gives the 32-bit digits of |seed|. */
static struct rng *create_python(const struct param_value *values, struct text *notes,
                                 struct fault *fault)
{
    (void)notes;
    (void)fault;
    mpz_srcptr seed = values[0].integers.item[0];
    struct rng *rng = rng_allocate(&python_family, sizeof(struct mt19937));
    struct mt19937 *mt = rng_state(rng);
    size_t length = seed_digits(seed), i = 1;
    mt19937_seed(mt, 19650218);
    for (size_t k = 0; k < MT_WORDS || k < length; k++, i = advance(mt, i))
        mt->word[i] = (mt->word[i] ^ stir(mt->word[i - 1]) * 1664525U) +
                      seed_digit(seed, k % length) + (uint32_t)(k % length);
    for (size_t k = 1; k < MT_WORDS; k++, i = advance(mt, i))
        mt->word[i] = (mt->word[i] ^ stir(mt->word[i - 1]) * 1566083941U) - (uint32_t)i;
    mt->word[0] = 0x80000000U;
    return rng;
}

static struct rng *create_numpy_legacy(const struct param_value *values, struct text *notes,
                                       struct fault *fault)
{
    seed_note_refusal(values[0].integers.item[0], 0, UINT32_MAX, "NumPy", notes);
    struct rng *rng = mt19937_family.create(values, notes, fault);
    rng->family = &numpy_legacy_family;
    return rng;
}

/* R fills the words from the LCG 69069·x + 1, after 51 steps of it. A negative seed is R's too. */
static struct rng *create_r(const struct param_value *values, struct text *notes,
                            struct fault *fault)
{
    (void)fault;
    seed_note_refusal(values[0].integers.item[0], -INT32_MAX, INT32_MAX, "R", notes);
    struct rng *rng = rng_allocate(&r_family, sizeof(struct mt19937));
    struct mt19937 *mt = rng_state(rng);
    uint32_t x = (uint32_t)seed_signed_word(values[0].integers.item[0], 32, notes);
    for (int i = -51; i < MT_WORDS; i++) {
        x = 69069 * x + 1;
        mt->word[i < 0 ? 0 : i] = x;
    }
    mt->used = MT_WORDS;
    return rng;
}

/* 27 bits of one output and 26 of the next. */
static inline struct rng_output next_double(void *state)
{
    int64_t high = mt19937_next(state) >> 5, x = high << 26 | mt19937_next(state) >> 6;
    return (struct rng_output){(u128)x, (double)x * 0x1p-53};
}

RNG_DEFINE_FILL(next_double)

static inline struct rng_output next_r(void *state)
{
    uint32_t x = mt19937_next(state);
    return (struct rng_output){x, x == 0 ? R_LEAST : x * 0x1p-32};
}

static size_t fill_r(void *state, double *u, size_t count, enum isa isa)
{
    count = fill_twister(state, u, count, isa);
    for (size_t i = 0; i < count; i++)
        u[i] = u[i] == 0 ? R_LEAST : u[i];
    return count;
}

static void jump_double(void *state, mpz_srcptr distance)
{
    mpz_t words;
    mpz_init(words);
    mpz_mul_2exp(words, distance, 1);
    mt19937_jump(state, words);
    mpz_clear(words);
}

static void inspect_double(const void *state, struct step_diagram *out)
{
    struct mt19937 mt = *(const struct mt19937 *)state;
    uint32_t first = mt19937_next(&mt), second = mt19937_next(&mt);
    out->heading = "Two outputs of the Twister";
    out->bits = 32;
    step_diagram_add(out, WORD_READ, first, "first");
    step_diagram_add(out, WORD_READ, second, "second");
    step_diagram_add(out, WORD_PASSING, first >> 5, "first >> 5");
    step_diagram_add(out, WORD_PASSING, second >> 6, "second >> 6");
    text_add(&out->working, "%u × 2²⁶ + %u = %s", first >> 5, second >> 6,
             show_u128((u128)(first >> 5) << 26 | second >> 6).s);
}

#define DOUBLE_OPERATIONS                                                                          \
    .next = next_double, .fill = fill, .fill_tuned = fill_twister_doubles, .jump = jump_double,    \
    .orbit = mt19937_orbit, .inspect = inspect_double

const struct rng_family python_family = {
    .name = "python",
    .title = "Python: random",
    .summary = "the very numbers of random.seed(seed) and random.random()",
    .params =
        (const struct param[]){{"seed", PARAM_INTEGER, "1", "as given to random.seed", .flags = 0},
                               {0}},
    .create = create_python,
    DOUBLE_OPERATIONS,
};

const struct rng_family numpy_legacy_family = {
    .name = "numpy-legacy",
    .title = "NumPy: np.random.seed",
    .summary = "the very numbers of np.random.seed(seed) and np.random.rand()",
    .params =
        (const struct param[]){
            {"seed", PARAM_INTEGER, "1", "as given to np.random.seed", .flags = 0}, {0}},
    .create = create_numpy_legacy,
    DOUBLE_OPERATIONS,
};

const struct rng_family r_family = {
    .name = "r",
    .title = "R: runif",
    .summary = "the very numbers of set.seed(seed) and runif()",
    .params =
        (const struct param[]){{"seed", PARAM_INTEGER, "1", "as given to set.seed", .flags = 0},
                               {0}},
    .create = create_r,
    .next = next_r,
    .fill_tuned = fill_r,
    .jump = mt19937_jump,
    .orbit = mt19937_orbit,
    .inspect = mt19937_inspect,
};
