/* The integrate lab's picture of the integrand, with each method's idea drawn over it. In several
 * variables there is no curve, and the heights stand against the first of them. */
#include "engine/law/quantile.h"
#include "labs/estimation/integrate/integrate.h"

enum { PAIRS_DRAWN = 3, DENSITY_SCAN = 64 };

struct sketch {
    const struct run *run;
    const struct design *design;
    enum method method;
    const struct integral *integral; /* of the curve, which is the target if there is one */
    struct plot plot;
    bool lone, by_u;              /* there is one variable; the level axis is u, and not x */
    bool has_density, by_control; /* g is drawn; the level axis is the control */
    double area;                  /* under the curve */

    /* Set by the method: */
    const char *legend;
    uint64_t shown; /* the first so many points are drawn; 0 if the latest are */
};

static double u_at(const struct sketch *sketch, double level)
{
    double from = sketch->integral->from[0], to = sketch->integral->to[0];
    return sketch->by_u ? level : (level - from) / (to - from);
}

/* Where on the level axis the chosen method puts the uniform u. */
static double level_at(const struct sketch *sketch, double u)
{
    if (sketch->design->by_density[sketch->method])
        return law_quantile(&sketch->design->density, u);
    return sketch->plot.x.from + u * (sketch->plot.x.to - sketch->plot.x.from);
}

static double height_at(double level, const void *context)
{
    const struct sketch *sketch = context;
    return sketch->by_u ? integral_height(sketch->integral, &level)
                        : function_at(sketch->integral->f, level);
}

/* The density, scaled to the area of the curve: where the two agree, every score is the same. */
static double density_at(double level, const void *context)
{
    const struct sketch *sketch = context;
    const struct design *design = sketch->design;
    if (design->density.family)
        return sketch->area * law_density(&design->density, level);
    return sketch->area * (1 + design->tilt[0] * (2 * u_at(sketch, level) - 1)) / design->volume;
}

/* The height that the least-squares line gives to a control. */
static double fitted_height(const struct sketch *sketch, double control)
{
    struct estimate estimate = integrate_estimate(sketch->run);
    return (estimate.value + estimate.slope * control) / sketch->design->volume;
}

static double control_at(double level, const void *context)
{
    const struct sketch *sketch = context;
    const struct design *design = sketch->design;
    if (sketch->by_control)
        return fitted_height(sketch, level);
    double u = u_at(sketch, level);
    double height = design->control.f.at ? integral_height(&design->control, &u) : 0;
    return fitted_height(sketch, estimator_control(design, &u, height));
}

static struct spot spot_of(const struct sketch *sketch, uint64_t step)
{
    const struct trial *trial = log_at(sketch->run, step);
    struct spot spot = {sketch->by_u ? trial->u[0] : trial->x[0], trial->height, INK_DATA, "•",
                        false};
    if (sketch->by_control)
        spot.x = trial->control;
    if (sketch->method == METHOD_HIT_OR_MISS)
        spot.y = trial->y;
    else if (sketch->design->target.at)
        spot.y = trial->weight * (trial->density > 0 ? trial->density : 1 / sketch->design->volume);
    return spot;
}

static struct spot scattered_spot(const struct scatter *scatter, uint64_t step)
{
    static const enum ink inks[] = {INK_SECOND, INK_BAD, INK_GOOD};
    static const char *const symbols[] = {"○", "✗", "●"};
    struct spot spot = spot_of(scatter->context, step);
    if (scatter->run->plan->problem.method == METHOD_HIT_OR_MISS) {
        const struct trial *trial = log_at(scatter->run, step);
        int sign = (trial->score > 0) - (trial->score < 0);
        spot.ink = inks[1 + sign];
        spot.symbol = symbols[1 + sign];
    }
    return spot;
}

static void draw_cloud(struct sketch *sketch)
{
    struct scatter scatter = {sketch->run, scattered_spot, 0.75, sketch, .plot = sketch->plot};
    scatter_begin(&scatter);
    scatter_draw_symbols(&scatter);
    sketch->shown = scatter.shown;
}

static uint64_t room_for_lines(const struct sketch *sketch)
{
    return log_kept(sketch->run,
                    (uint64_t)(sketch->plot.area.w * sketch->plot.scene->dots_across / 2));
}

static void draw_darts(struct sketch *sketch)
{
    draw_cloud(sketch);
    sketch->legend = sketch->design->box.bottom < 0 ? GOOD("● +1") " " SECOND("○ −1") " " BAD("✗ 0")
                                                    : GOOD("● hit") "  " BAD("✗ miss");
}

