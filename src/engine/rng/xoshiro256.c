/* xoshiro256** (Blackman and Vigna, 2018): four words mixed by exclusive ors, a shift and a
 * rotation, with the period 2²⁵⁶ − 1. The output x is one word scrambled, and u is its top 53 bits
 * over 2⁵³. Check value: the state 1, 2, 3, 4 gives 11520, 0, 1509978240. */
#include "engine/rng/rng.h"
#include "engine/rng/seed.h"
#include "engine/rng/splitmix.h"
#include "engine/theory/binary.h"

extern const struct rng_family xoshiro256_family;

enum { WORDS = 4, STATE_BITS = 256 };

struct xoshiro {
    uint64_t s[WORDS];
};

static const struct param params[] = {{"seed", PARAM_INTEGERS, "1",
                                       "four words, or one to spread over them by SplitMix64",
                                       .flags = 0},
                                      {0}};

static struct rng *create(const struct param_value *values, struct text *notes, struct fault *fault)
{
    const struct integers *seed = &values[0].integers;
    if (seed->count != 1 && seed->count != WORDS) {
        fault_set(fault, FAULT_INPUT, "seed=%s: xoshiro256 takes four words, or one number",
                  show_safe(values[0].text).s);
        return NULL;
    }
    struct rng *rng = rng_allocate(&xoshiro256_family, sizeof(struct xoshiro));
    uint64_t *s = rng_state(rng),
             single = seed->count == 1 ? seed_word(seed->item[0], 64, notes) : 0;
    for (size_t i = 0; i < WORDS; i++)
        s[i] = seed->count == 1 ? splitmix_next(&single) : seed_word(seed->item[i], 64, notes);
    return rng;
}

static inline uint64_t rotate(uint64_t word, int left)
{
    return word << left | word >> (64 - left);
}

static inline struct rng_output next(void *state)
{
    uint64_t *s = state, x = rotate(s[1] * 5, 7) * 9;
    uint64_t third = s[2] ^ s[0], fourth = s[3] ^ s[1];
    s[2] = third ^ s[1] << 17;
    s[1] ^= third;
    s[0] ^= fourth;
    s[3] = rotate(fourth, 45);
    return (struct rng_output){x, (double)(int64_t)(x >> 11) * 0x1p-53};
}

RNG_DEFINE_FILL(next)

/* Every bit of the state obeys one recurrence mod 2, so a later state is a sum of the first 256. */
static void jump(void *state, mpz_srcptr distance)
{
    struct xoshiro walker = *(struct xoshiro *)state, scout = walker, sum = {{0}};
    uint8_t bits[2 * STATE_BITS];
    for (size_t k = 0; k < COUNT_OF(bits); k++, next(&scout))
        bits[k] = scout.s[0] & 1;
    size_t terms = binary_jump_terms(bits, COUNT_OF(bits), distance);
    for (size_t k = 0; k < terms; k++, next(&walker))
        for (size_t i = 0; bits[k] && i < WORDS; i++)
            sum.s[i] ^= walker.s[i];
    *(struct xoshiro *)state = sum;
}

static bool orbit(const void *state, uint64_t budget, struct orbit *out)
{
    (void)budget;
    const uint64_t *s = state;
    out->tail = 0;
    mpz_ui_pow_ui(out->period, 2, s[0] | s[1] | s[2] | s[3] ? STATE_BITS : 1);
    mpz_sub_ui(out->period, out->period, 1);
    return true;
}

static void inspect(const void *state, struct step_diagram *out)
{
    struct xoshiro after = *(const struct xoshiro *)state;
    out->heading = "Four words";
    out->bits = 64;
    for (size_t i = 0; i < WORDS; i++)
        step_diagram_add(out, WORD_READ, after.s[i], "s%s", show_sub(i).s);
    step_diagram_add(out, WORD_OUTPUT, next(&after).x, "x");
    for (size_t i = 0; i < WORDS; i++)
        step_diagram_add(out, WORD_NEW, after.s[i], "new s%s", show_sub(i).s);
    text_add(&out->working,
             "x = 9 × (5·s₁ rotated by 7);\nthen the words are mixed by ⊕, a shift and a rotation");
}

static void write_seed(const void *state, struct text *out)
{
    const uint64_t *s = state;
    seed_write(out, (const u128[]){s[0], s[1], s[2], s[3]}, WORDS);
}

const struct rng_family xoshiro256_family = {
    .name = "xoshiro256",
    .title = "xoshiro256**",
    .summary = "four words, shifted, rotated and xored; a period of 2²⁵⁶ − 1",
    .params = params,
    .create = create,
    .next = next,
    .fill = fill,
    .jump = jump,
    .orbit = orbit,
    .inspect = inspect,
    .write_seed = write_seed,
};
