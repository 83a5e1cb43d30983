/* The pictures of the anneal lab. */
#ifndef MONTELAB_LABS_CHAINS_ANNEAL_ANNEAL_VIEWS_H
#define MONTELAB_LABS_CHAINS_ANNEAL_ANNEAL_VIEWS_H

#include "labs/chains/anneal/anneal_run.h"

void anneal_view_search(const struct run *run, struct scene *scene, struct rect area);
void anneal_view_best(const struct run *run, struct scene *scene, struct rect area);
void anneal_view_progress(const struct run *run, struct scene *scene, struct rect area);

#endif
