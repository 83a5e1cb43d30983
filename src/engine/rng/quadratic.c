/* The quadratic congruential generator (Knuth, TAOCP 3.2.2): xᵢ = (a·xᵢ₋₁² + b·xᵢ₋₁ + c) mod m, and
 * u = x/m. For m = 2ᵉ the period is full if c is odd, a is even and b ≡ a + 1 mod 4. */
#include "engine/rng/modulus.h"
#include "engine/rng/rng.h"

extern const struct rng_family quadratic_family;

enum { A, B, C, M, SEED };

struct quadratic {
    u128 a, b, c, x;
    struct modulus modulus;
};

static const struct param params[] = {
    [A] = {"a", PARAM_INTEGER, NULL, "the coefficient of x²", .flags = PARAM_REQUIRED},
    [B] = {"b", PARAM_INTEGER, "1", "the coefficient of x", .flags = 0},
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
    struct rng *rng = rng_allocate(&quadratic_family, sizeof(struct quadratic));
    struct quadratic *q = rng_state(rng);
    u128 *const slots[] = {[A] = &q->a, [B] = &q->b, [C] = &q->c, [SEED] = &q->x};
    q->modulus = modulus;
    for (size_t i = 0; i < COUNT_OF(slots); i++)
        if (slots[i])
            *slots[i] = modulus_reduce(&modulus, values[i].integers.item[0], params[i].name, notes);
    return rng;
}

static struct rng_output next(void *state)
{
    struct quadratic *q = state;
    q->x = modulus_mul_add(&q->modulus, modulus_mul_add(&q->modulus, q->a, q->x, q->b), q->x, q->c);
    return (struct rng_output){q->x, modulus_ratio(&q->modulus, q->x)};
}

static bool orbit(const void *state, uint64_t budget, struct orbit *out)
{
    (void)budget;
    const struct quadratic *q = state;
    out->tail = 0;
    modulus_get(&q->modulus, out->period);
    return q->modulus.kind == MODULUS_POWER_OF_TWO && q->c % 2 == 1 && q->a % 2 == 0 &&
           q->b % 4 == (q->a + 1) % 4;
}

static void inspect(const void *state, struct step_diagram *out)
{
    struct quadratic q = *(const struct quadratic *)state;
    struct shown before = show_u128(q.x);
    out->heading = "One word of state";
    step_diagram_add(out, WORD_READ, q.x, "xᵢ₋₁");
    step_diagram_add(out, WORD_OUTPUT, next(&q).x, "xᵢ");
    text_add(&out->working, "(%s × %s² + %s × %s + %s) mod %s = %s", show_u128(q.a).s, before.s,
             show_u128(q.b).s, before.s, show_u128(q.c).s, modulus_show(&q.modulus).s,
             show_u128(q.x).s);
}

static void write_seed(const void *state, struct text *out)
{
    text_add(out, "%s", show_u128(((const struct quadratic *)state)->x).s);
}

const struct rng_family quadratic_family = {
    .name = "quadratic",
    .title = "Quadratic",
    .summary = "x → (a·x² + b·x + c) mod m",
    .params = params,
    .example = "a=69068 b=1664525 c=12345 m=2^32",
    .create = create,
    .next = next,
    .orbit = orbit,
    .inspect = inspect,
    .write_seed = write_seed,
};
