/* The laws of large numbers: running means against a band of ±epsilon round the true value. The
 * tally of the lab's estimate must be the last n at which it was outside the band. */
#ifndef MONTELAB_LABS_ESTIMATION_DISTANCE_BAND_H
#define MONTELAB_LABS_ESTIMATION_DISTANCE_BAND_H

#include "bench/run.h"

/* Every run's mean against n. */
void band_view_paths(const struct run *run, struct scene *scene, struct rect area);

/* A row to each run, marked wherever it was outside. The weak law says that the columns empty, and
 * the strong law that each row has a last mark. */
void band_view_exits(const struct run *run, struct scene *scene, struct rect area);

#endif