/* A cloud is densest at its mean, so it lies over the dashes. */
static void draw_heights(struct sketch *sketch)
{
    const struct plot *plot = &sketch->plot;
    double mean = sketch->area / sketch->design->volume;
    sketch->shown = room_for_lines(sketch);
    for (uint64_t step = 1; sketch->lone && step <= sketch->shown; step++) {
        struct spot spot = spot_of(sketch, step);
        plot_line(plot, spot.x, 0, spot.x, spot.y, INK_DATA);
    }
    if (!sketch->has_density && sketch->run->step > 0)
        plot_dashes_across(plot, mean, INK_SECOND);
    if (!sketch->lone)
        draw_cloud(sketch);
    sketch->legend = sketch->lone ? DATA("│ heights") "  " SECOND("⋯ mean")
                                  : DATA("· heights") "  " SECOND("⋯ mean");
}

/* The middle of each link is the pair's average. */
static void draw_pairs(struct sketch *sketch)
{
    const struct plot *plot = &sketch->plot;
    uint64_t last = sketch->run->step, pairs = (last + 1) / 2;
    for (uint64_t pair = pairs > PAIRS_DRAWN ? pairs - PAIRS_DRAWN : 0; pair < pairs; pair++) {
        struct spot first = spot_of(sketch, 2 * pair + 1);
        plot_line(plot, first.x, 0, first.x, first.y, INK_DATA);
        if (2 * pair + 2 > last)
            break;
        struct spot second = spot_of(sketch, 2 * pair + 2);
        plot_line(plot, second.x, 0, second.x, second.y, INK_DATA);
        plot_line(plot, first.x, first.y, second.x, second.y,
                  pair + 1 == pairs ? INK_NOW : INK_SECOND);
        plot_symbol(plot, (first.x + second.x) / 2, (first.y + second.y) / 2, INK_SECOND, "●");
    }
    sketch->legend = SECOND("─ latest pairs  ● average");
}

/* Only the gaps between f and the fitted control are left to chance. */
static void draw_control(struct sketch *sketch)
{
    sketch->shown = room_for_lines(sketch);
    if (!sketch->lone)
        draw_cloud(sketch);
    for (uint64_t step = 1; sketch->lone && step <= sketch->shown; step++) {
        struct spot spot = spot_of(sketch, step);
        plot_line(&sketch->plot, spot.x, control_at(spot.x, sketch), spot.x, spot.y, INK_DATA);
    }
    plot_curve(&sketch->plot, control_at, sketch, INK_SECOND);
    sketch->legend =
        sketch->lone ? SECOND("─ control") "  " DATA("│ gaps") : SECOND("─ fitted line");
}

/* Equal strata get a box each, as high as the latest sweep found f there. */
static void draw_strata(struct sketch *sketch)
{
    const struct plot *plot = &sketch->plot;
    uint64_t cuts = estimator_cuts(sketch->design, sketch->method, 0), last = sketch->run->step;
    bool is_drawn = cuts <= INTEGRATE_CUTS_DRAWN_MAX;
    for (uint64_t i = 1; is_drawn && i < cuts; i++) {
        double edge = level_at(sketch, (double)i / (double)cuts);
        plot_dashes_up(plot, edge, INK_RULE);
    }
    if (!is_drawn || !sketch->lone) {
        draw_heights(sketch);
        return;
    }
    for (uint64_t step = last > 0 ? last - (last - 1) % cuts : 1; step <= last; step++) {
        const struct trial *trial = log_at(sketch->run, step);
        struct spot spot = spot_of(sketch, step);
        double stratum = floor(trial->u[0] * (double)cuts);
        plot_line(plot, spot.x, 0, spot.x, spot.y, INK_DATA);
        if (!sketch->has_density)
            plot_line(plot, level_at(sketch, stratum / (double)cuts), spot.y,
                      level_at(sketch, (stratum + 1) / (double)cuts), spot.y, INK_DATA);
    }
    sketch->legend = DIM("⋯ strata") "  " DATA("│ latest sweep");
}

static void (*const ideas[METHOD_COUNT])(struct sketch *sketch) = {
    [METHOD_MEAN] = draw_heights,      [METHOD_HIT_OR_MISS] = draw_darts,
    [METHOD_ANTITHETIC] = draw_pairs,  [METHOD_CONTROL] = draw_control,
    [METHOD_STRATIFIED] = draw_strata, [METHOD_IMPORTANCE] = draw_heights,
    [METHOD_HALTON] = draw_heights,    [METHOD_SOBOL] = draw_heights,
    [METHOD_LATIN] = draw_strata,
};

