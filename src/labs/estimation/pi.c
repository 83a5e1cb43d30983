/* The pi lab: throws darts at a quarter circle, and watches 4·hits/n close in on π. */
#include "bench/instruments.h"
#include "engine/estimate/darts.h"

enum { USUAL_DARTS = 1000000, KEPT_DARTS = 4096 };
enum { BOARD_COLUMNS_MIN = 18, BOARD_COLUMNS_AMPLE = 40, PLOT_ROWS_MIN = 8 };

struct state {
    uint64_t hits;
};

static struct reading read_darts(const struct run *run)
{
    struct darts_estimate darts = darts_estimate(run->state->hits, run->step);
    return (struct reading){darts.value, darts.std_error, darts.std_error > 0 ? INFINITY : NAN,
                            run->step};
}

static uint64_t tally_hits(const struct run *run)
{
    return run->state->hits;
}

static bool prepare(struct run *run, struct fault *fault)
{
    run_make_state(run, sizeof *run->state, 0);
    estimate_open(run, (struct estimate_design){
                           "π", show("estimate of π"), M_PI, darts_deviation(1), .normal = true,
                           .read = read_darts, .tally = tally_hits, .tally_name = "hits"});
    log_open(run, sizeof(struct dart), KEPT_DARTS);
    return run_plan(run, &(struct run_needs){.usual_steps = USUAL_DARTS, .per_step = 2}, fault);
}

static void step(struct run *run)
{
    struct dart dart = darts_throw(run->rng[0]);
    run->state->hits += dart.hit;
    log_add(run, &dart);
}

static void advance(struct run *run, uint64_t count)
{
    run->state->hits += darts_count(run->rng[0], count);
}

static void explain(const struct run *run, struct text *out)
{
    const struct dart *dart = log_last(run);
    struct estimate_point now = estimate_now(run);
    /* Rounding must not lift a hit to 1.0000. */
    double square = dart->hit ? fmin(dart->square, 0.9999) : dart->square;
    text_add(out, "Dart %s%s: " NOW("%.4f") "² + " NOW("%.4f") "² = %.4f %s.\n",
             show_count(run->step).s, run->repeats > 1 ? " of run 1" : "", dart->x, dart->y, square,
             dart->hit ? "< 1, " GOOD("a hit") : "≥ 1, " BAD("a miss"));
    caption_add(out, run, "4 × {hits}/%s = " STRONG("%s"), show_count(run->step).s,
                estimate_figure(run, now.value).s);
    if (isnan(now.margin)) {
        text_add(out, ", but with no %s yet its accuracy is unknown.", dart->hit ? "miss" : "hit");
        return;
    }
    text_add(out, " ± %s", estimate_figure(run, now.margin).s);
    estimate_add_confidence(run, out, false, darts_estimate(run->state->hits, run->step).rough);
}

static const struct axes board_axes = {
    .x = {0, 1, .label = "x"}, .y = {0, 1, .label = "y"}, .aspect = 1, .name = "darts"};

static struct spot spot_of(const struct scatter *board, uint64_t step)
{
    const struct dart *dart = log_at(board->run, step);
    return (struct spot){dart->x, dart->y, dart->hit ? INK_GOOD : INK_BAD,
                         .symbol = dart->hit ? "●" : "✗"};
}

static void draw_board(const struct run *run, struct scene *scene, struct rect area)
{
    struct scatter board = {run, spot_of, 2.0 / 3, .head = rect_take_top(&area, 1)};
    board.plot = plot_open(scene, area, &board_axes);
    scatter_begin(&board);
    plot_ellipse(&board.plot, 0, 0, 1, 1, INK_THEORY);
    scatter_end(&board, "Darts",
                board.sparse ? GOOD("● hit") "  " BAD("✗ miss") : GOOD("hit") "  " BAD("miss"));
    scatter_mark_last(&board, NULL);
}

