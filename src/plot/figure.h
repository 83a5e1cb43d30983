/* Picks one plot out of a view, to stand alone in a report. The view is drawn as usual, but the
 * wanted plot is given a large area of its own, far below the rest, and only what falls there is
 * kept. Its heading and legend are read from the panel that it would have stood in. */
#ifndef MONTELAB_PLOT_FIGURE_H
#define MONTELAB_PLOT_FIGURE_H

#include "base/show.h"
#include "plot/plot.h"

enum { FIGURE_PLOTS_MAX = 16, FIGURE_SIDES_MAX = 2 };

/* Start from {0} to learn the plots of a view; with `wanted` set as well, to take one. */
struct figure {
    const char *wanted;
    struct figure_plot {
        struct shown name;
        int cells;
        bool titled; /* each axis with ticks has a title */
    } plot[FIGURE_PLOTS_MAX];
    size_t plots;

    struct figure_side {
        struct rect home;         /* where the view meant it to go */
        struct rect bounds, data; /* where it went: with its axes, and without */
        struct shown x_title, y_title;
    } side[FIGURE_SIDES_MAX];
    size_t sides;
};

/* For plot_open. Notes the plot; if it is the wanted one, changes its area and its axes, and
 * returns the side, for plot_open to put `bounds` and `data` in. */
struct figure_side *figure_claim(struct figure *figure, struct rect *area, struct axes *axes);

/* Makes `fresh` the figure, from a scene in which at least one side has been claimed. `remark` has
 * words, perhaps none, to follow the heading of each side. */
void figure_compose(struct scene *fresh, const struct figure *figure, const struct scene *drawn,
                    const struct shown remark[static FIGURE_SIDES_MAX]);

#endif
