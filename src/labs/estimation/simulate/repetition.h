/* Runs the trials of the simulate lab, and reads estimates from them. */
#ifndef MONTELAB_LABS_ESTIMATION_SIMULATE_REPETITION_H
#define MONTELAB_LABS_ESTIMATION_SIMULATE_REPETITION_H

#include "labs/estimation/simulate/simulate_run.h"

/* For the lab's `prepare`, `start` and `step`. */
void repetition_start(struct run *run);
void repetition_draw_shifts(struct run *run);
void repetition_step(struct run *run);

/* A feed that stands where a trial begins: the last one, or the next. The caller frees both its
 * parts. */
struct feed repetition_feed_at(const struct run *run, uint64_t trial);

bool repetition_is_mirrored(const struct run *run, uint64_t trial);

/* The estimate of an outcome's mean, by the run's method. */
struct reading repetition_read(const struct run *run, size_t outcome);

/* This run's first estimate less its partner's. */
struct reading repetition_read_difference(const struct run *run);

/* The coefficient b of the control variate. */
double repetition_control_slope(const struct experiment *experiment, const struct comoments *trials,
                                size_t outcome);

void path_keep(struct path *path, const struct number_list *list);

/* The item, from 1, that a point of a thinned path stands for. */
size_t path_item(size_t length, size_t point);

#endif
