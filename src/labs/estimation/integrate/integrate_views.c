/* The pictures of the integrate lab. */
#include "bench/legacy_convergence.h"
#include "engine/law/quantile.h"
#include "engine/sample/normal.h"
#include "labs/estimation/integrate/integrate.h"

#include <math.h>

enum { TABLE_COLUMNS = 33, PLOT_ROWS_MIN = 8, STRATA_DRAWN_MAX = 20, SETTLED = 100 };

static const struct integrate_plan *plan_of(const struct run *run)
{
    return run->plan;
}

static const struct integrate_state *state_of(const struct run *run)
{
    return run->state;
}

static const struct integrate_trail *trail_of(const struct run *run)
{
    return run->trail;
}

static uint64_t trials_shown(const struct run *run, uint64_t room)
{
    room = room < INTEGRATE_KEPT ? room : INTEGRATE_KEPT;
    return run->step < room ? run->step : room;
}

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
    bool few = shown * 8 <= (uint64_t)plot->area.w * (uint64_t)plot->area.h;
    for (uint64_t i = 0; i < shown; i++) {
        const struct trial *trial = &trail_of(run)->trial[i];
        double x = by_u ? trial->u[0] : trial->x[0];
        enum ink ink = trial->score > 0 ? INK_GOOD : trial->score < 0 ? INK_SECOND : INK_BAD;
        if (few)
            plot_symbol(plot, x, trial->y, ink,
                        trial->score > 0   ? "●"
                        : trial->score < 0 ? "○"
                                           : "✗");
        else
            plot_dot(plot, x, trial->y, ink);
    }
}

static void draw_heights(const struct run *run, const struct plot *plot, uint64_t shown, bool by_u)
{
    for (uint64_t i = 0; i < shown; i++) {
        const struct trial *trial = &trail_of(run)->trial[i];
        double x = by_u ? trial->u[0] : trial->x[0];
        if (plan_of(run)->design.integral.dim == 1)
            plot_line(plot, x, 0, x, trial->height, INK_DATA);
        else
            plot_dot(plot, x, trial->height, INK_DATA);
    }
}

/* Over an infinite range the curve is drawn against u, unless a typed density chooses x itself. */
static struct axes curve_axes(const struct integrate_plan *plan, bool *by_u)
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
    return (struct axes){.x = *by_u ? (struct axis){.from = 0, .to = 1, .label = "u"} : x,
                         .y = {.from = box.bottom, .to = box.top > box.bottom ? box.top : 1}};
}

static void draw_curve(const struct run *run, struct scene *scene, struct rect area)
{
    const struct integrate_plan *plan = plan_of(run);
    const struct design *design = &plan->design;
    bool by_u, darts = plan->method == METHOD_HIT_OR_MISS, lone = design->integral.dim == 1;
    struct axes axes = curve_axes(plan, &by_u);
    struct rect head = rect_take_top(&area, 1);
    struct plot plot = plot_open(scene, area, &axes);
    uint64_t shown =
        trials_shown(run, darts || !lone ? plot_capacity(&plot) / 2
                                         : (uint64_t)(plot.area.w * scene->dots_across / 2));
    const char *legend = GOOD("● hit") "  " BAD("✗ miss");
    if (!darts)
        legend = lone ? DATA("│ heights") "  " SECOND("⋯ mean")
                      : DATA("· heights") "  " SECOND("⋯ mean");
    else if (design->box.bottom < 0)
        legend = GOOD("● +1") " " SECOND("○ −1") " " BAD("✗ 0");
    const char *name = by_u ? "f·dx/du" : "f";
    scene_panel(
        scene, head,
        (shown < run->step ? show("%s, first %s", name, show_count(shown).s) : show("%s", name)).s,
        legend);
    if (axes.y.from < 0)
        plot_line(&plot, axes.x.from, 0, axes.x.to, 0, INK_RULE);
    if (plan->method == METHOD_STRATIFIED)
        draw_strata(&plot, design->cuts[0], 1);
    if (lone || darts)
        (darts ? draw_darts : draw_heights)(run, &plot, shown, by_u);
    double mean =
        integrate_estimate(run).value / (by_u || !lone ? design->volume : axes.x.to - axes.x.from);
    if (!darts)
        plot_dashes(&plot, axes.x.from, mean, axes.x.to, mean, INK_SECOND);
    if (lone)
        plot_curve(&plot, by_u ? curve_at_u : curve_at_x, &design->integral, INK_THEORY);
    else if (!darts) /* a cloud is densest at its mean, where the dashes would hide it */
        draw_heights(run, &plot, shown, by_u);
    const struct trial *last = &state_of(run)->last;
    if (run->step > 0)
        plot_symbol(&plot, by_u ? last->u[0] : last->x[0], darts ? last->y : last->height, INK_NOW,
                    "◆");
}

