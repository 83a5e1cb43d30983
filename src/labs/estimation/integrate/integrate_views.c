/* The views of the integrate lab, and its pictures of the estimates. */
#include "labs/estimation/integrate/integrate.h"

enum { TABLE_COLUMNS = 33, SETTINGS_COLUMNS = 76, PLOT_ROWS_MIN = 8 };

static void write_progress(struct text *out, const struct run *run, struct estimate_point point)
{
    text_add(out, "\t%s\t%s %s", estimate_show(point.value, point.margin).s,
             estimate_show(point.margin, point.margin).s, estimate_verdict(run, point));
}

static void draw_progress(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct plan *plan = run->plan;
    *area = scene_panel(scene, *area, plan->target ? "Mean of f" : "Integral",
                        isnan(plan->truth) ? NULL : GOOD("✓") " holds I  " BAD("✗") " does not");
    if (isnan(plan->truth))
        scene_write(scene, area, INK_DIM, "No reliable quadrature value.");
    else if (!scene->concealing)
        scene_write(scene, area, INK_THEORY, "I = %s, %s", show_real(plan->truth, 7).s,
                    plan->truth == plan->reference ? "by quadrature" : "as given");
    rect_take_top(area, 1);
    struct shown heading = show("n\testimate\t± %s  ", estimate_level(run).s);
    struct table table = estimate_tabulate(run, heading.s, write_progress);
    table.name = "convergence";
    table_draw(scene, area, &table);
    table_free(&table);
}

static void draw_estimate_beneath(const struct run *run, struct scene *scene, struct rect area)
{
    rect_take_top(&area, 1);
    if (area.h >= PLOT_ROWS_MIN)
        estimate_view(run, scene, area);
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
    draw_estimate_beneath(run, scene, area);
}

static void view_error(const struct run *run, struct scene *scene, struct rect area)
{
    if (isnan(run->plan->truth))
        scene_notice(scene, area, "The error needs the true value: give it as " KEY("exact=…") ".");
    else
        estimate_view_error(run, scene, area);
}

static double density_at(double x, const void *law)
{
    return law_density(law, x);
}

static void draw_bell(const struct run *run, struct scene *scene, struct rect area, double centre,
                      double spread)
{
    if (!(spread > 1e-13 * fabs(centre) && spread > 1e-200)) /* it is lost in rounding */
        spread = fmax(fabs(centre), 1e-3) / 10;
    struct law bell = law_named("normal", centre, spread);
    struct histogram histogram;
    histogram_init(&histogram, centre - 4 * spread, centre + 4 * spread);
    for (size_t i = 0; i < run->state->batches; i++)
        histogram_add(&histogram, run->trail->batch[i].value);
    struct axes axes = {
        .x = {histogram.from, histogram.to, .title = "estimate of a short run"},
        .y = {0, 1.4 * law_density(&bell, centre), .quiet = true, .title = "density"},
        .name = "estimates"};
    struct plot plot =
        plot_open(scene, scene_panel(scene, area, "Estimates", THEORY("─ normal")), &axes);
    plot_histogram(&plot, &histogram, INK_FILL);
    plot_curve(&plot, density_at, &bell, INK_THEORY);
}

static void draw_batches(const struct run *run, struct scene *scene, struct rect area)
{
    size_t count = run->state->batches;
    struct moments values = {0}, variances = {0};
    for (size_t i = 0; i < count; i++) {
        moments_add(&values, run->trail->batch[i].value);
        moments_add(&variances, pow(run->trail->batch[i].std_error, 2));
    }
    bool known = !isnan(run->plan->truth), wide = area.w >= LAB_COLUMNS_WIDE;
    double centre = known ? run->plan->truth : values.mean, spread = sqrt(variances.mean);
    size_t held = integrate_batches_holding(run, centre);
    scene_write(scene, &area, INK_PLAIN, "Of %s of %s points, " STRONG("%s (%s%%)") " hold %s.",
                show_plural(count, "run").s, show_count(run->plan->batch).s, show_count(held).s,
                show_fixed(100.0 * (double)held / (double)count, 1).s,
                known ? "the integral I" : "their mean");
    struct rect left = wide ? rect_take_column(&area, area.w * 5 / 8) : area;
    size_t room = (size_t)int_max(10, (left.w - 8) / 10 * 10);
    struct estimate_intervals first = {run->trail->batch, count < room ? count : room,
                                       known ? "I" : "mean", centre, spread};
    estimate_draw_intervals(run, scene, left, &first);
    if (wide)
        draw_bell(run, scene, area, centre, spread);
}

