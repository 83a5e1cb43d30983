/* The polar method for normal variates. Nothing can fail. */
#ifndef MONTELAB_ENGINE_SAMPLE_POLAR_H
#define MONTELAB_ENGINE_SAMPLE_POLAR_H

#include "engine/sample/normal.h"
#include "engine/stats/histogram.h"
#include "engine/stats/moments.h"

#include <math.h>

/* The share of the square that the circle covers. */
#define POLAR_EFFICIENCY M_PI_4

/* Tries one pair of uniforms, and never a second, so a stuck generator cannot hang it. */
struct normal_pair polar_step(const double u[static 2]);

/* Adds what polar_step would make of each pair of `u` to all three, only faster
 * (tuned/polar_tally.c). Returns how many of the values lay below the histogram. */
uint64_t polar_tally(struct normal_tally *tally, struct moments *moments,
                     struct histogram *histogram, const double *u, size_t pairs);

#endif
