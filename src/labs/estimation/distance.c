/* The distance lab: averages the distances of random pairs of points, and watches the mean
 * settle. */
#include "engine/estimate/distance.h"
#include "bench/instruments.h"

enum { USUAL_PAIRS = 10000, FIELD_COLUMNS_MIN = 24, TABLE_ROWS_MIN = 5, TABLE_ROWS_MAX = 12 };

static const double SIDE_MIN = 1e-6, USUAL_BAND = 0.02; /* of the longer side */
static const double ASPECT_MAX = 5;

enum { WIDTH, HEIGHT, EPSILON };
static const struct param params[] = {
    [WIDTH] = {"width", PARAM_REAL, "1", "of the rectangle", .least = 0, .most = 1e9, .nudge = 0.5},
    [HEIGHT] = {"height", PARAM_REAL, "1", "of the rectangle; 0 leaves a line segment", .least = 0,
                .most = 1e9, .nudge = 0.5},
    [EPSILON] = {"epsilon", PARAM_REAL, NULL,
                 "how far the band reaches each way from the exact mean; 2% of the longer side "
                 "unless given",
                 .least = 1e-12, .most = 1e9, .flags = PARAM_SCALES},
    ESTIMATE_RUNS_PARAM(0),
    {0},
};

struct plan {
    struct rectangle shape;
    double mean, epsilon;
};

struct state {
    uint64_t last_outside; /* the last n with the mean outside the band, or 0 */
};

struct entry {
    struct distance_pair pair;
    double mean; /* of the distances up to this one */
};

static uint64_t tally_last_outside(const struct run *run)
{
    return run->state->last_outside;
}

static void compare(const struct run *run, struct comparisons *out)
{
    comparison_add(out, "mean", sample_mean(sample_at(run, 0)), run->plan->mean);
    comparison_add(out, "deviation", sqrt(sample_variance(sample_at(run, 0))),
                   distance_deviation(run->plan->shape));
}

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
    plan->epsilon = run_default(run, EPSILON, USUAL_BAND * longer);
    plan->mean = distance_mean(plan->shape);
    run_make_state(run, sizeof *run->state, 0);
    sample_open(run,
                &(struct sample_design){"d", "distance d", "distance",
                                        .window = {0, hypot(plan->shape.width, plan->shape.height)},
                                        .unreported = true, .compare = compare});
    estimate_open(run, (struct estimate_design){
                           "μ", show("mean distance"), plan->mean, distance_deviation(plan->shape),
                           .normal = true, .read = sample_read_mean, .tally = tally_last_outside,
                           .band = plan->epsilon});
    log_open(run, sizeof(struct entry), 0);
    return run_plan(run, &(struct run_needs){.usual_steps = USUAL_PAIRS, .per_step = 4}, fault);
}

static bool is_outside(const struct plan *plan, double mean)
{
    return fabs(mean - plan->mean) > plan->epsilon;
}

static void step(struct run *run)
{
    struct distance_pair pair = distance_draw(run->plan->shape, run->rng[0]);
    sample_add(run, 0, pair.distance);
    double mean = sample_moments(run, 0)->mean;
    if (is_outside(run->plan, mean))
        run->state->last_outside = run->step;
    log_add(run, &(struct entry){pair, mean});
}

static void measure_block(const void *context, struct pipeline_block *block)
{
    const struct run *run = context;
    distance_measure_many(run->plan->shape, block->u, block->value, block->steps);
}

/* The mean after every pair is tried against the band. */
static void gather_block(void *context, const struct pipeline_block *block)
{
    struct run *run = context;
    struct moments distances = sample_at(run, 0).tally->moments;
    for (size_t i = 0; i < block->values; i++) {
        moments_add(&distances, block->value[i]);
        if (is_outside(run->plan, distances.mean))
            run->state->last_outside = distances.count;
    }
    sample_gather(run, block);
}

static void advance(struct run *run, uint64_t count)
{
    pipeline_run(&(struct pipeline){4, measure_block, gather_block, run}, run->rng[0], count);
}

/* A length, to so many decimals as it would have in the unit square. */
static struct shown show_length(const struct run *run, double length, int decimals)
{
    int size = (int)floor(log10(fmax(run->plan->shape.width, run->plan->shape.height)));
    return show_fixed(length, int_max(0, decimals - size));
}

static void explain_runs(const struct run *run, struct text *out)
{
    uint64_t last = 0;
    for (size_t k = 0; k < run->repeats; k++)
        if (run_repeat(run, k)->state->last_outside > last)
            last = run_repeat(run, k)->state->last_outside;
    caption_add(out, run,
                "After {i:pair} each, " STRONG(
                    "{outside} of {runs}") " runs are more than {epsilon:3} from μ = %s.\n",
                show_length(run, run->plan->mean, 4).s);
    if (last == run->step)
        text_add(out, "A run that is inside the band may still leave it again.");
    else
        text_add(out, "All have stayed inside the band since n = %s.", show_count(last + 1).s);
}

