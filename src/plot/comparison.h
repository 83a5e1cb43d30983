/* A small table that holds what a run found beside what theory says. */
#ifndef MONTELAB_PLOT_COMPARISON_H
#define MONTELAB_PLOT_COMPARISON_H

#include "base/show.h"
#include "plot/scene.h"

/* A value that is not finite reads as "–" if observed. In theory NAN reads as "does not exist", and
 * an infinite one stands for a value that could not be worked out. */
struct comparison {
    const char *name;
    double observed, theory;
};

/* Start from {0}. */
enum { COMPARISONS_MAX = 6 };
struct comparisons {
    struct comparison row[COMPARISONS_MAX];
    size_t count;
};

void comparison_add(struct comparisons *table, const char *name, double observed, double theory);

/* Four or five digits, in at most ten cells. */
struct shown comparison_figure(double value);

/* Takes its rows from the foot of `area`. It draws nothing if that would leave no room for a plot,
 * or if the scene is concealing. */
void comparison_draw(struct scene *scene, struct rect *area, const struct comparisons *comparisons);

#endif
