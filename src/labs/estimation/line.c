/* The line lab: measures a straight line with normal errors, fits it, and does it all again. */
#include "bench/instruments.h"
#include "engine/estimate/regression.h"

enum { USUAL_EXPERIMENTS = 1000, SIDE_COLUMNS = 32, REPORT_ROWS = 7 };
enum { SLOPE, INTERCEPT, SIGMA, POINTS, FROM, TO };
enum { SLOPES, ERRORS }; /* the samples */

#define ANYWHERE .least = -1e6, .most = 1e6

static const struct param params[] = {
    [SLOPE] = {"slope", PARAM_REAL, "0.5", "the slope of the true line", ANYWHERE, .nudge = 0.1},
    [INTERCEPT] = {"intercept", PARAM_REAL, "2", "its height at x = 0", ANYWHERE, .nudge = 0.5},
    [SIGMA] = {"sigma", PARAM_REALS, "1",
               "the standard deviation of a reading, or one for each point", .least = 1e-6,
               .most = 1e6, .flags = PARAM_SCALES},
    [POINTS] = {"points", PARAM_COUNT, "10",
                "the readings in one experiment; a list of sigmas sets it", .least = 2,
                .most = REGRESSION_POINTS_MAX},
    [FROM] = {"from", PARAM_REAL, "1", "the first x", ANYWHERE, .nudge = 1},
    [TO] = {"to", PARAM_REAL, "10", "the last x; the others are evenly spaced", ANYWHERE,
            .nudge = 1},
    {0},
};

struct plan {
    struct regression_design design;
};

struct state {
    struct regression_study study;
};

static double coverage(const struct run *run)
{
    return (double)run->state->study.covered / (double)sample_moments(run, SLOPES)->count;
}

static void compare(const struct run *run, struct comparisons *out)
{
    const struct regression_design *design = &run->plan->design;
    struct sample slopes = sample_at(run, SLOPES);
    comparison_add(out, "mean slope", sample_mean(slopes), design->truth.slope);
    comparison_add(out, "spread", sqrt(sample_variance(slopes)), regression_slope_error(design));
    comparison_add(out, "within error", coverage(run), regression_true_coverage());
    comparison_add(out, "mean χ²", moments_mean(&run->state->study.chi_square),
                   (double)design->points - 2);
}

static bool read_design(struct run *run, struct regression_design *design, struct fault *fault)
{
    const struct param_value *values = run->values, *sigma = &values[SIGMA];
    if (sigma->real_count > REGRESSION_POINTS_MAX)
        return edits_refuse(run, SIGMA, fault, "these are %zu values; give %d at most",
                            sigma->real_count, REGRESSION_POINTS_MAX);
    if (sigma->real_count > 1)
        run_default(run, POINTS, (double)sigma->real_count);
    *design = (struct regression_design){{values[INTERCEPT].real, values[SLOPE].real},
                                         .from = values[FROM].real,
                                         .to = values[TO].real,
                                         .points = values[POINTS].count};
    if (sigma->real_count > 1 && sigma->real_count != design->points)
        return edits_refuse(
            run, SIGMA, fault,
            "these are %zu values for %zu points; give one, or one for each, or leave points out",
            sigma->real_count, design->points);
    for (size_t i = 0; i < design->points; i++)
        design->sigma[i] = sigma->reals[i % sigma->real_count];
    if (!(design->to - design->from >= 1e-6))
        return refuse(fault,
                      "from=%s to=%s: a slope needs a range of x; make to greater than from "
                      "by 1e-6 or more",
                      show_safe(values[FROM].text).s, show_safe(values[TO].text).s);
    return true;
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct regression_design *design = &run->plan->design;
    if (!read_design(run, design, fault))
        return false;
    double slope = design->truth.slope, spread = regression_slope_error(design);
    struct law slopes = law_named("normal", slope, spread), errors = law_named("normal", 0, 1);
    run_make_state(run, sizeof *run->state, 0);
    sample_open(run, &(struct sample_design){.title = "fitted slope",
                                             .noun = "fitted slope",
                                             .law = &slopes,
                                             .window = {slope - 4 * spread, slope + 4 * spread},
                                             .unreported = true,
                                             .compare = compare});
    sample_open(run, &(struct sample_design){"z", .subject = "z against N(0, 1)", .law = &errors});
    struct estimate_design mean = sample_mean_design(run);
    mean.symbol = "slope";
    mean.title = show("mean slope");
    mean.deviation = spread * sqrt((double)design->points);
    estimate_open(run, mean);
    struct run_needs needs = {.usual_steps = USUAL_EXPERIMENTS * design->points, .per_step = 1};
    return run_plan(run, &needs, fault);
}

static struct regression_fit latest_fit(const struct run *run)
{
    return regression_fit(&run->plan->design, run->state->study.point, run->state->study.count);
}

