/* Two twins on the LCG x → (0x5DEECE66D·x + 11) mod 2⁴⁸. drand48 is that LCG itself. Java joins 26
 * bits of one state to 27 of the next, for u = x/2⁵³. Check values, each from seed 42: drand48
 * 0.7445250000610066, Java 0.7275636800328681. */
#include "engine/rng/lcg.h"
#include "engine/rng/seed.h"
#include "engine/tuned/fills.h"

extern const struct rng_family drand48_family, java_family;

#define MULTIPLIER 0x5DEECE66DU
#define MASK 0xFFFFFFFFFFFFU
enum { INCREMENT = 11 };

static struct rng *create_at(const struct rng_family *family, uint64_t x)
{
    struct rng *rng = rng_allocate(family, sizeof(struct tuned_lcg));
    struct lcg *lcg = rng_state(rng);
    *lcg = lcg_on_bits(MULTIPLIER, INCREMENT, x & MASK, 48);
    return rng;
}

static struct rng *create_drand48(const struct param_value *values, struct text *notes,
                                  struct fault *fault)
{
    (void)fault;
    return create_at(&drand48_family,
                     seed_signed_word(values[0].integers.item[0], 32, notes) << 16 | 0x330E);
}

static struct rng *create_java(const struct param_value *values, struct text *notes,
                               struct fault *fault)
{
    (void)fault;
    seed_note_refusal(values[0].integers.item[0], INT64_MIN, INT64_MAX, "Java", notes);
    return create_at(&java_family,
                     seed_signed_word(values[0].integers.item[0], 64, notes) ^ MULTIPLIER);
}

static inline uint64_t step(struct lcg *lcg)
{
    lcg->x = ((uint64_t)lcg->x * MULTIPLIER + INCREMENT) & MASK;
    return (uint64_t)lcg->x;
}

static inline struct rng_output next_java(void *state)
{
    uint64_t high = step(state) >> 22, x = high << 27 | step(state) >> 21;
    return (struct rng_output){x, (double)(int64_t)x * 0x1p-53};
}

RNG_DEFINE_FILL(next_java)

static void jump_java(void *state, mpz_srcptr distance)
{
    lcg_jump(state, distance);
    lcg_jump(state, distance);
}

static bool orbit_java(const void *state, uint64_t budget, struct orbit *out)
{
    lcg_orbit(state, budget, out);
    mpz_tdiv_q_2exp(out->period, out->period, 1);
    return true;
}

static void inspect_java(const void *state, struct step_diagram *out)
{
    struct lcg lcg = *(const struct lcg *)state;
    uint64_t first = step(&lcg), second = step(&lcg);
    out->heading = "Two steps of an LCG";
    out->bits = 48;
    step_diagram_add(out, WORD_PASSING, first, "first");
    step_diagram_add(out, WORD_NEW, second, "second");
    step_diagram_add(out, WORD_PASSING, first >> 22, "first >> 22");
    step_diagram_add(out, WORD_PASSING, second >> 21, "second >> 21");
    text_add(&out->working, "%s × 2²⁷ + %s = %s", show_u128(first >> 22).s,
             show_u128(second >> 21).s, show_u128(first >> 22 << 27 | second >> 21).s);
}

const struct rng_family drand48_family = {
    .name = "drand48",
    .title = "C: drand48",
    .summary = "the very numbers of srand48(seed) and drand48()",
    .params =
        (const struct param[]){{"seed", PARAM_INTEGER, "1", "as given to srand48", .flags = 0},
                               {0}},
    .create = create_drand48,
    LCG_OPERATIONS,
    .fill_tuned = fill_lcg,
};

const struct rng_family java_family = {
    .name = "java",
    .title = "Java: Random",
    .summary = "the very numbers of new Random(seed) and nextDouble()",
    .params =
        (const struct param[]){{"seed", PARAM_INTEGER, "1", "as given to new Random", .flags = 0},
                               {0}},
    .create = create_java,
    .next = next_java,
    .fill = fill,
    .jump = jump_java,
    .orbit = orbit_java,
    .inspect = inspect_java,
};
