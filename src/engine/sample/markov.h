/* A Markov chain on finitely many states, numbered here from 0 and in messages from 1. It is flat
 * and owns nothing. */
#ifndef MONTELAB_ENGINE_SAMPLE_MARKOV_H
#define MONTELAB_ENGINE_SAMPLE_MARKOV_H

#include "engine/rng/rng.h"

enum { MARKOV_STATES_MAX = 32 };

/* The chances of the states. */
struct markov_row {
    size_t count;
    double chance[MARKOV_STATES_MAX], cumulative[MARKOV_STATES_MAX];
    double total; /* of the chances as given */
};

/* The state that u chooses, by inversion. */
size_t markov_row_invert(const struct markov_row *row, double u);

/* Whether it leaves anything to chance. */
bool markov_row_has_choice(const struct markov_row *row);

struct markov {
    size_t size;
    struct markov_row row[MARKOV_STATES_MAX]; /* row[i].chance[j] is the chance of i → j */
};

/* From 1 to MARKOV_STATES_MAX rows, one after another. Refuses a row that is no law, naming it. */
bool markov_init(struct markov *chain, const double *entry, size_t size, struct fault *fault);

/* A starting law, from one state's number or from a chance for each state. */
bool markov_start_init(struct markov_row *start, size_t size, const double *given, size_t count,
                       struct fault *fault);

struct markov_move {
    size_t from, to;
    double u;
};

/* Takes one uniform, and inverts the row of the present state. */
struct markov_move markov_step(const struct markov *chain, size_t state, struct rng *rng);

/* Writes start·Pⁿ, the law of the state after n steps. */
void markov_law_after(const struct markov *chain, const double *start, uint64_t n, double *law);

#endif
