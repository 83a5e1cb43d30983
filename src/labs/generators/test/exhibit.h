/* The evidence of a test of randomness, as a panel: what was observed against what was expected. */
#ifndef MONTELAB_LABS_GENERATORS_TEST_EXHIBIT_H
#define MONTELAB_LABS_GENERATORS_TEST_EXHIBIT_H

#include "engine/stats/battery.h"
#include "plot/plot.h"

/* `name` is what panel= calls its plot. */
void exhibit_draw(struct scene *scene, struct rect area, const struct exhibit *exhibit,
                  const char *name);

#endif
