/* Data drawn into a scene. A plot maps data coordinates onto a rectangle of cells; whatever falls
 * outside it, or is not finite, is left out. */
#ifndef MONTELAB_PLOT_PLOT_H
#define MONTELAB_PLOT_PLOT_H

#include "engine/law/law.h"
#include "engine/stats/histogram.h"
#include "plot/scene.h"

enum { PLOT_AXIS_ROWS = 2 }; /* below the data: the level axis and its labels */

struct axis {
    double from, to;
    const char *label; /* a few cells, such as "uᵢ₊₁"; may be NULL */
    bool log;
    bool whole;        /* ticks at whole numbers only */
    bool quiet;        /* no ticks */
    const char *title; /* in words, for a figure: "time t"; the label if NULL */
};

struct axes {
    struct axis x, y;
    double aspect;    /* width over height as seen (1 for a square), or 0 to fill the area */
    bool comparable;  /* side by side with its like, it is drawn to the same scale */
    bool bare;        /* no axes at all */
    const char *name; /* what panel= calls it */
};

struct plot {
    struct scene *scene;
    struct rect area; /* where the data goes */
    struct axis x, y;
};

/* Draws the axes, with their ticks and labels, inside `area`. */
struct plot plot_open(struct scene *scene, struct rect area, const struct axes *wanted);

/* The same under a heading. The legend may be NULL. */
struct plot plot_panel(struct scene *scene, struct rect area, const char *title, const char *legend,
                       const struct axes *axes);

/* Columns that a plot with an aspect fills when it has so many rows, axes included. */
int plot_columns_for(const struct scene *scene, const struct axes *axes, int rows);

/* Where a value falls, in the scene's coordinates. */
double plot_column(const struct plot *plot, double x);
double plot_row(const struct plot *plot, double y);

/* How many scattered dots the plot can take and still show a pattern. */
size_t plot_capacity(const struct plot *plot);

void plot_dot(const struct plot *plot, double x, double y, enum ink ink);

/* One character, such as "●", "○", "◆" or "✗", which stands out among dots. */
void plot_symbol(const struct plot *plot, double x, double y, enum ink ink, const char *symbol);

/* Text that starts at, is centred on or ends at a point, moved if need be to stay inside. */
void plot_label(const struct plot *plot, double x, double y, enum align align, enum ink ink,
                const char *text);

void plot_line(const struct plot *plot, double x0, double y0, double x1, double y1, enum ink ink);
void plot_dashes(const struct plot *plot, double x0, double y0, double x1, double y1, enum ink ink);
void plot_ellipse(const struct plot *plot, double x, double y, double across, double up,
                  enum ink ink);

/* Dashes right across the plot at a height, and right up it at an x. */
void plot_dashes_across(const struct plot *plot, double y, enum ink ink);
void plot_dashes_up(const struct plot *plot, double x, enum ink ink);

/* Draws a line through one point after another. Start it at NAN to begin at the first of them. */
struct pen {
    const struct plot *plot;
    enum ink ink;
    double x, y;
};
void pen_to(struct pen *pen, double x, double y);

/* The graph of y = f(x, context) over the whole x axis. */
typedef double plot_function(double x, const void *context);
void plot_curve(const struct plot *plot, plot_function *f, const void *context, enum ink ink);

/* The graphs of a continuous law's density, and of any law's distribution function. */
void plot_density(const struct plot *plot, const struct law *law, enum ink ink);
void plot_cdf(const struct plot *plot, const struct law *law, enum ink ink);

/* A bar that rises from the foot of the plot. */
void plot_bar(const struct plot *plot, double x0, double x1, double height, enum ink ink);

/* Half the width of bars that stand `spacing` apart, such that all are equally many cells wide and
 * have a gap between them. */
double plot_half_bar(const struct plot *plot, double spacing);

/* One character on the level axis itself. */
void plot_axis_symbol(const struct plot *plot, double x, enum ink ink, const char *symbol);

/* A mark on the level axis at x, or an arrow at the end beyond which x lies. */
void plot_pointer(const struct plot *plot, double x, enum ink ink);

/* Bars on the scale of a density, as many as suit the plot's width and the sample's size. */
void plot_histogram(const struct plot *plot, const struct histogram *histogram, enum ink ink);

#endif
