/* The inversive generators, whose points lie on no lattice. The recursive one (Eichenauer and Lehn,
 * 1986) is xᵢ = (a·xᵢ₋₁⁻¹ + c) mod m; the explicit one (Eichenauer-Herrmann, 1993) is
 * xₖ = (a·k + c)⁻¹ mod m. In both m is prime, 0⁻¹ is 0 and u = x/m; the period is m at best. */
#include "engine/rng/lcg.h"
#include "engine/theory/factor.h"

extern const struct rng_family inversive_family, explicit_inversive_family;

enum { A, C, M, SEED };

static const struct param recursive_params[] = {
    [A] = {"a", PARAM_INTEGER, NULL, "the multiplier", .flags = PARAM_REQUIRED},
    [C] = {"c", PARAM_INTEGER, "1", "the increment", .flags = 0},
    [M] = {"m", PARAM_INTEGER, NULL, "the modulus, a prime", .flags = PARAM_REQUIRED},
    [SEED] = {"seed", PARAM_INTEGER, "1", "the starting state x₀", .flags = 0},
    {0},
};

static const struct param explicit_params[] = {
    [A] = {"a", PARAM_INTEGER, NULL, "the multiplier", .flags = PARAM_REQUIRED},
    [C] = {"c", PARAM_INTEGER, "0", "the increment", .flags = 0},
    [M] = {"m", PARAM_INTEGER, NULL, "the modulus, a prime", .flags = PARAM_REQUIRED},
    [SEED] = {"seed", PARAM_INTEGER, "0", "the index k before the first output", .flags = 0},
    {0},
};

/* Both keep an LCG's numbers; for the explicit one, x is the index k. */
static struct rng *create_as(const struct rng_family *family, const struct param_value *values,
                             struct text *notes, struct fault *fault)
{
    struct modulus modulus;
    if (!modulus_init(&modulus, values[M].integers.item[0], fault))
        return NULL;
    if (!factor_is_prime(values[M].integers.item[0])) {
        fault_set(fault, FAULT_INPUT,
                  "m=%s: every state but 0 needs an inverse, so m must be prime; try 31 or 2^31-1",
                  show_safe(values[M].text).s);
        return NULL;
    }
    struct rng *rng = lcg_family.create(values, notes, fault);
    rng->family = family;
    rng->size = sizeof *rng + sizeof(struct lcg); /* it has no use for lanes */
    return rng;
}

static struct rng *create_recursive(const struct param_value *values, struct text *notes,
                                    struct fault *fault)
{
    return create_as(&inversive_family, values, notes, fault);
}

static struct rng *create_explicit(const struct param_value *values, struct text *notes,
                                   struct fault *fault)
{
    return create_as(&explicit_inversive_family, values, notes, fault);
}

static struct rng_output next_recursive(void *state)
{
    struct lcg *lcg = state;
    lcg->x = lcg_after(lcg, modulus_invert(&lcg->modulus, lcg->x));
    return (struct rng_output){lcg->x, modulus_ratio(&lcg->modulus, lcg->x)};
}

static struct rng_output next_explicit(void *state)
{
    struct lcg *lcg = state;
    lcg->x = lcg->x + 1 < lcg->modulus.m ? lcg->x + 1 : 0;
    u128 x = modulus_invert(&lcg->modulus, lcg_after(lcg, lcg->x));
    return (struct rng_output){x, modulus_ratio(&lcg->modulus, x)};
}

static void jump_explicit(void *state, mpz_srcptr distance)
{
    struct lcg *lcg = state, counter = {.a = 1, .c = 1, .x = lcg->x, .modulus = lcg->modulus};
    lcg_jump(&counter, distance);
    lcg->x = counter.x;
}

static bool orbit_explicit(const void *state, uint64_t budget, struct orbit *out)
{
    (void)budget;
    const struct lcg *lcg = state;
    out->tail = 0;
    integer_from_u128(out->period, lcg->a == 0 ? 1 : lcg->modulus.m);
    return true;
}

static void write_inverse(struct text *out, const struct lcg *lcg, u128 x, u128 inverse)
{
    if (x == 0)
        text_add(out, "0 has no inverse, and stands for its own");
    else
        text_add(out, "%s × %s ≡ 1 mod %s", show_u128(x).s, show_u128(inverse).s,
                 modulus_show(&lcg->modulus).s);
}

static void inspect_recursive(const void *state, struct step_diagram *out)
{
    const struct lcg *lcg = state;
    u128 inverse = modulus_invert(&lcg->modulus, lcg->x);
    out->heading = "The inverse";
    step_diagram_add(out, WORD_READ, lcg->x, "xᵢ₋₁");
    step_diagram_add(out, WORD_PASSING, inverse, "its inverse");
    step_diagram_add(out, WORD_OUTPUT, lcg_after(lcg, inverse), "xᵢ");
    write_inverse(&out->working, lcg, lcg->x, inverse);
    text_add(&out->working, "\n");
    lcg_write_step(&out->working, lcg, inverse);
}

static void inspect_explicit(const void *state, struct step_diagram *out)
{
    struct lcg after = *(const struct lcg *)state;
    u128 x = next_explicit(&after).x;
    out->heading = "The inverse";
    step_diagram_add(out, WORD_NEW, after.x, "k");
    step_diagram_add(out, WORD_PASSING, lcg_after(&after, after.x), "a·k + c");
    step_diagram_add(out, WORD_OUTPUT, x, "its inverse");
    lcg_write_step(&out->working, &after, after.x);
    text_add(&out->working, "\n");
    write_inverse(&out->working, &after, lcg_after(&after, after.x), x);
}

const struct rng_family inversive_family = {
    .name = "inversive",
    .title = "Inversive",
    .summary = "x → (a·x⁻¹ + c) mod m: slow, but on no lattice",
    .params = recursive_params,
    .example = "a=9102 c=2110599482 m=2^31-1",
    .create = create_recursive,
    .next = next_recursive,
    .inspect = inspect_recursive,
    .write_seed = lcg_write_seed,
};

const struct rng_family explicit_inversive_family = {
    .name = "explicit-inversive",
    .title = "Explicit inversive",
    .summary = "xₖ = (a·k + c)⁻¹ mod m, so any output can be had at once",
    .params = explicit_params,
    .example = "a=7 c=3 m=2^31-1",
    .create = create_explicit,
    .next = next_explicit,
    .jump = jump_explicit,
    .orbit = orbit_explicit,
    .inspect = inspect_explicit,
    .write_seed = lcg_write_seed,
};
