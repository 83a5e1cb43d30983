/* Pictures of a law on the states 1, 2, 3, …. They keep nothing. */
#ifndef MONTELAB_LABS_SAMPLING_MARKOV_CHANCES_H
#define MONTELAB_LABS_SAMPLING_MARKOV_CHANCES_H

#include "engine/sample/markov.h"
#include "plot/plot.h"

enum { CHANCES_STRIP_ROWS = 3 };

/* The unit interval cut into a piece for each state, and the u that chose one, unless it is NAN. */
void chances_draw_strip(struct scene *scene, struct rect area, const struct markov_row *law,
                        double u);

/* A share for each state, beside its target, which may be NAN. */
struct chances {
    const char *name, *title; /* of the plot, and of its upright axis */
    const double *share, *target;
    size_t count;
};

/* A bar for each share, and a ◆ for each target. */
void chances_draw_bars(struct scene *scene, struct rect area, struct chances chances);

/* The same with a row to each state, and the figures. It falls back on bars if rows are too few,
 * and for a figure. */
void chances_draw_rows(struct scene *scene, struct rect area, struct chances chances);

#endif
