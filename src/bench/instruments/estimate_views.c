/* The pictures of a running estimate. */
#include "bench/instruments/estimate.h"

#include <stdlib.h>

enum { TABLE_COLUMNS = 30, EARLY_STEPS = 100 };
static const double WINDOW = 1000; /* the ratio of the ends of the estimate's n axis */

/* Where the true value is not known, the estimate itself stands in the middle. */
static double centre_of(const struct run *run)
{
    double truth = estimate_design_of(run)->truth, value = estimate_now(run).value;
    return isfinite(truth) ? truth : isfinite(value) ? value : 0;
}

/* A spread that is missing, or lost in rounding, still has to give the axes a size. */
static double usable_spread(const struct run *run, double spread)
{
    double size = fabs(centre_of(run));
    if (spread > 1e-14 * size && spread > 1e-200)
        return spread;
    return fmax(1e-3 * size, isnan(spread) ? 1 : 1e-9);
}

static double early_deviation(const struct run *run)
{
    double deviation = NAN;
    for (size_t i = 0; i < estimate_points(run); i++) {
        uint64_t n = estimate_step_at(run, i);
        if (n > EARLY_STEPS && deviation > 0)
            break;
        deviation = estimate_reading_at(run, i).std_error * sqrt((double)n);
    }
    return deviation;
}