static const char *verdict(struct estimate estimate, double truth)
{
    if (isnan(estimate.margin) || isnan(truth))
        return " ";
    return fabs(estimate.value - truth) <= estimate.margin ? GOOD("✓") : BAD("✗");
}

static struct shown show_error(double error)
{
    return integrate_show(error, error);
}

static void add_progress(struct table *table, uint64_t n, struct estimate estimate, double truth)
{
    table_row(table, "%s\t%s\t%s %s", show_round(n).s,
              integrate_show(estimate.value, estimate.margin).s, show_error(estimate.margin).s,
              verdict(estimate, truth));
}

static void draw_progress(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct integrate_plan *plan = plan_of(run);
    struct table table = {0};
    table_row(&table, "n\testimate\t± 95%%  ");
    uint64_t power = 10;
    for (size_t i = 0; i < state_of(run)->stops; i++) {
        const struct integrate_stop *stop = &trail_of(run)->stop[i];
        while (power < stop->n)
            power *= 10;
        if (stop->n == power && power < run->step) {
            add_progress(&table, power, stop->estimate, plan->truth);
            power *= 10;
            table.current++;
        }
    }
    add_progress(&table, run->step, integrate_estimate(run), plan->truth);
    table.current++;
    for (; power <= run->steps && (int)table.current + 5 < area->h; power *= 10)
        if (power > run->step)
            table_row(&table, DIM("%s"), show_round(power).s);
    *area = scene_panel(scene, *area, "Integral",
                        isnan(plan->truth) ? NULL : GOOD("✓") " holds I  " BAD("✗") " does not");
    if (isnan(plan->truth))
        scene_write(scene, area, INK_DIM, "No reliable quadrature value.");
    else if (!scene->concealing)
        scene_write(scene, area, INK_THEORY, "I = %s, %s", show_real(plan->truth, 7).s,
                    plan->truth == plan->reference ? "by quadrature" : "as given");
    rect_take_top(area, 1);
    table_draw(scene, area, &table);
    table_free(&table);
}

static struct convergence_point interval_of(uint64_t n, struct estimate estimate)
{
    return (struct convergence_point){(double)n, estimate.value, estimate.value - estimate.margin,
                                      estimate.value + estimate.margin};
}

static struct convergence_point running_point(size_t series, size_t index, const void *context)
{
    (void)series;
    const struct run *run = context;
    if (index >= state_of(run)->stops)
        return interval_of(run->step, integrate_estimate(run));
    return interval_of(trail_of(run)->stop[index].n, trail_of(run)->stop[index].estimate);
}

/* A spread that is missing, or lost in rounding, still has to give the axes a size. */
static double usable_spread(double spread, double centre)
{
    return spread > 1e-13 * fabs(centre) && spread > 1e-200 ? spread
                                                            : fmax(fabs(centre), 1e-3) / 10;
}

/* The 1/√n law is fitted early and then left alone, so that a method can be seen to beat it. */
static struct convergence convergence_of(const struct run *run)
{
    double truth = plan_of(run)->truth, latest = integrate_estimate(run).value, deviation = NAN;
    for (size_t i = 0; i < state_of(run)->stops; i++) {
        const struct integrate_stop *stop = &trail_of(run)->stop[i];
        if (stop->n <= SETTLED || !(deviation > 0))
            deviation = stop->estimate.std_error * sqrt((double)stop->n);
    }
    double centre = !isnan(truth) ? truth : !isnan(latest) ? latest : 0;
    return (struct convergence){
        .name = isnan(truth) ? "latest" : "I",
        .truth = centre,
        .deviation = usable_spread(deviation, centre),
        .length = (double)run->steps,
        .wrap = (double)run_wrapped_at(run),
        .runs = 1,
        .points = isnan(latest) ? 0 : state_of(run)->stops + 1,
        .point = running_point,
        .context = run,
    };
}

static void draw_estimate(const struct run *run, struct scene *scene, struct rect area)
{
    struct convergence data = convergence_of(run);
    convergence_draw_estimate(scene, area, &data);
}

static void draw_error(const struct run *run, struct scene *scene, struct rect area)
{
    struct convergence data = convergence_of(run);
    if (isnan(plan_of(run)->truth))
        scene_notice(scene, area, "The error needs the true value: give it as " KEY("exact=…") ".");
    else
        convergence_draw_error(scene, area, &data);
}

