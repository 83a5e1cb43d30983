#include "engine/rng/given.h"

struct given {
    struct given_numbers numbers;
    size_t used;
};

struct rng *given_replay(const struct given_numbers *numbers)
{
    struct rng *rng = rng_allocate(&given_family, sizeof(struct given));
    ((struct given *)rng_state(rng))->numbers = *numbers;
    return rng;
}

struct rng *given_create(const double *u, size_t count)
{
    return given_replay(&(struct given_numbers){.u = u, .count = count});
}

static struct rng_output peek(const struct given *given)
{
    const struct given_numbers *numbers = &given->numbers;
    if (given->used == numbers->count)
        return (struct rng_output){0, 0};
    if (!numbers->x)
        return (struct rng_output){0, numbers->u[given->used]};
    u128 x = numbers->x[given->used];
    return (struct rng_output){x, modulus_ratio(&numbers->modulus, x)};
}

static struct rng_output next(void *state)
{
    struct given *given = state;
    struct rng_output output = peek(given);
    given->used += given->used < given->numbers.count;
    return output;
}

static void jump(void *state, mpz_srcptr distance)
{
    struct given *given = state;
    given->used += integer_clamp(distance, given->numbers.count - given->used);
}

static void inspect(const void *state, struct insides *out)
{
    const struct given *given = state;
    struct rng_output output = peek(given);
    out->heading = "Given numbers";
    if (!given->numbers.x) {
        text_add(&out->working, "u = %.15g, as given", output.u);
        return;
    }
    insides_add(out, WORD_OUTPUT, output.x, "x");
    text_add(&out->working, "x = %s, as given\nu = x/%s = %.15g", show_u128(output.x).s,
             modulus_show(&given->numbers.modulus).s, output.u);
}

const struct rng_family given_family = {
    .name = "given",
    .title = "Given uniforms",
    .summary = "numbers of your own",
    .params = (const struct param[]){{0}},
    .next = next,
    .jump = jump,
    .aperiodic = true,
    .inspect = inspect,
};

const struct rng_family given_file_family = {
    .name = "given",
    .title = "Given numbers",
    .summary = "numbers of your own, from a file",
    .params =
        (const struct param[]){
            [GIVEN_DATA] = {"data", PARAM_TEXT, NULL, "the file, or - for standard input",
                            .flags = 0},
            [GIVEN_COLUMN] = {"column", PARAM_TEXT, NULL, "its heading, its place from 1, or all",
                              .flags = 0},
            [GIVEN_M] = {"m", PARAM_INTEGER, NULL, "the modulus of integers: u = x/m", .flags = 0},
            {0},
        },
    .next = next,
    .jump = jump,
    .aperiodic = true,
    .inspect = inspect,
};
