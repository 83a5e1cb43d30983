/* What stands beneath the program: what each name holds, and what each draw gave. Before the first
 * trial, it is the comment with which the program opens. */
#ifndef MONTELAB_LABS_ESTIMATION_SIMULATE_LEDGER_H
#define MONTELAB_LABS_ESTIMATION_SIMULATE_LEDGER_H

#include "labs/estimation/simulate/replay.h"

enum { LEDGER_DRAWS_MAX = 400 };

/* Start from {0}. */
struct ledger {
    struct text draws;
    size_t count;
    const struct node *last;
};

void ledger_add_draw(struct ledger *ledger, const struct runner *runner,
                     const struct instruction *shown);

/* Draws as much as fits, and frees the ledger. */
void ledger_draw(struct ledger *ledger, const struct replay *replay, const struct program *program,
                 struct scene *scene, struct rect area);

#endif