static void explain(const struct run *run, struct text *out)
{
    if (run->repeats > 1) {
        explain_runs(run, out);
        return;
    }
    const struct entry *last = log_last(run);
    struct distance_pair pair = last->pair;
    int decimals = run->step < 1000000 ? 4 : 6;
    text_add(out, "Pair %s: (%s, %s) and (%s, %s) are " NOW("%s") " apart.\n",
             show_count(run->step).s, show_length(run, pair.x1, 3).s,
             show_length(run, pair.y1, 3).s, show_length(run, pair.x2, 3).s,
             show_length(run, pair.y2, 3).s, show_length(run, pair.distance, 4).s);
    text_add(out, "The mean of %s is " STRONG("%s") "; the exact mean is μ = " THEORY("%s") ".",
             show_plural(run->step, "distance").s, show_length(run, last->mean, decimals).s,
             show_length(run, run->plan->mean, decimals).s);
}

static struct axis side_axis(double side, const char *title)
{
    return side > 0 ? (struct axis){0, side, .quiet = side < SIDE_MIN, .title = title}
                    : (struct axis){-1, 1, .quiet = true};
}

static struct axes field_axes(struct rectangle shape)
{
    double aspect = fmax(1 / ASPECT_MAX, fmin(shape.width / shape.height, ASPECT_MAX));
    return (struct axes){side_axis(shape.width, "x"), side_axis(shape.height, "y"), aspect,
                         .name = "pairs"};
}

static void draw_pair(const struct plot *plot, const struct entry *entry, bool last)
{
    struct distance_pair pair = entry->pair;
    plot_line(plot, pair.x1, pair.y1, pair.x2, pair.y2, last ? INK_NOW : INK_DATA);
    plot_symbol(plot, pair.x1, pair.y1, last ? INK_NOW : INK_DATA, last ? "●" : "○");
    plot_symbol(plot, pair.x2, pair.y2, last ? INK_NOW : INK_DATA, last ? "●" : "○");
}

static void draw_field(const struct run *run, struct scene *scene, struct rect area)
{
    struct rectangle shape = run->plan->shape;
    struct axes axes = field_axes(shape);
    struct rect head = rect_take_top(&area, 1);
    struct plot plot = plot_open(scene, area, &axes);
    uint64_t room = (uint64_t)int_clamp(plot.area.h / 2, 2, LOG_RECENT);
    uint64_t shown = run->step < room ? run->step : room;
    bool stretched = shape.width * shape.height > 0 && axes.aspect != shape.width / shape.height;
    scene_panel(scene, head,
                shown < run->step ? show("Last %s", show_plural(shown, "pair").s).s : "Pairs",
                stretched ? "not to scale" : NOW("● newest"));
    plot_line(&plot, 0, shape.height, shape.width, shape.height, INK_RULE);
    plot_line(&plot, shape.width, 0, shape.width, shape.height, INK_RULE);
    for (uint64_t back = shown; back-- > 0;)
        draw_pair(&plot, log_at(run, run->step - back), back == 0);
}

static void draw_distances(const struct run *run, struct scene *scene, struct rect area)
{
    struct table table = {.name = "pairs"};
    table_row(&table, "pair\tdistance\tmean so far");
    uint64_t room = (uint64_t)int_clamp(area.h - 2, 0, LOG_RECENT);
    for (uint64_t i = run_first_recent(run, room); i <= run->step; i++, table.current++) {
        const struct entry *entry = log_at(run, i);
        table_row(&table, "%s\t%s\t%s", show_count(i).s,
                  show_length(run, entry->pair.distance, 4).s, show_length(run, entry->mean, 4).s);
    }
    struct shown legend = show(THEORY("μ = %s"), show_length(run, run->plan->mean, 6).s);
    panel_table(scene, &area, "Distances", legend.s, &table);
}

static void view_pairs(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w < LAB_COLUMNS_WIDE) {
        draw_field(run, scene, area);
        return;
    }
    struct axes axes = field_axes(run->plan->shape);
    int columns = int_min(plot_columns_for(scene, &axes, area.h - 1), area.w / 2);
    struct rect left = rect_take_column(&area, int_max(columns, FIELD_COLUMNS_MIN));
    draw_field(run, scene, panel_take_fitted(scene, &left, &axes));
    if (left.h >= TABLE_ROWS_MIN && left.w >= LAB_COLUMNS_MIN)
        draw_distances(run, scene, left);
    else if (area.h >= 3 * TABLE_ROWS_MIN)
        draw_distances(run, scene, rect_take_top(&area, int_min(area.h / 3, TABLE_ROWS_MAX)));
    estimate_view(run, scene, area);
}

