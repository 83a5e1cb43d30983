#include "labs/chains/anneal/anneal_views.h"

enum { SYMBOLS_MAX = 60, NUMBERED_MAX = 9, SIDE_COLUMNS_MIN = 32, TWO_PLOTS_ROWS = 15 };

static struct axis with_margins(double least, double most)
{
    double margin = fmax((most - least) / 25, 1e-9 * fmax(fabs(least), fabs(most)));
    if (margin < 1e-200)
        margin = 1;
    return (struct axis){.from = least - margin, .to = most + margin};
}

/* A square round the cities, so that distances are true. */
static struct axes map_axes(const struct cities *cities)
{
    struct city low = cities->city[0], high = low;
    for (const struct city *city = cities->city; city < cities->city + cities->count; city++) {
        low = (struct city){fmin(low.x, city->x), fmin(low.y, city->y)};
        high = (struct city){fmax(high.x, city->x), fmax(high.y, city->y)};
    }
    double half = fmax(high.x - low.x, high.y - low.y) / 2;
    double x = (low.x + high.x) / 2, y = (low.y + high.y) / 2;
    return (struct axes){with_margins(x - half, x + half), with_margins(y - half, y + half),
                         .aspect = 1, .bare = true, .name = "tour"};
}

static void draw_leg(const struct plot *plot, const struct cities *cities, size_t from, size_t to,
                     enum ink ink)
{
    struct city a = cities->city[from], b = cities->city[to];
    (ink == INK_BAD ? plot_dashes : plot_line)(plot, a.x, a.y, b.x, b.y, ink);
}

static void draw_tour(const struct run *run, struct scene *scene, struct rect area, bool is_best)
{
    const struct state *state = run->state;
    const struct cities *cities = &run->plan->cities;
    const struct tour *tour = is_best ? &state->best_tour : &state->tour;
    bool shows_move = !is_best && run->step > 0 && run->step < run->steps;
    struct shown title = show("%s", is_best ? "Best tour" : "Tour");
    if (!scene->concealing)
        title = show("%s of length %s", title.s, show_real(tour->length, 4).s);
    const char *legend = state->verdict.accepted ? NOW("─ accepted") : BAD("╌ rejected");
    struct axes axes = map_axes(cities);
    struct plot plot = plot_panel(scene, area, title.s, shows_move ? legend : NULL, &axes);
    for (size_t i = 0; i < cities->count; i++)
        draw_leg(&plot, cities, tour->stop[i], tour->stop[(i + 1) % cities->count], INK_DATA);
    if (shows_move) {
        enum ink ink = state->verdict.accepted ? INK_NOW : INK_BAD;
        draw_leg(&plot, cities, state->swap.a, state->swap.c, ink);
        draw_leg(&plot, cities, state->swap.b, state->swap.d, ink);
    }
    for (size_t i = 0; cities->count <= SYMBOLS_MAX && i < cities->count; i++)
        plot_symbol(&plot, cities->city[i].x, cities->city[i].y, INK_STRONG,
                    cities->count <= NUMBERED_MAX ? show("%zu", i + 1).s : "•");
}

static double height_at(double x, const void *landscape)
{
    return landscape_at(landscape, x).height;
}

static void draw_landscape(const struct run *run, struct scene *scene, struct rect area,
                           bool is_best)
{
    const struct plan *plan = run->plan;
    const struct state *state = run->state;
    struct axes axes = {
        {plan->landscape.from, plan->landscape.to, .label = "x"},
        with_margins(fmin(plan->survey.lowest.height, state->best), plan->survey.highest.height),
        .name = "landscape"};
    axes.y.title = "f(x)";
    const char *legend =
        is_best ? GOOD("○ best") : NOW("● now") "  " GOOD("○ best") "  " BAD("✗ rejected");
    struct plot plot = plot_panel(scene, area, "f(x)", legend, &axes);
    plot_curve(&plot, height_at, &plan->landscape, INK_DATA);
    if (!is_best && run->step > 0 && !state->verdict.accepted)
        plot_symbol(&plot, state->proposed.x, state->proposed.height, INK_BAD, "✗");
    if (!is_best && state->verdict.accepted)
        plot_dashes(&plot, state->before.x, state->before.height, state->ball.x, state->ball.height,
                    INK_NOW);
    plot_symbol(&plot, state->best_ball.x, state->best_ball.height, INK_GOOD, "○");
    if (!is_best)
        plot_symbol(&plot, state->ball.x, state->ball.height, INK_NOW, "●");
}

