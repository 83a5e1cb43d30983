/* The pictures of a running estimate. */
#include "bench/instruments/estimate.h"

#include <stdlib.h>

enum { TABLE_COLUMNS = 30 };
static const double WINDOW = 1000; /* the ratio of the ends of the estimate's n axis */

/* Where the true value is not known, the estimate itself stands in the middle. */
static double centre_of(const struct run *run)
{
    double truth = estimate_design_of(run)->truth, value = estimate_now(run).value;
    return isfinite(truth) ? truth : isfinite(value) ? value : 0;
}

static double deviation_of(const struct run *run)
{
    double known = estimate_design_of(run)->deviation,
           seen = estimate_now(run).std_error * sqrt((double)run->step);
    return known > 0  ? known
           : seen > 0 ? seen
                      : fmax(1e-3 * fabs(centre_of(run)), run->step > 1 ? 1e-9 : 1);
}

static double typical_error(const struct run *run, double n)
{
    return deviation_of(run) / sqrt(fmax(1, n));
}

/* A panel with the longer legend if there is room for it. */
static struct rect open_panel(struct scene *scene, struct rect area, const char *title,
                              const char *legend, const char *brief)
{
    bool fits = scene_width(scene, title) + scene_width(scene, legend) + 4 <= area.w;
    return scene_panel(scene, area, title, fits ? legend : brief);
}

static double next_decade(const struct run *run)
{
    return pow(10, ceil(log10(fmax(100, (double)run->step))));
}

double estimate_horizon(const struct run *run)
{
    return run->may_stop ? next_decade(run) : fmax(10, (double)run->steps);
}

void estimate_mark_wrap(const struct run *run, const struct plot *plot)
{
    double wrap = (double)run_wrapped_at(run);
    if (wrap == 0)
        return;
    bool early = wrap < sqrt(plot->x.from * plot->x.to);
    plot_dashes(plot, wrap, plot->y.from, wrap, plot->y.to, INK_WARN);
    plot_label(plot, wrap, plot->y.to, early ? ALIGN_LEFT : ALIGN_RIGHT, INK_WARN,
               early ? "◂ period wraps" : "period wraps ▸");
}

static void draw_truth(const struct run *run, const struct plot *plot, enum align align)
{
    const struct estimate_design *design = estimate_design_of(run);
    if (!isfinite(design->truth))
        return;
    plot_dashes(plot, plot->x.from, design->truth, plot->x.to, design->truth, INK_THEORY);
    plot_label(plot, align == ALIGN_LEFT ? plot->x.from : plot->x.to, design->truth, align,
               INK_THEORY, design->symbol);
}

static struct axes estimate_axes(const struct run *run, const struct estimate_point *points,
                                 size_t count)
{
    double to = fmin(estimate_horizon(run), next_decade(run)), from = fmax(1, to / WINDOW);
    if (run_wrapped_at(run) > 0)
        from = fmax(1, fmin(from, (double)run_wrapped_at(run) / 2));
    double reach = 2 * typical_error(run, fmax(10, from));
    struct axis y = {centre_of(run) - reach, centre_of(run) + reach,
                     .title = estimate_design_of(run)->title.s};
    for (const struct estimate_point *point = points; point < points + count; point++) {
        bool settled = estimate_design_of(run)->normal ||
                       point->n >= 10; /* Student's first intervals are vast */
        if ((double)point->n >= from) {
            y.from = fmin(y.from, fmin(point->value, settled ? point->low : NAN));
            y.to = fmax(y.to, fmax(point->value, settled ? point->high : NAN));
        }
    }
    return (struct axes){
        .x = {from, to, "n", .log = true}, .y = y, .comparable = true, .name = "estimate"};
}

void estimate_view(const struct run *run, struct scene *scene, struct rect area)
{
    const struct estimate_design *design = estimate_design_of(run);
    size_t count = estimate_points(run);
    struct estimate_point *points = memory_zeroed(count, sizeof *points), now = estimate_now(run);
    for (size_t i = 0; i < count; i++)
        points[i] = estimate_point_at(run, i);
    struct shown brief =
        show(SECOND("─ %s interval") "%s", estimate_level(run).s,
             isfinite(design->truth) ? show("  " THEORY("⋯ %s"), design->symbol).s : "");
    area = open_panel(scene, area, design->brief ? "Running mean" : "Estimate",
                      show(DATA("━ estimate") "  %s", brief.s).s, brief.s);
    struct axes axes = estimate_axes(run, points, count);
    struct plot plot = plot_open(scene, area, &axes);
    estimate_mark_wrap(run, &plot);
    for (const struct estimate_point *b = points + 1, *a = points; b < points + count; a = b++) {
        plot_line(&plot, (double)a->n, a->low, (double)b->n, b->low, INK_SECOND);
        plot_line(&plot, (double)a->n, a->high, (double)b->n, b->high, INK_SECOND);
    }
    draw_truth(run, &plot, ALIGN_LEFT);
    for (const struct estimate_point *b = points + 1, *a = points; b < points + count; a = b++)
        plot_line(&plot, (double)a->n, a->value, (double)b->n, b->value, INK_DATA);
    plot_symbol(&plot, (double)now.n, now.value, INK_NOW, "◆");
    free(points);
}

/* An error too small for the axis rests on its foot. */
static double error_height(const struct plot *plot, const struct run *run, double value)
{
    return isnan(value)
               ? NAN
               : fmin(plot->y.to, fmax(plot->y.from, fabs(value - estimate_design_of(run)->truth)));
}

