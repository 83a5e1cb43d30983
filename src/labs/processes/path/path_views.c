#include "labs/processes/path/path_views.h"
#include "plot/outline.h"

#include "engine/process/path_law.h"
#include "labs/processes/path/path_batch.h"
#include "labs/processes/path/path_caption.h"

enum { FAN_ROWS_EACH = 3, FIGURE_FAN = 20, STRIP_ROWS_MIN = 11 };

double path_gain(const struct run *run)
{
    double plain = estimate_read_moments(sample_moments(run, 0)).std_error;
    double own = path_read(run).std_error;
    return own > 1e-7 * plain ? pow(plain / own, 2) : NAN;
}

/* A line at the foot, with the estimate beside the exact answer. */
static void draw_estimate(const struct run *run, struct scene *scene, struct rect *area)
{
    struct estimate_point now = estimate_now(run);
    double truth = estimate_design_of(run)->truth, gain = path_gain(run);
    if (scene->concealing || area->h < STRIP_ROWS_MIN)
        return;
    struct rect foot = rect_take_bottom(area, 1);
    struct shown part[4] = {
        show("E[Y] ≈ " STRONG("%s"), isnan(now.margin)
                                         ? estimate_show(now.value, NAN).s
                                         : estimate_show_with_error(now.value, now.margin).s)};
    if (isfinite(truth))
        part[1] =
            show("   exact " THEORY("%s") " %s", show_real(truth, 6).s, estimate_verdict(run, now));
    if (run->plan->method != BY_MEAN && isfinite(gain))
        part[2] = show("   variance ÷ %s", show_real(gain, 3).s);
    if (!isnan(now.margin))
        part[3] = show("   " DIM("%s interval"), estimate_level(run).s);
    if (isnan(now.value))
        part[0] = show(DIM("No estimate yet"));
    for (size_t i = 0; i < COUNT_OF(part) && scene_width(scene, part[i].s) <= foot.w; i++)
        rect_take_left(&foot, scene_text(scene, foot, ALIGN_LEFT, INK_PLAIN, "%s", part[i].s));
}

static void draw_bands(const struct plan *plan, const struct plot *plot)
{
    for (const struct band *band = plan->band; band < plan->band + plan->bands; band++) {
        plot_line(plot, band->t, band->low, band[1].t, band[1].low, INK_THEORY);
        plot_line(plot, band->t, band->high, band[1].t, band[1].high, INK_THEORY);
    }
}

static void draw_sketch(const struct run *run, const struct plot *plot, uint64_t path, enum ink ink)
{
    const struct plan *plan = run->plan;
    const struct sketch *sketch = log_at(run, path);
    size_t parts = path_sketch_parts(plan);
    for (size_t i = 0; i < parts; i++)
        plot_line(plot, (double)path_step_of_part(plan, i, parts) * plan->model.h, sketch->x[i],
                  (double)path_step_of_part(plan, i + 1, parts) * plan->model.h, sketch->x[i + 1],
                  ink);
}

static void draw_fan(const struct run *run, const struct plot *plot)
{
    int count = plot->scene->figure ? FIGURE_FAN : plot->area.h / FAN_ROWS_EACH + 1;
    if (path_has_exact_twin(run->plan))
        return;
    count = int_min(count, plot->scene->dots_down > 2 ? FIGURE_FAN : 3);
    for (uint64_t path = run_first_recent(run, (uint64_t)count); path < run->step; path++) {
        bool is_mirror = path + 1 == run->step && path_is_mirrored(run->plan, run->step);
        draw_sketch(run, plot, path, is_mirror ? INK_SECOND : INK_DIM);
    }
}

static void draw_values(const struct plot *plot, const double *x, size_t steps, double h,
                        enum ink ink)
{
    for (size_t k = 0; k < steps; k++)
        plot_line(plot, (double)k * h, x[k], (double)(k + 1) * h, x[k + 1], ink);
}

/* One that has left the plot is pointed to from its edge. */
static void mark_tip(const struct plot *plot, double t, double x)
{
    if (x > plot->y.to)
        plot_symbol(plot, t, plot->y.to, INK_NOW, "↑");
    else if (x < plot->y.from)
        plot_symbol(plot, t, plot->y.from, INK_NOW, "↓");
    else
        plot_symbol(plot, t, x, INK_NOW, "◆");
}

