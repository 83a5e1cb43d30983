/* The points in their box: a square, or from 3 dimensions on a cube. */
#ifndef MONTELAB_LABS_SAMPLING_SPHERE_SPHERE_BOX_H
#define MONTELAB_LABS_SAMPLING_SPHERE_SPHERE_BOX_H

#include "labs/sampling/sphere/sphere_run.h"
#include "plot/cube.h"

void sphere_box_draw(const struct run *run, struct scene *scene, struct rect area,
                     const char *title, struct camera camera);

#endif
