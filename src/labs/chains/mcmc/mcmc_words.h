/* What the mcmc lab says: the arithmetic of a move, and its verdict on the chains. */
#ifndef MONTELAB_LABS_CHAINS_MCMC_MCMC_WORDS_H
#define MONTELAB_LABS_CHAINS_MCMC_MCMC_WORDS_H

#include "labs/chains/mcmc/mcmc_run.h"

void mcmc_explain(const struct run *run, struct text *out);
void mcmc_answer(const struct run *run, struct text *out);

/* The first coordinate whose diagnosis gives a warning; the dimension if none does. */
size_t mcmc_first_unmixed(const struct run *run);

/* Cautions, at the end of a run, that its chains have not mixed. */
extern const struct instrument mcmc_mixing_instrument;

/* A dash if they are not known. */
struct shown mcmc_show_ess(double ess);
struct shown mcmc_show_rhat(double rhat);

#endif