static void draw_area(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w < LAB_COLUMNS_WIDE) {
        draw_curve(run, scene, area);
        return;
    }
    int beside = int_max(TABLE_COLUMNS, area.w * 2 / 5);
    draw_curve(run, scene, rect_take_column(&area, area.w - RECT_GUTTER - beside));
    draw_progress(run, scene, &area);
    rect_take_top(&area, 1);
    if (area.h >= PLOT_ROWS_MIN)
        draw_estimate(run, scene, area);
}

static struct convergence_point batch_point(size_t batch, size_t index, const void *context)
{
    (void)index;
    return interval_of(1, trail_of(context)->batch[batch]);
}

static double bell(double x, const void *context)
{
    const struct convergence *data = context;
    return normal_density(&(struct normal_law){data->truth, data->deviation}, x);
}

static void draw_bell(const struct run *run, struct scene *scene, struct rect area,
                      const struct convergence *data)
{
    struct histogram histogram;
    histogram_init(&histogram, data->truth - 4 * data->deviation,
                   data->truth + 4 * data->deviation);
    for (size_t i = 0; i < state_of(run)->batches; i++)
        if (!isnan(trail_of(run)->batch[i].value))
            histogram_add(&histogram, trail_of(run)->batch[i].value);
    area = scene_panel(scene, area, "Estimates", THEORY("─ normal"));
    struct axes axes = {.x = {.from = histogram.from, .to = histogram.to},
                        .y = {.to = 1.4 * bell(data->truth, data), .quiet = true}};
    struct plot plot = plot_open(scene, area, &axes);
    if (histogram.total > 0)
        plot_histogram(&plot, &histogram, INK_FILL);
    plot_curve(&plot, bell, data, INK_THEORY);
}

static void draw_intervals(const struct run *run, struct scene *scene, struct rect area)
{
    const struct integrate_plan *plan = plan_of(run);
    size_t count = state_of(run)->batches;
    struct coverage coverage = estimate_coverage(trail_of(run)->batch, count, plan->truth);
    if (isnan(coverage.mean)) {
        scene_notice(
            scene, area,
            show(
                count == 0
                    ? "Every %s points make one short run, with an interval of its own. Press " KEY(
                          "p") " or " KEY("End") "."
                    : "A run of %s points is too short for an error bar: raise " KEY("batch") ".",
                show_count(plan->batch).s)
                .s);
        return;
    }
    if (coverage.flat == count) {
        scene_notice(scene, area, "The scores have no spread, so there are no intervals to count.");
        return;
    }
    bool known = !isnan(plan->truth);
    double centre = known ? plan->truth : coverage.mean;
    size_t held = estimate_coverage(trail_of(run)->batch, count, centre).held;
    scene_write(scene, &area, INK_PLAIN, "Of %s of %s points, " STRONG("%s (%s%%)") " hold %s.",
                show_plural(count, "run").s, show_count(plan->batch).s, show_count(held).s,
                show_fixed(100.0 * (double)held / (double)count, 1).s,
                known ? "the integral I" : "their mean");
    struct rect left = area.w < LAB_COLUMNS_WIDE ? area : rect_take_column(&area, area.w * 5 / 8);
    size_t room = (size_t)int_max(10, (left.w - 8) / 10 * 10);
    struct convergence data = {.name = known ? "I" : "mean",
                               .truth = centre,
                               .deviation = usable_spread(coverage.std_error, centre),
                               .runs = count < room ? count : room,
                               .points = 1,
                               .point = batch_point,
                               .context = run};
    convergence_draw_intervals(scene, left, &data);
    if (left.x != area.x)
        draw_bell(run, scene, area, &data);
}

static struct shown show_gain(double gain)
{
    return isnan(gain)   ? show("–")
           : isinf(gain) ? show("exact")
                         : show("%s", show_real(gain, gain < 10 ? 2 : 3).s);
}

static void draw_gains(const struct run *run, struct scene *scene, struct rect area)
{
    double gains[METHOD_COUNT], least = 0.1, most = 100;
    for (enum method method = 0; method < METHOD_COUNT; method++) {
        gains[method] =
            estimate_gain(integrate_compared(run, METHOD_MEAN), integrate_compared(run, method));
        least = fmin(least, gains[method] / 2);
        most = isfinite(gains[method]) ? fmax(most, gains[method]) : most;
    }
    scene_text(scene, rect_take_top(&area, 1), ALIGN_LEFT, INK_DIM, "log scale");
    for (enum method method = 0; method < METHOD_COUNT; method++) {
        struct rect line = rect_take_top(&area, 1);
        if (!isnan(gains[method]))
            scene_meter(scene, line, fmin(1, log(gains[method] / least) / log(most / least)),
                        gains[method] < 1 ? INK_BAD : INK_DATA);
    }
}

