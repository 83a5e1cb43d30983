/* The path lab's pictures. */
#ifndef MONTELAB_LABS_PROCESSES_PATH_PATH_VIEWS_H
#define MONTELAB_LABS_PROCESSES_PATH_PATH_VIEWS_H

#include "labs/processes/path/path_run.h"

void path_view_paths(const struct run *run, struct scene *scene, struct rect area);
void path_view_payoff(const struct run *run, struct scene *scene, struct rect area);

/* How many times smaller the variance is than that of a plain mean of as many paths. */
double path_gain(const struct run *run);

/* In path_bias.c: */
void path_view_bias(const struct run *run, struct scene *scene, struct rect area);
void path_bias_rows(const struct run *run, struct rows *out);

#endif
