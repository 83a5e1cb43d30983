/* The program that model= or file= gives, and the parameters that it declares. */
#ifndef MONTELAB_LABS_ESTIMATION_SIMULATE_MODEL_H
#define MONTELAB_LABS_ESTIMATION_SIMULATE_MODEL_H

#include "bench/run.h"
#include "language/program.h"

struct model {
    struct program *program;
    struct shown title;  /* or "" */
    struct shown source; /* "model=craps", to put before a fault */
    struct param params[PROGRAM_PARAMS_MAX + 1];
    struct shown key[PROGRAM_PARAMS_MAX], usual[PROGRAM_PARAMS_MAX], help[PROGRAM_PARAMS_MAX];
};

/* The lab's `more_params`: reads the model, which the run then keeps. */
const struct param *model_read(struct run *run, struct fault *fault);

/* That model, with the run's values in its parameters. */
const struct model *model_settle(const struct run *run);

#endif
