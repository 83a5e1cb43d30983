/* Runs compiled code. It touches nothing but its own registers, and its work and memory are
 * bounded. */
#ifndef MONTELAB_LANGUAGE_RUNNER_H
#define MONTELAB_LANGUAGE_RUNNER_H

#include "engine/rng/feed.h"
#include "language/code.h"

/* Work is counted in instructions and items. The first is for one trial, and the second for the
 * room in all lists. */
enum { RUNNER_WORK_MAX = 50000000, RUNNER_ITEMS_MAX = 16000000 };

enum halt {
    HALT_END,
    HALT_DISCARDED, /* by `given` */
    HALT_FAILED,    /* the fault says why */
    HALT_STARVED,   /* the feed has run out */
    HALT_SHOWN,     /* traced code has passed a DO_SHOW */
    HALT_AT_DRAW,   /* there is no feed, and the next instruction is a draw */
};

struct runner {
    const struct code *code; /* borrowed */
    double *number;
    struct number_list *list;
    struct law_site *site;
    size_t next;   /* the instruction */
    uint64_t work; /* in this trial */
    size_t items;
    struct fault fault;
};

struct runner *runner_create(const struct code *code);
void runner_free(struct runner *runner);

/* Makes ready for a new trial. */
void runner_reset(struct runner *runner);

/* Goes on from where it halted. `feed` may be NULL. */
enum halt runner_run(struct runner *runner, const struct feed *feed);

/* At a draw: every value that it can give, and the chance of each. False if they are not finitely
 * many, or are more than `most`, or the draw is at fault. */
bool runner_list_draw(struct runner *runner, size_t most, struct number_list *values,
                      struct number_list *chances);

/* At a DO_DRAW that has been listed: its law, or NULL if its parameters are bad. */
const struct law *runner_law(const struct runner *runner);

/* At a draw: goes past it, as if it had given this value. */
void runner_give(struct runner *runner, double value);

#endif
