/* Halton's points: coordinate k of point i is i written in the k-th prime base and mirrored about
 * the point. The first coordinate is van der Corput's sequence 0, 1/2, 1/4, 3/4, 1/8, … */
#ifndef MONTELAB_ENGINE_ESTIMATE_HALTON_H
#define MONTELAB_ENGINE_ESTIMATE_HALTON_H

#include <stddef.h>
#include <stdint.h>

enum { HALTON_DIM_MAX = 100 };

/* The radical inverse: the digits of `index`, mirrored about the point. index·base must fit in 64
 * bits. */
double halton_mirror(uint64_t index, uint64_t base);

/* Axes and indices count from 0. */
uint64_t halton_base(size_t axis);
double halton_coordinate(uint64_t index, size_t axis);

#endif
