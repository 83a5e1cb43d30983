/* The state and the steps shared by generators that keep their last k values in a table. */
#ifndef MONTELAB_ENGINE_RNG_LAGTABLE_H
#define MONTELAB_ENGINE_RNG_LAGTABLE_H

#include "engine/rng/rng.h"
#include "engine/theory/recurrence.h"

enum { LAGTABLE_ORDER_MAX = 10000 };

struct lagtable {
    struct recurrence rule;
    unsigned bits; /* steps to an output, for a shift register; otherwise 1 */
    size_t oldest;
    u128 x[];
};

/* With no `seed`, the table is left at zero. NULL if the seed does not fit. */
struct rng *lagtable_create(const struct rng_family *family, const struct recurrence *rule,
                            const struct param_value *seed, struct text *notes,
                            struct fault *fault);

/* Makes `rule` the sum of the terms at these lags, each times 1; `name` is the parameter's. */
bool lagtable_read_lags(struct recurrence *rule, const struct param_value *lags, const char *name,
                        struct fault *fault);

static inline u128 lagtable_step(struct lagtable *table)
{
    u128 x = table->x[table->oldest] = recurrence_after(&table->rule, table->x, table->oldest);
    table->oldest = table->oldest + 1 < table->rule.order ? table->oldest + 1 : 0;
    return x;
}

/* xᵢ₋lag, as the next step sees it. */
u128 lagtable_back(const struct lagtable *table, size_t lag);

/* The table of a multiple recursive generator, Fibonacci's included; otherwise NULL. */
const struct lagtable *lagtable_of_mrg(const struct rng *rng);

/* Operations for a family's descriptor. */
struct rng_output lagtable_next(void *state);
void lagtable_jump(void *state, mpz_srcptr distance);
bool lagtable_orbit(const void *state, uint64_t budget, struct orbit *orbit);
bool lagtable_same(const void *state, const void *other);
void lagtable_inspect(const void *state, struct step_diagram *out);
bool lagtable_linear(const void *state, struct rng_linear *out);
void lagtable_write_seed(const void *state, struct text *out);

#define LAGTABLE_OPERATIONS                                                                        \
    .jump = lagtable_jump, .slow_jump = true, .orbit = lagtable_orbit, .same = lagtable_same

#endif
