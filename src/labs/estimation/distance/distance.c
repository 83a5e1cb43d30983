/* The distance lab: averages the distances of random pairs of points, and watches the mean
 * settle. */
#include "engine/estimate/distance.h"
#include "bench/run.h"
#include "labs/estimation/distance/band.h"

#include <math.h>

enum {
    USUAL_PAIRS = 10000,
    RECENT_PAIRS = 64,
    DECADES = 15, /* n is at most 10¹⁵ */
    STOPS_PER_DECADE = 30,
    STOPS_MAX = DECADES * STOPS_PER_DECADE + 2,
    FIELD_COLUMNS_MIN = 24,
    TABLE_ROWS_MIN = 5,
    TABLE_ROWS_MAX = 12,
};

static const double SIDE_MIN = 1e-6, USUAL_BAND = 0.02; /* of the longer side */
static const double ASPECT_MAX = 5;

enum { WIDTH, HEIGHT, EPSILON, RUNS };
static const struct param params[] = {
    [WIDTH] = {"width", PARAM_REAL, "1", "of the rectangle", .least = 0, .most = 1e9, .nudge = 0.5},
    [HEIGHT] = {"height", PARAM_REAL, "1", "of the rectangle; 0 leaves a line segment", .least = 0,
                .most = 1e9, .nudge = 0.5},
    [EPSILON] = {"epsilon", PARAM_REAL, NULL,
                 "how far the band reaches each way from the exact mean; 2% of the longer side "
                 "unless given",
                 .least = 1e-12, .most = 1e9, .flags = PARAM_SCALES},
    [RUNS] = {"runs", PARAM_COUNT, "1",
              "independent runs of n pairs; each starts where the one before ends", .least = 1,
              .most = RUN_STREAMS_MAX},
    {0},
};

struct plan {
    struct rectangle shape;
    double mean, epsilon;
};

struct tally {
    struct moments sample[RUN_STREAMS_MAX];
    uint64_t last_outside[RUN_STREAMS_MAX]; /* the last n with the mean outside the band, or 0 */
};

/* The tally is recorded at stops, which are spaced evenly in log n. */
struct state {
    struct tally now;
    size_t stops; /* passed so far */
    uint64_t next_stop;
    struct recent {
        struct distance_pair pair;
        double mean;
    } recent[RECENT_PAIRS]; /* of the first run, by step number, round and round */
};

struct trail {
    struct tally tally[STOPS_MAX];
};

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    plan->shape = (struct rectangle){run->values[WIDTH].real, run->values[HEIGHT].real};
    double longer = fmax(plan->shape.width, plan->shape.height);
    if (longer < SIDE_MIN)
        return refuse(fault,
                      "width=%s height=%s: that is hardly more than a point; make one side at "
                      "least 1e-6",
                      show_safe(run->values[WIDTH].text).s, show_safe(run->values[HEIGHT].text).s);
    if (!run->values[EPSILON].known)
        run_settle(run, EPSILON, USUAL_BAND * longer);
    plan->epsilon = run->values[EPSILON].real;
    plan->mean = distance_mean(plan->shape);
    struct run_needs needs = {
        .usual_steps = USUAL_PAIRS, .per_step = 4, .streams = run->values[RUNS].count};
    return run_plan(run, &needs, fault);
}

static void step(struct run *run)
{
    const struct plan *plan = run->plan;
    struct state *state = run->state;
    for (size_t k = 0; k < run->streams; k++) {
        struct distance_pair pair = distance_draw(plan->shape, run->rng[k]);
        moments_add(&state->now.sample[k], pair.distance);
        double mean = state->now.sample[k].mean;
        if (fabs(mean - plan->mean) > plan->epsilon)
            state->now.last_outside[k] = run->step;
        if (k == 0)
            state->recent[run->step % RECENT_PAIRS] = (struct recent){pair, mean};
    }
    if (run->step >= state->next_stop) {
        ((struct trail *)run->trail)->tally[state->stops++] = state->now;
        state->next_stop = (uint64_t)ceil((double)run->step * pow(10, 1.0 / STOPS_PER_DECADE));
    }
}

static const struct tally *present(const struct run *run)
{
    return &((const struct state *)run->state)->now;
}

static const struct recent *recent(const struct run *run, uint64_t step)
{
    return &((const struct state *)run->state)->recent[step % RECENT_PAIRS];
}

