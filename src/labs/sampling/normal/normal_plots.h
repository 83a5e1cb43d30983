/* Each method's own picture of its attempts. */
#ifndef MONTELAB_LABS_SAMPLING_NORMAL_NORMAL_PLOTS_H
#define MONTELAB_LABS_SAMPLING_NORMAL_NORMAL_PLOTS_H

#include "labs/sampling/normal/normal_run.h"

/* For the methods that give two values: the square that they start from. */
struct plot normal_plots_square(const struct run *run, struct scene *scene, struct rect area);

/* The pairs of values. The last flies in from the square, which may be NULL. */
void normal_plots_plane(const struct run *run, struct scene *scene, struct rect area,
                        const struct plot *square);

/* The same over the last pair's radius and angle. */
void normal_plots_arrival(const struct run *run, struct scene *scene, struct rect area,
                          const struct plot *square);

/* The columns that either fills in an area of so many rows. */
int normal_plots_plane_columns(const struct scene *scene, int rows);

/* For the methods that give one value: the running sum, the inversion or the layers. */
void normal_plots_single(const struct run *run, struct scene *scene, struct rect area);

#endif
