#include "engine/sample/stationary.h"

#include <flint/ulong_extras.h>
#include <float.h>
#include <math.h>

static uint32_t only(size_t state)
{
    return UINT32_C(1) << state;
}

/* The states that can follow those of a set. */
static uint32_t successors(const struct markov *chain, uint32_t set)
{
    uint32_t next = 0;
    for (size_t i = 0; i < chain->size; i++)
        for (size_t j = 0; (set & only(i)) && j < chain->size; j++)
            next |= chain->row[i].chance[j] > 0 ? only(j) : 0;
    return next;
}

static uint32_t reachable(const struct markov *chain, size_t state)
{
    uint32_t seen = 0;
    for (uint32_t fresh = only(state); fresh; fresh = successors(chain, fresh) & ~seen)
        seen |= fresh;
    return seen;
}

/* What a state reaches is a closed class if all of it reaches the same. */
static void find_classes(struct stationary *found, const struct markov *chain)
{
    uint32_t reach[MARKOV_STATES_MAX];
    for (size_t i = 0; i < chain->size; i++)
        reach[i] = reachable(chain, i);
    for (size_t i = 0; i < chain->size; i++) {
        bool closed = !(found->recurrent & only(i));
        for (size_t j = 0; j < chain->size; j++)
            closed = closed && (!(reach[i] & only(j)) || reach[j] == reach[i]);
        if (!closed)
            continue;
        found->closed[found->classes++] = reach[i];
        found->absorbing |= reach[i] == only(i) ? only(i) : 0;
        found->recurrent |= reach[i];
    }
}

/* The gcd of the times at which a state can recur. Going to any simple cycle, round it or not, and
 * back takes under three times the number of states, so later times add nothing. */
static size_t period_of(const struct markov *chain, uint32_t class)
{
    uint32_t home = class & -class, now = home;
    size_t period = 0;
    for (size_t time = 1; time <= 3 * chain->size && period != 1; time++) {
        now = successors(chain, now);
        period = now & home ? n_gcd(time, period) : period;
    }
    return period;
}

/* Takes out state k, passing on to the states below it whatever went through it. Returns its chance
 * of moving to one of them. */
static double eliminate(double p[][MARKOV_STATES_MAX], size_t k)
{
    double leaving = 0;
    for (size_t j = 0; j < k; j++)
        leaving += p[k][j];
    leaving = fmax(leaving, DBL_MIN);
    for (size_t i = 0; i < k; i++)
        for (size_t j = 0; j < k; j++)
            p[i][j] += p[i][k] * (p[k][j] / leaving);
    return leaving;
}

/* Puts state k back into a law on those below it, so that as much flows in as flows out. */
static void restore(double *law, double p[][MARKOV_STATES_MAX], size_t k, double leaving)
{
    double arriving = 0;
    for (size_t i = 0; i < k; i++)
        arriving += law[i] * p[i][k];
    for (size_t i = 0; i < k; i++)
        law[i] *= leaving / (arriving + leaving);
    law[k] = arriving / (arriving + leaving);
}

/* A closed class, from which all members but the first have been taken out, the last one first. */
struct reduction {
    size_t count, member[MARKOV_STATES_MAX];
    double p[MARKOV_STATES_MAX][MARKOV_STATES_MAX], leaving[MARKOV_STATES_MAX];
};

/* The elimination of Grassmann, Taksar and Heyman. Unlike a general solver it never subtracts, and
 * so stays accurate when parts of the chain are joined by tiny chances. */
static struct reduction reduce(const struct markov *chain, uint32_t class, size_t first)
{
    struct reduction left = {.count = 1, .member = {first}};
    for (size_t i = 0; i < chain->size; i++)
        if ((class & only(i)) && i != first)
            left.member[left.count++] = i;
    for (size_t i = 0; i < left.count; i++)
        for (size_t j = 0; j < left.count; j++)
            left.p[i][j] = chain->row[left.member[i]].chance[left.member[j]];
    for (size_t k = left.count; k-- > 1;)
        left.leaving[k] = eliminate(left.p, k);
    return left;
}

static void solve(double *law, const struct markov *chain, uint32_t class)
{
    struct reduction left = reduce(chain, class, (size_t)__builtin_ctz(class));
    double within[MARKOV_STATES_MAX] = {1};
    for (size_t k = 1; k < left.count; k++)
        restore(within, left.p, k, left.leaving[k]);
    for (size_t k = 0; k < left.count; k++)
        law[left.member[k]] = within[k];
}

/* The mean number of steps until the chain is in the state, from a start drawn by its law. */
static double mean_wait(const struct stationary *found, const struct markov *chain, size_t state)
{
    struct reduction left = reduce(chain, found->closed[0], state);
    double detour[MARKOV_STATES_MAX] = {0}; /* steps spent among those taken out, for each move */
    for (size_t k = left.count; k-- > 1;)
        for (size_t i = 1; i < k; i++)
            detour[i] += left.p[i][k] * (1 + detour[k]) / left.leaving[k];
    double wait[MARKOV_STATES_MAX] = {0}, mean = 0;
    for (size_t k = 1; k < left.count; k++) {
        double steps = 1 + detour[k];
        for (size_t j = 1; j < k; j++)
            steps += left.p[k][j] * wait[j];
        wait[k] = steps / left.leaving[k];
        mean += found->law[left.member[k]] * wait[k];
    }
    return mean;
}

/* Aldous and Fill, Reversible Markov Chains and Random Walks on Graphs, chapter 2. */
double stationary_share_variance(const struct stationary *found, const struct markov *chain,
                                 size_t state)
{
    double share = found->law[state];
    if (!(share > 0))
        return share;
    double both_ways = 2 * share * share * mean_wait(found, chain, state),
           variance = both_ways - share * (1 - share);
    return variance > 1e-12 * both_ways ? variance : 0; /* a fixed cycle leaves only rounding */
}

static enum chain_kind kind_of(const struct stationary *found, size_t size)
{
    if (found->period > 1)
        return CHAIN_PERIODIC;
    if ((size_t)__builtin_popcount(found->closed[0]) == size)
        return CHAIN_REGULAR;
    return (size_t)__builtin_popcount(found->absorbing) == found->classes ? CHAIN_ABSORBING
                                                                          : CHAIN_REDUCIBLE;
}

struct stationary stationary_find(const struct markov *chain)
{
    struct stationary found = {0};
    find_classes(&found, chain);
    if (found.classes == 1) {
        found.period = period_of(chain, found.closed[0]);
        solve(found.law, chain, found.closed[0]);
    } else {
        for (size_t i = 0; i < chain->size; i++)
            found.law[i] = NAN;
    }
    found.kind = kind_of(&found, chain->size);
    return found;
}

double stationary_share_error(double share, double variance, uint64_t n, uint64_t transient)
{
    double error = sqrt(variance / (double)n);
    bool holds = error > 0 && 2 * error < fmin(share, 1 - share) &&
                 (double)transient / (double)n < error / 2;
    return holds ? error : NAN;
}

size_t stationary_busiest_choice(const struct stationary *found, const struct markov *chain,
                                 size_t preferred)
{
    size_t best = preferred;
    for (size_t i = 0; i < chain->size; i++)
        if (markov_row_has_choice(&chain->row[i]) &&
            (!markov_row_has_choice(&chain->row[best]) || found->law[i] > found->law[best]))
            best = i;
    return best;
}
