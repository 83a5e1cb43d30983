#include "engine/rng/given.h"

#include <math.h>
#include <stdlib.h>

enum { BEYOND_CHANCE = 128 }; /* matches in a row, even of bits */

struct given {
    struct given_numbers numbers;
    size_t used;
    uint64_t missed; /* outputs asked for after the last */
};

struct rng *given_replay(const struct given_numbers *numbers)
{
    struct rng *rng = rng_allocate(&given_family, sizeof(struct given));
    ((struct given *)rng_state(rng))->numbers = *numbers;
    return rng;
}

static struct rng_output peek(const struct given *given)
{
    const struct given_numbers *numbers = &given->numbers;
    if (given->used == numbers->count) /* spread evenly, so that no loop waits on them for ever */
        return (struct rng_output){0, (double)((given->missed + 1) * 0x9E3779B97F4A7C15U >> 11) *
                                          0x1p-53};
    if (!numbers->x)
        return (struct rng_output){0, numbers->u[given->used]};
    u128 x = numbers->x[given->used];
    return (struct rng_output){x, modulus_ratio(&numbers->modulus, x)};
}

static struct rng_output next(void *state)
{
    struct given *given = state;
    struct rng_output output = peek(given);
    given->missed += given->used == given->numbers.count;
    given->used += given->used < given->numbers.count;
    return output;
}

size_t given_left(const struct rng *rng)
{
    const struct given *given = (const void *)rng->state;
    return given->numbers.count - given->used;
}

bool given_has_run_out(const struct rng *rng)
{
    const struct given *given = (const void *)rng->state;
    return given->missed > 0;
}

static void jump(void *state, mpz_srcptr distance)
{
    struct given *given = state;
    given->used += integer_clamp(distance, given->numbers.count - given->used);
}

static void inspect(const void *state, struct step_diagram *out)
{
    const struct given *given = state;
    struct rng_output output = peek(given);
    out->heading = "Given numbers";
    if (!given->numbers.x) {
        text_add(&out->working, "u = %.15g, as given", output.u);
        return;
    }
    step_diagram_add(out, WORD_OUTPUT, output.x, "x");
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

static bool same(const struct given_numbers *numbers, size_t i, size_t j)
{
    return numbers->x ? numbers->x[i] == numbers->x[j] : numbers->u[i] == numbers->u[j];
}

/* Read backwards, a cycle is a start that comes again, which is what the prefix function of Knuth,
 * Morris and Pratt finds: border[i] numbers at the start also end at place i. */
struct given_repeat given_find_repeat(const struct rng *rng)
{
    const struct given *given = (const struct given *)rng->state;
    size_t count = given->numbers.count - given->used, last = given->numbers.count - 1, best = 0;
    uint32_t *border = memory_zeroed(count + 1, sizeof *border);
    for (size_t i = 1, k = 0; i < count; i++) {
        while (k > 0 && !same(&given->numbers, last - i, last - k))
            k = border[k - 1];
        k += same(&given->numbers, last - i, last - k);
        border[i] = (uint32_t)k;
        best = k > border[best] ? i : best;
    }
    size_t matched = border[best], span = best + 1;
    free(border);
    bool two_laps = matched >= 2 && 2 * matched >= span && 2 * span >= count;
    if (!two_laps && matched < BEYOND_CHANCE)
        return (struct given_repeat){0};
    return (struct given_repeat){count - span + 1, span - matched};
}

uint64_t given_grid(const struct rng *rng)
{
    const struct given_numbers *numbers = &((const struct given *)rng->state)->numbers;
    if (numbers->x)
        return numbers->modulus.m - 1 < GIVEN_GRID_MAX ? (uint64_t)numbers->modulus.m : 0;
    double grid = 1;
    for (size_t i = 0; i < numbers->count; i++)
        while (round(numbers->u[i] * grid) / grid != numbers->u[i])
            if ((grid *= 10) > GIVEN_GRID_MAX)
                return 0;
    return (uint64_t)grid;
}

bool given_has_zero(const struct rng *rng)
{
    struct given_numbers numbers = given_rest(rng);
    for (size_t i = 0; i < numbers.count; i++)
        if (numbers.x ? numbers.x[i] == 0 : numbers.u[i] == 0)
            return true;
    return false;
}

struct given_numbers given_rest(const struct rng *rng)
{
    const struct given *given = (const void *)rng->state;
    struct given_numbers rest = given->numbers;
    rest.count -= given->used;
    if (rest.x)
        rest.x += given->used;
    else if (rest.u)
        rest.u += given->used;
    return rest;
}
