#include "plot/plot.h"

#include <math.h>

/* The ends of an axis fall on the middles of the outermost dots. */
static double place(const struct axis *axis, double value, int cells, int dots_per_cell)
{
    double share = axis->log ? log(value / axis->from) / log(axis->to / axis->from)
                             : (value - axis->from) / (axis->to - axis->from);
    double dot = 1.0 / dots_per_cell;
    return dot / 2 + share * (cells - dot);
}

double plot_column(const struct plot *plot, double x)
{
    return plot->area.x + place(&plot->x, x, plot->area.w, plot->scene->dots_across);
}

double plot_row(const struct plot *plot, double y)
{
    return plot->area.y + plot->area.h - place(&plot->y, y, plot->area.h, plot->scene->dots_down);
}

static bool inside(const struct plot *plot, double column, double row)
{
    const struct rect *area = &plot->area;
    return column >= area->x && column < area->x + area->w && row >= area->y &&
           row < area->y + area->h;
}

size_t plot_capacity(const struct plot *plot)
{
    return (size_t)(plot->area.w * plot->scene->dots_across) *
           (size_t)(plot->area.h * plot->scene->dots_down) / 3;
}

void plot_dot(const struct plot *plot, double x, double y, enum ink ink)
{
    double column = plot_column(plot, x), row = plot_row(plot, y);
    if (inside(plot, column, row))
        scene_add(plot->scene, MARK_DOT, ink, column, row, column, row);
}

void plot_symbol(const struct plot *plot, double x, double y, enum ink ink, const char *symbol)
{
    double column = plot_column(plot, x), row = plot_row(plot, y);
    if (inside(plot, column, row))
        scene_add_text(plot->scene, MARK_SYMBOL, ink, column, row, symbol);
}

void plot_label(const struct plot *plot, double x, double y, enum align align, enum ink ink,
                const char *text)
{
    const struct rect *area = &plot->area;
    double column = plot_column(plot, x), row = plot_row(plot, y);
    int width = scene_width(plot->scene, text);
    if (!inside(plot, column, row) || width > area->w)
        return;
    column = fmax(area->x, fmin(column - width * (double)align / 2, area->x + area->w - width));
    row = fmax(area->y + 0.5, fmin(row, area->y + area->h - 0.5));
    scene_add_text(plot->scene, MARK_TEXT, ink, column, row, text);
}

/* Narrows the part t[0]..t[1] of a segment to where start + t·span lies in low..high. */
static void clip(double t[2], double start, double span, double low, double high)
{
    if (span == 0) {
        t[1] = start < low || start > high ? -1 : t[1];
        return;
    }
    double first = (low - start) / span, second = (high - start) / span;
    t[0] = fmax(t[0], fmin(first, second));
    t[1] = fmin(t[1], fmax(first, second));
}

static void stroke(const struct plot *plot, enum mark_kind kind, const double from[2],
                   const double to[2], enum ink ink)
{
    const struct rect *area = &plot->area;
    const double hair = 1e-3;
    double column = plot_column(plot, from[0]), row = plot_row(plot, from[1]);
    double across = plot_column(plot, to[0]) - column, down = plot_row(plot, to[1]) - row;
    if (!isfinite(across) || !isfinite(down) || area->w < 1 || area->h < 1)
        return;
    double t[2] = {0, 1};
    clip(t, column, across, area->x + hair, area->x + area->w - hair);
    clip(t, row, down, area->y + hair, area->y + area->h - hair);
    if (t[0] <= t[1] && inside(plot, column + t[0] * across, row + t[0] * down) &&
        inside(plot, column + t[1] * across, row + t[1] * down))
        scene_add(plot->scene, kind, ink, column + t[0] * across, row + t[0] * down,
                  column + t[1] * across, row + t[1] * down);
}

void plot_line(const struct plot *plot, double x0, double y0, double x1, double y1, enum ink ink)
{
    stroke(plot, MARK_LINE, (double[]){x0, y0}, (double[]){x1, y1}, ink);
}

void plot_dashes(const struct plot *plot, double x0, double y0, double x1, double y1, enum ink ink)
{
    stroke(plot, MARK_DASHES, (double[]){x0, y0}, (double[]){x1, y1}, ink);
}

void plot_dashes_across(const struct plot *plot, double y, enum ink ink)
{
    plot_dashes(plot, plot->x.from, y, plot->x.to, y, ink);
}

void plot_dashes_up(const struct plot *plot, double x, enum ink ink)
{
    plot_dashes(plot, x, plot->y.from, x, plot->y.to, ink);
}

