/* The multiple recursive generator: xᵢ = (a₁·xᵢ₋₁ + … + aₖ·xᵢ₋ₖ) mod m, and uᵢ = xᵢ/m. The period
 * is mᵏ − 1 at best, for a prime m and a primitive polynomial (Knuth, TAOCP 3.2.2). */
#include "engine/rng/lagtable.h"
#include "engine/tuned/fills.h"

extern const struct rng_family mrg_family;

enum { A, M, SEED };

static const struct param params[] = {
    [A] = {"a", PARAM_INTEGERS, NULL, "the multipliers a1,…,ak; up to 32", .flags = PARAM_REQUIRED},
    [M] = {"m", PARAM_INTEGER, NULL, "the modulus, from 2 to 2^128", .flags = PARAM_REQUIRED},
    [SEED] = {"seed", PARAM_INTEGERS, "1", "k values, oldest first, or one to spread over them",
              .flags = 0},
    {0},
};

static struct rng *create(const struct param_value *values, struct text *notes, struct fault *fault)
{
    const struct integers *a = &values[A].integers;
    struct recurrence rule = {.order = a->count};
    if (a->count > RECURRENCE_TERMS_MAX) {
        fault_set(fault, FAULT_INPUT, "a=%s: there may be %d multipliers at most",
                  show_safe(values[A].text).s, RECURRENCE_TERMS_MAX);
        return NULL;
    }
    if (!modulus_init(&rule.modulus, values[M].integers.item[0], fault))
        return NULL;
    struct text usual = {0}; /* a negative multiplier is usual here, and needs no note */
    for (size_t i = 0; i < a->count; i++) {
        rule.lag[rule.terms] = i + 1;
        rule.a[rule.terms] = modulus_reduce(&rule.modulus, a->item[i], "a",
                                            mpz_sgn(a->item[i]) < 0 ? &usual : notes);
        rule.terms += rule.a[rule.terms] != 0;
    }
    text_free(&usual);
    return lagtable_create(&mrg_family, &rule, &values[SEED], notes, fault);
}

const struct rng_family mrg_family = {
    .name = "mrg",
    .title = "Multiple recursive",
    .summary = "xᵢ = (a₁·xᵢ₋₁ + … + aₖ·xᵢ₋ₖ) mod m",
    .params = params,
    .example = "a=3,0,7 m=31",
    .create = create,
    .next = lagtable_next,
    .fill_tuned = fill_lagtable,
    LAGTABLE_OPERATIONS,
    .inspect = lagtable_inspect,
    .linear = lagtable_linear,
    .write_seed = lagtable_write_seed,
};
