/* The reject lab's plan: its proposal, and the envelope that it makes over the target. */
#ifndef MONTELAB_LABS_SAMPLING_REJECT_REJECT_PLAN_H
#define MONTELAB_LABS_SAMPLING_REJECT_REJECT_PLAN_H

#include "bench/run.h"
#include "engine/sample/envelope.h"

enum { BOUND, PROPOSAL, PLACE, SCALE };

struct plan {
    struct law standard;      /* of a proposal that fits itself */
    struct law_choice called; /* a proposal with its own parameters, or a formula */
    struct envelope envelope;
    struct envelope quick; /* the same, with laws that are quick to draw from */
};

/* For `prepare`. Close `called` whether or not it succeeds. */
bool reject_plan_prepare(struct run *run, struct fault *fault);

#endif
