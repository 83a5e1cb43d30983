/* The way from a uniform to a value: across to the distribution function and down, or into a column
 * of the alias table. Each draws a panel of its own. */
#ifndef MONTELAB_LABS_SAMPLING_INVERSE_TRANSFORM_H
#define MONTELAB_LABS_SAMPLING_INVERSE_TRANSFORM_H

#include "bench/instruments.h"
#include "engine/sample/alias.h"

void transform_draw_inversion(const struct run *run, struct scene *scene, struct rect area,
                              double u, double x);
void transform_draw_alias(struct scene *scene, struct rect area, const struct alias *alias,
                          const struct alias_draw *draw);

#endif