void pen_to(struct pen *pen, double x, double y)
{
    plot_line(pen->plot, pen->x, pen->y, x, y, pen->ink);
    pen->x = x;
    pen->y = y;
}

void plot_ellipse(const struct plot *plot, double x, double y, double across, double up,
                  enum ink ink)
{
    int sides = int_max(24, plot->area.h * plot->scene->dots_down) / 4 * 4;
    for (int i = 0; i < sides; i++) {
        double from = 2 * M_PI * i / sides, to = 2 * M_PI * (i + 1) / sides;
        plot_line(plot, x + across * cos(from), y + up * sin(from), x + across * cos(to),
                  y + up * sin(to), ink);
    }
}

void plot_curve(const struct plot *plot, plot_function *f, const void *context, enum ink ink)
{
    const struct axis *axis = &plot->x;
    int pieces = int_max(1, plot->area.w * plot->scene->dots_across - 1);
    struct pen pen = {plot, ink, NAN, NAN};
    for (int i = 0; i <= pieces; i++) {
        double share = (double)i / pieces;
        double x = axis->log ? axis->from * pow(axis->to / axis->from, share)
                             : axis->from * (1 - share) + axis->to * share;
        pen_to(&pen, x, f(x, context));
    }
}

static double density_at(double x, const void *law)
{
    return law_density(law, x);
}

void plot_density(const struct plot *plot, const struct law *law, enum ink ink)
{
    plot_curve(plot, density_at, law, ink);
}

static double cdf_at(double x, const void *law)
{
    return law_cdf(law, x);
}

static void draw_staircase(const struct plot *plot, const struct law *law, enum ink ink)
{
    double first = law_index(law, plot->x.from) + 1, count = law_index(law, plot->x.to) - first + 1;
    struct pen pen = {plot, ink, plot->x.from, law_cdf(law, plot->x.from)};
    for (int k = 0; k < count; k++) {
        double value = law_value(law, first + k);
        pen_to(&pen, value, pen.y);
        pen_to(&pen, value, law_cdf(law, value));
    }
    pen_to(&pen, plot->x.to, pen.y);
}

void plot_cdf(const struct plot *plot, const struct law *law, enum ink ink)
{
    enum { STAIRS_MAX = 400 };
    if (law->family->discrete &&
        law_index(law, plot->x.to) - law_index(law, plot->x.from) <= STAIRS_MAX)
        draw_staircase(plot, law, ink);
    else
        plot_curve(plot, cdf_at, law, ink);
}

void plot_bar(const struct plot *plot, double x0, double x1, double height, enum ink ink)
{
    const struct rect *area = &plot->area;
    double left = plot_column(plot, x0), right = plot_column(plot, x1),
           top = plot_row(plot, height);
    if (!(height > plot->y.from) || !isfinite(left) || !isfinite(right))
        return;
    left = fmax(left, area->x);
    right = fmin(right, area->x + area->w);
    if (left < right && area->h > 0)
        scene_add(plot->scene, MARK_BAR, ink, left, fmax(top, area->y), right, area->y + area->h);
}

double plot_half_bar(const struct plot *plot, double spacing)
{
    double cells = spacing / (plot->x.to - plot->x.from) * plot->area.w;
    if (cells < 2 && !plot->scene->keyless) /* only some of the gaps would get a column */
        return spacing / 2;
    double wide = cells < 2 ? 0.7 * cells : floor(fmin(cells - 1, 0.8 * cells));
    return spacing * wide / cells / 2;
}

void plot_histogram(const struct plot *plot, const struct histogram *histogram, enum ink ink)
{
    double span = histogram->to - histogram->from;
    double columns = plot_column(plot, histogram->to) - plot_column(plot, histogram->from);
    size_t bars = histogram_bars(
        (size_t)fmax(1, fmin(columns + 1, fmax(12, 3 * cbrt((double)histogram->total)))));
    for (size_t i = 0; i < bars; i++)
        plot_bar(plot, histogram->from + span * (double)i / (double)bars,
                 histogram->from + span * (double)(i + 1) / (double)bars,
                 histogram_density(histogram, bars, i), ink);
}

void plot_axis_symbol(const struct plot *plot, double x, enum ink ink, const char *symbol)
{
    if (plot->area.h > 0 && !isnan(x))
        scene_add_text(plot->scene, MARK_SYMBOL, ink,
                       plot_column(plot, fmax(plot->x.from, fmin(plot->x.to, x))),
                       plot->area.y + plot->area.h + 0.5, symbol);
}

void plot_pointer(const struct plot *plot, double x, enum ink ink)
{
    plot_axis_symbol(plot, x, ink, x > plot->x.to ? "▸" : x < plot->x.from ? "◂" : "▲");
}
