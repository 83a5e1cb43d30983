/* Pictures of all the states of a small LCG at once. */
#ifndef MONTELAB_LABS_GENERATORS_PERIOD_ATLAS_H
#define MONTELAB_LABS_GENERATORS_PERIOD_ATLAS_H

#include "engine/rng/lcg.h"
#include "engine/theory/cycles.h"
#include "plot/scene.h"

/* Every cycle, as rings if they fit and otherwise as a list, with `current` pointed out. */
void atlas_draw_cycles(struct scene *scene, struct rect area, const struct cycles *cycles,
                       const struct lcg *lcg, uint32_t current);

/* The period from each seed, with `seed` pointed out. */
void atlas_draw_seeds(struct scene *scene, struct rect area, const struct cycles *cycles,
                      uint32_t seed);

#endif
