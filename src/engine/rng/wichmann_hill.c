/* Wichmann and Hill (1982): u is the fractional part of Σ xⱼ/mⱼ, summed in doubles as they did. The
 * output x is its numerator over Πmⱼ, or if that passes 2¹²⁸ its first 64 binary digits. Check
 * value: seeds 3172, 9814, 20125 give u₁ = 0.4435846174457203. */
#include "engine/rng/combined.h"

static const struct param params[] = {
    [COMBINED_A] = {"a", PARAM_INTEGERS, "171,172,170", "the multiplier of each part", .flags = 0},
    [COMBINED_M] = {"m", PARAM_INTEGERS, "30269,30307,30323", "the modulus of each part",
                    .flags = 0},
    [COMBINED_SEED] = {"seed", PARAM_INTEGERS, "1", "a seed for each part, or one for all",
                       .flags = 0},
    {0},
};

static struct rng *create(const struct param_value *values, struct text *notes, struct fault *fault)
{
    return combined_create(&wichmann_hill_family, values, notes, fault);
}

static inline double step(struct combined *combined)
{
    double sum = 0;
    for (struct lcg *part = combined->part; part < combined->part + combined->count; part++) {
        part->x = lcg_after(part, part->x);
        sum += modulus_ratio(&part->modulus, part->x);
    }
    return sum - (double)(int)sum;
}

static struct rng_output next(void *state)
{
    struct combined *combined = state;
    double u = step(combined);
    u128 top = 0, bottom = 1;
    for (const struct lcg *part = combined->part; part < combined->part + combined->count; part++) {
        u128 share = part->x * bottom;
        if (__builtin_mul_overflow(bottom, part->modulus.m, &bottom))
            return (struct rng_output){(uint64_t)(u * 0x1p64), u};
        top *= part->modulus.m;
        top = top >= bottom - share ? top - (bottom - share) : top + share;
    }
    return (struct rng_output){top, u};
}

static void fill(void *state, double *u, size_t count)
{
    for (size_t i = 0; i < count; i++)
        u[i] = step(state);
}

static void inspect(const void *state, struct step_diagram *out)
{
    struct combined after = *(const struct combined *)state;
    struct rng_output output = next(&after);
    combined_inspect(state, out);
    step_diagram_add(out, WORD_OUTPUT, output.x, "x");
    for (size_t j = 0; j < after.count && j < 4; j++)
        text_add(&out->working, "%s%s/%s", j > 0 ? " + " : "", show_u128(after.part[j].x).s,
                 show_u128(after.part[j].modulus.m).s);
    text_add(&out->working, "%s\nhas the fractional part %.6f", after.count > 4 ? " + …" : "",
             output.u);
}

static bool linear(const void *state, struct rng_linear *out)
{
    out->relation = LINEAR_EQUIVALENT;
    return combined_linear(state, out);
}

const struct rng_family wichmann_hill_family = {
    .name = "wichmann-hill",
    .title = "Wichmann-Hill",
    .summary = "the uniforms of several small LCGs, added mod 1",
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