/* The first run is a line; the others are dots, since several lines would be a tangle. */
static void trace_error(const struct plot *plot, const struct run *run)
{
    double last_n = NAN, last_height = NAN;
    for (size_t i = 0; i < estimate_points(run); i++) {
        struct reading reading = estimate_reading_at(run, i);
        double n = (double)estimate_step_at(run, i),
               height = error_height(plot, run, reading.value);
        if (run->is_repeat)
            plot_dot(plot, n, height, INK_SECOND);
        else
            plot_line(plot, last_n, last_height, n, height, INK_DATA);
        last_n = n;
        last_height = height;
    }
}

void estimate_view_error(const struct run *run, struct scene *scene, struct rect area)
{
    const struct estimate_design *design = estimate_design_of(run);
    if (!isfinite(design->truth)) {
        scene_notice(scene, scene_panel(scene, area, "Size of the error", NULL),
                     "The error cannot be measured, since the true value is not known.");
        return;
    }
    double deviation = deviation_of(run), last = estimate_horizon(run);
    struct shown law = show(THEORY("─ %s/√n"), show_real(deviation, 3).s);
    struct shown legend = run->repeats > 1
                              ? show(DATA("━ run 1") "  " SECOND("⋯ other runs") "  %s", law.s)
                              : show(DATA("━ |estimate − %s|") "  %s", design->symbol, law.s);
    area = open_panel(scene, area, "Size of the error", legend.s, law.s);
    double least = pow(10, floor(log10(typical_error(run, last) / 10)));
    struct axes axes = {.x = {1, last, "n", .log = true},
                        .y = {least, 2 * deviation, .log = true, .title = "size of the error"},
                        .comparable = true,
                        .name = "error"};
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t k = 1; k < run->repeats; k++)
        trace_error(&plot, run_repeat(run, k));
    estimate_mark_wrap(run, &plot);
    plot_line(&plot, 1, deviation, last, typical_error(run, last), INK_THEORY);
    trace_error(&plot, run);
    plot_symbol(&plot, (double)run->step, error_height(&plot, run, estimate_now(run).value),
                INK_NOW, "◆");
}

static bool covers(struct estimate_point point, double truth)
{
    return point.low <= truth && truth <= point.high;
}

static void draw_interval(const struct plot *plot, double x, struct estimate_point now,
                          double truth)
{
    bool missed = isfinite(truth) && !covers(now, truth);
    enum ink ink = missed ? INK_BAD : isfinite(truth) ? INK_GOOD : INK_DATA;
    plot_line(plot, x, now.low, x, now.high, ink);
    if (isnan(now.low))
        plot_symbol(plot, x, now.value, INK_DIM, "○");
    else
        plot_symbol(plot, x, now.value, ink, missed ? "✗" : "●");
}

void estimate_view_intervals(const struct run *run, struct scene *scene, struct rect area)
{
    const struct estimate_design *design = estimate_design_of(run);
    double reach = 3 * typical_error(run, (double)run->step), centre = centre_of(run);
    size_t held = 0, unknown = 0;
    for (size_t k = 0; k < run->repeats; k++) {
        struct estimate_point now = estimate_now(run_repeat(run, k));
        reach =
            fmax(fmax(reach, fabs(now.value - centre)), fmax(now.high - centre, centre - now.low));
        held += covers(now, design->truth);
        unknown += isnan(now.low) != 0;
    }
    struct shown tally = isfinite(design->truth)
                             ? show(GOOD("● %zu with %s") "  " BAD("✗ %zu without"), held,
                                    design->symbol, run->repeats - held - unknown)
                             : show("%s", "");
    struct shown legend = unknown == 0 ? tally : show("%s  ○ %zu unknown", tally.s, unknown);
    area =
        open_panel(scene, area, show("%s intervals", estimate_level(run).s).s, legend.s, tally.s);
    struct axes axes = {.x = {0.25, (double)run->repeats + 0.75, "run", .whole = true},
                        .y = {centre - reach, centre + reach, .title = design->title.s},
                        .comparable = true,
                        .name = "intervals"};
    struct plot plot = plot_open(scene, area, &axes);
    draw_truth(run, &plot, ALIGN_RIGHT);
    for (size_t k = 0; k < run->repeats; k++)
        draw_interval(&plot, (double)k + 1, estimate_now(run_repeat(run, k)), design->truth);
}

static void draw_run_table(const struct run *run, struct scene *scene, struct rect area)
{
    struct table table = {.name = "runs"};
    table_row(&table, "run\testimate\tstd error");
    for (size_t k = 0; k < run->repeats && (int)k + 2 < area.h; k++) {
        struct estimate_point now = estimate_now(run_repeat(run, k));
        table_row(&table, "%zu\t%s\t%s", k + 1,
                  isfinite(now.value) ? estimate_show(now.value, now.std_error).s : "–",
                  isfinite(now.std_error) ? estimate_show(now.std_error, now.std_error).s : "–");
    }
    area = scene_panel(scene, area, "Runs",
                       run->repeats == 1 ? "type " KEY(":runs=20") " for more" : NULL);
    table_draw(scene, &area, &table);
    table_free(&table);
}

void estimate_view_runs(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE)
        draw_run_table(run, scene, panel_take_side(&area, TABLE_COLUMNS));
    estimate_view_intervals(run, scene, area);
}
