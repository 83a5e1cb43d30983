/* The views of the markov lab. */
#ifndef MONTELAB_LABS_SAMPLING_MARKOV_MARKOV_VIEWS_H
#define MONTELAB_LABS_SAMPLING_MARKOV_MARKOV_VIEWS_H

#include "labs/sampling/markov/markov_run.h"

void markov_view_chain(const struct run *run, struct scene *scene, struct rect area);
void markov_view_law(const struct run *run, struct scene *scene, struct rect area);
void markov_view_path(const struct run *run, struct scene *scene, struct rect area);
void markov_view_ends(const struct run *run, struct scene *scene, struct rect area);

#endif