/* It grows from its start as the step is animated. */
static void draw_newest(const struct run *run, const struct plot *plot)
{
    struct path_model model = run->plan->model;
    size_t shown = path_increments_shown(run);
    if (shown == model.steps)
        shown = (size_t)ceil(plot->scene->phase * (double)shown);
    if (path_has_exact_twin(run->plan))
        draw_values(plot, path_recall_exact(run), shown, model.h, INK_SECOND);
    const struct batch *batch = path_recall(run);
    draw_values(plot, batch->x, shown, model.h, INK_NOW);
    for (size_t k = 0; k < shown && model.rate * model.time < plot->area.w / 4.0; k++)
        if (batch->noise.jump[k] != 0)
            plot_symbol(plot, (double)(k + 1) * model.h, batch->x[k + 1], INK_WARN,
                        batch->noise.jump[k] > 0 ? "▲" : "▼");
    mark_tip(plot, (double)shown * model.h, batch->x[shown]);
}

static void take_in(struct interval *window, const double *x, size_t steps)
{
    for (size_t k = 0; k <= steps && fabs(x[k]) <= PATH_VALUE_MAX; k++)
        *window = (struct interval){fmin(window->from, x[k]), fmax(window->to, x[k])};
}

/* A path and its exact twin lie close together, so the plot is fitted to those two. */
static struct interval window_of(const struct run *run)
{
    const struct plan *plan = run->plan;
    struct interval both = {plan->model.start, plan->model.start};
    if (run->step == 0 || !path_has_exact_twin(plan))
        return plan->window;
    take_in(&both, path_recall(run)->x, plan->model.steps);
    take_in(&both, path_recall_exact(run), plan->model.steps);
    double margin = fmax(both.to - both.from, (plan->window.to - plan->window.from) / 10) / 10;
    return (struct interval){both.from - margin, both.to + margin};
}

static struct plot draw_paths(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    struct interval window = window_of(run);
    struct axes axes = {{0, plan->model.time, "t", .title = "time t"},
                        {window.from, window.to, .title = "value X"},
                        .comparable = true,
                        .name = "paths"};
    struct shown legend = show(THEORY("─ 5%% to 95%%%s"), plan->has_end_law ? "" : ", roughly");
    if (path_has_exact_twin(plan))
        legend = show(NOW("─ %s") "  " SECOND("─ exact") "  %s",
                      plan->model.scheme == PATH_EULER ? "Euler" : "Milstein", legend.s);
    struct plot plot = plot_panel(scene, area, "Paths", legend.s, &axes);
    draw_fan(run, &plot);
    draw_bands(plan, &plot);
    if (run->step > 0)
        draw_newest(run, &plot);
    return plot;
}

/* The density of the end points between two heights. */
static double observed_density(const struct histogram *ends, double from, double to)
{
    int first = (int)fmax(0, round(histogram_place(ends, from)));
    int end = (int)fmin(HISTOGRAM_BINS, round(histogram_place(ends, to)));
    uint64_t count = 0;
    for (int bin = first; bin < end; bin++)
        count += ends->count[bin];
    return (double)count / fmax(1, (double)ends->total) / (to - from);
}

/* The height of X at a row of the scene. */
static double height_at(const struct plot *plot, double row)
{
    double top = plot_row(plot, plot->y.to), foot = plot_row(plot, plot->y.from);
    return plot->y.from + (plot->y.to - plot->y.from) * (foot - row) / (foot - top);
}

/* The part of X that a row of cells stands for. A walk ends on every second value, so its parts
 * run between the gaps. */
static struct interval part_of_row(const struct plan *plan, const struct plot *plot, int row)
{
    struct interval part = {height_at(plot, row + 1), height_at(plot, row)};
    if (plan->model.process != PATH_WALK)
        return part;
    double gap = plan->end_law.from - 1;
    double from = gap + 2 * round((part.from - gap) / 2), to = gap + 2 * round((part.to - gap) / 2);
    return (struct interval){from, to};
}