static void view_intervals(const struct run *run, struct scene *scene, struct rect area)
{
    struct shown points = show_count(run->plan->batch);
    if (run->state->batches == 0)
        scene_notice(
            scene, area,
            show("Every %s points make one short run, with its own confidence interval. Press " KEY(
                     "p") " or " KEY("End") ".",
                 points.s)
                .s);
    else if (isnan(run->trail->batch[0].std_error))
        scene_notice(
            scene, area,
            show("A run of %s points is too short for an error bar: raise " KEY("batch") ".",
                 points.s)
                .s);
    else if (run->state->flat_batches == run->state->batches)
        scene_notice(scene, area,
                     "The observations have no spread, so there are no intervals to count.");
    else
        draw_batches(run, scene, area);
}

static struct shown show_gain(struct compared_method compared)
{
    if (compared.unsafe)
        return show(WARN("unsafe"));
    if (isfinite(compared.gain))
        return show_real(compared.gain, compared.gain < 10 ? 2 : 3);
    return show(isnan(compared.gain) ? "–" : "exact");
}

static struct shown show_setting(const struct run *run, enum method method)
{
    const struct method_face *face = &integrate_methods[method];
    return show("\t" DIM("%s"), face->setting ? face->setting(run, method).s : "");
}

static void draw_gains(struct scene *scene, struct rect area,
                       const double gains[static METHOD_COUNT])
{
    double least = 0.1, most = 100;
    for (enum method method = 0; method < METHOD_COUNT; method++) {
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

static void view_methods(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    bool wide = area.w >= LAB_COLUMNS_WIDE;
    double gains[METHOD_COUNT];
    struct table table = {.name = "methods", .left_aligned = 1, .current = plan->method + 1};
    bool widest = area.w >= SETTINGS_COLUMNS;
    table.left_aligned = widest ? 3 : 1; /* a bit for each column */
    table_row(&table, "method%s%s\tstd error\tgain", widest ? "\twith" : "",
              wide ? "\testimate" : "");
    for (enum method method = 0; method < METHOD_COUNT; method++) {
        struct compared_method compared = integrate_compared(run, method);
        struct estimate_point point = compared.point;
        struct shown value = show("\t%s %s", estimate_show(point.value, point.std_error).s,
                                  estimate_verdict(run, point));
        table_row(&table, "%s%s%s\t%s\t%s", integrate_method_name(method).s,
                  widest ? show_setting(run, method).s : "", wide ? value.s : "",
                  estimate_show(point.std_error, point.std_error).s, show_gain(compared).s);
        gains[method] = compared.unsafe ? NAN : compared.gain;
    }
    uint64_t n = run->step < INTEGRATE_COMPARED ? run->step : INTEGRATE_COMPARED;
    struct shown legend = show(GOOD("✓") " %s interval holds " THEORY("I = %s"),
                               estimate_level(run).s, show_real(plan->truth, 7).s);
    if (area.h > METHOD_COUNT + 1)
        area = scene_panel(scene, area, show("%s each", show_plural(n, "evaluation").s).s,
                           isnan(plan->truth) ? NULL : legend.s);
    struct rect bars = area;
    rect_take_column(&bars, table_width(&table, scene->glyphs));
    if (bars.w >= 12)
        draw_gains(scene, bars, gains);
    table_draw(scene, &area, &table);
    table_free(&table);
    if (area.h >= 2 && wide) {
        rect_take_top(&area, 1);
        scene_write(scene, &area, INK_DIM,
                    "Gain: how many points of the plain mean one point is worth.");
    }
    draw_estimate_beneath(run, scene, area);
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
    {"points", "where the points fall in the unit interval or square", integrate_view_points},
    {"sample", "the histogram of the observations", view_scores},
    {0},
};
