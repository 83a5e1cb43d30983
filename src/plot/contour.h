/* Level curves of a function that is known on a square grid. */
#ifndef MONTELAB_PLOT_CONTOUR_H
#define MONTELAB_PLOT_CONTOUR_H

#include "plot/plot.h"

struct contour_grid {
    const double *height; /* finite; row by row, from the lower left corner */
    size_t side;
    double left, right, bottom, top;
};

void contour_draw(const struct plot *plot, const struct contour_grid *grid, double level,
                  enum ink ink);

#endif
