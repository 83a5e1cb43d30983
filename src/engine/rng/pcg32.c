/* PCG32 (O'Neill, 2014): a 64-bit LCG whose state is hidden by a shift, an exclusive or and a
 * rotation that the state itself chooses; u = x/2³². The period is 2⁶⁴. Check value: seed 42 on
 * stream 54 gives 2707161783 first. */
#include "engine/rng/lcg.h"
#include "engine/rng/seed.h"

extern const struct rng_family pcg32_family;

enum { USUAL_STREAM = 54 };
#define MULTIPLIER 6364136223846793005U

static const struct param params[] = {
    {"seed", PARAM_INTEGERS, "42,54", "state,stream; the stream is 54 unless given", .flags = 0},
    {0}};

static struct rng *create(const struct param_value *values, struct text *notes, struct fault *fault)
{
    const struct integers *seed = &values[0].integers;
    if (seed->count > 2) {
        fault_set(fault, FAULT_INPUT, "seed=%s: pcg32 takes a state and a stream, as in seed=42,54",
                  show_safe(values[0].text).s);
        return NULL;
    }
    struct rng *rng = rng_allocate(&pcg32_family, sizeof(struct lcg));
    struct lcg *lcg = rng_state(rng);
    uint64_t c = 2 * (seed->count == 2 ? seed_word(seed->item[1], 64, notes) : USUAL_STREAM) + 1;
    *lcg =
        lcg_on_bits(MULTIPLIER, c, (c + seed_word(seed->item[0], 64, notes)) * MULTIPLIER + c, 64);
    return rng;
}

static inline uint32_t fold(uint64_t s)
{
    return (uint32_t)((s ^ s >> 18) >> 27);
}

static inline struct rng_output next(void *state)
{
    struct lcg *lcg = state;
    uint64_t s = (uint64_t)lcg->x;
    lcg->x = s * MULTIPLIER + (uint64_t)lcg->c;
    uint32_t turn = (uint32_t)(s >> 59), x = fold(s) >> turn | fold(s) << (-turn & 31);
    return (struct rng_output){x, x * 0x1p-32};
}

RNG_DEFINE_FILL(next)

static void inspect(const void *state, struct step_diagram *out)
{
    struct lcg lcg = *(const struct lcg *)state;
    uint64_t s = (uint64_t)lcg.x;
    out->heading = "Permuting the state";
    out->bits = 32;
    step_diagram_add(out, WORD_READ, s >> 32, "s, high half");
    step_diagram_add(out, WORD_READ, (uint32_t)s, "s, low half");
    step_diagram_add(out, WORD_PASSING, fold(s), "folded");
    step_diagram_add(out, WORD_OUTPUT, next(&lcg).x, "rotated by %d", (int)(s >> 59));
    text_add(&out->working,
             "(s ⊕ s >> 18) >> 27 is rotated by the top 5 bits of s, %d;\nthen s takes a step of a "
             "64-bit LCG",
             (int)(s >> 59));
}

const struct rng_family pcg32_family = {
    .name = "pcg32",
    .title = "PCG32",
    .summary = "a 64-bit LCG, with its state permuted on the way out",
    .params = params,
    .create = create,
    .next = next,
    .fill = fill,
    .jump = lcg_jump,
    .orbit = lcg_orbit,
    .inspect = inspect,
};
