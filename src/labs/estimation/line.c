/* The line lab: measures a straight line with normal errors, fits it, and does it all again. */
#include "bench/legacy_fit.h"
#include "engine/estimate/regression.h"
#include "engine/sample/normal.h"
#include "plot/comparison.h"

#include <math.h>

enum { USUAL_EXPERIMENTS = 1000, SIDE_COLUMNS = 32, REPORT_ROWS = 7 };
enum { SLOPE, INTERCEPT, SIGMA, POINTS, FROM, TO };

#define ANYWHERE .least = -1e6, .most = 1e6

static const struct param params[] = {
    [SLOPE] = {"slope", PARAM_REAL, "0.5", "the slope of the true line", ANYWHERE, .nudge = 0.1},
    [INTERCEPT] = {"intercept", PARAM_REAL, "2", "its height at x = 0", ANYWHERE, .nudge = 0.5},
    [SIGMA] = {"sigma", PARAM_REAL, "1", "the standard deviation of each reading", .least = 1e-6,
               .most = 1e6, .flags = PARAM_SCALES},
    [POINTS] = {"points", PARAM_COUNT, "10", "the readings in one experiment", .least = 2,
                .most = REGRESSION_POINTS_MAX},
    [FROM] = {"from", PARAM_REAL, "1", "the first x", ANYWHERE, .nudge = 1},
    [TO] = {"to", PARAM_REAL, "10", "the last x; the others are evenly spaced", ANYWHERE,
            .nudge = 1},
    {0},
};

struct state {
    struct regression_point point[REGRESSION_POINTS_MAX]; /* of the latest experiment */
    size_t count;
    uint64_t readings; /* in all experiments */
    struct regression_tally tally;
};

static bool prepare(struct run *run, struct fault *fault)
{
    const struct param_value *values = run->values;
    struct regression_design *design = run->plan;
    *design = (struct regression_design){{values[INTERCEPT].real, values[SLOPE].real},
                                         values[SIGMA].real,
                                         values[FROM].real,
                                         values[TO].real,
                                         (size_t)values[POINTS].count};
    if (!(design->to - design->from >= 1e-6))
        return refuse(fault,
                      "from=%s to=%s: a slope needs a range of x; make to greater than from "
                      "by 1e-6 or more",
                      show_safe(values[FROM].text).s, show_safe(values[TO].text).s);
    regression_tally_init(&((struct state *)run->state)->tally, design);
    return run_plan(
        run, &(struct run_needs){.usual_steps = USUAL_EXPERIMENTS * design->points, .per_step = 1},
        fault);
}

static struct regression_fit latest_fit(const struct run *run)
{
    const struct state *state = run->state;
    return regression_fit(run->plan, state->point, state->count);
}

static uint64_t experiment_number(const struct run *run)
{
    const struct regression_design *design = run->plan;
    return run->step == 0 ? 1 : (run->step - 1) / design->points + 1;
}

static void step(struct run *run)
{
    const struct regression_design *design = run->plan;
    struct state *state = run->state;
    size_t index = state->count % design->points;
    state->point[index] = regression_measure(design, index, run->rng[0]);
    state->count = index + 1;
    if (!isnan(state->point[index].z))
        fit_keep(run->trail, state->readings++, state->point[index].z);
    if (state->count == design->points) {
        struct regression_fit fit = latest_fit(run);
        regression_tally_add(&state->tally, design, &fit);
    }
}

static void explain(const struct run *run, struct text *out)
{
    const struct regression_design *design = run->plan;
    const struct state *state = run->state;
    if (run->step == 0) {
        text_add(out,
                 "Each reading is the true line plus σ·z, with z normal. After %zu readings the "
                 "experiment is complete, its slope is recorded, and another begins.",
                 design->points);
        return;
    }
    const struct regression_point *point = &state->point[state->count - 1];
    if (isnan(point->z)) {
        text_add(
            out,
            "u = " NOW("0") " gives no finite z, so the reading at x = %s is " WARN("lost") ".",
            show_real(point->x, 4).s);
        return;
    }
    text_add(out, "u = " NOW("%s") " gives the normal error z = " NOW("%s") ", by inversion.\n",
             show_real(point->u, 4).s, show_fixed(point->z, 3).s);
    text_add(out, "At x = %s the reading is y = %s %s %s × %s = " NOW("%s") ".",
             show_real(point->x, 4).s, show_real(regression_height(&design->truth, point->x), 5).s,
             point->z < 0 ? "−" : "+", show_real(design->sigma, 4).s,
             show_fixed(fabs(point->z), 3).s, show_real(point->y, 5).s);
}

/* The frame depends on the design alone, so that it holds still from one experiment to the next. */
static struct axes frame(const struct regression_design *design)
{
    double left = regression_height(&design->truth, design->from),
           right = regression_height(&design->truth, design->to);
    double across = (design->to - design->from) / 20,
           up = 3.2 * design->sigma + fabs(right - left) / 20;
    return (struct axes){{design->from - across, design->to + across, "x", .log = false},
                         {fmin(left, right) - up, fmax(left, right) + up, "y", .log = false},
                         .bare = false};
}

