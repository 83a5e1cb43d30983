/* A sample against its law: moments, a histogram, and the first values themselves. It brings bins=,
 * range= and samples=, and the tables `histogram` and `comparison`.
 *
 * A lab may keep several, numbered from 0 in the order opened. The parameters, tables and fields
 * are those of sample 0, and the fit tests the last. */
#ifndef MONTELAB_BENCH_INSTRUMENTS_SAMPLE_H
#define MONTELAB_BENCH_INSTRUMENTS_SAMPLE_H

#include "bench/instruments/estimate.h"
#include "engine/stats/moments.h"
#include "engine/tuned/pipeline.h"

enum { SAMPLES_MAX = 3, SAMPLE_KEPT = 5000 };

extern const struct instrument sample_instrument;

/* A continuous sample may be added as z, and shown as x = origin + scale·z. It then keeps its
 * digits however small its spread is beside its mean. Its law, its window and all that it keeps are
 * of z; range=, its tables, its fields and its axis are of x. */
struct sample_units {
    double origin, scale;
    const char *symbol; /* of z, which is drawn where ticks could not tell one x from another */
};

static inline double sample_in_units(struct sample_units units, double z)
{
    return units.origin + units.scale * z;
}

/* Its texts must outlive the run. */
struct sample_design {
    const char *symbol;     /* of a value, in a cell or two: "x" */
    const char *title;      /* the same in words, for a figure; or NULL */
    const char *noun;       /* what the heading counts: "sample" unless given */
    const char *subject;    /* of the fit: "x against F" unless given */
    const struct law *law;  /* which is copied; NULL if it is not known */
    struct interval window; /* to draw, unless range= is given; if empty, the bulk of the law */
    bool unreported;        /* its mean and variance are left out of the results */
    /* Adds what is observed beside theory; or NULL, for the mean and the variance. */
    void (*compare)(const struct run *run, struct comparisons *out);
    struct sample_units units; /* if the scale is left 0, values are shown as they are added */
    const char *heading;       /* of its panel, in place of the count; or NULL */
    const char *untestable;    /* why the fit has nothing to test, if that is so */
    bool all_counted;          /* every value of a discrete law has a cell, whatever range= shows */
    bool values_only;          /* the law says which values there can be, but not their chances */
};

/* For `prepare`. */
void sample_open(struct run *run, const struct sample_design *design);

/* For a sample whose law gave its values only: the chances, once they are known. It borrows the
 * law. */
void sample_learn_law(struct run *run, size_t which, const struct law *law);

/* For `step`. A value that is not finite is left out. */
void sample_add(struct run *run, size_t which, double x);

/* For `advance`: just the same for each of the values in turn, but faster. */
void sample_add_many(struct run *run, size_t which, const double *x, size_t count);

/* A pipeline's `gather`, whose context is the run: adds the block's values to sample 0. */
void sample_gather(void *run, const struct pipeline_block *block);

/* Cells of equal width: of x for a continuous law, and of the values' numbers for a discrete one.
 */
struct sample_cells {
    size_t count; /* 0 where the fine histogram serves alone */
    double from, to;
};

struct sample_plan {
    struct sample_design design;
    struct law law;
    const struct law *learnt; /* gives the chances in its place; or NULL */
    bool has_law, discrete;
    struct interval window, span; /* the same part of z, and of x */
    struct sample_cells cells;
    double first_by_ones; /* the first cell's value, if each holds the next whole number; or NAN */
    bool cells_shown;     /* they are drawn, in place of the fine histogram */
};

struct sample_tally {
    struct moments moments;
    struct histogram histogram; /* left empty by a discrete law */
    uint64_t below;             /* values to the left of the cells, or else of the histogram */
    uint64_t cell[];
};

/* The state is for reading; only a tuned loop that does just what sample_add does may write it. */
struct sample {
    const struct sample_plan *plan;
    struct sample_tally *tally;
    double *first; /* SAMPLE_KEPT values at most */
};

/* How many the lab has opened, and one of them. */
size_t sample_count_open(const struct run *run);
struct sample sample_at(const struct run *run, size_t which);

static inline const struct moments *sample_moments(const struct run *run, size_t which)
{
    return &sample_at(run, which).tally->moments;
}

/* Of x; NAN while there are too few values. */
double sample_mean(struct sample sample);
double sample_variance(struct sample sample);

/* The values that a cell holds: from ≤ x < to, or for a discrete law from ≤ x ≤ to. */
struct interval sample_cell_range(struct sample sample, size_t cell);

/* The chance that the law gives to those values; NAN if there is no law. */
double sample_chance(struct sample sample, struct interval range);

/* The mean, as an estimate: for estimate_open in a lab whose estimate is that of sample 0. */
struct estimate_design sample_mean_design(const struct run *run);
struct reading sample_read_mean(const struct run *run);

/* The table `comparison`, to which each instrument may add; and the usual rows of a sample. */
struct comparisons sample_comparisons(const struct run *run);
void sample_compare_moments(const struct run *run, size_t which, struct comparisons *out);

/* Its pictures: */

/* The level axis of its pictures. */
struct axis sample_axis(const struct run *run, size_t which);

/* The units of that axis: those of the design, unless it shows z. */
struct sample_units sample_axis_units(const struct run *run, size_t which);

/* A plot of a density of x in those units, for drawing z on. The four functions below draw z. */
struct plot sample_plot_of_z(struct plot plot, struct sample_units units);

/* Its bars alone, on the scale of a density or of chances. */
void sample_draw_bars(const struct run *run, size_t which, const struct plot *plot);

/* Just their tops, for a log axis, which bars would fill. The law must be continuous. */
void sample_draw_bar_tops(const struct run *run, size_t which, const struct plot *plot);

/* Its distribution function, as a staircase. */
void sample_draw_steps(const struct run *run, size_t which, const struct plot *plot);

/* The density of its law, which must be continuous. */
void sample_draw_density(const struct run *run, size_t which, const struct plot *plot,
                         enum ink ink);

/* A panel with the bars against the law. `legend` is for what the caller adds, and may be NULL. */
struct plot sample_draw(const struct run *run, size_t which, struct scene *scene, struct rect area,
                        const char *legend);

/* A panel with sample 0, as it was added, against its distribution function, and the way from the
 * last uniform to its value. */
struct sample_inversion {
    const char *name, *cdf,
        *symbol; /* of the plot, the function and a value: "transform", "F", "x" */
    double u, x; /* x is NAN if u gave none */
};
void sample_draw_inversion(const struct run *run, struct scene *scene, struct rect area,
                           const struct sample_inversion *last);

/* Takes rows from the foot of `area` for the comparison, if that leaves room for a plot. */
void sample_draw_comparison(const struct run *run, struct scene *scene, struct rect *area);

/* Sample 0 over its comparison. */
void sample_view(const struct run *run, struct scene *scene, struct rect area);

/* clang-format off */
#define SAMPLE_VIEW {"sample", "the histogram of the sample, against the density", sample_view}
/* clang-format on */

#endif