static size_t count_outside(const struct run *run)
{
    size_t count = 0;
    for (size_t k = 0; run->step > 0 && k < run->streams; k++)
        count += present(run)->last_outside[k] == run->step;
    return count;
}

/* A length, to so many decimals as it would have in the unit square. */
static struct shown show_length(const struct run *run, double length, int decimals)
{
    const struct plan *plan = run->plan;
    int size = (int)floor(log10(fmax(plan->shape.width, plan->shape.height)));
    return show_fixed(length, int_max(0, decimals - size));
}

static void explain_runs(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    uint64_t last = 0;
    for (size_t k = 0; k < run->streams; k++)
        last = present(run)->last_outside[k] > last ? present(run)->last_outside[k] : last;
    text_add(out, "After %s each, " STRONG("%zu of %zu") " runs are more than %s from μ = %s.\n",
             show_plural(run->step, "pair").s, count_outside(run), run->streams,
             show_real(plan->epsilon, 3).s, show_length(run, plan->mean, 4).s);
    if (last == run->step)
        text_add(out, "A run that is inside the band may still leave it again.");
    else
        text_add(out, "All have stayed inside the band since n = %s.", show_count(last + 1).s);
}

static void explain(const struct run *run, struct text *out)
{
    if (run->step == 0) {
        text_add(out, "Each step takes four uniforms as two points, and measures their distance. "
                      "The mean of the distances estimates the true mean, μ.");
        return;
    }
    if (run->streams > 1) {
        explain_runs(run, out);
        return;
    }
    struct distance_pair pair = recent(run, run->step)->pair;
    struct distance_estimate estimate = distance_estimate(&present(run)->sample[0]);
    int decimals = run->step < 1000000 ? 4 : 6;
    text_add(out, "Pair %s: (%s, %s) and (%s, %s) are " NOW("%s") " apart.\n",
             show_count(run->step).s, show_length(run, pair.x1, 3).s,
             show_length(run, pair.y1, 3).s, show_length(run, pair.x2, 3).s,
             show_length(run, pair.y2, 3).s, show_length(run, pair.distance, 4).s);
    text_add(out, "The mean of %s is " STRONG("%s") "; the exact mean is μ = " THEORY("%s") ".",
             show_plural(run->step, "distance").s, show_length(run, estimate.value, decimals).s,
             show_length(run, ((const struct plan *)run->plan)->mean, decimals).s);
}

/* The tally at a stop, or the present one after the last stop. */
static const struct tally *tally_at(const struct run *run, size_t index)
{
    return index < ((const struct state *)run->state)->stops
               ? &((const struct trail *)run->trail)->tally[index]
               : present(run);
}

static struct convergence_point point(size_t k, size_t index, const void *context)
{
    const struct moments *sample = &tally_at(context, index)->sample[k];
    struct distance_estimate estimate = distance_estimate(sample);
    return (struct convergence_point){(double)sample->count, estimate.value, estimate.low,
                                      estimate.high};
}

static bool strayed(size_t k, size_t index, const void *context)
{
    uint64_t before = index > 0 ? tally_at(context, index - 1)->sample[k].count : 0;
    return tally_at(context, index)->last_outside[k] > before;
}

static struct band band_of(const struct run *run)
{
    const struct plan *plan = run->plan;
    struct convergence data = {
        .name = "μ",
        .truth = plan->mean,
        .deviation = distance_deviation(plan->shape),
        .length = (double)run->steps,
        .wrap = (double)run_wrapped_at(run),
        .runs = run->streams,
        .points = run->step > 0 ? ((const struct state *)run->state)->stops + 1 : 0,
        .point = point,
        .context = run,
    };
    return (struct band){data, plan->epsilon, strayed};
}

static void draw_estimate(const struct run *run, struct scene *scene, struct rect area)
{
    struct band band = band_of(run);
    convergence_draw_estimate(scene, area, &band.data);
}

static void draw_error(const struct run *run, struct scene *scene, struct rect area)
{
    struct band band = band_of(run);
    convergence_draw_error(scene, area, &band.data);
}

static void draw_intervals(const struct run *run, struct scene *scene, struct rect area)
{
    struct band band = band_of(run);
    convergence_draw_intervals(scene, area, &band.data);
}

