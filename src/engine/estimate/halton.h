/* Halton's points: coordinate k of point i is i written in the k-th prime base and mirrored about
 * the point. The first coordinate is van der Corput's sequence 0, 1/2, 1/4, 3/4, 1/8, … */
#ifndef MONTELAB_ENGINE_ESTIMATE_HALTON_H
#define MONTELAB_ENGINE_ESTIMATE_HALTON_H

#include <stddef.h>
#include <stdint.h>

/* Both count from 0, and `axis` is below 20. */
double halton_coordinate(uint64_t index, size_t axis);

#endif
