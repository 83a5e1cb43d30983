/* What the parts of the reject lab share. */
#ifndef MONTELAB_LABS_SAMPLING_REJECT_REJECT_RUN_H
#define MONTELAB_LABS_SAMPLING_REJECT_REJECT_RUN_H

#include "bench/instruments.h"

enum { BOUND, PROPOSAL, PLACE, SCALE };

struct plan {
    struct law standard;      /* of a proposal that fits itself */
    struct law_choice called; /* a proposal with its own parameters, or a formula */
    struct envelope envelope;
    struct envelope quick; /* the same, with laws that are quick to draw from */
};

/* In reject_plan.c: makes the envelope. Close `called` whether or not it succeeds. */
bool reject_plan_prepare(struct run *run, struct fault *fault);

/* In trials.c: the points under the envelope. Returns the room that it leaves beneath. In a step's
 * animation the candidate rests on the axis, and then rises until this phase. */
struct rect trials_draw(const struct run *run, struct scene *scene, struct rect area);
#define TRIALS_VERDICT_PHASE 0.8

#endif
