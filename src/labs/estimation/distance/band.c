#include "labs/estimation/distance/band.h"

#include "bench/instruments.h"

static bool is_outside(struct estimate_point point)
{
    return point.tally == point.n;
}

static struct shown show_band(const struct run *run)
{
    return show("%s ± %s", estimate_design_of(run)->symbol,
                show_real(run_value(run, "epsilon")->real, 3).s);
}

static double greatest_error(const struct run *run)
{
    double truth = estimate_design_of(run)->truth, greatest = 0;
    for (size_t k = 0; k < run->repeats; k++)
        greatest = fmax(greatest, fabs(estimate_now(run_repeat(run, k)).value - truth));
    return greatest;
}

/* A cell has one colour. So the axis is stretched a little, until the inside of the band fills
 * whole rows and its edges lie just beyond them. It is left as it is if the band is too thin for
 * that. */
static void fit_band_to_rows(struct axis *y, const struct run *run, const struct scene *scene,
                             int rows)
{
    double truth = estimate_design_of(run)->truth;
    double half = 0.999 * run_value(run, "epsilon")->real;
    double half_dot = 0.5 / scene->dots_down, wanted = rows * 2 * half / (y->to - y->from);
    for (int inside = int_min((int)lround(wanted), rows - 2); inside > 0; inside--) {
        int below = (rows - inside) / 2, above = rows - inside - below;
        double row_height = 2 * half / inside, depth = half + (below - half_dot) * row_height;
        if (depth > greatest_error(run)) {
            y->from = truth - depth;
            y->to = truth + half + (above - half_dot) * row_height;
            return;
        }
    }
}

/* The axis starts where the typical error is some 4ε, so that the band is not a mere line. */
static struct axes path_axes(const struct run *run, double epsilon)
{
    const struct estimate_design *design = estimate_design_of(run);
    double to = estimate_horizon(run), early = pow(design->deviation / (4 * epsilon), 2);
    double from = fmax(1, fmin(pow(10, round(log10(early))), to / 100));
    from = (double)run->step > from ? from : 1;
    double reach = fmax(1.5 * epsilon, 1.6 * design->deviation / sqrt(from));
    reach = fmax(reach, 1.05 * greatest_error(run));
    return (struct axes){
        .x = {from, to, "n", .log = true},
        .y = {design->truth - reach, design->truth + reach, .title = design->title.s},
        .comparable = true,
        .name = "band"};
}

/* The n at which the line from a to b has this value, on a logarithmic axis. */
static double n_at(struct estimate_point a, struct estimate_point b, double value)
{
    return (double)a.n * pow((double)b.n / (double)a.n, (value - a.value) / (b.value - a.value));
}

/* Draws the part of the line from a to b whose values lie in the interval. */
static void draw_between(const struct plot *plot, struct estimate_point a, struct estimate_point b,
                         struct interval values, enum ink ink)
{
    if (fmax(a.value, b.value) < values.from || fmin(a.value, b.value) > values.to)
        return;
    double start = fmax(values.from, fmin(a.value, values.to));
    double end = fmax(values.from, fmin(b.value, values.to));
    plot_line(plot, start == a.value ? (double)a.n : n_at(a, b, start), start,
              end == b.value ? (double)b.n : n_at(a, b, end), end, ink);
}

static void draw_paths(const struct run *run, const struct plot *plot, struct interval values,
                       enum ink ink)
{
    for (size_t k = 0; k < run->repeats; k++)
        for (size_t i = 1; i < estimate_points(run); i++)
            draw_between(plot, estimate_point_at(run_repeat(run, k), i - 1),
                         estimate_point_at(run_repeat(run, k), i), values, ink);
}

void band_view_paths(const struct run *run, struct scene *scene, struct rect area)
{
    double truth = estimate_design_of(run)->truth, epsilon = run_value(run, "epsilon")->real;
    struct shown edge = show(THEORY("─ %s"), show_band(run).s);
    struct shown legend = show(DATA("━ inside") "  " BAD("━ outside") "  %s", edge.s);
    area = scene_panel(scene, area, show_plural(run->repeats, "running mean").s,
                       scene_width(scene, legend.s) + 21 <= area.w ? legend.s : edge.s);
    struct axes axes = path_axes(run, epsilon);
    fit_band_to_rows(&axes.y, run, scene, area.h - PLOT_AXIS_ROWS);
    struct plot plot = plot_open(scene, area, &axes);
    plot_line(&plot, plot.x.from, truth - epsilon, plot.x.to, truth - epsilon, INK_THEORY);
    plot_line(&plot, plot.x.from, truth + epsilon, plot.x.to, truth + epsilon, INK_THEORY);
    draw_paths(run, &plot, (struct interval){truth - epsilon, truth + epsilon}, INK_DATA);
    draw_paths(run, &plot, (struct interval){-INFINITY, truth - epsilon}, INK_BAD);
    draw_paths(run, &plot, (struct interval){truth + epsilon, INFINITY}, INK_BAD);
    for (size_t k = 0; k < run->repeats; k++) {
        struct estimate_point now = estimate_now(run_repeat(run, k));
        plot_symbol(&plot, (double)now.n, now.value, is_outside(now) ? INK_BAD : INK_NOW,
                    is_outside(now) ? "✗" : "◆");
    }
}

static void draw_exits(const struct run *run, const struct plot *plot, double y)
{
    uint64_t before = 0;
    for (size_t i = 0; i < estimate_points(run); i++) {
        struct estimate_point point = estimate_point_at(run, i);
        if (point.tally > before)
            plot_line(plot, fmax(1, (double)before), y, (double)point.tally, y, INK_BAD);
        before = point.n;
    }
    plot_symbol(plot, (double)estimate_now(run).tally, y, INK_STRONG, "✗");
}

void band_view_exits(const struct run *run, struct scene *scene, struct rect area)
{
    area = scene_panel(scene, area, show("Outside %s", show_band(run).s).s,
                       BAD("─ outside") "  " STRONG("✗ last time so far"));
    struct axes axes = {.x = {1, estimate_horizon(run), "n", .log = true},
                        .y = {0.5, (double)run->repeats + 0.5, "run", .whole = true},
                        .comparable = true,
                        .name = "exits"};
    struct plot plot = plot_open(scene, area, &axes);
    plot_dashes(&plot, (double)run->step, plot.y.from, (double)run->step, plot.y.to, INK_NOW);
    for (size_t k = 0; k < run->repeats; k++)
        draw_exits(run_repeat(run, k), &plot, (double)k + 1);
}