static void draw_readings(const struct run *run, const struct plot *plot, bool roomy)
{
    const struct state *state = run->state;
    for (size_t i = 0; i < state->count; i++) {
        const struct regression_point *point = &state->point[i];
        double y = fmax(plot->y.from, fmin(plot->y.to, point->y));
        bool last = i + 1 == state->count;
        if (isnan(point->y))
            continue;
        if (y != point->y)
            plot_symbol(plot, point->x, y, INK_WARN, y < point->y ? "▲" : "▼");
        else if (roomy || last)
            plot_symbol(plot, point->x, y, last ? INK_NOW : INK_DATA, last ? "◆" : "●");
        else
            plot_dot(plot, point->x, y, INK_DATA);
    }
}

static void draw_experiment(const struct run *run, struct scene *scene, struct rect area)
{
    const struct regression_design *design = run->plan;
    const struct state *state = run->state;
    struct regression_fit fit = latest_fit(run);
    struct axes axes = frame(design);
    area = scene_panel(scene, area, show("Experiment %s", show_count(experiment_number(run)).s).s,
                       THEORY("╌ ╌ true") "  " SECOND("─── fit"));
    struct plot plot = plot_open(scene, area, &axes);
    double left = axes.x.from, right = axes.x.to;
    bool roomy = (int)design->points <= plot.area.w;
    plot_dashes(&plot, left, regression_height(&design->truth, left), right,
                regression_height(&design->truth, right), INK_THEORY);
    plot_line(&plot, left, regression_height(&fit.line, left), right,
              regression_height(&fit.line, right), INK_SECOND);
    for (const struct regression_point *at = state->point; at < state->point + state->count; at++)
        if (roomy || at + 1 == state->point + state->count)
            plot_line(&plot, at->x, at->y - design->sigma, at->x, at->y + design->sigma, INK_DATA);
    draw_readings(run, &plot, roomy);
}

/* To the second digit of the error. */
static struct shown show_estimate(double value, double error)
{
    int decimals = int_max(0, 1 - (int)floor(log10(error)));
    if (decimals > 5 || fabs(value) >= 1e5 || error >= 1e5)
        return show("%s ± %s", show_real(value, 3).s, show_real(error, 1).s);
    return show("%s ± %s", show_fixed(value, decimals).s, show_fixed(error, decimals).s);
}

static void draw_report(const struct run *run, struct scene *scene, struct rect area)
{
    struct regression_fit fit = latest_fit(run);
    area = scene_panel(scene, area, "Least squares", NULL);
    if (isnan(fit.line.slope)) {
        scene_write(scene, &area, INK_DIM, "A fit needs two readings.");
        return;
    }
    scene_write(scene, &area, INK_PLAIN, "slope      " STRONG("%s") "\nintercept  " STRONG("%s"),
                show_estimate(fit.line.slope, fit.slope_error).s,
                show_estimate(fit.line.intercept, fit.intercept_error).s);
    scene_write(scene, &area, INK_PLAIN, "χ² = " STRONG("%s") "%s\n" DIM("%s of freedom"),
                show_fixed(fit.chi_square, 2).s, isnan(fit.p) ? "" : show(", p = %.3f", fit.p).s,
                show_plural(fit.freedom, "degree").s);
    const struct state *state = run->state;
    scene_write(scene, &area, INK_PLAIN, "Bars off the truth: %zu of %zu",
                regression_misses(state->point, state->count), fit.freedom + 2);
}

static double slope_density_at(double slope, const void *design)
{
    return regression_slope_density(design, slope);
}

static void draw_slopes(const struct run *run, struct scene *scene, struct rect area)
{
    const struct regression_design *design = run->plan;
    const struct histogram *slopes = &((const struct state *)run->state)->tally.slopes;
    double top = 1.3 * regression_slope_density(design, design->truth.slope);
    area =
        scene_panel(scene, area, show_plural(slopes->total, "fitted slope").s, THEORY("─ theory"));
    struct plot plot = plot_open(scene, area,
                                 &(struct axes){{.from = slopes->from, .to = slopes->to},
                                                {0, top, .quiet = true},
                                                .bare = false});
    plot_histogram(&plot, slopes, INK_FILL);
    plot_curve(&plot, slope_density_at, design, INK_THEORY);
}

static void view_experiment(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w < LAB_COLUMNS_WIDE) {
        struct regression_fit fit = latest_fit(run);
        struct rect foot = rect_take_bottom(&area, 1);
        if (!isnan(fit.line.slope) && !scene->concealing)
            scene_text(scene, foot, ALIGN_CENTRE, INK_PLAIN, "slope " STRONG("%s"),
                       show_estimate(fit.line.slope, fit.slope_error).s);
    } else if (!scene->concealing) {
        struct rect side = panel_take_side(&area, int_max(SIDE_COLUMNS, area.w / 3));
        draw_report(run, scene, rect_take_top(&side, REPORT_ROWS));
        if (side.h >= 6)
            draw_slopes(run, scene, side);
    }
    draw_experiment(run, scene, area);
}

