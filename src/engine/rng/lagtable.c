#include "engine/rng/lagtable.h"

#include "engine/rng/seed.h"

#include <stdlib.h>
#include <string.h>

enum { LISTED_MAX = INSIDE_WORDS_MAX - 2, TERMS_SHOWN = 4 };

struct rng *lagtable_create(const struct rng_family *family, const struct recurrence *rule,
                            const struct param_value *seed, struct text *notes, struct fault *fault)
{
    struct rng *rng = rng_allocate(family, sizeof(struct lagtable) + rule->order * sizeof(u128));
    struct lagtable *table = rng_state(rng);
    table->rule = *rule;
    table->bits = 1;
    if (!seed || seed_state(table->x, rule->order, seed, &rule->modulus, notes, fault))
        return rng;
    free(rng);
    return NULL;
}

bool lagtable_read_lags(struct recurrence *rule, const struct param_value *lags, const char *name,
                        struct fault *fault)
{
    if (lags->integers.count > RECURRENCE_TERMS_MAX)
        return refuse(fault, "%s=%s: there may be %d at most", name, show_safe(lags->text).s,
                      RECURRENCE_TERMS_MAX);
    for (size_t j = 0; j < lags->integers.count; j++) {
        size_t lag = integer_clamp(lags->integers.item[j], LAGTABLE_ORDER_MAX + 1);
        bool repeated = false;
        for (size_t earlier = 0; earlier < j; earlier++)
            repeated = repeated || rule->lag[earlier] == lag;
        if (lag < 1 || lag > LAGTABLE_ORDER_MAX || repeated)
            return refuse(fault, "%s=%s: they must be different whole numbers from 1 to %d", name,
                          show_safe(lags->text).s, LAGTABLE_ORDER_MAX);
        rule->lag[j] = lag;
        rule->a[rule->terms++] = 1;
        rule->order = lag > rule->order ? lag : rule->order;
    }
    return true;
}

u128 lagtable_back(const struct lagtable *table, size_t lag)
{
    return table->x[(table->oldest < lag ? table->rule.order : 0) + table->oldest - lag];
}

const struct lagtable *lagtable_of_mrg(const struct rng *rng)
{
    bool is_mrg =
        strcmp(rng->family->name, "mrg") == 0 || strcmp(rng->family->name, "fibonacci") == 0;
    return is_mrg ? (const struct lagtable *)rng->state : NULL;
}

struct rng_output lagtable_next(void *state)
{
    struct lagtable *table = state;
    u128 x = lagtable_step(table);
    return (struct rng_output){x, modulus_ratio(&table->rule.modulus, x)};
}

/* The values oldest first, for the caller to free. */
static u128 *in_order(const struct lagtable *table)
{
    u128 *x = memory_zeroed(table->rule.order, sizeof *x);
    for (size_t i = 0; i < table->rule.order; i++)
        x[i] = lagtable_back(table, table->rule.order - i);
    return x;
}

void lagtable_jump(void *state, mpz_srcptr distance)
{
    struct lagtable *table = state;
    u128 *x = in_order(table);
    mpz_t steps;
    mpz_init(steps);
    mpz_mul_ui(steps, distance, table->bits);
    recurrence_jump(&table->rule, x, steps);
    memcpy(table->x, x, table->rule.order * sizeof *x);
    table->oldest = 0;
    mpz_clear(steps);
    free(x);
}

bool lagtable_orbit(const void *state, uint64_t budget, struct orbit *orbit)
{
    const struct lagtable *table = state;
    u128 *x = in_order(table);
    bool known = recurrence_orbit(&table->rule, x, budget >= RECURRENCE_THOROUGH_BUDGET, orbit);
    if (known)
        mpz_divexact_ui(orbit->period, orbit->period, mpz_gcd_ui(NULL, orbit->period, table->bits));
    free(x);
    return known;
}

bool lagtable_same(const void *state, const void *other)
{
    for (size_t lag = 1; lag <= ((const struct lagtable *)state)->rule.order; lag++)
        if (lagtable_back(state, lag) != lagtable_back(other, lag))
            return false;
    return true;
}

static void write_sum(struct text *out, const struct lagtable *table, u128 result)
{
    const struct recurrence *rule = &table->rule;
    text_add(out, "%s", rule->bitwise ? "" : "(");
    for (size_t j = 0; j < rule->terms && j < TERMS_SHOWN; j++) {
        bool minus = !rule->bitwise && rule->a[j] > 1 && rule->a[j] == rule->modulus.m - 1;
        text_add(out, "%s",
                 minus           ? (j > 0 ? " − " : "−")
                 : j == 0        ? ""
                 : rule->bitwise ? " ⊕ "
                                 : " + ");
        if (rule->a[j] != 1 && !minus)
            text_add(out, "%s × ", show_u128(rule->a[j]).s);
        text_add(out, "%s", show_u128(lagtable_back(table, rule->lag[j])).s);
    }
    text_add(out, "%s", rule->terms > TERMS_SHOWN ? " …" : rule->terms == 0 ? "0" : "");
    if (!rule->bitwise)
        text_add(out, ") mod %s", modulus_show(&rule->modulus).s);
    text_add(out, " = %s", show_u128(result).s);
}

void lagtable_inspect(const void *state, struct step_diagram *out)
{
    const struct lagtable *table = state;
    const struct recurrence *rule = &table->rule;
    out->heading = "Lag table";
    for (size_t lag = rule->order; lag > 0; lag--) {
        bool read = false;
        for (size_t j = 0; j < rule->terms; j++)
            read = read || rule->lag[j] == lag;
        if (read || rule->order <= LISTED_MAX)
            step_diagram_add(out, read ? WORD_READ : WORD_IDLE, lagtable_back(table, lag), "xᵢ₋%s",
                             show_sub(lag).s);
    }
    u128 result = recurrence_after(rule, table->x, table->oldest);
    step_diagram_add(out, WORD_OUTPUT, result, "xᵢ");
    write_sum(&out->working, table, result);
}

bool lagtable_linear(const void *state, struct rng_linear *out)
{
    const struct recurrence *rule = &((const struct lagtable *)state)->rule;
    if (rule->bitwise)
        return false;
    for (size_t i = 0; i < rule->order; i++)
        integers_append(&out->a);
    for (size_t j = 0; j < rule->terms; j++)
        integer_from_u128(out->a.item[rule->lag[j] - 1], rule->a[j]);
    modulus_get(&rule->modulus, out->m);
    return true;
}

void lagtable_write_seed(const void *state, struct text *out)
{
    u128 *x = in_order(state);
    seed_write(out, x, ((const struct lagtable *)state)->rule.order);
    free(x);
}
