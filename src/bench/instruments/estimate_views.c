/* The pictures of a running estimate. */
#include "bench/instruments/estimate_scale.h"

#include <stdlib.h>

static const double WINDOW = 1000; /* the ratio of the ends of the estimate's n axis */

/* Marks the n after which the generator repeats itself, on a plot against log n. */
static void mark_wrap(const struct run *run, const struct plot *plot)
{
    double wrap = (double)run_wrapped_at(run);
    if (wrap == 0)
        return;
    bool early = wrap < sqrt(plot->x.from * plot->x.to);
    plot_dashes_up(plot, wrap, INK_WARN);
    plot_label(plot, wrap, plot->y.to, early ? ALIGN_LEFT : ALIGN_RIGHT, INK_WARN,
               early ? "◂ period wraps" : "period wraps ▸");
}

static struct axes estimate_axes(const struct run *run, const struct estimate_point *points,
                                 size_t count)
{
    double to = fmin(estimate_horizon(run), estimate_next_decade(run)), from = fmax(1, to / WINDOW);
    if (run_wrapped_at(run) > 0)
        from = fmax(1, fmin(from, (double)run_wrapped_at(run) / 2));
    double reach = 2 * estimate_typical_error(run, fmax(10, from));
    struct axis y = {estimate_centre(run) - reach, estimate_centre(run) + reach,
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
    area = panel_open(scene, area, design->brief ? "Running mean" : "Estimate",
                      show(DATA("━ estimate") "  %s", brief.s).s, brief.s);
    struct axes axes = estimate_axes(run, points, count);
    struct plot plot = plot_open(scene, area, &axes);
    mark_wrap(run, &plot);
    for (const struct estimate_point *b = points + 1, *a = points; b < points + count; a = b++) {
        plot_line(&plot, (double)a->n, a->low, (double)b->n, b->low, INK_SECOND);
        plot_line(&plot, (double)a->n, a->high, (double)b->n, b->high, INK_SECOND);
    }
    estimate_draw_target(&plot, design->truth, design->symbol, ALIGN_LEFT);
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
    struct pen pen = {plot, INK_DATA, NAN, NAN};
    for (size_t i = 0; i < estimate_points(run); i++) {
        struct reading reading = estimate_reading_at(run, i);
        double n = (double)estimate_step_at(run, i),
               height = error_height(plot, run, reading.value);
        if (run->is_repeat)
            plot_dot(plot, n, height, INK_SECOND);
        else
            pen_to(&pen, n, height);
    }
}

void estimate_view_error(const struct run *run, struct scene *scene, struct rect area)
{
    const struct estimate_design *design = estimate_design_of(run);
    if (!isfinite(design->truth)) {
        panel_notice(scene, area, "Size of the error",
                     "The error cannot be measured, since the true value is not known.");
        return;
    }
    double deviation = estimate_deviation(run), last = estimate_horizon(run);
    double plain = design->plain_deviation ? design->plain_deviation(run) : NAN;
    double lowest = estimate_typical_error(run, last);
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
    area = panel_open(scene, area, "Size of the error", legend.s, law.s);
    double least = pow(10, floor(log10(lowest / 10)));
    struct axes axes = {.x = {1, last, "n", .log = true},
                        .y = {least, 2 * fmax(deviation, estimate_deviation(run)), .log = true,
                              .title = "size of the error"},
                        .comparable = true,
                        .name = "error"};
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t k = 1; k < run->repeats; k++)
        trace_error(&plot, run_repeat(run, k));
    mark_wrap(run, &plot);
    plot_line(&plot, 1, deviation, last, deviation / sqrt(last), INK_THEORY);
    trace_error(&plot, run);
    plot_symbol(&plot, (double)run->step, error_height(&plot, run, estimate_now(run).value),
                INK_NOW, "◆");
}