static double deviation_of(const struct run *run)
{
    const struct estimate_design *design = estimate_design_of(run);
    if (design->deviation > 0)
        return design->deviation;
    if (design->fitted_early)
        return usable_spread(run, early_deviation(run));
    return usable_spread(run, design->read(run).std_error * sqrt((double)run->step));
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

static void draw_target(const struct plot *plot, double target, const char *symbol,
                        enum align align)
{
    if (!isfinite(target))
        return;
    plot_dashes(plot, plot->x.from, target, plot->x.to, target, INK_THEORY);
    plot_label(plot, align == ALIGN_LEFT ? plot->x.from : plot->x.to, target, align, INK_THEORY,
               symbol);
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
    for (size_t i = 0; i < count; i++) {
        const struct estimate_point *point = &points[i];
        /* Student's first intervals are vast. */
        bool settled = estimate_design_of(run)->normal ||
                       (point->n >= 10 && estimate_reading_at(run, i).scores >= 5);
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
    draw_target(&plot, design->truth, design->symbol, ALIGN_LEFT);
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
    double plain = design->plain_deviation ? design->plain_deviation(run) : NAN;
    double lowest = typical_error(run, last);
    if (plain > 0) {
        deviation = plain;
        lowest = fmin(plain / sqrt(last),
                      fmax(1e-4 * lowest, fmin(lowest, design->read(run).std_error)));
    }
    struct shown law =
        show(THEORY("─ %s%s/√n"), plain > 0 ? "plain mean, " : "", show_real(deviation, 3).s);
    struct shown legend = run->repeats > 1
                              ? show(DATA("━ run 1") "  " SECOND("⋯ other runs") "  %s", law.s)
                              : show(DATA("━ |estimate − %s|") "  %s", design->symbol, law.s);
    area = open_panel(scene, area, "Size of the error", legend.s, law.s);
    double least = pow(10, floor(log10(lowest / 10)));
    struct axes axes = {.x = {1, last, "n", .log = true},
                        .y = {least, 2 * fmax(deviation, deviation_of(run)), .log = true,
                              .title = "size of the error"},
                        .comparable = true,
                        .name = "error"};
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t k = 1; k < run->repeats; k++)
        trace_error(&plot, run_repeat(run, k));
    estimate_mark_wrap(run, &plot);
    plot_line(&plot, 1, deviation, last, deviation / sqrt(last), INK_THEORY);
    trace_error(&plot, run);
    plot_symbol(&plot, (double)run->step, error_height(&plot, run, estimate_now(run).value),
                INK_NOW, "◆");
}

static void draw_interval(const struct plot *plot, double x, struct estimate_point now,
                          double truth)
{
    bool missed = isfinite(truth) && !estimate_holds(now, truth);
    enum ink ink = missed ? INK_BAD : isfinite(truth) ? INK_GOOD : INK_DATA;
    plot_line(plot, x, now.low, x, now.high, ink);
    if (isnan(now.low))
        plot_symbol(plot, x, now.value, INK_DIM, "○");
    else
        plot_symbol(plot, x, now.value, ink, missed ? "✗" : "●");
}

void estimate_draw_intervals(const struct run *run, struct scene *scene, struct rect area,
                             const struct estimate_intervals *intervals)
{
    const struct estimate_point *first = intervals->point, *end = first + intervals->count;
    bool judged = isfinite(intervals->target);
    double centre = judged ? intervals->target : centre_of(run),
           reach = 3 * usable_spread(run, intervals->std_error);
    size_t held = 0, unknown = 0;
    for (const struct estimate_point *point = first; point < end; point++) {
        reach = fmax(reach, fabs(point->value - centre) + fmax(0, point->margin));
        held += estimate_holds(*point, intervals->target);
        unknown += isnan(point->low) != 0;
    }
    struct shown tally = judged ? show(GOOD("● %zu with %s") "  " BAD("✗ %zu without"), held,
                                       intervals->symbol, intervals->count - held - unknown)
                                : show("%s", "");
    struct shown legend = unknown == 0 ? tally : show("%s  ○ %zu unknown", tally.s, unknown);
    area =
        open_panel(scene, area, show("%s intervals", estimate_level(run).s).s, legend.s, tally.s);
    struct axes axes = {
        .x = {0.25, (double)intervals->count + 0.75, "run", .whole = true},
        .y = {centre - reach, centre + reach, .title = estimate_design_of(run)->title.s},
        .comparable = true,
        .name = "intervals"};
    struct plot plot = plot_open(scene, area, &axes);
    draw_target(&plot, intervals->target, intervals->symbol, ALIGN_RIGHT);
    for (size_t k = 0; k < intervals->count; k++)
        draw_interval(&plot, (double)k + 1, first[k], intervals->target);
}

void estimate_view_intervals(const struct run *run, struct scene *scene, struct rect area)
{
    const struct estimate_design *design = estimate_design_of(run);
    struct estimate_point points[RUN_REPEATS_MAX] = {0};
    for (size_t k = 0; k < run->repeats; k++)
        points[k] = estimate_now(run_repeat(run, k));
    double typical =
        design->deviation > 0 ? typical_error(run, (double)run->step) : design->read(run).std_error;
    estimate_draw_intervals(
        run, scene, area,
        &(struct estimate_intervals){points, run->repeats, design->symbol, design->truth, typical});
}

const char *estimate_verdict(const struct run *run, struct estimate_point point)
{
    double truth = estimate_design_of(run)->truth;
    if (isnan(point.margin) || isnan(truth))
        return " ";
    return estimate_holds(point, truth) ? GOOD("✓") : BAD("✗");
}

struct table estimate_tabulate(const struct run *run, const char *heading, estimate_cells *write)
{
    uint64_t end = run->steps;
    if (run->may_stop)
        end = (uint64_t)fmin((double)end, next_decade(run));
    struct table table = {0};
    table_row(&table, "%s", heading);
    for (uint64_t n = estimate_next_row(run, 0, end); n > 0; n = estimate_next_row(run, n, end)) {
        if (n > run->step) {
            table_row(&table, DIM("%s"), show_round(n).s);
            continue;
        }
        struct text cells = {0};
        write(&cells, run, estimate_point_of(run, n));
        table_row(&table, "%s%s", show_round(n).s, text_string(&cells));
        table.current++;
        text_free(&cells);
    }
    return table;
}

static void draw_run_table(const struct run *run, struct scene *scene, struct rect area)
{
    struct table table = {.name = "runs"};
    table_row(&table, "run\testimate\tstd error");
    for (size_t k = 0; k < run->repeats && (int)k + 2 < area.h; k++) {
        struct estimate_point now = estimate_now(run_repeat(run, k));
        table_row(&table, "%zu\t%s\t%s", k + 1, estimate_show(now.value, now.std_error).s,
                  estimate_show(now.std_error, now.std_error).s);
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
