/* A small table that holds what a run found beside what theory says. */
#ifndef MONTELAB_PLOT_SCORE_H
#define MONTELAB_PLOT_SCORE_H

#include "base/show.h"
#include "plot/scene.h"

/* A value that is not finite reads as "–" if observed, and as "does not exist" in theory. */
struct score {
    const char *name;
    double observed, theory;
};

/* Four or five digits, in at most ten cells. */
struct shown score_figure(double value);

/* Takes its rows from the foot of `area`. It draws nothing if that would leave no room for a plot,
 * or if the scene is concealing. */
void score_draw(struct scene *scene, struct rect *area, const struct score *scores, size_t count);

#endif
