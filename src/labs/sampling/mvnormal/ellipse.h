/* The two plotted coordinates of the cloud, a share t of the way from z to x. */
#ifndef MONTELAB_LABS_SAMPLING_MVNORMAL_ELLIPSE_H
#define MONTELAB_LABS_SAMPLING_MVNORMAL_ELLIPSE_H

#include "labs/sampling/mvnormal/mvnormal_run.h"

struct ellipse_plane {
    struct plot plot;
    const struct plan *plan;
    double t, centre[2];
};

/* A plot that reaches so far from its middle each way. `axes` gives its name and its aspect. */
struct ellipse_plane ellipse_open(const struct plan *plan, struct scene *scene, struct rect area,
                                  double t, const double reach[static 2], struct axes axes);

/* From 1 to 3 contours of the density, and their legend. They hide what else is in their cells, so
 * a small plot has fewer. */
void ellipse_draw_contours(const struct ellipse_plane *plane, int count);
struct shown ellipse_show_contours(int count);

/* A panel with the first points among their contours. */
struct ellipse_plane ellipse_draw_cloud(const struct run *run, struct scene *scene,
                                        struct rect area, double t);

/* Marks the last point, a share t of the way from its place in one plane to that in another. */
void ellipse_draw_last(const struct run *run, const struct ellipse_plane *from,
                       const struct ellipse_plane *to, double t);

#endif
