/* The pictures of what the trials have given. */
#ifndef MONTELAB_LABS_ESTIMATION_SIMULATE_OUTCOMES_H
#define MONTELAB_LABS_ESTIMATION_SIMULATE_OUTCOMES_H

#include "labs/estimation/simulate/simulate_run.h"

/* Paths if an outcome is a list, a scatter plot if there are two, and otherwise the histogram. */
void outcomes_draw(const struct run *run, struct scene *scene, struct rect area);

/* Whether that is the histogram. */
bool outcomes_are_plain(const struct run *run);

/* Takes rows from the foot of `area` for the estimate, the exact value and the difference. */
void outcomes_draw_estimate(const struct run *run, struct scene *scene, struct rect *area);

/* "0.492929 = 244/495". */
struct shown outcomes_show_exact(double value);

#endif
