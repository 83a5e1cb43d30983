/* The pictures of the quasi lab, and the discrepancies that they show. */
#ifndef MONTELAB_LABS_ESTIMATION_QUASI_QUASI_VIEWS_H
#define MONTELAB_LABS_ESTIMATION_QUASI_QUASI_VIEWS_H

#include "labs/estimation/quasi/quasi_run.h"

/* Of the points so far, in the axes on show. NULL at step 0, and unless `waits` while it is left
 * for `ponder`. */
const struct star *quasi_star(const struct run *run, bool waits);

bool quasi_ponder(struct run *run, double seconds);
void quasi_discrepancy_rows(const struct run *run, struct rows *out);

void quasi_view_points(const struct run *run, struct scene *scene, struct rect area);
void quasi_view_discrepancy(const struct run *run, struct scene *scene, struct rect area);

#endif