static struct axis control_axis(const struct run *run)
{
    double reach = 0;
    for (uint64_t step = 1; step <= log_kept(run, UINT64_MAX); step++)
        reach = fmax(reach, fabs(((const struct trial *)log_at(run, step))->control));
    reach = reach > 0 ? reach : 1;
    return (struct axis){-reach, reach, "C − μ", .title = "control, less its mean"};
}

/* The vertical axis takes in the density, up to twice the height of the curve. */
static struct axis height_axis(const struct sketch *sketch, struct integral_box box, struct axis x)
{
    struct axis y = {box.bottom, box.top > box.bottom ? box.top : 1, .title = "f"};
    for (int i = 0; sketch->has_density && i <= DENSITY_SCAN; i++) {
        double height = density_at(x.from + (x.to - x.from) * i / DENSITY_SCAN, sketch);
        if (isfinite(height))
            y.to = fmax(y.to, fmin(height, 2 * box.top));
    }
    bool stretched = sketch->by_u || integral_has_varying_limits(sketch->integral);
    if (sketch->integral != &sketch->design->integral)
        y.title = stretched ? "p·dx/du" : "target p";
    else if (run_value(sketch->run, "target")->given)
        y.title = stretched ? "f·p·dx/du" : "f·p";
    else if (stretched)
        y.title = "f·dx/du";
    return y;
}

/* Over an infinite range the curve is drawn against u, unless a typed density chooses x itself. */
static struct axes choose_axes(struct sketch *sketch)
{
    const struct design *design = sketch->design;
    struct integral seen = *sketch->integral;
    bool is_endless = isinf(seen.to[0] - seen.from[0]);
    sketch->by_u = is_endless && !design->by_density[sketch->method];
    if (is_endless && !sketch->by_u) {
        seen.from[0] = law_bulk(&design->density).from;
        seen.to[0] = law_bulk(&design->density).to;
    }
    struct axis x = {seen.from[0], seen.to[0], .label = sketch->lone ? "x" : "x₁"};
    if (sketch->by_u)
        x = (struct axis){0, 1, .label = "u"};
    if (sketch->by_control)
        x = control_axis(sketch->run);
    bool is_whole = sketch->integral == &design->integral && is_endless == sketch->by_u;
    struct integral_box box = is_whole ? design->box : integral_find_box(&seen);
    return (struct axes){x, height_axis(sketch, box, x), .name = "curve"};
}

static struct sketch begin_sketch(const struct run *run)
{
    const struct integration *problem = &run->plan->problem;
    struct sketch sketch = {run, &problem->design, problem->method, &problem->design.integral,
                            .area = integrate_estimate(run).value};
    sketch.lone = problem->design.integral.dim == 1;
    sketch.by_control = !sketch.lone && problem->method == METHOD_CONTROL;
    sketch.has_density = sketch.lone && (problem->method == METHOD_IMPORTANCE ||
                                         problem->design.by_density[problem->method]);
    double known = wide_double(problem->of_f.value);
    if (problem->design.target.at && problem->method != METHOD_HIT_OR_MISS) {
        sketch.integral = &problem->target_integral;
        sketch.area = moments_mean(&integrate_estimator(run)->weights);
        known = wide_double(problem->of_target.value);
    }
    if (sketch.has_density && !isnan(known))
        sketch.area = known;
    if (sketch.has_density && problem->design.box.top > 0)
        sketch.area = fabs(sketch.area);
    return sketch;
}

void integrate_draw_curve(const struct run *run, struct scene *scene, struct rect area)
{
    struct sketch sketch = begin_sketch(run);
    struct axes axes = choose_axes(&sketch);
    struct rect head = rect_take_top(&area, 1);
    sketch.plot = plot_open(scene, area, &axes);
    if (axes.y.from < 0)
        plot_line(&sketch.plot, axes.x.from, 0, axes.x.to, 0, INK_RULE);
    ideas[sketch.method](&sketch);
    if (sketch.has_density) {
        plot_curve(&sketch.plot, density_at, &sketch, INK_SECOND);
        sketch.legend = SECOND("─ g, to the same area");
    }
    if (sketch.lone)
        plot_curve(&sketch.plot, height_at, &sketch, INK_THEORY);
    if (run->step > 0) {
        struct spot last = spot_of(&sketch, run->step);
        plot_symbol(&sketch.plot, last.x, last.y, INK_NOW, "◆");
    }
    struct shown title = show("%s, first %s", axes.y.title, show_count(sketch.shown).s);
    bool is_partial = sketch.shown > 0 && sketch.shown < run->step;
    bool fits = panel_has_room(scene, head, title.s, sketch.legend);
    scene_panel(scene, head, is_partial && fits ? title.s : axes.y.title, sketch.legend);
}
