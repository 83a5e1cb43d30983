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
    uint32_t reach[MARKOV_STATES_MAX], taken = 0;
    for (size_t i = 0; i < chain->size; i++)
        reach[i] = reachable(chain, i);
    for (size_t i = 0; i < chain->size; i++) {
        bool closed = !(taken & only(i));
        for (size_t j = 0; j < chain->size; j++)
            closed = closed && (!(reach[i] & only(j)) || reach[j] == reach[i]);
        if (!closed)
            continue;
        found->closed[found->classes++] = reach[i];
        found->absorbing |= reach[i] == only(i) ? only(i) : 0;
        taken |= reach[i];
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

/* The elimination of Grassmann, Taksar and Heyman. Unlike a general solver it never subtracts, and
 * so stays accurate when parts of the chain are joined by tiny chances. */
static void solve(double *law, const struct markov *chain, uint32_t class)
{
    double p[MARKOV_STATES_MAX][MARKOV_STATES_MAX] = {0}, leaving[MARKOV_STATES_MAX] = {0};
    double within[MARKOV_STATES_MAX] = {1};
    size_t member[MARKOV_STATES_MAX], count = 0;
    for (size_t i = 0; i < chain->size; i++)
        if (class & only(i))
            member[count++] = i;
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count; j++)
            p[i][j] = chain->row[member[i]].chance[member[j]];
    for (size_t k = count; k-- > 1;)
        leaving[k] = eliminate(p, k);
    for (size_t k = 1; k < count; k++)
        restore(within, p, k, leaving[k]);
    for (size_t k = 0; k < count; k++)
        law[member[k]] = within[k];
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
