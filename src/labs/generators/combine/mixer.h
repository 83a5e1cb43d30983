/* The insides of a mixer. `step` is the one just made, or NULL before the first. */
#ifndef MONTELAB_LABS_GENERATORS_COMBINE_MIXER_H
#define MONTELAB_LABS_GENERATORS_COMBINE_MIXER_H

#include "engine/rng/mixing.h"
#include "plot/plot.h"

/* One line: a uniform as a number and as a length, or for xor as its bits. */
void mixer_draw_uniform(struct scene *scene, struct rect line, const struct mixer *mixer, double u,
                        enum ink ink);

/* The table of a shuffle, with a bar for each slot. */
void mixer_draw_table(struct scene *scene, struct rect area, const struct mixer *mixer,
                      const struct mix_step *step);

#endif
