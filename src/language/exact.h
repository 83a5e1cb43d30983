/* The exact law of a program's outcomes, if all its draws are finite and discrete. Every branch is
 * followed, equal states are merged, and the chance is passed from state to state until next to
 * none is left unsettled. The work can be done in slices. */
#ifndef MONTELAB_LANGUAGE_EXACT_H
#define MONTELAB_LANGUAGE_EXACT_H

#include "engine/law/weights.h"
#include "language/code.h"

/* It gives up after so many states, or so many branches from them, or the effort that it is
 * allowed. */
enum { EXACT_STATES_MAX = 1100000, EXACT_BRANCHES_MAX = 5000000, EXACT_FULL_EFFORT = 600000000 };

enum exact_status {
    EXACT_WORKING,
    EXACT_SOLVED,
    EXACT_NOT_DISCRETE, /* a draw is continuous, or has endlessly many values */
    EXACT_TOO_LARGE,
    EXACT_UNSETTLED, /* a branch fails, or has no finite outcome, or the mean rests on the rarest
                        ones */
};

struct exact_answer {
    enum exact_status status;
    double mean[PROGRAM_OUTCOMES_MAX]; /* of the trials that are kept; NAN unless it is solved */
    double kept;                       /* the chance that a trial is kept */
    struct weights *law;               /* of the first outcome; NULL unless it is solved */
};

/* It borrows the code, which must not be traced. */
struct exact *exact_create(const struct code *code, uint64_t effort_max);
void exact_free(struct exact *exact);

/* Does about so much more work, of which a unit takes a few nanoseconds. Returns whether it has
 * ended. */
bool exact_work(struct exact *exact, uint64_t effort);

const struct exact_answer *exact_answer(const struct exact *exact);

#endif
