/* Points of the unit square or cube, drawn with the planes that hold them. A cloud owns nothing. */
#ifndef MONTELAB_LABS_GENERATORS_LATTICE_CLOUD_H
#define MONTELAB_LABS_GENERATORS_LATTICE_CLOUD_H

#include "plot/cube.h"

struct cloud {
    struct plot plot;        /* the whole of which is the unit square */
    const struct cube *cube; /* or NULL for the square */
    size_t capacity;         /* how many dots still show the pattern */
};

/* A dot if `symbol` is NULL. */
void cloud_draw_point(const struct cloud *cloud, const double point[3], enum ink ink,
                      const char *symbol);

/* False if they are too close to tell apart. */
bool cloud_draw_planes(const struct cloud *cloud, const struct sheaf *sheaf);

/* Draws the first of the points, and returns how many. If `threaded` on planes already drawn, they
 * are only a few, like beads, unless all will fit: more would hide the planes. */
size_t cloud_draw_points(const struct cloud *cloud, const double (*point)[3], size_t count,
                         bool threaded);

#endif
