#include "bench/legacy_convergence.h"

#include "base/show.h"

#include <math.h>

static const double WINDOW = 1000; /* the ratio of the ends of the estimate's n axis */

static struct convergence_point point_at(const struct convergence *data, size_t run, size_t index)
{
    return data->point(run, index, data->context);
}

static struct convergence_point present(const struct convergence *data, size_t run)
{
    return data->points > 0 ? point_at(data, run, data->points - 1)
                            : (struct convergence_point){0, NAN, NAN, NAN};
}

static double typical_error(const struct convergence *data, double n)
{
    return data->deviation / sqrt(fmax(1, n));
}

/* A panel with the longer legend if there is room for it. */
static struct rect open_panel(struct scene *scene, struct rect area, const char *title,
                              const char *legend, const char *brief)
{
    bool fits = scene_width(scene, title) + scene_width(scene, legend) + 4 <= area.w;
    return scene_panel(scene, area, title, fits ? legend : brief);
}

static void mark_wrap(const struct plot *plot, const struct convergence *data)
{
    if (data->wrap == 0)
        return;
    bool early = data->wrap < sqrt(plot->x.from * plot->x.to);
    plot_dashes(plot, data->wrap, plot->y.from, data->wrap, plot->y.to, INK_WARN);
    plot_label(plot, data->wrap, plot->y.to, early ? ALIGN_LEFT : ALIGN_RIGHT, INK_WARN,
               early ? "◂ period wraps" : "period wraps ▸");
}

static struct axes estimate_axes(const struct convergence *data)
{
    double decade = pow(10, ceil(log10(fmax(100, present(data, 0).n))));
    double to = fmax(10, fmin(data->length, decade)), from = fmax(1, to / WINDOW);
    if (data->wrap > 0)
        from = fmax(1, fmin(from, data->wrap / 2));
    double reach = 2 * typical_error(data, fmax(10, from));
    struct axis y = {.from = data->truth - reach, .to = data->truth + reach};
    for (size_t i = 0; i < data->points; i++) {
        struct convergence_point point = point_at(data, 0, i);
        if (point.n >= from) {
            y.from = fmin(y.from, fmin(point.value, point.low));
            y.to = fmax(y.to, fmax(point.value, point.high));
        }
    }
    return (struct axes){.x = {from, to, "n", .log = true}, .y = y};
}

void convergence_draw_estimate(struct scene *scene, struct rect area,
                               const struct convergence *data)
{
    area = open_panel(
        scene, area, "Estimate",
        show(DATA("━ estimate") "  " SECOND("─ 95%% interval") "  " THEORY("⋯ %s"), data->name).s,
        show(SECOND("─ 95%% interval") "  " THEORY("⋯ %s"), data->name).s);
    struct axes axes = estimate_axes(data);
    axes.comparable = true;
    struct plot plot = plot_open(scene, area, &axes);
    plot_dashes(&plot, plot.x.from, data->truth, plot.x.to, data->truth, INK_THEORY);
    mark_wrap(&plot, data);
    for (size_t i = 1; i < data->points; i++) {
        struct convergence_point a = point_at(data, 0, i - 1), b = point_at(data, 0, i);
        plot_line(&plot, a.n, a.low, b.n, b.low, INK_SECOND);
        plot_line(&plot, a.n, a.high, b.n, b.high, INK_SECOND);
    }
    for (size_t i = 1; i < data->points; i++) {
        struct convergence_point a = point_at(data, 0, i - 1), b = point_at(data, 0, i);
        plot_line(&plot, a.n, a.value, b.n, b.value, INK_DATA);
    }
    plot_label(&plot, axes.x.from, data->truth, ALIGN_LEFT, INK_THEORY, data->name);
    plot_symbol(&plot, present(data, 0).n, present(data, 0).value, INK_NOW, "◆");
}

/* An error too small for the axis rests on its foot. */
static double error_height(const struct plot *plot, const struct convergence *data, double value)
{
    return fmin(plot->y.to, fmax(plot->y.from, fabs(value - data->truth)));
}

