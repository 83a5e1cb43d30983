/* The first steps of the log, as a cloud of points. Dots lie under the lines of a plot and symbols
 * over them, so a lab draws its own lines between scatter_begin and scatter_end. */
#ifndef MONTELAB_BENCH_SCATTER_H
#define MONTELAB_BENCH_SCATTER_H

#include "bench/run.h"

/* How a step is drawn. One that is not finite is left out, and INK_BAD is for one rejected. */
struct spot {
    double x, y;
    enum ink ink;
    const char *symbol; /* which stands for it while the points are few */
    bool minor;         /* it would hide the pattern, and is left out once the steps are many */
};

/* The spot of a candidate that was accepted or rejected. */
struct spot scatter_spot(double x, double y, bool accepted);

struct scatter {
    const struct run *run;
    struct spot (*spot_of)(const struct scatter *scatter, uint64_t step);
    double fill;         /* the share of plot_capacity that its dots may take */
    const void *context; /* for spot_of */

    /* Set by the lab before scatter_begin: */
    struct plot plot;
    struct rect head; /* the row for the heading */

    /* Set by scatter_begin: */
    uint64_t shown;  /* the first so many steps are drawn */
    bool early;      /* the steps are few, so the minor spots are among them */
    bool sparse;     /* the spots are few, and so are symbols */
    bool marks_last; /* a figure of many points does not single out the last */
};

/* Draws the dots. */
void scatter_begin(struct scatter *scatter);

/* For a lab that writes its own heading. */
void scatter_draw_symbols(const struct scatter *scatter);

/* Draws the symbols, and the heading. If not all steps are shown, that follows the
 * legend. */
void scatter_end(const struct scatter *scatter, const char *title, const char *legend);

/* Marks the last step. With `from`, the mark flies over from there as the step is animated. */
void scatter_mark_last(const struct scatter *scatter, const struct scatter *from);

#endif
