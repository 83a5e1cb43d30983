/* The laws of large numbers: running means against a band of ±ε round the true value. Each function
 * draws a panel of its own, heading and legend included, and keeps nothing. */
#ifndef MONTELAB_LABS_ESTIMATION_DISTANCE_BAND_H
#define MONTELAB_LABS_ESTIMATION_DISTANCE_BAND_H

#include "bench/legacy_convergence.h"

struct band {
    struct convergence data;
    double epsilon;
    /* Whether a run was outside at any n after the point before `index`, up to that point. */
    bool (*strayed)(size_t run, size_t index, const void *context);
};

/* Every run's mean against n. */
void band_draw_paths(struct scene *scene, struct rect area, const struct band *band);

/* A row to each run, marked wherever it was outside. The weak law says that the columns empty, and
 * the strong law that each row has a last mark. */
void band_draw_exits(struct scene *scene, struct rect area, const struct band *band);

#endif