static void draw_band(const struct run *run, struct scene *scene, struct rect area)
{
    struct band band = band_of(run);
    band_draw_paths(scene, area, &band);
}

static void draw_exits(const struct run *run, struct scene *scene, struct rect area)
{
    struct band band = band_of(run);
    band_draw_exits(scene, area, &band);
}

static struct axis side_axis(double side)
{
    return side > 0 ? (struct axis){.from = 0, .to = side, .quiet = side < SIDE_MIN}
                    : (struct axis){.from = -1, .to = 1, .quiet = true};
}

static struct axes field_axes(struct rectangle shape)
{
    return (struct axes){.x = side_axis(shape.width),
                         .y = side_axis(shape.height),
                         .aspect =
                             fmax(1 / ASPECT_MAX, fmin(shape.width / shape.height, ASPECT_MAX))};
}

static void draw_pair(const struct plot *plot, struct distance_pair pair, bool last)
{
    plot_line(plot, pair.x1, pair.y1, pair.x2, pair.y2, last ? INK_NOW : INK_DATA);
    plot_symbol(plot, pair.x1, pair.y1, last ? INK_NOW : INK_DATA, last ? "●" : "○");
    plot_symbol(plot, pair.x2, pair.y2, last ? INK_NOW : INK_DATA, last ? "●" : "○");
}

static void draw_field(const struct run *run, struct scene *scene, struct rect area)
{
    struct rectangle shape = ((const struct plan *)run->plan)->shape;
    struct axes axes = field_axes(shape);
    struct rect head = rect_take_top(&area, 1);
    struct plot plot = plot_open(scene, area, &axes);
    uint64_t room = (uint64_t)int_clamp(plot.area.h / 2, 2, RECENT_PAIRS);
    uint64_t shown = run->step < room ? run->step : room;
    bool stretched = shape.width * shape.height > 0 && axes.aspect != shape.width / shape.height;
    scene_panel(scene, head,
                shown < run->step ? show("Last %s", show_plural(shown, "pair").s).s : "Pairs",
                stretched ? "not to scale" : NOW("● newest"));
    plot_line(&plot, 0, shape.height, shape.width, shape.height, INK_RULE);
    plot_line(&plot, shape.width, 0, shape.width, shape.height, INK_RULE);
    for (uint64_t back = shown; back-- > 0;)
        draw_pair(&plot, recent(run, run->step - back)->pair, back == 0);
}

static void draw_sample(const struct run *run, struct scene *scene, struct rect area)
{
    double mean = ((const struct plan *)run->plan)->mean;
    area = scene_panel(scene, area, "Distances",
                       show(THEORY("μ = %s"), show_length(run, mean, 6).s).s);
    struct table table = {0};
    table_row(&table, "pair\tdistance\tmean so far");
    uint64_t room = (uint64_t)int_clamp(area.h - 1, 0, RECENT_PAIRS);
    for (uint64_t i = run_first_recent(run, room); i <= run->step; i++) {
        table_row(&table, "%s\t%s\t%s", show_count(i).s,
                  show_length(run, recent(run, i)->pair.distance, 4).s,
                  show_length(run, recent(run, i)->mean, 4).s);
        table.current++;
    }
    table_draw(scene, &area, &table);
    table_free(&table);
}

static void draw_pairs(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w < LAB_COLUMNS_WIDE) {
        draw_field(run, scene, area);
        return;
    }
    struct axes axes = field_axes(((const struct plan *)run->plan)->shape);
    int columns = int_min(plot_columns_for(scene, &axes, area.h - 1), area.w / 2);
    struct rect left = rect_take_column(&area, int_max(columns, FIELD_COLUMNS_MIN));
    int rows = left.h;
    while (rows > 4 && plot_columns_for(scene, &axes, rows - 1) > left.w)
        rows--;
    draw_field(run, scene, rect_take_top(&left, rows));
    if (left.h >= TABLE_ROWS_MIN && left.w >= LAB_COLUMNS_MIN)
        draw_sample(run, scene, left);
    else if (area.h >= 3 * TABLE_ROWS_MIN)
        draw_sample(run, scene, rect_take_top(&area, int_min(area.h / 3, TABLE_ROWS_MAX)));
    draw_estimate(run, scene, area);
}

