/* The integrate lab's pictures of where its points fall. */
#include "engine/law/quantile.h"
#include "labs/estimation/integrate/integrate.h"

enum { STRATA_DRAWN_MAX = 20 };

static double curve_at_u(double u, const void *integral)
{
    return integral_height(integral, &u);
}

static double curve_at_x(double x, const void *integral)
{
    return function_at(((const struct integral *)integral)->f, x);
}

static void draw_strata(const struct plot *plot, uint64_t across, uint64_t up)
{
    for (uint64_t i = 1; i < across && across <= STRATA_DRAWN_MAX; i++) {
        double x = plot->x.from + (plot->x.to - plot->x.from) * (double)i / (double)across;
        plot_dashes(plot, x, plot->y.from, x, plot->y.to, INK_RULE);
    }
    for (uint64_t i = 1; i < up && up <= STRATA_DRAWN_MAX; i++)
        plot_dashes(plot, 0, (double)i / (double)up, 1, (double)i / (double)up, INK_RULE);
}

static void draw_darts(const struct run *run, const struct plot *plot, uint64_t shown, bool by_u)
{
    static const enum ink inks[] = {INK_SECOND, INK_BAD, INK_GOOD};
    static const char *const symbols[] = {"○", "✗", "●"};
    bool few = shown * 8 <= (uint64_t)plot->area.w * (uint64_t)plot->area.h;
    for (uint64_t i = 1; i <= shown; i++) {
        const struct trial *trial = log_at(run, i);
        double x = by_u ? trial->u[0] : trial->x[0];
        int sign = (trial->score > 0) - (trial->score < 0);
        if (few)
            plot_symbol(plot, x, trial->y, inks[1 + sign], symbols[1 + sign]);
        else
            plot_dot(plot, x, trial->y, inks[1 + sign]);
    }
}

static void draw_heights(const struct run *run, const struct plot *plot, uint64_t shown, bool by_u)
{
    for (uint64_t i = 1; i <= shown; i++) {
        const struct trial *trial = log_at(run, i);
        double x = by_u ? trial->u[0] : trial->x[0];
        if (run->plan->design.integral.dim == 1)
            plot_line(plot, x, 0, x, trial->height, INK_DATA);
        else
            plot_dot(plot, x, trial->height, INK_DATA);
    }
}

/* Over an infinite range the curve is drawn against u, unless a typed density chooses x itself. */
static struct axes curve_axes(const struct plan *plan, bool *by_u)
{
    const struct design *design = &plan->design;
    struct axis x = {.from = design->integral.from[0], .to = design->integral.to[0]};
    struct integral_box box = design->box;
    x.label = design->integral.dim > 1 ? "x₁" : "x";
    *by_u = isinf(x.to - x.from);
    if (*by_u && plan->method == METHOD_IMPORTANCE && plan->table) {
        struct integral bulk = design->integral;
        x.from = bulk.from[0] = law_bulk(&design->density).from;
        x.to = bulk.to[0] = law_bulk(&design->density).to;
        box = integral_find_box(&bulk);
        *by_u = false;
    }
    return (struct axes){
        .x = *by_u ? (struct axis){.from = 0, .to = 1, .label = "u"} : x,
        .y = {.from = box.bottom,
              .to = box.top > box.bottom ? box.top : 1,
              .title = *by_u || integral_has_varying_limits(&design->integral) ? "f·dx/du" : "f"},
        .name = "curve"};
}

static const char *curve_legend(const struct plan *plan)
{
    if (plan->method == METHOD_HIT_OR_MISS)
        return plan->design.box.bottom < 0 ? GOOD("● +1") " " SECOND("○ −1") " " BAD("✗ 0")
                                           : GOOD("● hit") "  " BAD("✗ miss");
    return plan->design.integral.dim == 1 ? DATA("│ heights") "  " SECOND("⋯ mean")
                                          : DATA("· heights") "  " SECOND("⋯ mean");
}

void integrate_draw_curve(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    const struct design *design = &plan->design;
    bool by_u, darts = plan->method == METHOD_HIT_OR_MISS, lone = design->integral.dim == 1;
    struct axes axes = curve_axes(plan, &by_u);
    struct rect head = rect_take_top(&area, 1);
    struct plot plot = plot_open(scene, area, &axes);
    uint64_t shown =
        log_kept(run, darts || !lone ? plot_capacity(&plot) / 2
                                     : (uint64_t)(plot.area.w * scene->dots_across / 2));
    struct shown title = show("%s, first %s", axes.y.title, show_count(shown).s);
    scene_panel(scene, head, shown < run->step ? title.s : axes.y.title, curve_legend(plan));
    if (axes.y.from < 0)
        plot_line(&plot, axes.x.from, 0, axes.x.to, 0, INK_RULE);
    if (plan->method == METHOD_STRATIFIED)
        draw_strata(&plot, design->cuts[0], 1);
    if (darts)
        draw_darts(run, &plot, shown, by_u);
    else if (lone)
        draw_heights(run, &plot, shown, by_u);
    double mean =
        estimate_now(run).value / (by_u || !lone ? design->volume : axes.x.to - axes.x.from);
    if (!darts)
        plot_dashes(&plot, axes.x.from, mean, axes.x.to, mean, INK_SECOND);
    if (lone)
        plot_curve(&plot, by_u ? curve_at_u : curve_at_x, &design->integral, INK_THEORY);
    else if (!darts) /* a cloud is densest at its mean, where the dashes would hide it */
        draw_heights(run, &plot, shown, by_u);
    const struct trial *last = log_last(run);
    if (run->step > 0)
        plot_symbol(&plot, by_u ? last->u[0] : last->x[0], darts ? last->y : last->height, INK_NOW,
                    "◆");
}

/* Only the first copy of the Halton points is drawn: together the copies would fill each other's
 * gaps. */
void integrate_view_points(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    bool lone = plan->design.integral.dim == 1;
    uint64_t stride = plan->method == METHOD_HALTON ? plan->design.shifts : 1;
    struct rect head = rect_take_top(&area, 1);
    uint64_t rows = (uint64_t)int_max(2, area.h - 2);
    rows = run->steps >= 2 && run->steps < rows ? run->steps : rows;
    struct axes axes = {
        {0, 1, .label = "u₁"}, {0, 1, .label = "u₂"}, .aspect = 1, .name = "points"};
    if (lone)
        axes = (struct axes){{0, 1, .label = "u"},
                             {1, (double)rows, "i", .whole = true, .title = "point i"},
                             .name = "points"};
    struct plot plot = plot_open(scene, area, &axes);
    uint64_t shown = log_kept(run, stride * (lone ? rows : plot_capacity(&plot) / 3));
    uint64_t count = (shown + stride - 1) / stride;
    scene_panel(scene, head,
                show(shown < run->step ? "First %s" : "%s", show_plural(count, "point").s).s,
                stride > 1 ? "of copy 1" : NULL);
    if (plan->method == METHOD_STRATIFIED)
        draw_strata(&plot, plan->design.cuts[0], lone ? 1 : plan->design.cuts[1]);
    for (uint64_t i = 0; i < count; i++) {
        const struct trial *trial = log_at(run, 1 + i * stride);
        const double *u = trial->u;
        for (uint64_t later = i + 1; lone && later < count; later++)
            plot_symbol(&plot, u[0], (double)later + 1, INK_DIM, "·");
        if (lone || count * 8 <= (uint64_t)plot.area.w * (uint64_t)plot.area.h)
            plot_symbol(&plot, u[0], lone ? (double)i + 1 : u[1], INK_DATA, "●");
        else
            plot_dot(&plot, u[0], u[1], INK_DATA);
    }
}