/* The board is square, so a tall column has room for the error beneath it. */
static void view_darts(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w < LAB_COLUMNS_WIDE) {
        draw_board(run, scene, area);
        return;
    }
    int room = area.w - RECT_GUTTER;
    int board = int_min(plot_columns_for(scene, &board_axes, area.h - 1),
                        room - estimate_table_columns(run, scene, room - BOARD_COLUMNS_AMPLE));
    if (board >= BOARD_COLUMNS_MIN) {
        struct rect left = rect_take_column(&area, board);
        draw_board(run, scene, panel_take_fitted(scene, &left, &board_axes));
        if (left.h >= PLOT_ROWS_MIN && left.w >= LAB_COLUMNS_MIN)
            estimate_view_error(run, scene, left);
    }
    estimate_view_table(run, scene, area);
}

static bool more_runs(const struct run *run, struct text *out)
{
    size_t runs = run->repeats;
    text_add(out, "runs=%d", runs < 3 ? 3 : runs < 5 ? 5 : runs < 16 ? 16 : 1);
    return true;
}

static void results(const struct run *run, struct fields *out)
{
    field_count(out, "hits", run->state->hits, "darts with x² + y² < 1");
}

static void hit_rows(const struct run *run, struct rows *out)
{
    for (uint64_t n = 0; (n = estimate_next_row(run, n, run->step)) > 0;) {
        struct estimate_point point = estimate_point_of(run, n);
        struct fields *row = rows_add(out);
        field_count(row, "n", n, "darts so far");
        field_count(row, "hits", point.tally, "those with x² + y² < 1");
        field_real(row, "estimate", point.value, "4p, where p = hits/n");
        field_real(row, "error", point.value - M_PI, "estimate − π");
        field_real(row, "std_error", point.std_error, "4·√(p·(1 − p)/n)");
        field_real(row, "low", point.low,
                   "estimate − 1.96·std_error at 95%; null if all hit or all miss");
        field_real(row, "high", point.high, "estimate + 1.96·std_error, likewise");
        for (size_t k = 1; k < run->repeats; k++)
            field_real(row, show("estimate_%zu", k + 1).s,
                       estimate_point_of(run_repeat(run, k), n).value, NULL);
    }
}

const struct lab pi_lab = {
    .name = "pi",
    .title = "Estimating π",
    .summary = "Throw darts at a quarter circle, and watch the error shrink",
    .about =
        "A dart is a point (x, y) of the unit square, and a hit if x² + y² < 1. Since a fraction "
        "π/4 of darts hit, 4·hits/n estimates π, with an error that falls as 1/√n. The table "
        "has a row at each power of ten and at the last dart. Results are those of the first "
        "run; further runs add the columns estimate_2, estimate_3 and so on.",
    .intro = "Each dart takes two uniforms as (x, y), and hits if x² + y² < 1. The quarter circle "
             "has area π/4, so 4 × hits/n estimates π.",
    .examples =
        "n=10^8\nruns=5 view=runs\ntolerance=0.001 level=0.99\na=1229 c=1 m=2048 view=error",
    .step_name = "dart",
    .rival = "a=1229 c=1 m=2048",
    .instruments = {&estimate_instrument, &log_instrument},
    .params = (const struct param[]){ESTIMATE_RUNS_PARAM(0), {0}},
    .views = LAB_VIEWS(
        {"darts", "the darts, beside the convergence table", view_darts}, ESTIMATE_VIEW,
        ESTIMATE_ERROR_VIEW, {"runs", "independent runs as columns", estimate_view_spread},
        ESTIMATE_INTERVALS_VIEW, ESTIMATE_BAND_VIEW,
        {"convergence", "the first run's table, with the whole width", estimate_view_table}),
    .actions = LAB_ACTIONS({'r', "runs", "1, 3, 5 or 16 runs", .edit = more_runs}),
    .tables =
        LAB_TABLES({"hits", "the hits and the estimate at each power of ten", .rows = hit_rows}),
    .prepare = prepare,
    .step = step,
    .advance = advance,
    .explain = explain,
    .results = results,
};