static bool more_runs(const struct run *run, struct text *out)
{
    size_t runs = run->streams;
    text_add(out, "runs=%d", runs < 4 ? 4 : runs < RUN_STREAMS_MAX ? RUN_STREAMS_MAX : 1);
    return true;
}

static void results(const struct run *run, json_t *record)
{
    const struct plan *plan = run->plan;
    struct distance_estimate estimate = distance_estimate(&present(run)->sample[0]);
    record_real(record, "estimate", estimate.value);
    record_real(record, "std_error", estimate.std_error);
    record_real(record, "reference", plan->mean);
    record_real(record, "error", estimate.value - plan->mean);
    record_real(record, "low", estimate.low);
    record_real(record, "high", estimate.high);
    record_real(record, "deviation", distance_deviation(plan->shape));
    json_t *estimates = json_array(), *exits = json_array();
    for (size_t k = 0; k < run->streams; k++) {
        uint64_t last = present(run)->last_outside[k];
        json_array_append_new(estimates, record_new_real(moments_mean(&present(run)->sample[k])));
        json_array_append_new(exits, last > 0 ? json_integer((json_int_t)last) : json_null());
    }
    json_object_set_new(record, "estimates", estimates);
    record_count(record, "outside", count_outside(run));
    json_object_set_new(record, "last_outside", exits);
}

static void row(const struct run *run, json_t *record)
{
    const struct recent *last = recent(run, run->step);
    record_count(record, "i", run->step);
    record_real(record, "x1", last->pair.x1);
    record_real(record, "y1", last->pair.y1);
    record_real(record, "x2", last->pair.x2);
    record_real(record, "y2", last->pair.y2);
    record_real(record, "distance", last->pair.distance);
    record_real(record, "mean", last->mean);
}

const struct lab distance_lab = {
    .name = "distance",
    .title = "Mean distance",
    .summary = "Average random distances, and watch the laws of large numbers at work",
    .about = "How far apart are two uniform points of a rectangle, on average? A step takes four "
             "uniforms, as x1, y1, x2 and y2, and measures one distance. The running mean closes "
             "in on the exact mean μ, which is known in closed form. With several runs, ever fewer "
             "are outside the band μ ± epsilon (the weak law), and each is outside for a last time "
             "(the strong law). The table and the results are those of the first run.",
    .examples = "width=2 height=1\nruns=16 view=band\nruns=16 epsilon=0.01 view=exits",
    .step_name = "pair",
    .rival = "a=5 c=1 m=64",
    .params = params,
    .views =
        (const struct lab_view[]){
            {"pairs", "the pairs of points, beside their running mean", draw_pairs},
            {"band", "the running mean of each run, against the band μ ± ε", draw_band},
            {"exits", "when each run was outside the band", draw_exits},
            {"estimate", "the running mean inside its narrowing interval", draw_estimate},
            {"error", "the error on log-log axes, against the 1/√n line", draw_error},
            {"intervals", "which runs' intervals hold μ", draw_intervals},
            {0},
        },
    .actions = (const struct lab_action[]){{'r', "runs", "1, 4 or 16 runs", more_runs}, {0}},
    .fields =
        (const struct lab_field[]){
            {"estimate", "the mean of the distances"},
            {"std_error", "s/√n, where s is their standard deviation"},
            {"reference", "the exact mean, μ"},
            {"error", "estimate − μ"},
            {"low", "estimate − 1.96·std_error; null until two distances differ"},
            {"high", "estimate + 1.96·std_error; null likewise"},
            {"deviation", "the exact standard deviation of one distance"},
            {"estimates", "the estimate of each run"},
            {"outside", "how many of them are more than epsilon from μ"},
            {"last_outside", "for each run, the last n at which it was; null if it never was"},
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"i", "the number of the pair"},
            {"x1", "width times the first uniform"},
            {"y1", "height times the second"},
            {"x2", "width times the third"},
            {"y2", "height times the fourth"},
            {"distance", "from (x1, y1) to (x2, y2)"},
            {"mean", "of the distances so far"},
            {0},
        },
    .plan_size = sizeof(struct plan),
    .state_size = sizeof(struct state),
    .trail_size = sizeof(struct trail),
    .prepare = prepare,
    .step = step,
    .explain = explain,
    .legacy_results = results,
    .legacy_row = row,
};
