/* The laws of large numbers: each run's estimate against a band round the true value. */
#include "bench/instruments/estimate_scale.h"

/* Unless it is given, the band reaches about so many typical errors at the end of the run. */
enum { BAND_ERRORS = 8 };

static double half_width(const struct run *run)
{
    const struct param_value *tolerance = run_value(run, "tolerance");
    if (estimate_design_of(run)->band > 0)
        return estimate_design_of(run)->band;
    if (tolerance->given)
        return tolerance->real;
    double wanted = BAND_ERRORS * estimate_typical_error(run, estimate_horizon(run));
    double unit = pow(10, floor(log10(wanted)));
    return unit * (wanted >= 5 * unit ? 5 : wanted >= 2 * unit ? 2 : 1);
}

struct shown estimate_show_band(const struct run *run)
{
    return show("%s ± %s", estimate_design_of(run)->symbol, show_real(half_width(run), 3).s);
}

static double greatest_error(const struct run *run)
{
    double truth = estimate_design_of(run)->truth, greatest = 0;
    for (size_t k = 0; k < run->repeats; k++)
        greatest =
            fmax(greatest, fabs(estimate_design_of(run)->read(run_repeat(run, k)).value - truth));
    return greatest;
}

/* A cell has one colour. So the axis is stretched a little, until the inside of the band fills
 * whole rows and its edges lie just beyond them. It is left as it is if the band is too thin for
 * that. */
static void fit_band_to_rows(struct axis *y, const struct run *run, const struct scene *scene,
                             int rows)
{
    double truth = estimate_design_of(run)->truth;
    double half = 0.999 * half_width(run), greatest = greatest_error(run);
    double half_dot = 0.5 / scene->dots_down, wanted = rows * 2 * half / (y->to - y->from);
    for (int inside = int_min((int)lround(wanted), rows - 2); inside > 0; inside--) {
        int below = (rows - inside) / 2, above = rows - inside - below;
        double row_height = 2 * half / inside, depth = half + (below - half_dot) * row_height;
        if (depth > greatest) {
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
    double to = estimate_horizon(run), early = pow(estimate_deviation(run) / (4 * epsilon), 2);
    double from = fmax(1, fmin(pow(10, round(log10(early))), to / 100));
    from = (double)run->step > from ? from : 1;
    double reach = fmax(1.5 * epsilon, 1.6 * estimate_deviation(run) / sqrt(from));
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
    if (isnan(a.value + b.value) || fmax(a.value, b.value) < values.from ||
        fmin(a.value, b.value) > values.to)
        return;
    double start = fmax(values.from, fmin(a.value, values.to));
    double end = fmax(values.from, fmin(b.value, values.to));
    plot_line(plot, start == a.value ? (double)a.n : n_at(a, b, start), start,
              end == b.value ? (double)b.n : n_at(a, b, end), end, ink);
}

/* A recorded point without its interval, which would cost more. */
static struct estimate_point place_of(const struct run *run, size_t index)
{
    return (struct estimate_point){estimate_step_at(run, index),
                                   .value = estimate_reading_at(run, index).value};
}

static void draw_paths(const struct run *run, const struct plot *plot, struct interval values,
                       enum ink ink)
{
    for (size_t k = 0; k < run->repeats; k++)
        for (size_t i = 1; i < estimate_points(run); i++)
            draw_between(plot, place_of(run_repeat(run, k), i - 1), place_of(run_repeat(run, k), i),
                         values, ink);
}

void estimate_view_band(const struct run *run, struct scene *scene, struct rect area)
{
    double truth = estimate_design_of(run)->truth, epsilon = half_width(run);
    if (!isfinite(truth)) {
        panel_notice(scene, area, "Running mean",
                     "There is no band, since the true value is not known.");
        return;
    }
    struct shown edge = show(THEORY("─ %s"), estimate_show_band(run).s);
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
        bool outside = fabs(now.value - truth) > epsilon;
        plot_symbol(&plot, (double)now.n, now.value, outside ? INK_BAD : INK_NOW,
                    outside ? "✗" : "◆");
    }
}
