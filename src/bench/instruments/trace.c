#include "bench/instruments/trace.h"

enum { STEPS_MIN = 30, AXIS_COLUMNS = 10, FIGURE_STEPS = 40 };

void trace_open(struct run *run, struct axis axis)
{
    struct run_part *part =
        run_add_part(run, &trace_instrument, sizeof axis, TRACE_RECENT * sizeof(double), 0);
    struct axis *plan = part->plan;
    double *recent = part->state;
    *plan = axis;
    recent[0] = NAN;
    if (run->recalled < TRACE_RECENT)
        run->recalled = TRACE_RECENT;
}

void trace_add(struct run *run, double value)
{
    double *recent = run_part(run, &trace_instrument)->state;
    recent[run->step % TRACE_RECENT] = value;
}

double trace_at(const struct run *run, uint64_t step)
{
    const double *recent = run_part(run, &trace_instrument)->state;
    return recent[step % TRACE_RECENT];
}

static struct axis value_axis(const struct run *run, uint64_t first)
{
    struct axis axis = *(const struct axis *)run_part(run, &trace_instrument)->plan;
    if (axis.from < axis.to)
        return axis;
    double least = NAN, most = NAN;
    for (uint64_t step = first; step <= run->step; step++) {
        least = fmin(least, trace_at(run, step));
        most = fmax(most, trace_at(run, step));
    }
    double margin = most > least ? (most - least) / 16 : 1;
    axis.from = (isnan(least) ? 0 : least) - margin;
    axis.to = (isnan(most) ? 0 : most) + margin;
    return axis;
}

struct plot trace_draw(const struct run *run, struct scene *scene, struct rect area,
                       const char *title)
{
    uint64_t shown = (uint64_t)int_clamp((area.w - AXIS_COLUMNS) / 2, STEPS_MIN, TRACE_RECENT - 1);
    if (scene->figure)
        shown = FIGURE_STEPS;
    uint64_t first = run->step > shown ? run->step - shown : 0;
    struct axes axes = {.x = {(double)first, (double)(first + shown), "n", .whole = true,
                              .title = run->lab->step_name},
                        .y = value_axis(run, first),
                        .name = "trace"};
    struct plot plot = plot_panel(scene, area, title, NOW("◆ now"), &axes);
    for (uint64_t step = first; step < run->step; step++)
        plot_line(&plot, (double)step, trace_at(run, step), (double)step + 1,
                  trace_at(run, step + 1), axes.y.whole ? INK_DIM : INK_DATA);
    for (uint64_t step = first; axes.y.whole && step < run->step; step++)
        plot_symbol(&plot, (double)step, trace_at(run, step), INK_DATA, "●");
    plot_symbol(&plot, (double)run->step, trace_at(run, run->step), INK_NOW, "◆");
    return plot;
}

static void row(const struct run *run, struct fields *out)
{
    field_count(out, "i", run->step, "the step");
    field_real(out, "value", trace_at(run, run->step), "what is traced");
}

const struct instrument trace_instrument = {
    .tables = LAB_TABLES({"trace", "the traced value at each step", .row = row}),
};
