/* The pi lab: throws darts at a quarter circle, and watches 4·hits/n close in on π. */
#include "bench/legacy_convergence.h"
#include "bench/run.h"
#include "engine/estimate/darts.h"

#include <math.h>
#include <string.h>

enum {
    USUAL_DARTS = 1000000,
    KEPT_DARTS = 4096,
    DECADES = 15, /* n is at most 10¹⁵ */
    STOPS_PER_DECADE = 30,
    STOPS_MAX = DECADES * STOPS_PER_DECADE + 1,
    BOARD_COLUMNS_MIN = 18,
    BOARD_COLUMNS_AMPLE = 40,
    HALF_TABLE_ROWS_MAX = 12,
    PLOT_ROWS_MIN = 8
};

enum { RUNS };
static const struct param params[] = {
    [RUNS] = {"runs", PARAM_COUNT, "1",
              "independent runs of n darts; each starts where the one before ends", .least = 1,
              .most = RUN_STREAMS_MAX},
    {0},
};

/* The values of n at which the hits are recorded: log-spaced, with every power of ten. */
struct plan {
    uint64_t stop[STOPS_MAX];
};

struct tally {
    uint64_t n, hits[RUN_STREAMS_MAX];
};

struct state {
    struct tally now;
    struct dart last; /* of the first run */
    size_t stops;     /* passed so far */
};

struct trail {
    struct dart dart[KEPT_DARTS]; /* of the first run */
    struct tally tally[STOPS_MAX];
};

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    size_t count = 0;
    for (uint64_t i = 0, power = 1; i < STOPS_MAX; i++) {
        double within = (double)(i % STOPS_PER_DECADE) / STOPS_PER_DECADE;
        power *= i > 0 && within == 0 ? 10 : 1;
        uint64_t n = (uint64_t)llround((double)power * pow(10, within));
        if (count == 0 || n > plan->stop[count - 1])
            plan->stop[count++] = n;
    }
    struct run_needs needs = {
        .usual_steps = USUAL_DARTS, .per_step = 2, .streams = run->values[RUNS].count};
    return run_plan(run, &needs, fault);
}

/* Throws `count` darts in every run, passing no stop. Only the last of them is looked at. */
static void throw_darts(struct run *run, uint64_t count)
{
    const struct plan *plan = run->plan;
    struct state *state = run->state;
    struct trail *trail = run->trail;
    state->now.hits[0] += darts_count(run->rng[0], count - 1);
    state->last = darts_throw(run->rng[0]);
    state->now.hits[0] += state->last.hit;
    for (size_t k = 1; k < run->streams; k++)
        state->now.hits[k] += darts_count(run->rng[k], count);
    state->now.n += count;
    if (state->now.n <= KEPT_DARTS)
        trail->dart[state->now.n - 1] = state->last;
    if (state->now.n == plan->stop[state->stops])
        trail->tally[state->stops++] = state->now;
}

static void step(struct run *run)
{
    throw_darts(run, 1);
}

static void advance(struct run *run, uint64_t count)
{
    const struct plan *plan = run->plan;
    const struct state *state = run->state;
    for (uint64_t end = state->now.n + count; state->now.n < end;) {
        uint64_t stop = state->now.n < KEPT_DARTS ? state->now.n + 1 : plan->stop[state->stops];
        throw_darts(run, (stop < end ? stop : end) - state->now.n);
    }
}

static const struct tally *present(const struct run *run)
{
    return &((const struct state *)run->state)->now;
}

static struct darts_estimate estimate_of(const struct tally *tally, size_t k)
{
    return darts_estimate(tally->hits[k], tally->n);
}

/* The tally at a stop that has been passed, or at the present step. */
static const struct tally *tally_at(const struct run *run, uint64_t n)
{
    const struct tally *tally = ((const struct trail *)run->trail)->tally;
    for (size_t i = 0; i < ((const struct state *)run->state)->stops; i++)
        if (tally[i].n == n)
            return &tally[i];
    return present(run);
}

/* The row after n in a table that runs to `end`: a power of ten, this step or the end; or 0. */
static uint64_t next_row(const struct run *run, uint64_t n, uint64_t end)
{
    uint64_t next = 10;
    while (next <= n)
        next *= 10;
    if (n < run->step && run->step < next)
        return run->step;
    return n >= end ? 0 : next < end ? next : end;
}

/* Decimals enough to show the last standard error to two digits. */
static int decimals_for(const struct run *run)
{
    return 1 - (int)floor(log10(darts_deviation(run->steps > 1000 ? run->steps : 1000)));
}

