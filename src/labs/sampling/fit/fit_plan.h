/* From the fit lab's settings to its plan. */
#ifndef MONTELAB_LABS_SAMPLING_FIT_FIT_PLAN_H
#define MONTELAB_LABS_SAMPLING_FIT_FIT_PLAN_H

#include "labs/sampling/fit/fit_run.h"

/* The lab's `more_params`: fills in the teaching sample, and brings mean= for vectors. */
const struct param *fit_more_params(struct run *run, struct fault *fault);

bool fit_prepare(struct run *run, struct fault *fault);

/* In fit_draws.c: fills the columns from sampler=, or else by inverting the law. */
bool fit_draw_sample(struct run *run, struct fault *fault);

#endif
