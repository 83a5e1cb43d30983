/* A p-value as an area: the chi-square density, shaded beyond the statistic. */
#ifndef MONTELAB_LABS_GENERATORS_TEST_TAIL_H
#define MONTELAB_LABS_GENERATORS_TEST_TAIL_H

#include "engine/stats/battery.h"
#include "plot/scene.h"

/* The finding must have degrees of freedom. */
void tail_draw(struct scene *scene, struct rect area, const struct finding *finding);

#endif