static void explain(const struct run *run, struct text *out)
{
    if (run->step == 0) {
        text_add(out,
                 "Each dart takes two uniforms as (x, y), and hits if x² + y² < 1. The quarter "
                 "circle has area π/4, so 4 × hits/n estimates π.");
        return;
    }
    struct dart dart = ((const struct state *)run->state)->last;
    struct darts_estimate estimate = estimate_of(present(run), 0);
    int decimals = decimals_for(run);
    /* Rounding must not lift a hit to 1.0000. */
    double square = dart.hit ? fmin(dart.square, 0.9999) : dart.square;
    text_add(out, "Dart %s%s: " NOW("%s") "² + " NOW("%s") "² = %s %s.\n", show_count(run->step).s,
             run->streams > 1 ? " of run 1" : "", show_fixed(dart.x, 4).s, show_fixed(dart.y, 4).s,
             show_fixed(square, 4).s, dart.hit ? "< 1, " GOOD("a hit") : "≥ 1, " BAD("a miss"));
    text_add(out, "4 × %s/%s = " STRONG("%s"), show_count(present(run)->hits[0]).s,
             show_count(run->step).s, show_fixed(estimate.value, decimals).s);
    if (isnan(estimate.low))
        text_add(out, ", but with no %s yet its accuracy is unknown.", dart.hit ? "miss" : "hit");
    else
        text_add(out, " ± %s%s", show_fixed(estimate.high - estimate.value, decimals).s,
                 run->step > run->fresh_steps ? ", " BAD("a margin not to be trusted") "."
                 : estimate.rough             ? ", a rough margin with so few darts."
                                              : " at 95% confidence.");
}

static struct convergence_point point(size_t k, size_t index, const void *context)
{
    const struct run *run = context;
    const struct tally *tally = index < ((const struct state *)run->state)->stops
                                    ? &((const struct trail *)run->trail)->tally[index]
                                    : present(run);
    struct darts_estimate estimate = estimate_of(tally, k);
    return (struct convergence_point){(double)tally->n, estimate.value, estimate.low,
                                      estimate.high};
}

