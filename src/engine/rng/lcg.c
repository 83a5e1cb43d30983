/* xᵢ = (a·xᵢ₋₁ + c) mod m, and uᵢ = xᵢ/m (Lehmer, 1949). The period is at most m.
 * Check value: a = 16807, c = 0, m = 2³¹ − 1 and x₀ = 1 give x₁₀₀₀₀ = 1043618065. */
#include "engine/rng/lcg.h"
#include "engine/tuned/fills.h"

#include <math.h>

enum { A, C, M, SEED };

static const struct param params[] = {
    [A] = {"a", PARAM_INTEGER, NULL, "the multiplier", .flags = PARAM_REQUIRED},
    [C] = {"c", PARAM_INTEGER, "0", "the increment", .flags = 0},
    [M] = {"m", PARAM_INTEGER, NULL, "the modulus, from 2 to 2^128", .flags = PARAM_REQUIRED},
    [SEED] = {"seed", PARAM_INTEGER, "1", "the starting state x₀", .flags = 0},
    {0},
};

static struct rng *create(const struct param_value *values, struct text *notes, struct fault *fault)
{
    struct modulus modulus;
    if (!modulus_init(&modulus, values[M].integers.item[0], fault))
        return NULL;
    struct rng *rng = rng_allocate(&lcg_family, sizeof(struct tuned_lcg));
    struct lcg *lcg = rng_state(rng);
    lcg->modulus = modulus;
    lcg->a = modulus_reduce(&modulus, values[A].integers.item[0], "a", notes);
    lcg->c = modulus_reduce(&modulus, values[C].integers.item[0], "c", notes);
    lcg->x = modulus_reduce(&modulus, values[SEED].integers.item[0], "seed", notes);
    return rng;
}

struct rng_output lcg_next(void *state)
{
    struct lcg *lcg = state;
    lcg->x = lcg_after(lcg, lcg->x);
    return (struct rng_output){lcg->x, modulus_ratio(&lcg->modulus, lcg->x)};
}

void lcg_fill(void *state, double *u, size_t count)
{
    struct lcg lcg = *(struct lcg *)state; /* a local copy stays in registers */
    for (size_t i = 0; i < count; i++)
        u[i] = lcg_next(&lcg).u;
    *(struct lcg *)state = lcg;
}

void lcg_jump(void *state, mpz_srcptr distance)
{
    struct lcg *lcg = state;
    struct congruence exact;
    lcg_congruence(lcg, &exact);
    congruence_jump(exact.x, &exact, distance);
    lcg->x = integer_to_u128(exact.x);
    congruence_clear(&exact);
}

bool lcg_orbit(const void *state, uint64_t budget, struct orbit *out)
{
    (void)budget;
    struct congruence exact;
    lcg_congruence(state, &exact);
    orbit_of_congruence(out, &exact);
    congruence_clear(&exact);
    return true;
}

void lcg_write_step(struct text *out, const struct lcg *lcg, u128 x)
{
    text_add(out, "(%s × %s", show_u128(lcg->a).s, show_u128(x).s);
    if (lcg->c != 0)
        text_add(out, " + %s", show_u128(lcg->c).s);
    text_add(out, ") mod %s = %s", modulus_show(&lcg->modulus).s, show_u128(lcg_after(lcg, x)).s);
}

void lcg_inspect(const void *state, struct step_diagram *out)
{
    const struct lcg *lcg = state;
    out->heading = "One word of state";
    step_diagram_add(out, WORD_READ, lcg->x, "xᵢ₋₁");
    step_diagram_add(out, WORD_OUTPUT, lcg_after(lcg, lcg->x), "xᵢ");
    lcg_write_step(&out->working, lcg, lcg->x);
}

bool lcg_linear(const void *state, struct rng_linear *out)
{
    const struct lcg *lcg = state;
    integer_from_u128(integers_append(&out->a), lcg->a);
    modulus_get(&lcg->modulus, out->m);
    return true;
}

void lcg_write_seed(const void *state, struct text *out)
{
    text_add(out, "%s", show_u128(((const struct lcg *)state)->x).s);
}

struct lcg lcg_on_bits(u128 a, u128 c, u128 x, int bits)
{
    return (struct lcg){
        a, c, x, {bits < 128 ? (u128)1 << bits : 0, MODULUS_POWER_OF_TWO, ldexp(1, bits)}};
}

const struct lcg *lcg_of(const struct rng *rng)
{
    return rng->family->next == lcg_next ? (const struct lcg *)rng->state : NULL;
}

void lcg_congruence(const struct lcg *lcg, struct congruence *out)
{
    congruence_init(out);
    integer_from_u128(out->a, lcg->a);
    integer_from_u128(out->c, lcg->c);
    integer_from_u128(out->x, lcg->x);
    modulus_get(&lcg->modulus, out->m);
}

const struct rng_family lcg_family = {
    .name = "lcg",
    .title = "Linear congruential",
    .summary = "x → (a·x + c) mod m, with parameters of your own",
    .params = params,
    .example = "a=21 c=7 m=100",
    .create = create,
    LCG_OPERATIONS,
    .fill_tuned = fill_lcg,
    .write_seed = lcg_write_seed,
};
