#include "engine/sample/markov.h"

#include "base/show.h"
#include "engine/law/weights.h"

#include <math.h>
#include <string.h>

static const double SUM_TOLERANCE = 1e-9;

/* Whether rounding can explain how far the chances are from summing to 1: rounding to three
 * significant digits, or to the two decimals that they have. */
static bool sum_is_one(const double *chance, size_t size, size_t stride)
{
    double sum = 0, slack = 0;
    bool two_decimals = true, one_decimal = true;
    for (size_t j = 0; j < size; j++) {
        double p = chance[j * stride];
        sum += p;
        slack += p > 0 ? 0.005 : 0;
        two_decimals = two_decimals && fabs(100 * p - round(100 * p)) < SUM_TOLERANCE;
        one_decimal = one_decimal && fabs(10 * p - round(10 * p)) < SUM_TOLERANCE;
    }
    slack = two_decimals && !one_decimal ? fmin(slack, 0.025) : slack / 10;
    return fabs(sum - 1) < slack - SUM_TOLERANCE;
}

/* A law on the states. Refuses a negative chance, or a sum further from 1 than rounding explains;
 * the message starts with `name`. The chances are divided by their sum. */
static bool init_row(struct markov_row *law, const double *chance, size_t size, const char *name,
                     struct fault *fault)
{
    double sum = 0;
    for (size_t j = 0; j < size; j++) {
        if (chance[j] < 0 || chance[j] > 1 + SUM_TOLERANCE)
            return refuse(
                fault, "%s gives state %zu the probability %s; keep every probability from 0 to 1",
                name, j + 1, show_real(chance[j], 10).s);
        sum += chance[j];
    }
    if (!sum_is_one(chance, size, 1))
        return refuse(fault, "%s sums to %s, further from 1 than rounding explains; %s", name,
                      show_real(sum, 10).s, sum > 1 ? "lower one of them" : "raise one of them");
    *law = (struct markov_row){.count = size, .total = sum};
    double so_far = 0;
    for (size_t j = 0; j < size; j++) {
        so_far += chance[j];
        law->chance[j] = chance[j] / sum;
        law->cumulative[j] = so_far / sum;
    }
    return true;
}

size_t markov_row_invert(const struct markov_row *row, double u)
{
    return weights_search(row->chance, row->cumulative, row->count, u);
}

bool markov_row_has_choice(const struct markov_row *row)
{
    size_t ways = 0;
    for (size_t to = 0; to < MARKOV_STATES_MAX; to++)
        ways += row->chance[to] > 0;
    return ways > 1;
}

/* Whether each line of the matrix sums to 1, with those strides between lines and along them. */
static bool sums_to_one(const double *entry, size_t size, size_t between, size_t along)
{
    for (size_t i = 0; i < size; i++)
        if (!sum_is_one(entry + i * between, size, along))
            return false;
    return true;
}

bool markov_init(struct markov *chain, const double *entry, size_t size, struct fault *fault)
{
    if (!sums_to_one(entry, size, size, 1) && sums_to_one(entry, size, 1, size))
        return refuse(fault, "its columns sum to 1, but here row i holds the probabilities of "
                             "moving from state i; transpose it");
    chain->size = size;
    for (size_t i = 0; i < size; i++)
        if (!init_row(&chain->row[i], entry + i * size, size, show("row %zu", i + 1).s, fault))
            return false;
    return true;
}

bool markov_start_init(struct markov_row *start, size_t size, const double *given, size_t count,
                       struct fault *fault)
{
    double state = count == 1 ? given[0] : 0, certain[MARKOV_STATES_MAX] = {0};
    if (count == size && size > 1)
        return init_row(start, given, size, "it", fault);
    if (!(state >= 1 && state <= (double)size && state == floor(state)))
        return refuse(fault,
                      "it is neither a state nor a distribution on the states; give a whole number "
                      "from 1 to %zu, or %s with sum 1",
                      size, show_plural(size, "probability").s);
    certain[(size_t)state - 1] = 1;
    return init_row(start, certain, size, "it", fault);
}

struct markov_move markov_step(const struct markov *chain, size_t state, struct rng *rng)
{
    double u = rng_uniform(rng);
    return (struct markov_move){state, markov_row_invert(&chain->row[state], u), u};
}

struct square {
    double entry[MARKOV_STATES_MAX][MARKOV_STATES_MAX];
};

/* law ← law·P. The sum is put back to 1, since each squaring of P would double its rounding. */
static void carry(double *law, const struct square *p, size_t size)
{
    double next[MARKOV_STATES_MAX] = {0}, sum = 0;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++)
            next[j] += law[i] * p->entry[i][j];
    for (size_t j = 0; j < size; j++)
        sum += next[j];
    for (size_t j = 0; j < size; j++)
        law[j] = next[j] / sum;
}

void markov_law_after(const struct markov *chain, const double *start, uint64_t n, double *law)
{
    size_t size = chain->size;
    struct square power = {0};
    for (size_t i = 0; i < size; i++)
        memcpy(power.entry[i], chain->row[i].chance, size * sizeof(double));
    memcpy(law, start, size * sizeof(double));
    for (; n > 0; n /= 2) {
        if (n % 2 == 1)
            carry(law, &power, size);
        struct square factor = power;
        for (size_t i = 0; i < size; i++)
            carry(power.entry[i], &factor, size);
    }
}
