#include "labs/estimation/distance/band.h"

#include "base/show.h"

#include <math.h>

static struct convergence_point point_at(const struct band *band, size_t run, size_t index)
{
    return band->data.point(run, index, band->data.context);
}

static bool is_outside(const struct band *band, double value)
{
    return fabs(value - band->data.truth) > band->epsilon;
}

/* The axis starts where the typical error is some 4ε, so that the band is not a mere line. */
static struct axes path_axes(const struct band *band)
{
    const struct convergence *data = &band->data;
    double to = fmax(10, data->length), early = pow(data->deviation / (4 * band->epsilon), 2);
    double now = data->points > 0 ? point_at(band, 0, data->points - 1).n : 0;
    double from = fmax(1, fmin(pow(10, round(log10(early))), to / 100));
    from = now > from ? from : 1;
    double reach = fmax(1.5 * band->epsilon, 1.6 * data->deviation / sqrt(from));
    for (size_t run = 0; data->points > 0 && run < data->runs; run++)
        reach = fmax(reach, 1.05 * fabs(point_at(band, run, data->points - 1).value - data->truth));
    return (struct axes){.x = {from, to, "n", .log = true},
                         .y = {.from = data->truth - reach, .to = data->truth + reach}};
}

/* Draws the parts of every path that are outside the band, or those that are inside. */
static void trace(const struct plot *plot, const struct band *band, bool outside)
{
    for (size_t run = 0; run < band->data.runs; run++) {
        for (size_t i = 1; i < band->data.points; i++) {
            struct convergence_point a = point_at(band, run, i - 1), b = point_at(band, run, i);
            if (is_outside(band, b.value) == outside)
                plot_line(plot, a.n, a.value, b.n, b.value, outside ? INK_BAD : INK_DATA);
        }
    }
}

void band_draw_paths(struct scene *scene, struct rect area, const struct band *band)
{
    const struct convergence *data = &band->data;
    struct shown edge = show(THEORY("─ %s ± %s"), data->name, show_real(band->epsilon, 3).s);
    struct shown legend = show(DATA("━ inside") "  " BAD("━ outside") "  %s", edge.s);
    area = scene_panel(scene, area, show_plural(data->runs, "running mean").s,
                       scene_width(scene, legend.s) + 21 <= area.w ? legend.s : edge.s);
    struct axes axes = path_axes(band);
    struct plot plot = plot_open(scene, area, &axes);
    trace(&plot, band, false);
    for (int side = -1; side <= 1; side += 2) {
        double y = data->truth + side * band->epsilon;
        plot_line(&plot, axes.x.from, y, axes.x.to, y, INK_THEORY);
    }
    trace(&plot, band, true);
    for (size_t run = 0; data->points > 0 && run < data->runs; run++) {
        struct convergence_point now = point_at(band, run, data->points - 1);
        bool outside = is_outside(band, now.value);
        plot_symbol(&plot, now.n, now.value, outside ? INK_BAD : INK_NOW, outside ? "✗" : "◆");
    }
}

static void draw_exits(const struct plot *plot, const struct band *band, size_t run)
{
    double y = (double)run + 1, before = 1, last = NAN;
    for (size_t i = 0; i < band->data.points; i++) {
        double n = point_at(band, run, i).n;
        if (band->strayed(run, i, band->data.context)) {
            plot_line(plot, before, y, n, y, INK_BAD);
            last = n;
        }
        before = n;
    }
    plot_symbol(plot, last, y, INK_STRONG, "✗");
}

void band_draw_exits(struct scene *scene, struct rect area, const struct band *band)
{
    const struct convergence *data = &band->data;
    area = scene_panel(scene, area,
                       show("Outside %s ± %s", data->name, show_real(band->epsilon, 3).s).s,
                       BAD("─ outside") "  " STRONG("✗ last time so far"));
    struct axes axes = {.x = {1, fmax(10, data->length), "n", .log = true},
                        .y = {0.5, (double)data->runs + 0.5, "run", .whole = true}};
    struct plot plot = plot_open(scene, area, &axes);
    if (data->points > 0) {
        double now = point_at(band, 0, data->points - 1).n;
        plot_dashes(&plot, now, axes.y.from, now, axes.y.to, INK_NOW);
    }
    for (size_t run = 0; run < data->runs; run++)
        draw_exits(&plot, band, run);
}
