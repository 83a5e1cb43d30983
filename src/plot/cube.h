/* The unit cube in parallel projection, and families of parallel planes that cut it. A cube
 * borrows its scene and owns nothing. */
#ifndef MONTELAB_PLOT_CUBE_H
#define MONTELAB_PLOT_CUBE_H

#include "plot/plot.h"

/* In degrees. With all at 0, the first axis points right, the second away and the third up. */
struct camera {
    double turn; /* about the third axis */
    double tilt; /* to look down from above */
    double roll; /* about the line of sight */
};

/* The planes normal·p = k + offset, for every whole k. With normal[2] = 0 they are also lines in
 * the unit square. */
struct sheaf {
    double normal[3], offset;
};

struct cube {
    struct plot plot; /* for what has been projected */
    double right[3], up[3], near[3];
    bool striped; /* the sheaf stands upright and edge-on, with room between its planes */
};

/* The camera for which the planes stand upright and edge-on, and whether a camera is such. */
struct camera sheaf_edge_on(const struct sheaf *sheaf);
bool sheaf_is_edge_on(const struct sheaf *sheaf, struct camera camera);

/* About how many of the planes meet the cube. */
double sheaf_count(const struct sheaf *sheaf);

/* Draws the lines across the whole of a plot, taken as the unit square; or returns false if they
 * are too close to tell apart. */
bool sheaf_draw_lines(const struct plot *plot, const struct sheaf *sheaf, enum ink ink);

/* Opens a plot named "cube", and draws the edges as large as fits. If a sheaf is given and seen
 * edge-on, its planes are numbered, and the picture is widened if they would be cramped. */
struct cube cube_open(struct scene *scene, struct rect area, struct camera camera,
                      const struct sheaf *sheaf);

/* Draws the nearest edges again, over a cloud of points. */
void cube_draw_front(const struct cube *cube);

/* Call it after drawing the points, so that they do not cover the names. */
void cube_name_axes(const struct cube *cube, const char *const names[3]);

/* Where a point falls in cube->plot. */
void cube_project(const struct cube *cube, const double point[3], double seen[2]);

/* As plot_capacity, for the part of the plot that the cube covers. */
size_t cube_capacity(const struct cube *cube);

/* Draws where the planes cut the faces in sight, or returns false if they are too close. */
bool cube_draw_planes(const struct cube *cube, const struct sheaf *sheaf, enum ink ink);

#endif
