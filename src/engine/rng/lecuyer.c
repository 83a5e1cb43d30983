/* L'Ecuyer's combined generator (1988): x = (x₁ − x₂ + x₃ − …) mod (m₁ − 1), and u = x/m₁, or
 * (m₁ − 1)/m₁ where x is 0. Check value: seeds 1, 1 give x₁₀₀₀₀ = 2060321752. */
#include "engine/rng/combined.h"

static const struct param params[] = {
    [COMBINED_A] = {"a", PARAM_INTEGERS, "40014,40692", "the multiplier of each part", .flags = 0},
    [COMBINED_M] = {"m", PARAM_INTEGERS, "2147483563,2147483399", "the modulus of each part",
                    .flags = 0},
    [COMBINED_SEED] = {"seed", PARAM_INTEGERS, "1", "a seed for each part, or one for all",
                       .flags = 0},
    {0},
};

static struct rng *create(const struct param_value *values, struct text *notes, struct fault *fault)
{
    return combined_create(&lecuyer_family, values, notes, fault);
}

static inline struct rng_output next(void *state)
{
    struct combined *combined = state;
    uint64_t d = (uint64_t)combined->part[0].modulus.m - 1, x = 0;
    for (size_t j = 0; j < combined->count; j++) {
        struct lcg *part = &combined->part[j];
        uint64_t term = (uint64_t)(part->x = lcg_after(part, part->x));
        term = term < d ? term : term % d;
        x += j % 2 == 0 ? term : d - term;
        x -= x >= d ? d : 0;
    }
    return (struct rng_output){x, modulus_ratio(&combined->part[0].modulus, x > 0 ? x : d)};
}

RNG_DEFINE_FILL(next)

static void inspect(const void *state, struct step_diagram *out)
{
    struct combined after = *(const struct combined *)state;
    u128 x = next(&after).x;
    combined_inspect(state, out);
    step_diagram_add(out, WORD_OUTPUT, x, "x");
    for (size_t j = 0; j < after.count && j < 4; j++)
        text_add(&out->working, "%s%s",
                 j == 0  ? "("
                 : j % 2 ? " − "
                         : " + ",
                 show_u128(after.part[j].x).s);
    text_add(&out->working, "%s) mod %s = %s", after.count > 4 ? " …" : "",
             show_u128(after.part[0].modulus.m - 1).s, show_u128(x).s);
}

static bool linear(const void *state, struct rng_linear *out)
{
    out->relation = LINEAR_APPROXIMATING;
    return combined_linear(state, out);
}

const struct rng_family lecuyer_family = {
    .name = "lecuyer",
    .title = "L'Ecuyer's combined",
    .summary = "the difference of two LCGs, with a period near 2.3·10¹⁸",
    .params = params,
    .create = create,
    .next = next,
    .fill = fill,
    .jump = combined_jump,
    .orbit = combined_orbit,
    .inspect = inspect,
    .linear = linear,
    .write_seed = combined_write_seed,
};