static uint64_t experiment_number(const struct run *run)
{
    return run->step == 0 ? 1 : (run->step - 1) / run->plan->design.points + 1;
}

static const struct regression_point *last_reading(const struct run *run)
{
    return &run->state->study.point[run->state->study.count - 1];
}

static void step(struct run *run)
{
    struct regression_study *study = &run->state->study;
    sample_add(run, SLOPES, regression_study_step(study, &run->plan->design, run->rng[0]));
    sample_add(run, ERRORS, last_reading(run)->z);
}

static void explain(const struct run *run, struct text *out)
{
    const struct regression_point *point = last_reading(run);
    if (isnan(point->z)) {
        caption_add(
            out, run,
            "u = {now u} gives no finite z, so the reading at x = {x} is " WARN("lost") ".");
        return;
    }
    caption_add(out, run, "u = {now u} gives the normal error z = {now z:.3}, by inversion.\n");
    caption_add(out, run, "At x = {x} the reading is y = %s %s %s × %.3f = {now y:5}.",
                show_real(regression_height(&run->plan->design.truth, point->x), 5).s,
                point->z < 0 ? "−" : "+", show_real(point->sigma, 4).s, fabs(point->z));
}

/* The frame depends on the design alone, so that it holds still from one experiment to the next. */
static struct axes frame(const struct regression_design *design)
{
    double left = regression_height(&design->truth, design->from),
           right = regression_height(&design->truth, design->to);
    double sigma = 0;
    for (size_t i = 0; i < design->points; i++)
        sigma = fmax(sigma, design->sigma[i]);
    double across = (design->to - design->from) / 20, up = 3.2 * sigma + fabs(right - left) / 20;
    return (struct axes){{design->from - across, design->to + across, .label = "x"},
                         {fmin(left, right) - up, fmax(left, right) + up, .label = "y"},
                         .comparable = true,
                         .name = "experiment"};
}

/* Where the points outnumber the columns, all but the last are dots without error bars. */
static void draw_reading(const struct plot *plot, const struct regression_point *point, bool roomy,
                         bool last)
{
    double y = fmax(plot->y.from, fmin(plot->y.to, point->y));
    if (isnan(point->y))
        return;
    if (roomy || last)
        plot_line(plot, point->x, point->y - point->sigma, point->x, point->y + point->sigma,
                  INK_DATA);
    if (y != point->y)
        plot_symbol(plot, point->x, y, INK_WARN, y < point->y ? "▲" : "▼");
    else if (roomy || last)
        plot_symbol(plot, point->x, y, last ? INK_NOW : INK_DATA, last ? "◆" : "●");
    else
        plot_dot(plot, point->x, y, INK_DATA);
}

static void draw_experiment(const struct run *run, struct scene *scene, struct rect area)
{
    const struct regression_design *design = &run->plan->design;
    const struct regression_study *study = &run->state->study;
    struct regression_fit fit = latest_fit(run);
    struct axes axes = frame(design);
    area = scene_panel(scene, area, show("Experiment %s", show_count(experiment_number(run)).s).s,
                       THEORY("╌ ╌ true") "  " SECOND("─── fit"));
    struct plot plot = plot_open(scene, area, &axes);
    double left = plot.x.from, right = plot.x.to;
    plot_dashes(&plot, left, regression_height(&design->truth, left), right,
                regression_height(&design->truth, right), INK_THEORY);
    plot_line(&plot, left, regression_height(&fit.line, left), right,
              regression_height(&fit.line, right), INK_SECOND);
    for (size_t i = 0; i < study->count; i++)
        draw_reading(&plot, &study->point[i], (int)design->points <= plot.area.w,
                     i + 1 == study->count);
}

static void draw_report(const struct run *run, struct scene *scene, struct rect area)
{
    struct regression_fit fit = latest_fit(run);
    double p = regression_p(&fit);
    area = scene_panel(scene, area, "Least squares", NULL);
    if (isnan(fit.line.slope)) {
        scene_write(scene, &area, INK_DIM, "A fit needs two readings.");
        return;
    }
    scene_write(scene, &area, INK_PLAIN, "slope      " STRONG("%s") "\nintercept  " STRONG("%s"),
                estimate_show_with_error(fit.line.slope, fit.slope_error).s,
                estimate_show_with_error(fit.line.intercept, fit.intercept_error).s);
    scene_write(scene, &area, INK_PLAIN, "χ² = " STRONG("%s") "%s\n" DIM("%s of freedom"),
                show_fixed(fit.chi_square, 2).s, isnan(p) ? "" : show(", p = %.3f", p).s,
                show_plural(fit.freedom, "degree").s);
    scene_write(scene, &area, INK_PLAIN, "Bars off the truth: %zu of %zu",
                regression_misses(run->state->study.point, run->state->study.count),
                fit.freedom + 2);
}