static void draw_exits(const struct run *run, const struct plot *plot, double y)
{
    uint64_t before = 0;
    for (size_t i = 0; i < estimate_points(run); i++) {
        struct estimate_point point = estimate_point_at(run, i);
        if (point.tally > before)
            plot_line(plot, fmax(1, (double)before), y, (double)point.tally, y, INK_BAD);
        before = point.n;
    }
    plot_symbol(plot, (double)estimate_now(run).tally, y, INK_STRONG, "✗");
}

/* The weak law says that the columns empty, and the strong law that each row has a last mark. */
static void view_exits(const struct run *run, struct scene *scene, struct rect area)
{
    area = scene_panel(scene, area, show("Outside %s", estimate_show_band(run).s).s,
                       BAD("─ outside") "  " STRONG("✗ last time so far"));
    struct axes axes = {.x = {1, estimate_horizon(run), "n", .log = true},
                        .y = {0.5, (double)run->repeats + 0.5, "run", .whole = true},
                        .comparable = true,
                        .name = "exits"};
    struct plot plot = plot_open(scene, area, &axes);
    plot_dashes_up(&plot, (double)run->step, INK_NOW);
    for (size_t k = 0; k < run->repeats; k++)
        draw_exits(run_repeat(run, k), &plot, (double)k + 1);
}

static bool more_runs(const struct run *run, struct text *out)
{
    text_add(out, "runs=%d", run->repeats < 4 ? 4 : run->repeats < 16 ? 16 : 1);
    return true;
}

static void results(const struct run *run, struct fields *out)
{
    json_t *exits = json_array();
    size_t outside = 0;
    for (size_t k = 0; k < run->repeats; k++) {
        uint64_t last = run_repeat(run, k)->state->last_outside;
        json_array_append_new(exits, last > 0 ? json_integer((json_int_t)last) : json_null());
        outside += last > 0 && last == run->step;
    }
    field_real(out, "deviation", distance_deviation(run->plan->shape),
               "the exact standard deviation of one distance");
    field_count(out, "outside", outside, "how many runs are more than epsilon from μ");
    field_value(out, "last_outside", exits,
                "for each run, the last n at which it was; null if it never was");
    field_label(out, "last_outside", "run");
}

static void pair_row(const struct run *run, struct fields *out)
{
    const struct entry *last = log_last(run);
    field_count(out, "i", run->step, "the number of the pair");
    field_real(out, "x1", last->pair.x1, "width times the first uniform");
    field_real(out, "y1", last->pair.y1, "height times the second");
    field_real(out, "x2", last->pair.x2, "width times the third");
    field_real(out, "y2", last->pair.y2, "height times the fourth");
    field_real(out, "distance", last->pair.distance, "from (x1, y1) to (x2, y2)");
    field_real(out, "mean", last->mean, "of the distances so far");
}

const struct lab distance_lab = {
    .name = "distance",
    .title = "Mean distance",
    .summary = "Average random distances, and watch the laws of large numbers at work",
    .about = "How far apart are two uniform points of a rectangle, on average? A step takes four "
             "uniforms, as x1, y1, x2 and y2, and measures one distance. The running mean closes "
             "in on the exact mean μ, which is known in closed form. With several runs, ever fewer "
             "are outside the band μ ± epsilon (the weak law), and each is outside for a last time "
             "(the strong law). The table and the results are those of the first run, and its 95% "
             "confidence interval is 1.96 standard errors each way.",
    .intro = "Each step takes four uniforms as two points, and measures their distance. The mean "
             "of the distances estimates the true mean, μ.",
    .examples = "width=2 height=1\nruns=16 view=band\nruns=16 epsilon=0.01 view=exits",
    .step_name = "pair",
    .rival = "a=5 c=1 m=64",
    .instruments = {&estimate_instrument, &sample_instrument, &log_instrument},
    .params = params,
    .views = LAB_VIEWS(
        {"pairs", "the pairs of points, beside their running mean", view_pairs},
        {"band", "the running mean of each run, against the band μ ± ε", estimate_view_band},
        {"exits", "when each run was outside the band", view_exits}, ESTIMATE_VIEW,
        ESTIMATE_ERROR_VIEW, ESTIMATE_INTERVALS_VIEW,
        {"sample", "the histogram of the distances", sample_view}),
    .actions = LAB_ACTIONS({'r', "runs", "1, 4 or 16 runs", .edit = more_runs}),
    .tables = LAB_TABLES({"pairs", "each pair", .row = pair_row}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .step = step,
    .advance = advance,
    .explain = explain,
    .results = results,
};