static void draw_end_law(const struct law *law, const struct plot *plot)
{
    int pieces = plot->area.h * plot->scene->dots_down;
    struct pen pen = {plot, INK_THEORY, NAN, NAN};
    for (int i = 0; i <= pieces; i++) {
        double x = plot->y.from + (plot->y.to - plot->y.from) * i / pieces;
        if (law->family->discrete)
            x = law_value(law, fmax(0, law_index(law, x)));
        pen_to(&pen, law_density(law, x) / fmax(1, law->spacing), x);
    }
}

static void tell_ends(const struct histogram *ends, const struct plot *plot)
{
    enum { PARTS = 6 };
    struct scene *scene = plot->scene;
    struct outline_entry entry = {OUTLINE_PLOT, scene->count, scene->count, .area = plot->area};
    outline_add(scene->outline, &entry, "A histogram of where the paths end.", NULL);
    double width = (plot->y.to - plot->y.from) / PARTS;
    for (int part = 0; part < PARTS; part++) {
        double from = plot->y.from + part * width;
        outline_retell(scene->outline, "From %s to %s: %.0f%%.", show_real(from, 3).s,
                       show_real(from + width, 3).s,
                       100 * width * observed_density(ends, from, from + width));
    }
}

/* A histogram on its side, level with the paths. */
static void draw_ends(const struct run *run, const struct plot *paths, struct rect area)
{
    const struct plan *plan = run->plan;
    const struct histogram *ends = &run->state->ends;
    struct scene *scene = paths->scene;
    bool has_curve = plan->has_end_law && plan->end_law.deviation > 0;
    struct plot plot = {scene, {area.x, paths->area.y, area.w, paths->area.h}, .y = paths->y};
    scene_panel(scene, area, "Ends", has_curve ? THEORY("─ exact") : NULL);
    for (int row = plot.area.y; row < plot.area.y + plot.area.h; row++) {
        struct interval part = part_of_row(plan, &plot, row);
        double chance = has_curve ? law_chance(&plan->end_law, part.from, part.to) : 0;
        plot.x.to = fmax(plot.x.to, 1.2 * chance / (part.to - part.from));
        plot.x.to = fmax(plot.x.to, observed_density(ends, part.from, part.to));
    }
    for (int row = plot.area.y; row < plot.area.y + plot.area.h; row++) {
        struct interval part = part_of_row(plan, &plot, row);
        double cells = area.w * observed_density(ends, part.from, part.to) / plot.x.to;
        if (cells >= 0.5)
            scene_add(scene, MARK_BAR, INK_FILL, area.x, row, area.x + fmin(cells, area.w),
                      row + 1);
    }
    if (has_curve)
        draw_end_law(&plan->end_law, &plot);
    tell_ends(ends, &plot);
}

void path_view_paths(const struct run *run, struct scene *scene, struct rect area)
{
    draw_estimate(run, scene, &area);
    bool has_ends = area.w >= LAB_COLUMNS_WIDE && !scene->figure &&
                    !path_has_exact_twin(run->plan) && run->plan->model.process != PATH_BRIDGE;
    struct rect side = rect_take_right(&area, has_ends ? area.w / 5 : 0);
    rect_take_right(&area, has_ends ? 2 : 0);
    struct plot plot = draw_paths(run, scene, area);
    if (has_ends)
        draw_ends(run, &plot, side);
}

static double arcsine_density(double t, const void *time)
{
    return 1 / (M_PI * sqrt(t * (*(const double *)time - t)));
}

void path_view_payoff(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    bool is_arcsine = plan->pays_argmax && path_has_arcsine_law(&plan->model) && !scene->concealing;
    draw_estimate(run, scene, &area);
    struct plot plot =
        sample_draw(run, 0, scene, area, is_arcsine ? THEORY("─ arcsine law") : NULL);
    if (is_arcsine)
        plot_curve(&plot, arcsine_density, &plan->model.time, INK_THEORY);
    if (run->step > 0)
        plot_pointer(&plot, ((const struct sketch *)log_last(run))->score, INK_NOW);
}