static void view_slopes(const struct run *run, struct scene *scene, struct rect area)
{
    const struct regression_design *design = run->plan;
    const struct regression_tally *tally = &((const struct state *)run->state)->tally;
    const struct comparison comparisons[] = {
        {"mean slope", moments_mean(&tally->slope), design->truth.slope},
        {"spread", regression_spread(tally), regression_slope_error(design)},
        {"within error", regression_coverage(tally), regression_true_coverage()},
        {"mean χ²", moments_mean(&tally->chi_square), (double)design->points - 2},
    };
    comparison_draw(scene, &area, comparisons, COUNT_OF(comparisons));
    draw_slopes(run, scene, area);
}

static double normal_cdf_at(double z, const void *law)
{
    return normal_cdf(law, z);
}

static struct fit errors_of(const struct run *run)
{
    static const struct normal_law standard = {0, 1};
    return (struct fit){"z against N(0, 1)", run->trail,
                        ((const struct state *)run->state)->readings, normal_cdf_at,
                        .context = &standard};
}

static void view_fit(const struct run *run, struct scene *scene, struct rect area)
{
    struct fit errors = errors_of(run);
    fit_draw(scene, area, &errors);
}

static void results(const struct run *run, json_t *record)
{
    const struct regression_tally *tally = &((const struct state *)run->state)->tally;
    struct regression_fit fit = latest_fit(run);
    struct fit errors = errors_of(run);
    record_real(record, "slope", fit.line.slope);
    record_real(record, "slope_error", fit.slope_error);
    record_real(record, "intercept", fit.line.intercept);
    record_real(record, "intercept_error", fit.intercept_error);
    record_real(record, "chi_square", fit.chi_square);
    record_count(record, "freedom", fit.freedom);
    record_real(record, "p", fit.p);
    record_count(record, "experiments", tally->slope.count);
    record_real(record, "mean_slope", moments_mean(&tally->slope));
    record_real(record, "spread", regression_spread(tally));
    record_real(record, "true_spread", regression_slope_error(run->plan));
    record_real(record, "coverage", regression_coverage(tally));
    record_real(record, "mean_chi_square", moments_mean(&tally->chi_square));
    fit_record(record, &errors);
}

static void row(const struct run *run, json_t *record)
{
    const struct state *state = run->state;
    const struct regression_point *point = &state->point[state->count - 1];
    record_count(record, "i", run->step);
    record_count(record, "experiment", experiment_number(run));
    record_real(record, "u", point->u);
    record_real(record, "z", point->z);
    record_real(record, "x", point->x);
    record_real(record, "y", point->y);
}

const struct lab line_lab = {
    .name = "line",
    .title = "Measuring a line",
    .summary = "Simulate readings with normal errors, and fit a line to them",
    .about =
        "A reading takes one uniform, inverts it to a standard normal z, and gives y = intercept + "
        "slope·x + sigma·z; u = 0 loses the reading. An experiment has a reading at each point, "
        "and is fitted by least squares, with errors that come from the known sigma. Then another "
        "begins: n counts readings, and suffices for 1000 experiments unless given. Error bars are "
        "±sigma, and are left out where the points outnumber the columns.",
    .examples = "n=10\npoints=40 sigma=2 n=40\nfrom=4 to=7 view=slopes",
    .step_name = "reading",
    .rival = "sigma=2",
    .params = params,
    .views =
        (const struct lab_view[]){
            {"experiment", "the latest readings, the true line and the fitted one",
             view_experiment},
            {"slopes", "the fitted slopes of all experiments, against theory", view_slopes},
            FIT_VIEW(view_fit),
            {0},
        },
    .fields =
        (const struct lab_field[]){
            {"slope", "the fitted slope of the latest experiment, finished or not"},
            {"slope_error", "its standard error"},
            {"intercept", "the fitted intercept"},
            {"intercept_error", "its standard error"},
            {"chi_square", "the sum of the squared residuals, in units of sigma"},
            {"freedom", "its degrees of freedom: the readings less 2"},
            {"p", "the chance of a chi-square so large or larger"},
            {"experiments", "the number finished and fitted"},
            {"mean_slope", "the mean of their slopes"},
            {"spread", "the standard deviation of their slopes"},
            {"true_spread", "what theory says of that"},
            {"coverage", "the share within one standard error of the true slope"},
            {"mean_chi_square", "the mean of their chi-squares"},
            FIT_FIELDS,
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"i", "the reading"},
            {"experiment", "the one that it belongs to"},
            {"u", "its uniform"},
            {"z", "its error, in units of sigma"},
            {"x", "where it is taken"},
            {"y", "what it reads"},
            {0},
        },
    .plan_size = sizeof(struct regression_design),
    .state_size = sizeof(struct state),
    .trail_size = sizeof(struct fit_sample),
    .prepare = prepare,
    .step = step,
    .explain = explain,
    .legacy_results = results,
    .legacy_row = row,
};
