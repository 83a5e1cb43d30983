/* The decimals of π, e and √2, computed by MPFR and read off so many at a time: u = x/10^digits.
 * They have no period, but only as many outputs as were computed. */
#include "base/show.h"
#include "engine/rng/rng.h"

#include <math.h>
#include <mpfr.h>
#include <stdlib.h>
#include <string.h>

extern const struct rng_family pi_digits_family, e_digits_family, sqrt2_digits_family;

enum { DIGITS, SEED, DECIMALS };
enum { GUARD_BITS = 128 };

/* The decimals lie behind the first copy of the state, which outlives the others. */
struct reader {
    const char *decimals;
    size_t at, count, digits;
    double scale;
};

static const struct param params[] = {
    [DIGITS] = {"digits", PARAM_COUNT, "6", "decimals to an output", .least = 1, .most = 15},
    [SEED] = {"seed", PARAM_COUNT, "0", "decimals to pass over first", .least = 0, .most = 1e7},
    [DECIMALS] = {"decimals", PARAM_COUNT, "300000", "how many to compute", .least = 100,
                  .most = 1e7, .flags = PARAM_SCALES | PARAM_HIDDEN},
    {0},
};

static void compute(char *out, size_t count, const struct rng_family *family)
{
    mpfr_t value;
    mpfr_init2(value, (mpfr_prec_t)((double)count * log2(10)) + GUARD_BITS);
    mpfr_set_ui(value, 1, MPFR_RNDZ);
    if (family == &pi_digits_family)
        mpfr_const_pi(value, MPFR_RNDZ);
    else if (family == &e_digits_family)
        mpfr_exp(value, value, MPFR_RNDZ);
    else
        mpfr_sqrt_ui(value, 2, MPFR_RNDZ);
    char *text = mpfr_get_str(NULL, &(mpfr_exp_t){0}, 10, count + 1, value, MPFR_RNDZ);
    memcpy(out, text + 1, count);
    mpfr_free_str(text);
    mpfr_clear(value);
    mpfr_free_cache();
}

static struct rng *create_as(const struct rng_family *family, const struct param_value *values,
                             struct fault *fault)
{
    size_t count = values[DECIMALS].count, first = values[SEED].count,
           digits = values[DIGITS].count;
    if (first + digits > count) {
        fault_set(fault, FAULT_INPUT, "seed=%zu: only %s are computed; raise decimals=", first,
                  show_plural(count, "decimal").s);
        return NULL;
    }
    struct rng *rng = rng_allocate(family, sizeof(struct reader) + count);
    struct reader *reader = rng_state(rng);
    char *decimals = (char *)rng_state(rng) + sizeof *reader;
    compute(decimals, count, family);
    *reader = (struct reader){decimals, first, count, digits, round(pow(10, (double)digits))};
    rng->size -= count;
    rng->supply = (count - first) / digits;
    return rng;
}

static struct rng *create_pi(const struct param_value *values, struct text *notes,
                             struct fault *fault)
{
    (void)notes;
    return create_as(&pi_digits_family, values, fault);
}

static struct rng *create_e(const struct param_value *values, struct text *notes,
                            struct fault *fault)
{
    (void)notes;
    return create_as(&e_digits_family, values, fault);
}

static struct rng *create_sqrt2(const struct param_value *values, struct text *notes,
                                struct fault *fault)
{
    (void)notes;
    return create_as(&sqrt2_digits_family, values, fault);
}

/* Past the last decimal every output is 0. */
static struct rng_output next(void *state)
{
    struct reader *reader = state;
    uint64_t x = 0;
    for (size_t i = 0; i < reader->digits; i++)
        x = 10 * x +
            (reader->at < reader->count ? (uint64_t)(reader->decimals[reader->at++] - '0') : 0);
    return (struct rng_output){x, (double)x / reader->scale};
}

static void jump(void *state, mpz_srcptr distance)
{
    struct reader *reader = state;
    reader->at += integer_clamp(distance, reader->count) * reader->digits;
    reader->at = reader->at < reader->count ? reader->at : reader->count;
}

static void inspect(const void *state, struct step_diagram *out)
{
    struct reader reader = *(const struct reader *)state;
    size_t first = reader.at;
    out->heading = "Decimals";
    step_diagram_add(out, WORD_READ, first + 1, "from place");
    step_diagram_add(out, WORD_OUTPUT, next(&reader).x, "x");
    size_t before = first < 8 ? first : 8,
           after = reader.count - reader.at < 8 ? reader.count - reader.at : 8;
    text_add(&out->working, "%s%.*s|%.*s|%.*s…", first > before ? "…" : ".", (int)before,
             reader.decimals + first - before, (int)(reader.at - first), reader.decimals + first,
             (int)after, reader.decimals + reader.at);
}

static void write_seed(const void *state, struct text *out)
{
    text_add(out, "%zu", ((const struct reader *)state)->at);
}

#define DIGIT_OPERATIONS                                                                           \
    .params = params, .next = next, .jump = jump, .aperiodic = true, .inspect = inspect,           \
    .write_seed = write_seed

const struct rng_family pi_digits_family = {.name = "pi-digits",
                                            .title = "Digits of π",
                                            .summary = "the decimals of π, a few to an output",
                                            .create = create_pi,
                                            DIGIT_OPERATIONS};

const struct rng_family e_digits_family = {.name = "e-digits",
                                           .title = "Digits of e",
                                           .summary = "the decimals of e, a few to an output",
                                           .create = create_e,
                                           DIGIT_OPERATIONS};

const struct rng_family sqrt2_digits_family = {.name = "sqrt2-digits",
                                               .title = "Digits of √2",
                                               .summary = "the decimals of √2, a few to an output",
                                               .create = create_sqrt2,
                                               DIGIT_OPERATIONS};
