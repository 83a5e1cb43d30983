/* The views of the integrate lab, and its pictures of the estimates. */
#include "labs/estimation/integrate/integrate.h"

enum { TABLE_COLUMNS = 33 };

static void write_progress(struct text *out, const struct run *run, struct estimate_point point)
{
    text_add(out, "\t%s\t%s %s", estimate_show(point.value, point.margin).s,
             estimate_show(point.margin, point.margin).s, estimate_verdict(run, point));
}

static void draw_progress(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct plan *plan = run->plan;
    *area = scene_panel(scene, *area, plan->problem.design.target.at ? "Mean of f" : "Integral",
                        estimate_verdict_legend(run).s);
    if (isnan(plan->truth))
        scene_write(scene, area, INK_DIM, "No reliable quadrature value.");
    else if (!scene->concealing)
        scene_write(scene, area, INK_THEORY, "I = %s, %s", show_real(plan->truth, 7).s,
                    plan->truth == plan->problem.reference ? "by quadrature" : "as given");
    rect_take_top(area, 1);
    struct shown heading = show("n\testimate\t± %s  ", estimate_level(run).s);
    struct table table = estimate_tabulate(run, heading.s, write_progress);
    table.name = "convergence";
    table_draw(scene, area, &table);
    table_free(&table);
}

static void view_area(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w < LAB_COLUMNS_WIDE) {
        integrate_draw_curve(run, scene, area);
        return;
    }
    int beside = int_max(TABLE_COLUMNS, area.w * 2 / 5);
    integrate_draw_curve(run, scene, rect_take_column(&area, area.w - RECT_GUTTER - beside));
    draw_progress(run, scene, &area);
    estimate_view_beneath(run, scene, area);
}

static void view_error(const struct run *run, struct scene *scene, struct rect area)
{
    if (isnan(run->plan->truth))
        scene_notice(scene, area, "The error needs the true value: give it as " KEY("exact=…") ".");
    else
        estimate_view_error(run, scene, area);
}

static void draw_batches(const struct run *run, struct scene *scene, struct rect area, size_t count)
{
    struct estimate_intervals runs = estimate_gather(run, run->trail->batch, count), first = runs;
    size_t held = estimate_count_holding(&runs);
    bool wide = area.w >= LAB_COLUMNS_WIDE;
    scene_write(scene, &area, INK_PLAIN, "Of %s of %s points, " STRONG("%s (%.1f%%)") " hold %s.",
                show_plural(count, "run").s, show_count(run->plan->contest.batch).s,
                show_count(held).s, 100.0 * (double)held / (double)count,
                isnan(run->plan->truth) ? "their mean" : "the integral I");
    struct rect left = wide ? rect_take_column(&area, area.w * 5 / 8) : area;
    first.count = (size_t)int_min((int)count, int_max(10, (left.w - 8) / 10 * 10));
    estimate_draw_intervals(run, scene, left, &first);
    if (wide)
        estimate_draw_bell(scene, area, &runs);
}

static void view_intervals(const struct run *run, struct scene *scene, struct rect area)
{
    const struct standings *standings = integrate_standings(run);
    struct text notice = {0};
    if (standings->batches == 0)
        caption_add(
            &notice, run,
            "Every {batch} points make one short run, with its own confidence interval. Press " KEY(
                "p") " or " KEY("End") ".");
    else if (isnan(run->trail->batch[0].std_error))
        caption_add(
            &notice, run,
            "A run of {batch} points is too short for an error bar: raise " KEY("batch") ".");
    else if (standings->flat_batches == standings->batches)
        text_add(&notice, "The observations have no spread, so there are no intervals to count.");
    if (notice.data)
        scene_notice(scene, area, notice.data);
    else
        draw_batches(run, scene, area, standings->batches);
    text_free(&notice);
}

static struct shown show_setting(const struct design *design, enum method method)
{
    uint64_t size = design->group[method];
    const char *and_density = design->by_density[method] ? ", g" : "";
    if (method == METHOD_CONTROL && design->control.f.at)
        return show("typed C");
    if (method == METHOD_CONTROL)
        return show(design->integral.dim == 1 ? "C = u" : "C = mean u");
    if (method == METHOD_IMPORTANCE)
        return show(design->by_density[method] ? "typed g" : "g fitted to f");
    if (method == METHOD_STRATIFIED)
        return show("%s %s%s", show_count(size).s, size == 1 ? "stratum" : "strata", and_density);
    if (method == METHOD_LATIN || method_has_copies(method))
        return show("%s%s", show_plural(size, method == METHOD_LATIN ? "slice" : "shift").s,
                    and_density);
    return show("%s", "");
}

static void view_methods(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    uint64_t n = run->step < CONTEST_COMPARED ? run->step : CONTEST_COMPARED;
    struct gains gains = {"methods",       show("%s each", show_plural(n, "evaluation").s),
                          .work = "point", plan->truth,
                          METHOD_COUNT,    plan->problem.method + 1};
    gains.legend = show(GOOD("✓") " %s interval holds " THEORY("I = %s"), estimate_level(run).s,
                        show_real(plan->truth, 7).s);
    for (enum method method = 0; method < METHOD_COUNT; method++) {
        gains.method[method] = integrate_compared(run, method);
        gains.method[method].setting = show_setting(&plan->problem.design, method);
    }
    gains_draw(scene, &area, &gains);
    estimate_view_beneath(run, scene, area);
}

static void draw_cuts(const struct plot *plot, uint64_t across, uint64_t up)
{
    for (uint64_t i = 1; i < across && across <= INTEGRATE_CUTS_DRAWN_MAX; i++) {
        double x = (double)i / (double)across;
        plot_dashes_up(plot, x, INK_RULE);
    }
    for (uint64_t i = 1; i < up && up <= INTEGRATE_CUTS_DRAWN_MAX; i++)
        plot_dashes(plot, 0, (double)i / (double)up, 1, (double)i / (double)up, INK_RULE);
}

/* Only the first copy of a sequence is drawn: together the copies would fill each other's
 * gaps. */
static void view_points(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    bool lone = plan->problem.design.integral.dim == 1;
    uint64_t stride = method_has_copies(plan->problem.method) ? plan->problem.design.shifts : 1;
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
    draw_cuts(&plot, estimator_cuts(&plan->problem.design, plan->problem.method, 0),
              estimator_cuts(&plan->problem.design, plan->problem.method, 1));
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

static void view_scores(const struct run *run, struct scene *scene, struct rect area)
{
    sample_draw(run, 0, scene, area, NULL);
}

const struct lab_view integrate_views[] = {
    {"area", "the curve, the points and the idea of the method, beside the estimates", view_area},
    ESTIMATE_VIEW,
    {"error", "the error on log-log axes, against the 1/√n line", view_error},
    {"intervals", "short runs: which confidence intervals hold the integral, and the normal curve",
     view_intervals},
    {"methods", "all the methods at equal numbers of evaluations", view_methods},
    {"points", "where the points fall in the unit interval or square", view_points},
    {"sample", "the histogram of the observations", view_scores},
    {0},
};
