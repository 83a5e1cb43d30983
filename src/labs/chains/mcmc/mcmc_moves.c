#include "labs/chains/mcmc/mcmc_moves.h"

#include "labs/chains/mcmc/mcmc_views.h"
#include "plot/contour.h"

enum { SIDE_COLUMNS_MIN = 34, PLOT_ROWS_MIN = 6, SLICE_SAMPLES = 100, INNER_CONTOUR_ROWS_MIN = 28 };

struct place {
    double x, y;
};

/* In one dimension, a point stands on the target's curve. */
static struct place place_of(const struct plan *plan, const double *x)
{
    if (plan->design.target.dim == 1)
        return (struct place){x[0], mcmc_density(x[0], plan)};
    return (struct place){x[plan->axis[0]], x[plan->axis[1]]};
}

/* The places that the move passed through. Returns their number. */
static size_t find_route(const struct run *run, struct place *route)
{
    const struct plan *plan = run->plan;
    const struct ensemble *ensemble = &run->state->ensemble;
    struct chain_point corner = ensemble->before;
    size_t count = 0, first_drawn = plan->axis[0] < plan->axis[1] ? plan->axis[0] : plan->axis[1];
    route[count++] = place_of(plan, corner.x);
    corner.x[first_drawn] = ensemble->move.proposal.x[first_drawn];
    if (plan->design.kind == MOVE_GIBBS && plan->design.target.dim > 1)
        route[count++] = place_of(plan, corner.x);
    for (size_t leap = 0; plan->design.kind == MOVE_HAMILTONIAN && leap + 1 < plan->design.leaps;
         leap++)
        route[count++] = place_of(plan, ensemble->path.x[leap]);
    route[count++] = place_of(plan, ensemble->move.proposal.x);
    return count;
}

static const char *arrowhead(const struct plot *plot, struct place from, struct place to)
{
    double across = plot_column(plot, to.x) - plot_column(plot, from.x);
    double down = 2 * (plot_row(plot, to.y) - plot_row(plot, from.y));
    if (fabs(across) >= fabs(down))
        return across < 0 ? "◀" : "▶";
    return down < 0 ? "▲" : "▼";
}

/* The arrow grows as the step is animated, and then takes the colour of the verdict. */
static void draw_move(const struct run *run, const struct plot *plot)
{
    struct place route[HAMILTON_LEAPS_MAX + 2] = {0};
    size_t legs = find_route(run, route) - 1;
    double reach = scene_eased(plot->scene) * (double)legs;
    enum ink ink = run->state->ensemble.move.accepted ? INK_GOOD : INK_BAD;
    if (plot->scene->phase < 1 || plot->scene->concealing)
        ink = INK_NOW;
    struct place from = route[0], tip = route[0];
    for (size_t leg = 0; leg < legs && (double)leg < reach; leg++) {
        double share = fmin(1, reach - (double)leg);
        from = route[leg];
        tip = (struct place){from.x + share * (route[leg + 1].x - from.x),
                             from.y + share * (route[leg + 1].y - from.y)};
        plot_line(plot, from.x, from.y, tip.x, tip.y, ink);
    }
    plot_symbol(plot, tip.x, tip.y, ink, ink == INK_BAD ? "✗" : arrowhead(plot, from, tip));
    plot_symbol(plot, route[0].x, route[0].y, INK_NOW, "◆");
}

/* As many of the draws as leave the contours to be seen, evenly spaced. */
static void draw_cloud(const struct plot *plot, struct kept_draws across, struct kept_draws up,
                       enum ink ink)
{
    uint64_t spacing = thinning_spacing(across.length);
    while (across.length / spacing * across.chains > plot_capacity(plot) / 2 + across.chains)
        spacing *= 2;
    for (uint64_t draw = spacing; draw <= across.length; draw += spacing)
        for (size_t chain = 0; chain < across.chains; chain++)
            plot_dot(plot, kept_draws_at(across, chain, draw).x, kept_draws_at(up, chain, draw).x,
                     ink);
}

/* In a small plot, the inner contour would hide the draws. */
static size_t count_contours(const struct plan *plan, struct rect area)
{
    if (plan->design.target.dim != 2 || plan->axis[0] != 0)
        return 0;
    return area.h >= INNER_CONTOUR_ROWS_MIN ? MCMC_CONTOURS : 1;
}

