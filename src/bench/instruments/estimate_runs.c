/* The pictures of several estimates of one value. */
#include "bench/instruments/estimate_scale.h"

enum { TABLE_COLUMNS = 30, BELL_RUNS_MIN = 30, BELL_ROWS_MIN = 8 };

static void draw_interval(const struct plot *plot, double x, struct estimate_point now,
                          double truth)
{
    bool missed = isfinite(truth) && !estimate_holds(now, truth);
    enum ink ink = missed ? INK_BAD : isfinite(truth) ? INK_GOOD : INK_DATA;
    plot_line(plot, x, now.low, x, now.high, ink);
    if (isnan(now.low))
        plot_symbol(plot, x, now.value, INK_DIM, "○");
    else
        plot_symbol(plot, x, now.value, ink, missed ? "✗" : "●");
}

void estimate_draw_intervals(const struct run *run, struct scene *scene, struct rect area,
                             const struct estimate_intervals *intervals)
{
    const struct estimate_point *first = intervals->point, *end = first + intervals->count;
    bool judged = isfinite(intervals->target);
    double centre = judged ? intervals->target : estimate_centre(run),
           reach = 3 * estimate_usable_spread(run, intervals->std_error);
    size_t held = estimate_count_holding(intervals), unknown = 0;
    for (const struct estimate_point *point = first; point < end; point++) {
        reach = fmax(reach, fabs(point->value - centre) + fmax(0, point->margin));
        unknown += isnan(point->low) != 0;
    }
    struct shown tally = judged ? show(GOOD("● %zu with %s") "  " BAD("✗ %zu without"), held,
                                       intervals->symbol, intervals->count - held - unknown)
                                : show("%s", "");
    struct shown legend = unknown == 0 ? tally : show("%s  ○ %zu unknown", tally.s, unknown);
    struct shown brief = judged ? show(GOOD("● %zu") "  " BAD("✗ %zu") "  ○ %zu unknown", held,
                                       intervals->count - held - unknown, unknown)
                                : legend;
    area = panel_open(scene, area, show("%s intervals", estimate_level(run).s).s, legend.s,
                      unknown == 0 ? tally.s : brief.s);
    struct axes axes = {
        .x = {0.25, (double)intervals->count + 0.75, "run", .whole = true},
        .y = {centre - reach, centre + reach, .title = estimate_design_of(run)->title.s},
        .comparable = true,
        .name = "intervals"};
    struct plot plot = plot_open(scene, area, &axes);
    estimate_draw_target(&plot, intervals->target, intervals->symbol, ALIGN_RIGHT);
    for (size_t k = 0; k < intervals->count; k++)
        draw_interval(&plot, (double)k + 1, first[k], intervals->target);
}

static bool is_lost_in_rounding(const struct estimate_intervals *intervals)
{
    return !(intervals->std_error > 1e-13 * fabs(intervals->target) &&
             intervals->std_error > 1e-200);
}

void estimate_draw_bell(struct scene *scene, struct rect area,
                        const struct estimate_intervals *intervals)
{
    double centre = intervals->target, spread = intervals->std_error;
    if (is_lost_in_rounding(intervals))
        spread = fmax(fabs(centre), 1e-3) / 10;
    struct law bell = law_named("normal", centre, spread);
    struct histogram histogram;
    histogram_init(&histogram, centre - 4 * spread, centre + 4 * spread);
    for (size_t i = 0; i < intervals->count; i++)
        histogram_add(&histogram, intervals->point[i].value);
    struct axes axes = {
        .x = {histogram.from, histogram.to, .title = "estimate of a run"},
        .y = {0, 1.4 * law_density(&bell, centre), .quiet = true, .title = "density"},
        .name = "estimates"};
    struct plot plot = plot_panel(scene, area, "Estimates", THEORY("─ normal"), &axes);
    plot_histogram(&plot, &histogram, INK_FILL);
    plot_density(&plot, &bell, INK_THEORY);
}

struct estimate_intervals estimate_gather(const struct run *run, const struct estimate_point *point,
                                          size_t count)
{
    const struct estimate_design *design = estimate_design_of(run);
    struct moments values = {0}, variances = {0};
    for (size_t i = 0; i < count; i++) {
        moments_add(&values, point[i].value);
        moments_add(&variances, pow(point[i].std_error, 2));
    }
    bool known = isfinite(design->truth);
    return (struct estimate_intervals){point, count, known ? design->symbol : "mean",
                                       known ? design->truth : values.mean, sqrt(variances.mean)};
}

size_t estimate_count_holding(const struct estimate_intervals *intervals)
{
    size_t held = 0;
    for (size_t i = 0; i < intervals->count; i++)
        held += estimate_holds(intervals->point[i], intervals->target);
    return held;
}

static void read_runs(const struct run *run, struct estimate_point points[static RUN_REPEATS_MAX])
{
    for (size_t k = 0; k < run->repeats; k++)
        points[k] = estimate_now(run_repeat(run, k));
}

void estimate_view_intervals(const struct run *run, struct scene *scene, struct rect area)
{
    const struct estimate_design *design = estimate_design_of(run);
    struct estimate_point points[RUN_REPEATS_MAX] = {0};
    read_runs(run, points);
    double typical = design->deviation > 0 ? estimate_typical_error(run, (double)run->step)
                                           : design->read(run).std_error;
    estimate_draw_intervals(
        run, scene, area,
        &(struct estimate_intervals){points, run->repeats, design->symbol, design->truth, typical});
}

static void draw_run_table(const struct run *run, struct scene *scene, struct rect area)
{
    struct table table = {.name = "runs"};
    table_row(&table, "run\testimate\tstd error");
    for (size_t k = 0; k < run->repeats && (int)k + 2 < area.h; k++) {
        struct estimate_point now = estimate_now(run_repeat(run, k));
        table_row(&table, "%zu\t%s\t%s", k + 1, estimate_show(now.value, now.std_error).s,
                  estimate_show(now.std_error, now.std_error).s);
    }
    area = scene_panel(scene, area, "Runs",
                       run->repeats == 1 ? "type " KEY(":runs=20") " for more" : NULL);
    table_draw(scene, &area, &table);
    table_free(&table);
}

bool estimate_view_bell(const struct run *run, struct scene *scene, struct rect area)
{
    if (run->repeats < BELL_RUNS_MIN || area.h < BELL_ROWS_MIN)
        return false;
    struct estimate_point points[RUN_REPEATS_MAX] = {0};
    read_runs(run, points);
    struct estimate_intervals runs = estimate_gather(run, points, run->repeats);
    if (!isfinite(runs.std_error) || is_lost_in_rounding(&runs))
        return false;
    estimate_draw_bell(scene, area, &runs);
    return true;
}

static void draw_run_column(const struct run *run, struct scene *scene, struct rect area)
{
    struct rect upper = area;
    bool has_bell = estimate_view_bell(run, scene, rect_take_bottom(&upper, area.h / 2 + 1));
    draw_run_table(run, scene, has_bell ? upper : area);
}

void estimate_view_runs(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE)
        draw_run_column(run, scene, panel_take_side(&area, TABLE_COLUMNS));
    estimate_view_intervals(run, scene, area);
}
