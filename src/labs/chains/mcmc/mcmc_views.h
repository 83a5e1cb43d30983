/* The mcmc lab's pictures of where its chains have been, and of how well they mix. */
#ifndef MONTELAB_LABS_CHAINS_MCMC_MCMC_VIEWS_H
#define MONTELAB_LABS_CHAINS_MCMC_MCMC_VIEWS_H

#include "labs/chains/mcmc/mcmc_run.h"

void mcmc_view_trace(const struct run *run, struct scene *scene, struct rect area);
void mcmc_view_histogram(const struct run *run, struct scene *scene, struct rect area);
void mcmc_view_autocorrelation(const struct run *run, struct scene *scene, struct rect area);
void mcmc_view_summary(const struct run *run, struct scene *scene, struct rect area);

/* Parts of those, for coordinate k: */
struct axis mcmc_axis(const struct plan *plan, size_t k);
enum ink mcmc_chain_ink(size_t chain);
void mcmc_draw_trace(const struct run *run, struct scene *scene, struct rect area, size_t k);

/* The draws' histogram, under the target's density if that is known; and the height of that. */
struct plot mcmc_draw_histogram(const struct run *run, struct scene *scene, struct rect area,
                                size_t k);
double mcmc_density(double x, const void *plan);

/* A small table and the verdict, whose rows are taken from the top of `area`. */
void mcmc_draw_figures(const struct run *run, struct scene *scene, struct rect *area);

#endif
