/* Two plots of one quantity, side by side, are drawn to one scale. Each side is first drawn to a
 * scene that is thrown away, to learn the axes that it wants. */
#ifndef MONTELAB_PLOT_SHARED_AXES_H
#define MONTELAB_PLOT_SHARED_AXES_H

#include "plot/plot.h"

enum { SHARED_PLOTS_MAX = 8 };

/* Start from {0}. */
struct shared_axes {
    struct wanted_axes {
        struct axis x, y; /* without their labels, which may not last */
        uint64_t quantity;
    } plot[2][SHARED_PLOTS_MAX];
    size_t count[2];
    size_t side, next; /* what is being drawn */
    bool learnt;
};

/* Begins the drawing of one side. */
void shared_axes_begin(struct shared_axes *shared, size_t side);

/* For plot_open: notes the axes, or once both sides are learnt, widens them to hold the other's. */
struct axes shared_axes_settle(struct shared_axes *shared, struct axes axes);

#endif
