/* The trial on show, run again with a trace. That is the last trial, unless draw= holds the next
 * one after so many draws. */
#ifndef MONTELAB_LABS_ESTIMATION_SIMULATE_REPLAY_H
#define MONTELAB_LABS_ESTIMATION_SIMULATE_REPLAY_H

#include "labs/estimation/simulate/simulate_run.h"

/* What a draw gave, or a statement or a condition came to. */
typedef void replay_watcher(void *context, const struct runner *runner,
                            const struct instruction *shown);

struct replay {
    struct runner *runner; /* as the trial left it; NULL before the first trial */
    uint64_t trial, draws;
    bool is_held;
    bool is_cut_short; /* it is too long to follow */
    enum halt halt;
    const struct node *last_draw;
    struct shown drawn; /* what that gave */
    uint64_t uniforms;  /* that it took */
    double u;           /* the last of them */
};

/* `watch` may be NULL. */
struct replay replay_run(const struct run *run, replay_watcher *watch, void *context);
void replay_free(struct replay *replay);

/* A value in about so many cells: 8, 0.3172, true, [3, 1, 4, …]. */
struct shown replay_show(const struct runner *runner, slot_id slot, bool is_truth, int cells);

/* The action that moves on by one draw. */
bool replay_next_draw(const struct run *run, struct text *out);

/* Reads draw=K or draw=TRIAL:K; false if it is neither. `trial` is 0 for the first form. */
bool replay_read_hold(const char *typed, uint64_t *trial, uint64_t *draws);

#endif
