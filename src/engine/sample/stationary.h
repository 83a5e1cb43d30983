/* What a Markov chain does in the long run: its closed classes, its period and its stationary law.
 * Nothing here allocates or fails. */
#ifndef MONTELAB_ENGINE_SAMPLE_STATIONARY_H
#define MONTELAB_ENGINE_SAMPLE_STATIONARY_H

#include "engine/sample/markov.h"

enum chain_kind {
    CHAIN_REGULAR,   /* every state leads to every other, and the period is 1 */
    CHAIN_PERIODIC,  /* one closed class, with a period above 1 */
    CHAIN_ABSORBING, /* every path ends in a state that it cannot leave */
    CHAIN_REDUCIBLE, /* any other: some state does not lead to some other */
};

/* A closed class is a set of states that lead to each other and nowhere else. Each has a stationary
 * law of its own, so the chain has a single one just when it has a single such class. Sets of
 * states have a bit for each. */
struct stationary {
    enum chain_kind kind;
    size_t classes;
    uint32_t closed[MARKOV_STATES_MAX];
    uint32_t recurrent;            /* the states of all of them */
    uint32_t absorbing;            /* the states that are closed classes by themselves */
    size_t period;                 /* of the single class; 0 if there are several */
    double law[MARKOV_STATES_MAX]; /* π = π·P; NAN if there are several */
};

struct stationary stationary_find(const struct markov *chain);

/* The limit of n times the variance of the share of n steps spent in a state. Independent draws
 * would give π·(1 − π). NAN if there is no single stationary law. */
double stationary_share_variance(const struct stationary *found, const struct markov *chain,
                                 size_t state);

/* The standard error of that share after n steps, given that limit. It holds in the long run only,
 * and is NAN until it is small beside the share and the rest of the time, and large beside the
 * steps that were spent on the way into the closed class. */
double stationary_share_error(double share, double variance, uint64_t n, uint64_t transient);

/* The most frequent of the states that have a choice. Where that leaves a tie, `preferred` wins. */
size_t stationary_busiest_choice(const struct stationary *found, const struct markov *chain,
                                 size_t preferred);

#endif
