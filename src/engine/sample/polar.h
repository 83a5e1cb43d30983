/* The polar method for normal variates. Nothing can fail. */
#ifndef MONTELAB_ENGINE_SAMPLE_POLAR_H
#define MONTELAB_ENGINE_SAMPLE_POLAR_H

#include "engine/sample/normal.h"

#include <math.h>

/* The share of the square that the circle covers. */
#define POLAR_EFFICIENCY M_PI_4

/* Tries one pair of uniforms, and never a second, so a stuck generator cannot hang it. */
struct normal_pair polar_step(const double u[static 2]);

/* Tallies what polar_step would make of each pair of `u`, only faster (tuned/polar_tally.c). */
void polar_tally(struct normal_tally *tally, const double *u, size_t pairs);

#endif