/* The first run is a line; the others are dots, since several lines would be a tangle. */
static void trace_error(const struct plot *plot, const struct convergence *data, size_t run)
{
    double last_n = NAN, last_height = NAN;
    for (size_t i = 0; i < data->points; i++) {
        struct convergence_point point = point_at(data, run, i);
        double height = error_height(plot, data, point.value);
        if (run == 0)
            plot_line(plot, last_n, last_height, point.n, height, INK_DATA);
        else
            plot_dot(plot, point.n, height, INK_SECOND);
        last_n = point.n;
        last_height = height;
    }
}

void convergence_draw_error(struct scene *scene, struct rect area, const struct convergence *data)
{
    struct shown law = show(THEORY("─ %s/√n"), show_real(data->deviation, 3).s);
    struct shown legend = data->runs > 1
                              ? show(DATA("━ run 1") "  " SECOND("⋯ other runs") "  %s", law.s)
                              : show(DATA("━ |estimate − %s|") "  %s", data->name, law.s);
    area = open_panel(scene, area, "Size of the error", legend.s, law.s);
    double last = fmax(10, data->length);
    double least = pow(10, floor(log10(typical_error(data, last) / 10)));
    struct plot plot = plot_open(scene, area,
                                 &(struct axes){.x = {1, last, "n", .log = true},
                                                .y = {least, 2 * data->deviation, .log = true},
                                                .comparable = true});
    for (size_t run = 1; run < data->runs; run++)
        trace_error(&plot, data, run);
    mark_wrap(&plot, data);
    plot_line(&plot, 1, data->deviation, last, typical_error(data, last), INK_THEORY);
    trace_error(&plot, data, 0);
    struct convergence_point now = present(data, 0);
    plot_symbol(&plot, now.n, error_height(&plot, data, now.value), INK_NOW, "◆");
}

static bool covers(const struct convergence *data, struct convergence_point point)
{
    return point.low <= data->truth && data->truth <= point.high;
}

static void draw_interval(const struct plot *plot, const struct convergence *data, size_t run)
{
    struct convergence_point now = present(data, run);
    double x = (double)run + 1;
    enum ink ink = covers(data, now) ? INK_GOOD : INK_BAD;
    plot_line(plot, x, now.low, x, now.high, ink);
    if (isnan(now.low))
        plot_symbol(plot, x, now.value, INK_DIM, "○");
    else
        plot_symbol(plot, x, now.value, ink, covers(data, now) ? "●" : "✗");
}

void convergence_draw_intervals(struct scene *scene, struct rect area,
                                const struct convergence *data)
{
    double reach = 3 * typical_error(data, present(data, 0).n);
    size_t held = 0, missed = 0;
    for (size_t run = 0; run < data->runs; run++) {
        struct convergence_point now = present(data, run);
        reach = fmax(reach, fabs(now.value - data->truth));
        reach = fmax(reach, fmax(now.high - data->truth, data->truth - now.low));
        held += covers(data, now);
        missed += !covers(data, now) && !isnan(now.low);
    }
    struct shown tally =
        show(GOOD("● %zu with %s") "  " BAD("✗ %zu without"), held, data->name, missed);
    struct shown legend = held + missed == data->runs
                              ? tally
                              : show("%s  ○ %zu unknown", tally.s, data->runs - held - missed);
    area = open_panel(scene, area, "95% intervals", legend.s, tally.s);
    struct axes axes = {.x = {0.25, (double)data->runs + 0.75, "run", .whole = true},
                        .y = {.from = data->truth - reach, .to = data->truth + reach}};
    axes.comparable = true;
    struct plot plot = plot_open(scene, area, &axes);
    plot_dashes(&plot, plot.x.from, data->truth, plot.x.to, data->truth, INK_THEORY);
    plot_label(&plot, axes.x.to, data->truth, ALIGN_RIGHT, INK_THEORY, data->name);
    for (size_t run = 0; run < data->runs; run++)
        draw_interval(&plot, data, run);
}