static void draw_methods(const struct run *run, struct scene *scene, struct rect area)
{
    const struct integrate_plan *plan = plan_of(run);
    bool wide = area.w >= LAB_COLUMNS_WIDE;
    struct table table = {.left_aligned = 1, .current = plan->method + 1};
    table_row(&table, wide ? "method\testimate\tstd error\tgain" : "method\tstd error\tgain");
    for (enum method method = 0; method < METHOD_COUNT; method++) {
        struct estimate estimate = integrate_compared(run, method);
        double gain = estimate_gain(integrate_compared(run, METHOD_MEAN), estimate);
        struct shown value = show("\t%s %s", integrate_show(estimate.value, estimate.std_error).s,
                                  verdict(estimate, plan->truth));
        table_row(&table, "%s%s\t%s\t%s", integrate_method_name(method).s, wide ? value.s : "",
                  show_error(estimate.std_error).s,
                  plan->error_unreliable[method] || estimate.dominated ? WARN("unsafe")
                                                                       : show_gain(gain).s);
    }
    uint64_t n = run->step < INTEGRATE_COMPARED ? run->step : INTEGRATE_COMPARED;
    area = scene_panel(scene, area, show("%s each", show_plural(n, "evaluation").s).s,
                       isnan(plan->truth) ? NULL
                                          : show(GOOD("✓") " 95%% interval holds " THEORY("I = %s"),
                                                 show_real(plan->truth, 7).s)
                                                .s);
    struct rect bars = area;
    rect_take_column(&bars, table_width(&table, scene->glyphs));
    if (bars.w >= 12)
        draw_gains(run, scene, bars);
    table_draw(scene, &area, &table);
    table_free(&table);
    if (area.h >= 2 && wide) {
        rect_take_top(&area, 1);
        scene_write(scene, &area, INK_DIM,
                    "Gain: how many points of the plain mean one point is worth.");
    }
    rect_take_top(&area, 1);
    if (area.h >= PLOT_ROWS_MIN)
        draw_estimate(run, scene, area);
}

/* Only the first copy of the Halton points is drawn: together the copies would fill each other's
 * gaps. */
static void draw_points(const struct run *run, struct scene *scene, struct rect area)
{
    const struct integrate_plan *plan = plan_of(run);
    bool lone = plan->design.integral.dim == 1;
    uint64_t stride = plan->method == METHOD_HALTON ? plan->design.shifts : 1;
    struct rect head = rect_take_top(&area, 1);
    uint64_t rows = (uint64_t)int_max(2, area.h - 2);
    rows = run->steps >= 2 && run->steps < rows ? run->steps : rows;
    struct axes axes = {.x = {.to = 1, .label = "u₁"}, .y = {.to = 1, .label = "u₂"}, .aspect = 1};
    if (lone)
        axes =
            (struct axes){.x = {.to = 1, .label = "u"}, .y = {1, (double)rows, "i", .whole = true}};
    struct plot plot = plot_open(scene, area, &axes);
    uint64_t shown = trials_shown(run, stride * (lone ? rows : plot_capacity(&plot) / 3));
    uint64_t count = (shown + stride - 1) / stride;
    scene_panel(scene, head,
                show(shown < run->step ? "First %s" : "%s", show_plural(count, "point").s).s,
                stride > 1 ? "of copy 1" : NULL);
    if (plan->method == METHOD_STRATIFIED)
        draw_strata(&plot, plan->design.cuts[0], lone ? 1 : plan->design.cuts[1]);
    for (uint64_t i = 0; i < count; i++) {
        const double *u = trail_of(run)->trial[i * stride].u;
        for (uint64_t later = i + 1; lone && later < count; later++)
            plot_symbol(&plot, u[0], (double)later + 1, INK_DIM, "·");
        if (lone || count * 8 <= (uint64_t)plot.area.w * (uint64_t)plot.area.h)
            plot_symbol(&plot, u[0], lone ? (double)i + 1 : u[1], INK_DATA, "●");
        else
            plot_dot(&plot, u[0], u[1], INK_DATA);
    }
}

const struct lab_view integrate_views[] = {
    {"area", "the curve and the points, beside the estimates", draw_area},
    {"estimate", "the running estimate inside its narrowing interval", draw_estimate},
    {"error", "the error on log-log axes, against the 1/√n line", draw_error},
    {"intervals", "short runs: which intervals hold the integral, and the normal curve",
     draw_intervals},
    {"methods", "all seven methods at equal numbers of evaluations", draw_methods},
    {"points", "where the points fall in the unit interval or square", draw_points},
    {0},
};
