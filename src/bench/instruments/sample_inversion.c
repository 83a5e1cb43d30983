/* The picture of inversion: u goes across to the distribution function, and down to x. */
#include "bench/instruments/sample.h"

/* In a step's animation u moves across until the first of these, and down until the second. */
static const double TURN_PHASE = 0.5, LANDING_PHASE = 0.9;

static void draw_journey(const struct plot *plot, double u, double landing)
{
    double phase = plot->scene->phase;
    double end = fmax(plot->x.from, fmin(plot->x.to, landing));
    double x = plot->x.from + (end - plot->x.from) * fmin(1, phase / TURN_PHASE);
    double fallen = fmax(0, fmin(1, (phase - TURN_PHASE) / (LANDING_PHASE - TURN_PHASE)));
    scene_add_text(plot->scene, MARK_SYMBOL, INK_NOW, plot->area.x - 0.5, plot_row(plot, u), "▸");
    plot_line(plot, plot->x.from, u, x, u, INK_NOW);
    if (phase >= TURN_PHASE && end != landing) {
        plot_label(plot, end, u, ALIGN_RIGHT, INK_NOW,
                   landing < end ? "← off scale" : "off scale →");
        return;
    }
    plot_line(plot, x, u, x, u * (1 - fallen), INK_NOW);
    if (fallen < 1) {
        plot_symbol(plot, x, u * (1 - fallen), INK_NOW, "◆");
        return;
    }
    plot_symbol(plot, x, u, INK_NOW, "◆");
    plot_axis_symbol(plot, x, INK_NOW, "▼");
}

void sample_draw_inversion(const struct run *run, struct scene *scene, struct rect area,
                           const struct sample_inversion *last)
{
    const struct sample_plan *plan = sample_at(run, 0).plan;
    struct shown title = show("u = %s(%s)", last->cdf, last->symbol);
    struct shown legend =
        show(THEORY("─ %s") "%s", last->cdf, run->step > 0 ? "  " DATA("┌┘ sample") : "");
    struct axes axes = {
        {plan->window.from, plan->window.to, last->symbol, .whole = sample_axis(run, 0).whole},
        {0, 1, "u", .title = title.s},
        .comparable = true,
        .name = last->name};
    struct plot plot =
        plot_panel(scene, area, show("From u to %s", last->symbol).s, legend.s, &axes);
    sample_draw_steps(run, 0, &plot);
    plot_cdf(&plot, &plan->law, INK_THEORY);
    if (run->step > 0 && !isnan(last->x))
        draw_journey(&plot, last->u, last->x);
}
