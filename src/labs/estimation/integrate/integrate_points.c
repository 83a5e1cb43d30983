/* The integrate lab's picture of where its points fall. */
#include "labs/estimation/integrate/integrate.h"

uint64_t integrate_cuts(const struct plan *plan, size_t axis)
{
    if (axis >= plan->design.integral.dim)
        return 1;
    if (plan->method == METHOD_LATIN)
        return plan->design.slices;
    return plan->method == METHOD_STRATIFIED ? plan->design.cuts[axis] : 1;
}

static void draw_cuts(const struct plot *plot, uint64_t across, uint64_t up)
{
    for (uint64_t i = 1; i < across && across <= INTEGRATE_CUTS_DRAWN_MAX; i++) {
        double x = (double)i / (double)across;
        plot_dashes(plot, x, plot->y.from, x, plot->y.to, INK_RULE);
    }
    for (uint64_t i = 1; i < up && up <= INTEGRATE_CUTS_DRAWN_MAX; i++)
        plot_dashes(plot, 0, (double)i / (double)up, 1, (double)i / (double)up, INK_RULE);
}

/* Only the first copy of a sequence is drawn: together the copies would fill each other's
 * gaps. */
void integrate_view_points(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    bool lone = plan->design.integral.dim == 1;
    uint64_t stride = method_has_copies(plan->method) ? plan->design.shifts : 1;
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
    draw_cuts(&plot, integrate_cuts(plan, 0), integrate_cuts(plan, 1));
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
