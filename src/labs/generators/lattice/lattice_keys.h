/* The lattice lab's keys, which zoom, move the window and turn the cube. */
#ifndef MONTELAB_LABS_GENERATORS_LATTICE_LATTICE_KEYS_H
#define MONTELAB_LABS_GENERATORS_LATTICE_LATTICE_KEYS_H

#include "bench/lab.h"

extern const struct lab_action lattice_keys[];

#endif
