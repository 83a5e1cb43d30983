/* The Mersenne Twister (Matsumoto and Nishimura, 1998), with the seeding of 2002: a recurrence
 * mod 2 on 624 words, of period 2¹⁹⁹³⁷ − 1. Each word is tempered into x, and u = x/2³².
 * Check value: seed 5489 gives x₁₀₀₀₀ = 4123659995. */
#include "engine/rng/mt19937.h"

#include "engine/rng/seed.h"
#include "engine/theory/binary.h"
#include "engine/tuned/fills.h"

#include <stdlib.h>
#include <string.h>

void mt19937_seed(struct mt19937 *mt, uint32_t seed)
{
    mt->word[0] = seed;
    for (uint32_t i = 1; i < MT_WORDS; i++)
        mt->word[i] = 1812433253U * (mt->word[i - 1] ^ (mt->word[i - 1] >> 30)) + i;
    mt->used = MT_WORDS;
}

/* Replaces all the words with the next 624 of the recurrence. */
static void refill(struct mt19937 *mt)
{
    uint32_t *w = mt->word;
    int k = 0;
    for (; k < MT_WORDS - MT_MIDDLE; k++)
        w[k] = mt19937_twist(w[k], w[k + 1], w[k + MT_MIDDLE]);
    for (; k < MT_WORDS - 1; k++)
        w[k] = mt19937_twist(w[k], w[k + 1], w[k + MT_MIDDLE - MT_WORDS]);
    w[k] = mt19937_twist(w[k], w[0], w[MT_MIDDLE - 1]);
    mt->used = 0;
}

uint32_t mt19937_next(struct mt19937 *mt)
{
    if (mt->used == MT_WORDS)
        refill(mt);
    return mt19937_temper(mt->word[mt->used++]);
}

/* Moves the window of 624 words on by `distance`. Every bit of a word obeys one recurrence mod 2,
 * so the word at that distance is a sum of some of the first 19937. */
static void shift_window(struct mt19937 *mt, mpz_srcptr distance)
{
    enum { LENGTH = 2 * MT_BITS };
    uint32_t *w = memory_zeroed(LENGTH, sizeof *w);
    uint8_t *bits = memory_zeroed(LENGTH, 1);
    memcpy(w, mt->word, sizeof mt->word);
    for (size_t k = 0; k + MT_WORDS < LENGTH; k++)
        w[k + MT_WORDS] = mt19937_twist(w[k], w[k + 1], w[k + MT_MIDDLE]);
    for (size_t k = 0; k < LENGTH; k++)
        bits[k] = (uint8_t)(w[k] >> 31);

    size_t terms = binary_jump_terms(bits, LENGTH, distance);
    memset(mt->word, 0, sizeof mt->word);
    for (size_t k = 0; k < terms; k++)
        for (size_t i = 0; bits[k] && i < MT_WORDS; i++)
            mt->word[i] ^= w[k + i];
    free(bits);
    free(w);
}

void mt19937_move(struct mt19937 *mt, mpz_srcptr distance, uint64_t walk_max)
{
    const struct kernels *kernels = kernels_for(power_best_isa());
    /* The low bits of a seeded first word lie outside the recurrence: refill before shifting. */
    mpz_t left;
    mpz_init(left);
    mpz_add_ui(left, distance, mt->used);
    while (mpz_cmp_ui(left, MT_WORDS) > 0) {
        if (kernels)
            kernels->twist(mt->word);
        else
            refill(mt);
        mpz_sub_ui(left, left, MT_WORDS);
        if (mpz_cmp_ui(left, walk_max) > 0) {
            unsigned long within = 1 + (mpz_fdiv_ui(left, MT_WORDS) + MT_WORDS - 1) % MT_WORDS;
            mpz_sub_ui(left, left, within);
            shift_window(mt, left);
            mpz_set_ui(left, within);
        }
    }
    mt->used = (uint32_t)mpz_get_ui(left);
    mpz_clear(left);
}

void mt19937_jump(void *state, mpz_srcptr distance)
{
    /* Up to here, twisting through the words is quicker than polynomial arithmetic. */
    mt19937_move(state, distance, power_best_isa() == ISA_PORTABLE ? 100000000U : 600000000U);
}

void mt19937_inspect(const void *state, struct step_diagram *out)
{
    /* The words are twisted a block at a time, so the inputs of this one are partly overwritten.
     * What is shown is its own use: the twist that it will start, 624 outputs from now. */
    struct mt19937 mt = *(const struct mt19937 *)state;
    if (mt.used == MT_WORDS)
        refill(&mt);
    struct mt19937 later = mt;
    refill(&later);
    uint32_t k = mt.used, y = mt.word[k];
    out->heading = "Temper and twist";
    out->bits = 32;
    step_diagram_add(out, WORD_READ, y, "y = word %u", k);
    step_diagram_add(out, WORD_PASSING, y ^= y >> 11, "⊕ y >> 11");
    step_diagram_add(out, WORD_PASSING, y ^= (y << 7) & 0x9D2C5680U, "⊕ y << 7 & B");
    step_diagram_add(out, WORD_PASSING, y ^= (y << 15) & 0xEFC60000U, "⊕ y << 15 & C");
    step_diagram_add(out, WORD_OUTPUT, y ^= y >> 18, "⊕ y >> 18 = x");
    for (uint32_t ahead = 1; ahead <= MT_MIDDLE; ahead += MT_MIDDLE - 1)
        step_diagram_add(out, WORD_READ,
                         (k + ahead < MT_WORDS ? &mt : &later)->word[(k + ahead) % MT_WORDS],
                         "word %u", (k + ahead) % MT_WORDS);
    step_diagram_add(out, WORD_NEW, later.word[k], "new word %u", k);
    text_add(&out->working,
             "word %u is tempered into %u,\nand twisted with words %u and %u into its successor", k,
             y, (k + 1) % MT_WORDS, (k + MT_MIDDLE) % MT_WORDS);
}

static const struct param params[] = {
    {"seed", PARAM_INTEGER, "5489", "a 32-bit number, spread over the 624 words", .flags = 0},
    {0},
};

static struct rng *create(const struct param_value *values, struct text *notes, struct fault *fault)
{
    (void)fault;
    uint32_t seed = (uint32_t)seed_word(values[0].integers.item[0], 32, notes);
    struct rng *rng = rng_allocate(&mt19937_family, sizeof(struct mt19937));
    mt19937_seed(rng_state(rng), seed);
    return rng;
}

static struct rng_output next(void *state)
{
    uint32_t x = mt19937_next(state);
    return (struct rng_output){x, x * 0x1p-32};
}

static void fill(void *state, double *u, size_t count)
{
    for (size_t i = 0; i < count; i++)
        u[i] = mt19937_next(state) * 0x1p-32;
}

bool mt19937_orbit(const void *state, uint64_t budget, struct orbit *out)
{
    (void)state;
    (void)budget;
    out->tail = 0;
    mpz_ui_pow_ui(out->period, 2, MT_BITS);
    mpz_sub_ui(out->period, out->period, 1);
    return true;
}

const struct rng_family mt19937_family = {
    .name = "mt19937",
    .title = "Mersenne Twister",
    .summary = "624 words of state and a period of 2¹⁹⁹³⁷ − 1",
    .params = params,
    .create = create,
    .next = next,
    .fill = fill,
    .fill_tuned = fill_twister,
    .jump = mt19937_jump,
    .orbit = mt19937_orbit,
    .inspect = mt19937_inspect,
};
