/* The lattice lab's picture: the square or the cube, beside a list of its points or its planes. */
#ifndef MONTELAB_LABS_GENERATORS_LATTICE_LATTICE_VIEW_H
#define MONTELAB_LABS_GENERATORS_LATTICE_LATTICE_VIEW_H

#include "bench/lab.h"

void lattice_draw(const struct run *run, struct scene *scene, struct rect area);

#endif