static struct axis move_axis(const struct run *run)
{
    return (struct axis){0, fmax(1, (double)run->steps), "n", .whole = true, .title = "move"};
}

/* After the last mark that has been reached comes the present step. */
static double step_of_mark(const struct run *run, uint64_t k)
{
    return fmin((double)(k * run->plan->mark_spacing), (double)run->step);
}

static struct progress_mark mark_at(const struct run *run, uint64_t k)
{
    if (k * run->plan->mark_spacing <= run->step)
        return run->trail->mark[k];
    return (struct progress_mark){run->state->cost, run->state->best};
}

/* The first fall would dwarf the rest, so in time it is left to run off the top. */
static void draw_cost(const struct run *run, struct scene *scene, struct rect area,
                      struct shown title)
{
    const struct plan *plan = run->plan;
    struct progress_mark now = {run->state->cost, run->state->best};
    double shortest = scene->concealing ? NAN : plan->shortest, most = now.cost;
    uint64_t last = run->step / plan->mark_spacing;
    for (uint64_t k = last / 50; k <= last; k++)
        most = fmax(most, mark_at(run, k).cost);
    struct axes axes = {move_axis(run), with_margins(fmin(now.best, shortest), most),
                        .comparable = true, .name = "cost"};
    axes.y.title = plan->is_tour ? "length of the tour" : "f(x)";
    struct shown legend =
        show(DATA("─ now") " " GOOD("─ best") "%s", isnan(shortest) ? "" : " " THEORY("╌ least"));
    struct plot plot = plot_panel(scene, area, title.s, legend.s, &axes);
    plot_dashes(&plot, 0, shortest, axes.x.to, shortest, INK_THEORY);
    for (uint64_t k = 0; k <= last; k++)
        plot_line(&plot, step_of_mark(run, k), mark_at(run, k).best, step_of_mark(run, k + 1),
                  mark_at(run, k + 1).best, INK_GOOD);
    for (uint64_t k = 0; k <= last; k++)
        plot_line(&plot, step_of_mark(run, k), mark_at(run, k).cost, step_of_mark(run, k + 1),
                  mark_at(run, k + 1).cost, INK_DATA);
    plot_dashes(&plot, (double)run->step, now.best, axes.x.to, now.best, INK_GOOD);
}

static double temperature_at(double move, const void *cooling)
{
    return cooling_temperature(cooling, (uint64_t)fmax(1, round(move)));
}

static void draw_temperature(const struct run *run, struct scene *scene, struct rect area)
{
    const struct cooling *cooling = &run->plan->cooling;
    struct axes axes = {move_axis(run),
                        {0, cooling->first > 0 ? cooling->first : 1, .title = "temperature T"},
                        .comparable = true,
                        .name = "temperature"};
    struct shown title = show("Temperature: %s", show_real(anneal_temperature(run), 3).s);
    struct plot plot = plot_panel(scene, area, title.s, NULL, &axes);
    plot_curve(&plot, temperature_at, cooling, INK_SECOND);
    plot_symbol(&plot, (double)run->step, anneal_temperature(run), INK_NOW, "◆");
}

void anneal_view_progress(const struct run *run, struct scene *scene, struct rect area)
{
    struct shown title = show("%s", run->plan->is_tour ? "Length" : "Height");
    if (area.h >= TWO_PLOTS_ROWS)
        draw_temperature(run, scene, rect_take_bottom(&area, 2 * area.h / 5));
    else
        title = show("%s, T = %s", title.s, show_real(anneal_temperature(run), 2).s);
    draw_cost(run, scene, area, title);
}

static void draw_problem(const struct run *run, struct scene *scene, struct rect area, bool is_best)
{
    if (area.w >= LAB_COLUMNS_WIDE && !scene->concealing) {
        int columns = run->plan->is_tour ? area.w - 2 * area.h - RECT_GUTTER : 2 * area.w / 5;
        columns = int_clamp(columns, SIDE_COLUMNS_MIN, area.w - SIDE_COLUMNS_MIN - RECT_GUTTER);
        anneal_view_progress(run, scene, panel_take_side(&area, columns));
    }
    (run->plan->is_tour ? draw_tour : draw_landscape)(run, scene, area, is_best);
}

void anneal_view_search(const struct run *run, struct scene *scene, struct rect area)
{
    draw_problem(run, scene, area, false);
}

void anneal_view_best(const struct run *run, struct scene *scene, struct rect area)
{
    draw_problem(run, scene, area, true);
}