static struct convergence convergence_of(const struct run *run)
{
    return (struct convergence){
        .name = "π",
        .truth = M_PI,
        .deviation = darts_deviation(1),
        .length = (double)run->steps,
        .wrap = (double)run_wrapped_at(run),
        .runs = run->streams,
        .points = run->step > 0 ? ((const struct state *)run->state)->stops + 1 : 0,
        .point = point,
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
    convergence_draw_error(scene, area, &data);
}

static void draw_intervals(const struct run *run, struct scene *scene, struct rect area)
{
    struct convergence data = convergence_of(run);
    convergence_draw_intervals(scene, area, &data);
}

static const struct axes board_axes = {
    .x = {.from = 0, .to = 1, .label = "x"}, .y = {.from = 0, .to = 1, .label = "y"}, .aspect = 1};

static void draw_board(const struct run *run, struct scene *scene, struct rect area)
{
    const struct dart *darts = ((const struct trail *)run->trail)->dart;
    struct rect head = rect_take_top(&area, 1);
    struct plot plot = plot_open(scene, area, &board_axes);
    uint64_t room = plot_capacity(&plot) * 2 / 3;
    room = room < KEPT_DARTS ? room : KEPT_DARTS;
    uint64_t shown = run->step < room ? run->step : room;
    bool few = shown * 8 <= (uint64_t)plot.area.w * (uint64_t)plot.area.h;
    struct shown title =
        shown < run->step ? show(head.w < 28 ? "First %s" : "First %s darts", show_count(shown).s)
                          : show("Darts");
    scene_panel(scene, head, title.s,
                few ? GOOD("● hit") "  " BAD("✗ miss") : GOOD("hit") "  " BAD("miss"));
    for (uint64_t i = 0; !few && i < shown; i++)
        plot_dot(&plot, darts[i].x, darts[i].y, darts[i].hit ? INK_GOOD : INK_BAD);
    plot_ellipse(&plot, 0, 0, 1, 1, INK_THEORY);
    for (uint64_t i = 0; few && i < shown; i++)
        plot_symbol(&plot, darts[i].x, darts[i].y, darts[i].hit ? INK_GOOD : INK_BAD,
                    darts[i].hit ? "●" : "✗");
    struct dart last = ((const struct state *)run->state)->last;
    if (run->step > 0)
        plot_symbol(&plot, last.x, last.y, INK_NOW, "◆");
}

/* The board is square, so a tall column has room for the error beneath it. */
static void draw_board_column(const struct run *run, struct scene *scene, struct rect area)
{
    int rows = area.h;
    while (plot_columns_for(scene, &board_axes, rows - 1) > area.w)
        rows--;
    draw_board(run, scene, rect_take_top(&area, rows));
    if (area.h >= PLOT_ROWS_MIN && area.w >= LAB_COLUMNS_MIN)
        draw_error(run, scene, area);
}

/* Each writes the cells of a row that follow its n, with a tab before each. */
typedef void cell_writer(struct text *out, const struct run *run, const struct tally *tally);

static void write_count(struct text *out, const struct run *run, const struct tally *tally)
{
    struct darts_estimate estimate = estimate_of(tally, 0);
    int decimals = decimals_for(run);
    text_add(out, "\t%s\t%s\t%s%s", show_count(tally->hits[0]).s,
             show_fixed(estimate.value, decimals).s, estimate.error < 0 ? "−" : "+",
             show_fixed(fabs(estimate.error), decimals).s);
}

static void write_accuracy(struct text *out, const struct run *run, const struct tally *tally)
{
    struct darts_estimate estimate = estimate_of(tally, 0);
    int decimals = decimals_for(run);
    if (isnan(estimate.low))
        text_add(out, "\tunknown\tunknown");
    else
        text_add(out, "\t%s\t%s to %s %s", show_fixed(estimate.std_error, decimals).s,
                 show_fixed(estimate.low, decimals).s, show_fixed(estimate.high, decimals).s,
                 estimate.covers ? GOOD("✓") : BAD("✗"));
}

static void write_both(struct text *out, const struct run *run, const struct tally *tally)
{
    write_count(out, run, tally);
    write_accuracy(out, run, tally);
}

static void write_runs(struct text *out, const struct run *run, const struct tally *tally)
{
    int decimals = decimals_for(run);
    text_add(out, "\t" THEORY("%s"), show_fixed(darts_deviation(tally->n), decimals).s);
    for (size_t k = 0; k < run->streams; k++)
        text_add(out, "\t%s", show_fixed(estimate_of(tally, k).value, decimals).s);
}

/* Rows still to come hold their n alone. The caller frees the table. */
static struct table tabulate(const struct run *run, const char *heading, cell_writer *write)
{
    struct table table = {0};
    table_row(&table, "%s", heading);
    size_t row = 1;
    for (uint64_t n = 0; (n = next_row(run, n, run->steps)) > 0; row++) {
        struct text cells = {0};
        if (n <= run->step)
            write(&cells, run, tally_at(run, n));
        table_row(&table, n <= run->step ? "%s%s" : DIM("%s") "%s", show_round(n).s,
                  text_string(&cells));
        table.current = n == run->step ? row : table.current;
        text_free(&cells);
    }
    return table;
}

static void draw_table(struct scene *scene, struct rect *area, const char *title,
                       const char *legend, struct table table)
{
    *area = scene_panel(scene, *area, title, legend);
    table_draw(scene, area, &table);
    table_free(&table);
}

/* The most that the convergence table will need at any step, so that the board holds still. */
static int table_columns(const struct run *run, bool whole)
{
    int count = (int)strlen(show_count(run->steps > 100000 ? run->steps - 1 : 99999).s);
    int real = decimals_for(run) + 2, n = 2 + count;
    int counted = (2 + count) + (2 + int_max(8, real)) + (2 + real + 1);
    int accuracy = (2 + int_max(9, real)) + (2 + 2 * real + 6);
    return n + (whole ? counted + accuracy : int_max(counted, accuracy));
}

#define COUNT_HEADING "\thits\testimate\terror"
#define ACCURACY_HEADING "\tstd error\t95% interval  "
#define ACCURACY_LEGEND GOOD("✓") " holds π  " BAD("✗") " does not"

/* One table if it leaves the board ample room, and otherwise its two halves, one over the other. */
static void draw_darts(const struct run *run, struct scene *scene, struct rect area)
{
    bool whole = area.w - RECT_GUTTER - table_columns(run, true) >= BOARD_COLUMNS_AMPLE;
    int board = int_min(plot_columns_for(scene, &board_axes, area.h - 1),
                        area.w - RECT_GUTTER - table_columns(run, whole));
    if (area.w < LAB_COLUMNS_WIDE) {
        draw_board(run, scene, area);
        return;
    }
    if (board >= BOARD_COLUMNS_MIN)
        draw_board_column(run, scene, rect_take_column(&area, board));
    if (whole) {
        draw_table(scene, &area, "Convergence", ACCURACY_LEGEND,
                   tabulate(run, "n" COUNT_HEADING ACCURACY_HEADING, write_both));
    } else {
        struct rect upper = rect_take_top(&area, int_min(area.h / 2, HALF_TABLE_ROWS_MAX));
        draw_table(scene, &upper, "Convergence", "π = 3.14159265…",
                   tabulate(run, "n" COUNT_HEADING, write_count));
        draw_table(scene, &area, "Accuracy", ACCURACY_LEGEND,
                   tabulate(run, "n" ACCURACY_HEADING, write_accuracy));
    }
    rect_take_top(&area, 1);
    if (area.h > PLOT_ROWS_MIN)
        draw_estimate(run, scene, area);
}

static void draw_runs(const struct run *run, struct scene *scene, struct rect area)
{
    struct text heading = {0};
    text_add(&heading, "n\ttypical error");
    for (size_t k = 1; k <= run->streams; k++)
        text_add(&heading, "\trun %zu", k);
    struct table table = tabulate(run, text_string(&heading), write_runs);
    const char *legend = run->streams == 1 ? "press " KEY("r") " for more runs"
                         : table_width(&table, scene->glyphs) > area.w ? "as many as fit"
                                                                       : "π = 3.14159265…";
    draw_table(scene, &area, "Runs", legend, table);
    text_free(&heading);
    rect_take_top(&area, area.h > PLOT_ROWS_MIN ? 1 : 0);
    if (area.h >= PLOT_ROWS_MIN)
        draw_intervals(run, scene, area);
}

static bool more_runs(const struct run *run, struct text *out)
{
    size_t runs = run->streams;
    text_add(out, "runs=%d",
             runs < 3                 ? 3
             : runs < 5               ? 5
             : runs < RUN_STREAMS_MAX ? RUN_STREAMS_MAX
                                      : 1);
    return true;
}

static void record_tally(json_t *record, const struct tally *tally)
{
    struct darts_estimate estimate = estimate_of(tally, 0);
    record_count(record, "hits", tally->hits[0]);
    record_real(record, "estimate", estimate.value);
    record_real(record, "error", estimate.error);
    record_real(record, "std_error", estimate.std_error);
    record_real(record, "low", estimate.low);
    record_real(record, "high", estimate.high);
}

static void results(const struct run *run, json_t *record)
{
    record_tally(record, present(run));
    json_t *estimates = json_array();
    for (size_t k = 0; k < run->streams; k++)
        json_array_append_new(estimates, record_new_real(estimate_of(present(run), k).value));
    json_object_set_new(record, "estimates", estimates);
}

static void table(const struct run *run, json_t *rows)
{
    for (uint64_t n = 0; (n = next_row(run, n, run->step)) > 0;) {
        const struct tally *tally = tally_at(run, n);
        json_t *row = record_append(rows);
        record_count(row, "n", n);
        record_tally(row, tally);
        for (size_t k = 1; k < run->streams; k++)
            record_real(row, show("estimate_%zu", k + 1).s, estimate_of(tally, k).value);
    }
}

const struct lab pi_lab = {
    .name = "pi",
    .title = "Estimating π",
    .summary = "Throw darts at a quarter circle, and watch the error shrink",
    .about = "A dart is a point (x, y) of the unit square, and a hit if x² + y² < 1. Since a share "
             "π/4 of darts hit, 4·hits/n estimates π, with an error that falls as 1/√n. The table "
             "has a row at each power of ten and at the last dart. Results are those of the first "
             "run; further runs add the columns estimate_2, estimate_3 and so on.",
    .examples = "n=10^8\nruns=5 view=runs\na=1229 c=1 m=2048 view=error",
    .step_name = "dart",
    .rival = "a=1229 c=1 m=2048",
    .params = params,
    .views =
        (const struct lab_view[]){
            {"darts", "the darts, beside the convergence table", draw_darts},
            {"estimate", "the running estimate inside its narrowing interval", draw_estimate},
            {"error", "the error on log-log axes, against the 1/√n line", draw_error},
            {"runs", "independent runs as columns", draw_runs},
            {"intervals", "which runs' intervals hold π", draw_intervals},
            {0},
        },
    .actions = (const struct lab_action[]){{'r', "runs", "1, 3, 5 or 16 runs", more_runs}, {0}},
    .fields =
        (const struct lab_field[]){
            {"hits", "darts with x² + y² < 1"},
            {"estimate", "4p, where p = hits/n"},
            {"error", "estimate − π"},
            {"std_error", "4·√(p·(1 − p)/n)"},
            {"low", "estimate − 1.96·std_error; null if all darts hit or all miss"},
            {"high", "estimate + 1.96·std_error; null likewise"},
            {"estimates", "the estimate of each run"},
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"n", "darts so far"},
            {"hits", "hits among them"},
            {"estimate", "4·hits/n"},
            {"error", "estimate − π"},
            {"std_error", "the standard error"},
            {"low", "the lower end of the 95% interval"},
            {"high", "its upper end"},
            {0},
        },
    .plan_size = sizeof(struct plan),
    .state_size = sizeof(struct state),
    .trail_size = sizeof(struct trail),
    .prepare = prepare,
    .step = step,
    .advance = advance,
    .explain = explain,
    .legacy_results = results,
    .legacy_table = table,
};
