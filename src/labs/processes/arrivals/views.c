/* The pictures of a Poisson process. While a step is animated, time sweeps from left to right. */
#include "labs/processes/arrivals/arrivals_lab.h"

enum { TWO_PLOTS_ROWS = 24, SAMPLE_FROM_COLUMNS = 110, SIDE_COLUMNS = 40 };

static double rate_at(double t, const void *context)
{
    const struct rate *rate = context;
    return function_at(rate->at, t);
}

static double integral_at(double t, const void *context)
{
    return rate_integral(context, t);
}

/* A long realisation is shown as far as its points are held. */
static struct axis time_axis(const struct run *run)
{
    const struct state *state = run->state;
    double end = run->plan->process.rate.time;
    if (state->last.candidates > state->held && state->point[state->held - 1].t > 0)
        end = state->point[state->held - 1].t;
    return (struct axis){0, end, "t", .title = "time t"};
}

/* A pole would flatten all the rest. */
static struct axis rate_axis(const struct rate *rate, double least_top)
{
    double top = fmax(least_top, fmin(rate->peak, 20 * rate->total / rate->time));
    return (struct axis){0, 1.1 * top, .title = "rate"};
}

static size_t points_reached(const struct run *run, const struct scene *scene)
{
    double now = scene->phase * time_axis(run).to;
    size_t count = 0;
    while (count < run->state->held && run->state->point[count].t <= now)
        count++;
    return count;
}

static void draw_candidates(const struct run *run, struct scene *scene, struct rect area)
{
    const struct arrivals *process = &run->plan->process;
    bool thins = process->method == ARRIVALS_THINNING;
    const char *legend = thins ? THEORY("─ rate") "  " GOOD("● kept") "  " BAD("✗ thinned")
                               : THEORY("─ rate") "  " GOOD("● arrival");
    bool is_part = run->state->last.candidates > run->state->held;
    area = scene_panel(scene, area, is_part ? show("First %d", POINTS_HELD).s : "Points", legend);
    struct axes axes = {.x = time_axis(run),
                        .y = rate_axis(&process->rate, process->bound),
                        .comparable = true,
                        .name = "points"};
    struct plot plot = plot_open(scene, area, &axes);
    if (thins)
        plot_dashes(&plot, 0, process->bound, axes.x.to, process->bound, INK_DIM);
    plot_curve(&plot, rate_at, &process->rate, INK_THEORY);
    size_t reached = points_reached(run, scene);
    for (size_t i = 0; i < reached; i++) {
        const struct arrival *point = &run->state->point[i];
        plot_symbol(&plot, point->t, point->height * thins, point->kept ? INK_GOOD : INK_BAD,
                    point->kept ? "●" : "✗");
    }
    if (reached > 0 && followed_point(run) < reached) {
        const struct arrival *point = &run->state->point[followed_point(run)];
        plot_symbol(&plot, point->t, point->height * thins, INK_NOW, "◆");
    }
}

/* From the height s across to Λ, and down to its time. */
static void draw_inversion(const struct run *run, const struct plot *plot)
{
    enum arrivals_method method = run->plan->process.method;
    if (run->state->held == 0 || method == ARRIVALS_GAPS || method == ARRIVALS_THINNING)
        return;
    const struct arrival *point = &run->state->point[followed_point(run)];
    plot_dashes(plot, 0, point->height, point->t, point->height, INK_NOW);
    plot_dashes(plot, point->t, point->height, point->t, 0, INK_NOW);
}

static void draw_staircase(const struct run *run, struct scene *scene, struct rect area)
{
    const struct rate *rate = &run->plan->process.rate;
    struct axes axes = {.x = time_axis(run), .comparable = true, .name = "count"};
    double mean = rate_integral(rate, axes.x.to), kept = 0;
    for (size_t i = 0; i < run->state->held; i++)
        kept += run->state->point[i].kept;
    axes.y = (struct axis){0, fmax(kept, ceil(mean + 2 * sqrt(mean) + 0.5)), .whole = true,
                           .title = "arrivals so far"};
    area =
        scene_panel(scene, area, "Count",
                    scene->concealing ? DATA("─ N(t)") : DATA("─ N(t)") "  " THEORY("─ mean Λ(t)"));
    struct plot plot = plot_open(scene, area, &axes);
    if (!scene->concealing) {
        plot_curve(&plot, integral_at, rate, INK_THEORY);
        draw_inversion(run, &plot);
    }
    double t = 0, count = 0;
    size_t reached = points_reached(run, scene);
    for (const struct arrival *point = run->state->point; point < run->state->point + reached;
         point++) {
        plot_line(&plot, t, count, point->t, count, INK_DATA);
        plot_line(&plot, point->t, count, point->t, count + point->kept, INK_DATA);
        t = point->t;
        count += point->kept;
    }
    if (run->step > 0)
        plot_line(&plot, t, count, scene->phase * axes.x.to, count, INK_DATA);
}

void arrivals_lab_view_process(const struct run *run, struct scene *scene, struct rect area)
{
    bool thins = run->plan->process.method == ARRIVALS_THINNING;
    if (area.w >= SAMPLE_FROM_COLUMNS)
        sample_view(run, scene, panel_take_side(&area, SIDE_COLUMNS));
    if (area.h >= TWO_PLOTS_ROWS) {
        draw_candidates(run, scene, rect_take_top(&area, area.h / (thins ? 2 : 3)));
        draw_staircase(run, scene, area);
    } else if (area.w >= LAB_COLUMNS_WIDE) {
        draw_candidates(run, scene, panel_take_half(&area));
        draw_staircase(run, scene, area);
    } else if (thins) {
        draw_candidates(run, scene, area);
    } else {
        draw_staircase(run, scene, area);
    }
}

void arrivals_lab_view_rate(const struct run *run, struct scene *scene, struct rect area)
{
    const struct rate *rate = &run->plan->process.rate;
    double width = rate->time / TIME_BINS, most = 0;
    for (size_t bin = 0; bin < TIME_BINS; bin++)
        most = fmax(most, observed_rate(run, bin));
    struct axes axes = {.x = {0, rate->time, "t", .title = "time t"},
                        .y = rate_axis(rate, most),
                        .comparable = true,
                        .name = "rate"};
    area = scene_panel(scene, area, "Observed rate", scene->concealing ? NULL : THEORY("─ λ(t)"));
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t bin = 0; run->step > 0 && bin < TIME_BINS; bin++)
        plot_bar(&plot, width * (double)bin, width * (double)(bin + 1), observed_rate(run, bin),
                 INK_FILL);
    if (!scene->concealing)
        plot_curve(&plot, rate_at, rate, INK_THEORY);
}