static void view_experiment(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w < LAB_COLUMNS_WIDE) {
        struct regression_fit fit = latest_fit(run);
        struct rect foot = rect_take_bottom(&area, 1);
        if (!isnan(fit.line.slope) && !scene->concealing)
            scene_text(scene, foot, ALIGN_CENTRE, INK_PLAIN, "slope " STRONG("%s"),
                       estimate_show_with_error(fit.line.slope, fit.slope_error).s);
    } else if (!scene->concealing) {
        struct rect side = panel_take_side(&area, int_max(SIDE_COLUMNS, area.w / 3));
        draw_report(run, scene, rect_take_top(&side, REPORT_ROWS));
        if (side.h >= 6)
            sample_draw(run, SLOPES, scene, side, NULL);
    }
    draw_experiment(run, scene, area);
}

static void answer(const struct run *run, struct text *out)
{
    struct regression_fit fit = latest_fit(run);
    if (sample_moments(run, SLOPES)->count > 1)
        estimate_instrument.answer(run, out);
    else if (isnan(fit.line.slope))
        text_add(out, "A fit needs two readings.");
    else
        text_add(out, "The fitted slope, with its standard error, is %s. The true value is %s.",
                 estimate_show_with_error(fit.line.slope, fit.slope_error).s,
                 show_real(run->plan->design.truth.slope, 7).s);
}

static void results(const struct run *run, struct fields *out)
{
    struct regression_fit fit = latest_fit(run);
    field_real(out, "slope", fit.line.slope,
               "the fitted slope of the latest experiment, finished or not");
    field_real(out, "slope_error", fit.slope_error, "its standard error");
    field_real(out, "intercept", fit.line.intercept, "the fitted intercept");
    field_real(out, "intercept_error", fit.intercept_error, "its standard error");
    field_real(out, "chi_square", fit.chi_square,
               "the sum of the squared residuals, in units of sigma");
    field_count(out, "freedom", fit.freedom, "its degrees of freedom: the readings less 2");
    field_real(out, "p", regression_p(&fit), "the probability of a chi-square so large or larger");
    field_count(out, "experiments", sample_moments(run, SLOPES)->count,
                "the number finished and fitted");
    field_real(out, "mean_slope", moments_mean(sample_moments(run, SLOPES)),
               "the mean of their slopes");
    field_real(out, "spread", sqrt(moments_variance(sample_moments(run, SLOPES))),
               "the standard deviation of their slopes");
    field_real(out, "true_spread", regression_slope_error(&run->plan->design),
               "what theory says of that");
    field_real(out, "coverage", coverage(run),
               "the fraction within one standard error of the true slope");
    field_real(out, "mean_chi_square", moments_mean(&run->state->study.chi_square),
               "the mean of their chi-squares");
}

static void reading_row(const struct run *run, struct fields *out)
{
    const struct regression_point *point = last_reading(run);
    field_count(out, "i", run->step, "the reading");
    field_count(out, "experiment", experiment_number(run), "the one that it belongs to");
    field_real(out, "u", point->u, "its uniform");
    field_real(out, "z", point->z, "its error, in units of sigma");
    field_real(out, "x", point->x, "where it is taken");
    field_real(out, "y", point->y, "what it reads; with a list of sigmas, its sigma follows");
    if (run->values[SIGMA].real_count > 1)
        field_real(out, "sigma", point->sigma, NULL);
}

const struct lab line_lab = {
    .name = "line",
    .title = "Measuring a line",
    .summary = "Simulate readings with normal errors, and fit a line to them",
    .about =
        "A reading takes one uniform, inverts it to a standard normal z, and gives y = intercept + "
        "slope·x + sigma·z; u = 0 loses the reading. An experiment has a reading at each point, "
        "and is fitted by least squares, with errors that come from the known sigma. With a sigma "
        "for each point, the weights are 1/sigma². Then another "
        "begins: n counts readings, and suffices for 1000 experiments unless given. Error bars are "
        "±sigma, and are left out where the points outnumber the columns.",
    .intro = "Each reading is the true line plus σ·z, with z normal. After {points} readings the "
             "experiment is complete, its slope is recorded, and another begins.",
    .examples = "n=10\npoints=40 sigma=2 n=40\nfrom=4 to=7 view=slopes\nsigma=0.2,0.2,0.5,1,2 n=5",
    .step_name = "reading",
    .rival = "sigma=2",
    .instruments = {&sample_instrument, &estimate_instrument, &fit_instrument},
    .params = params,
    .views = LAB_VIEWS(
        {"experiment", "the latest readings, the true line and the fitted one", view_experiment},
        {"slopes", "the fitted slopes of all experiments, against theory", sample_view},
        {"fit", "a test of the errors z against the normal distribution", fit_view}),
    .tables = LAB_TABLES({"readings", "each reading", .row = reading_row}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .step = step,
    .explain = explain,
    .results = results,
    .answer = answer,
};
