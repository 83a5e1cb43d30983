/* MRG32k3a (L'Ecuyer, 1999): two recurrences of order 3, whose difference mod m₁ is x, or m₁ where
 * that is 0; u = x/(m₁ + 1). The period is about 2¹⁹¹. Check value: six seeds of 12345 give
 * u₁ = 0.12701112204657714. */
#include "engine/rng/rng.h"
#include "engine/rng/seed.h"
#include "engine/theory/recurrence.h"

extern const struct rng_family mrg32k3a_family;

#define M1 4294967087U
#define M2 4294944443U

static const struct recurrence rules[2] = {
    {.order = 3,
     .terms = 2,
     .lag = {2, 3},
     .a = {1403580, M1 - 810728},
     .modulus = {M1, MODULUS_HALF_WORD, M1}},
    {.order = 3,
     .terms = 2,
     .lag = {1, 3},
     .a = {527612, M2 - 1370589},
     .modulus = {M2, MODULUS_HALF_WORD, M2}},
};

struct pair {
    u128 x[2][3]; /* each oldest first */
};

static const struct param params[] = {
    {"seed", PARAM_INTEGERS, "12345",
     "three values for each part, oldest first, or one for all six", .flags = 0},
    {0},
};

static struct rng *create(const struct param_value *values, struct text *notes, struct fault *fault)
{
    const struct integers *seed = &values[0].integers;
    if (seed->count != 1 && seed->count != 6) {
        fault_set(fault, FAULT_INPUT, "seed=%s: mrg32k3a takes six values, or one for all six",
                  show_safe(values[0].text).s);
        return NULL;
    }
    struct rng *rng = rng_allocate(&mrg32k3a_family, sizeof(struct pair));
    struct pair *pair = rng_state(rng);
    for (size_t part = 0; part < 2; part++) {
        u128 *x = pair->x[part];
        for (size_t i = 0; i < 3; i++)
            x[i] = i > 0 && seed->count == 1
                       ? x[0]
                       : modulus_reduce(&rules[part].modulus,
                                        seed->item[(3 * part + i) % seed->count], "seed", notes);
        if ((x[0] | x[1] | x[2]) == 0)
            text_add(notes, "Part %zu is all zeros, and will stay so.\n", part + 1);
    }
    return rng;
}

static inline void push(u128 x[3], uint64_t value)
{
    x[0] = x[1];
    x[1] = x[2];
    x[2] = value;
}

static inline struct rng_output next(void *state)
{
    u128 *x = ((struct pair *)state)->x[0], *y = ((struct pair *)state)->x[1];
    uint64_t first = (1403580 * (uint64_t)x[1] + 810728 * (M1 - (uint64_t)x[0])) % M1;
    uint64_t second = (527612 * (uint64_t)y[2] + 1370589 * (M2 - (uint64_t)y[0])) % M2;
    push(x, first);
    push(y, second);
    uint64_t z = first - second + (first > second ? 0 : M1);
    return (struct rng_output){z,
                               (double)(int64_t)z * (1 / (M1 + 1.0))}; /* a product, as published */
}

RNG_DEFINE_FILL(next)

static void jump(void *state, mpz_srcptr distance)
{
    for (size_t part = 0; part < 2; part++)
        recurrence_jump(&rules[part], ((struct pair *)state)->x[part], distance);
}

static bool orbit(const void *state, uint64_t budget, struct orbit *out)
{
    (void)budget;
    const struct pair *pair = state;
    struct orbit second;
    orbit_init(&second);
    bool known = recurrence_orbit(&rules[0], pair->x[0], true, out) &&
                 recurrence_orbit(&rules[1], pair->x[1], true, &second);
    orbit_join(out, &second);
    orbit_clear(&second);
    return known;
}

static void inspect(const void *state, struct step_diagram *out)
{
    struct pair pair = *(const struct pair *)state, after = pair;
    u128 x = next(&after).x;
    out->heading = "Two tables of three";
    for (size_t part = 0; part < 2; part++) {
        for (size_t i = 0; i < 3; i++)
            step_diagram_add(out, i == 2 - part ? WORD_IDLE : WORD_READ, pair.x[part][i], "%cᵢ₋%s",
                             "pq"[part], show_sub(3 - i).s);
        step_diagram_add(out, WORD_NEW, after.x[part][2], "%cᵢ", "pq"[part]);
    }
    step_diagram_add(out, WORD_OUTPUT, x, "x");
    text_add(&out->working,
             "p = (1403580·pᵢ₋₂ − 810728·pᵢ₋₃) mod m₁\nq = (527612·qᵢ₋₁ − 1370589·qᵢ₋₃) mod m₂\n(p "
             "− q) mod m₁ = %s",
             show_u128(x).s);
}

/* Modulo m₁·m₂, each multiplier agrees with both parts' (L'Ecuyer, 1996). */
static bool linear(const void *state, struct rng_linear *out)
{
    (void)state;
    static const long a[3][2] = {{0, 527612}, {1403580, 0}, {-810728, -1370589}};
    mpz_t residue, modulus;
    mpz_init(residue);
    mpz_init_set_ui(modulus, M2);
    for (size_t i = 0; i < 3; i++) {
        mpz_ptr joined = integers_append(&out->a);
        mpz_set_si(joined, a[i][0]);
        mpz_set_ui(out->m, M1);
        mpz_set_si(residue, a[i][1]);
        congruence_join(joined, out->m, residue, modulus);
    }
    mpz_clears(residue, modulus, NULL);
    out->relation = LINEAR_APPROXIMATING;
    return true;
}

static void write_seed(const void *state, struct text *out)
{
    seed_write(out, ((const struct pair *)state)->x[0], 3);
    text_add(out, ",");
    seed_write(out, ((const struct pair *)state)->x[1], 3);
}

const struct rng_family mrg32k3a_family = {
    .name = "mrg32k3a",
    .title = "MRG32k3a",
    .summary = "two recurrences of order 3 combined, with a period near 2¹⁹¹",
    .params = params,
    .create = create,
    .next = next,
    .fill = fill,
    .jump = jump,
    .orbit = orbit,
    .inspect = inspect,
    .linear = linear,
    .write_seed = write_seed,
};
