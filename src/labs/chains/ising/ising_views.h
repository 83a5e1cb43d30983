/* The pictures of the ising lab. */
#ifndef MONTELAB_LABS_CHAINS_ISING_ISING_VIEWS_H
#define MONTELAB_LABS_CHAINS_ISING_ISING_VIEWS_H

#include "labs/chains/ising/ising_run.h"

void ising_view_lattice(const struct run *run, struct scene *scene, struct rect area);
void ising_view_flips(const struct run *run, struct scene *scene, struct rect area);
void ising_view_phases(const struct run *run, struct scene *scene, struct rect area);

#endif
