/* Von Neumann's middle-square method (1949): square the state and keep its middle digits, and
 * u = x/10^digits. It soon falls into a short cycle. Check value: 5735² = 32890225 gives 8902. */
#include "engine/rng/modulus.h"
#include "engine/rng/rng.h"

extern const struct rng_family middle_square_family;

enum { DIGITS, SEED };

struct square {
    u128 x;
    struct modulus modulus;
    uint64_t root; /* of the modulus */
    int digits;
};

static const struct param params[] = {
    [DIGITS] = {"digits", PARAM_COUNT, "4", "decimal digits of the state, an even number",
                .least = 2, .most = 18, .nudge = 2},
    [SEED] = {"seed", PARAM_INTEGER, "5735", "the starting state x₀", .flags = 0},
    {0},
};

static struct rng *create(const struct param_value *values, struct text *notes, struct fault *fault)
{
    if (values[DIGITS].count % 2 != 0) {
        fault_set(fault, FAULT_INPUT,
                  "digits=%s: a square has a middle only for an even number of digits",
                  show_safe(values[DIGITS].text).s);
        return NULL;
    }
    struct rng *rng = rng_allocate(&middle_square_family, sizeof(struct square));
    struct square *square = rng_state(rng);
    mpz_t power;
    mpz_init(power);
    mpz_ui_pow_ui(power, 10, values[DIGITS].count / 2);
    square->root = mpz_get_ui(power);
    square->digits = (int)values[DIGITS].count;
    mpz_mul(power, power, power);
    modulus_init(&square->modulus, power, fault);
    square->x = modulus_reduce(&square->modulus, values[SEED].integers.item[0], "seed", notes);
    mpz_clear(power);
    return rng;
}

static struct rng_output next(void *state)
{
    struct square *square = state;
    square->x = square->x * square->x / square->root % square->modulus.m;
    return (struct rng_output){square->x, modulus_ratio(&square->modulus, square->x)};
}

static void inspect(const void *state, struct step_diagram *out)
{
    struct square square = *(const struct square *)state;
    u128 x = square.x, whole = x * x;
    out->heading = "The square";
    step_diagram_add(out, WORD_READ, x, "xᵢ₋₁");
    step_diagram_add(out, WORD_PASSING, whole, "its square");
    step_diagram_add(out, WORD_OUTPUT, next(&square).x, "the middle");
    text_add(&out->working, "%s² = %0*lu|%0*lu|%0*lu", show_u128(x).s, square.digits / 2,
             (unsigned long)(whole / square.root / square.modulus.m), square.digits,
             (unsigned long)square.x, square.digits / 2, (unsigned long)(whole % square.root));
}

static void write_seed(const void *state, struct text *out)
{
    text_add(out, "%s", show_u128(((const struct square *)state)->x).s);
}

const struct rng_family middle_square_family = {
    .name = "middle-square",
    .title = "Middle-square",
    .summary = "von Neumann's first try: the middle digits of the square",
    .params = params,
    .create = create,
    .next = next,
    .inspect = inspect,
    .write_seed = write_seed,
};