static struct plot draw_plane(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    size_t across = plan->axis[0], up = plan->axis[1];
    struct axes axes = {mcmc_axis(plan, across), mcmc_axis(plan, up), .aspect = 1,
                        .comparable = true, .name = "target"};
    struct plot plot = plot_open(scene, area, &axes);
    if (run->step <= plan->design.burn)
        draw_cloud(&plot, mcmc_burnt_draws(run, across), mcmc_burnt_draws(run, up), INK_DIM);
    draw_cloud(&plot, mcmc_draws(run, across), mcmc_draws(run, up), INK_DATA);
    struct contour_grid grid = {plan->height,         MCMC_GRID,
                                plan->window[0].from, plan->window[0].to,
                                plan->window[1].from, plan->window[1].to};
    for (size_t i = 0; i < count_contours(plan, area); i++)
        contour_draw(&plot, &grid, plan->contour[i], INK_THEORY);
    return plot;
}

static void draw_target(const struct run *run, struct scene *scene, struct rect area)
{
    static const char *const legends[] = {"", THEORY("─ holds 95%"), THEORY("─ hold 50%, 95%")};
    const struct plan *plan = run->plan;
    size_t dim = plan->design.target.dim;
    const char *title = run->step > 0 && run->step <= plan->design.burn ? "Burn-in" : "Draws";
    struct rect head = rect_take_top(&area, 1);
    struct text legend = {0};
    text_add(&legend, "%s", dim > 1 ? legends[count_contours(plan, area)] : THEORY("─ target"));
    if (plan->design.chains > 1) {
        text_separate(&legend, "  ");
        text_add(&legend, SECOND("○ other chains"));
    }
    scene_panel(scene, head, title, text_string(&legend));
    text_free(&legend);
    struct plot plot =
        dim > 1 ? draw_plane(run, scene, area) : mcmc_draw_histogram(run, scene, area, 0);
    for (size_t chain = plan->design.chains; chain-- > (run->step > 0);) {
        struct place place = place_of(plan, run->state->ensemble.here[chain].x);
        plot_symbol(&plot, place.x, place.y, chain > 0 ? INK_SECOND : INK_NOW,
                    chain > 0 ? "○" : "◆");
    }
    if (run->step > 0)
        draw_move(run, &plot);
}

struct conditional {
    const struct target *target;
    struct chain_point given;
    size_t k;
};

/* As a multiple of its value at the given point. */
static double conditional_at(double value, const void *context)
{
    const struct conditional *conditional = context;
    struct chain_point point = conditional->given;
    point.x[conditional->k] = value;
    return exp(target_log_density(conditional->target, point.x) - point.log_density);
}

/* The distribution from which Gibbs's last coordinate was just drawn. */
static void draw_conditional(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    size_t k = plan->design.target.dim - 1;
    struct conditional slice = {&plan->design.target, run->state->ensemble.here[0], k};
    struct axes axes = {mcmc_axis(plan, k),
                        {0, 1, .quiet = true, .title = "conditional density"},
                        .name = "conditional"};
    for (int i = 0; i <= SLICE_SAMPLES; i++) {
        double value = axes.x.from + (axes.x.to - axes.x.from) * i / SLICE_SAMPLES;
        axes.y.to = fmax(axes.y.to, fmin(1e300, 1.1 * conditional_at(value, &slice)));
    }
    struct shown title = show("%s given %s", plan->name[k], k == 1 ? plan->name[0] : "the rest");
    struct plot plot = plot_panel(scene, area, title.s, NULL, &axes);
    plot_curve(&plot, conditional_at, &slice, INK_THEORY);
    plot_line(&plot, slice.given.x[k], 0, slice.given.x[k], 1, INK_GOOD);
}

void mcmc_view_moves(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    if (area.w >= LAB_COLUMNS_WIDE) {
        struct rect side = panel_take_side(&area, int_max(SIDE_COLUMNS_MIN, area.w * 2 / 5));
        if (!scene->concealing)
            mcmc_draw_figures(run, scene, &side);
        bool shows_slice = plan->design.kind == MOVE_GIBBS && plan->design.target.dim > 1;
        if (side.h >= PLOT_ROWS_MIN && shows_slice)
            draw_conditional(run, scene, side);
        else if (side.h >= PLOT_ROWS_MIN)
            mcmc_draw_trace(run, scene, side, plan->axis[0]);
    }
    draw_target(run, scene, area);
}
