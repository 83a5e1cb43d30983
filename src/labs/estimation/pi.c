/* The pi lab: throws darts at a quarter circle, and watches 4·hits/n close in on π. */
#include "bench/instruments.h"
#include "engine/estimate/darts.h"

#include <string.h>

enum { USUAL_DARTS = 1000000, KEPT_DARTS = 4096 };
enum { BOARD_COLUMNS_MIN = 18, BOARD_COLUMNS_AMPLE = 40, HALF_ROWS_MAX = 12, PLOT_ROWS_MIN = 8 };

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
    estimate_open(run, (struct estimate_design){"π", show("estimate of π"), M_PI,
                                                darts_deviation(1), .normal = true,
                                                .read = read_darts, .tally = tally_hits});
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

/* Decimals enough to show the last standard error to two digits. */
static int decimals_for(const struct run *run)
{
    return 1 - (int)floor(log10(darts_deviation((uint64_t)fmax(1000, estimate_horizon(run)))));
}

static struct shown show_figure(const struct run *run, double value)
{
    return show_fixed(value, decimals_for(run));
}

static void explain(const struct run *run, struct text *out)
{
    if (run->step == 0) {
        text_add(out,
                 "Each dart takes two uniforms as (x, y), and hits if x² + y² < 1. The quarter "
                 "circle has area π/4, so 4 × hits/n estimates π.");
        return;
    }
    const struct dart *dart = log_last(run);
    struct estimate_point now = estimate_now(run);
    /* Rounding must not lift a hit to 1.0000. */
    double square = dart->hit ? fmin(dart->square, 0.9999) : dart->square;
    text_add(out, "Dart %s%s: " NOW("%s") "² + " NOW("%s") "² = %s %s.\n", show_count(run->step).s,
             run->repeats > 1 ? " of run 1" : "", show_fixed(dart->x, 4).s,
             show_fixed(dart->y, 4).s, show_fixed(square, 4).s,
             dart->hit ? "< 1, " GOOD("a hit") : "≥ 1, " BAD("a miss"));
    text_add(out, "4 × %s/%s = " STRONG("%s"), show_count(run->state->hits).s,
             show_count(run->step).s, show_figure(run, now.value).s);
    struct shown margin = show_figure(run, now.margin);
    if (isnan(now.margin))
        text_add(out, ", but with no %s yet its accuracy is unknown.", dart->hit ? "miss" : "hit");
    else if (run->step > run->fresh_steps)
        text_add(out, " ± %s, " BAD("a margin not to be trusted") ".", margin.s);
    else if (darts_estimate(run->state->hits, run->step).rough)
        text_add(out, " ± %s, a rough margin with so few darts.", margin.s);
    else
        text_add(out, " ± %s at %s confidence.", margin.s, estimate_level(run).s);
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
    struct rect head = rect_take_top(&area, 1);
    struct scatter board = {run, plot_open(scene, area, &board_axes), spot_of, .fill = 2.0 / 3};
    scatter_begin(&board);
    plot_ellipse(&board.plot, 0, 0, 1, 1, INK_THEORY);
    scatter_end(&board, head, "Darts",
                board.sparse ? GOOD("● hit") "  " BAD("✗ miss") : GOOD("hit") "  " BAD("miss"));
    scatter_mark_last(&board, NULL);
}

/* The board is square, so a tall column has room for the error beneath it. */
static void draw_board_column(const struct run *run, struct scene *scene, struct rect area)
{
    int rows = area.h;
    while (plot_columns_for(scene, &board_axes, rows - 1) > area.w)
        rows--;
    draw_board(run, scene, rect_take_top(&area, rows));
    if (area.h >= PLOT_ROWS_MIN && area.w >= LAB_COLUMNS_MIN)
        estimate_view_error(run, scene, area);
}

static void write_count(struct text *out, const struct run *run, struct estimate_point point)
{
    text_add(out, "\t%s\t%s\t%s%s", show_count(point.tally).s, show_figure(run, point.value).s,
             point.value < M_PI ? "−" : "+", show_figure(run, fabs(point.value - M_PI)).s);
}

static void write_accuracy(struct text *out, const struct run *run, struct estimate_point point)
{
    if (isnan(point.margin))
        text_add(out, "\tunknown\tunknown");
    else
        text_add(out, "\t%s\t%s to %s %s", show_figure(run, point.std_error).s,
                 show_figure(run, point.low).s, show_figure(run, point.high).s,
                 estimate_verdict(run, point));
}

static void write_both(struct text *out, const struct run *run, struct estimate_point point)
{
    write_count(out, run, point);
    write_accuracy(out, run, point);
}

static void write_runs(struct text *out, const struct run *run, struct estimate_point point)
{
    text_add(out, "\t" THEORY("%s"), show_figure(run, darts_deviation(point.n)).s);
    for (size_t k = 0; k < run->repeats; k++)
        text_add(out, "\t%s",
                 show_figure(run, estimate_point_of(run_repeat(run, k), point.n).value).s);
}

static void draw_hits(struct scene *scene, struct rect *area, const char *title, const char *legend,
                      struct table table)
{
    table.name = "hits";
    panel_table(scene, area, title, legend, &table);
}

/* The most that the convergence table will need at any step, so that the board holds still. */
static int table_columns(const struct run *run, bool whole)
{
    int count = (int)strlen(show_count((uint64_t)fmax(1e5, estimate_horizon(run)) - 1).s);
    int real = decimals_for(run) + 2, n = 2 + count;
    int counted = (2 + count) + (2 + int_max(8, real)) + (2 + real + 1);
    int accuracy = (2 + int_max(9, real)) + (2 + 2 * real + 6);
    return n + (whole ? counted + accuracy : int_max(counted, accuracy));
}

/* One table if it leaves the board ample room, and otherwise its two halves, one over the other. */
static void view_darts(const struct run *run, struct scene *scene, struct rect area)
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
    const char *count = "n\thits\testimate\terror",
               *legend = GOOD("✓") " holds π  " BAD("✗") " does not";
    struct shown accuracy = show("\tstd error\t%s interval  ", estimate_level(run).s);
    if (whole) {
        draw_hits(scene, &area, "Convergence", legend,
                  estimate_tabulate(run, show("%s%s", count, accuracy.s).s, write_both));
    } else {
        struct rect upper = rect_take_top(&area, int_min(area.h / 2, HALF_ROWS_MAX));
        draw_hits(scene, &upper, "Convergence", "π = 3.14159265…",
                  estimate_tabulate(run, count, write_count));
        draw_hits(scene, &area, "Accuracy", legend,
                  estimate_tabulate(run, show("n%s", accuracy.s).s, write_accuracy));
    }
    rect_take_top(&area, 1);
    if (area.h > PLOT_ROWS_MIN)
        estimate_view(run, scene, area);
}

static void view_runs(const struct run *run, struct scene *scene, struct rect area)
{
    struct text heading = {0};
    text_add(&heading, "n\ttypical error");
    for (size_t k = 1; k <= run->repeats; k++)
        text_add(&heading, "\trun %zu", k);
    struct table table = estimate_tabulate(run, text_string(&heading), write_runs);
    text_free(&heading);
    const char *legend =
        table_width(&table, scene->glyphs) > area.w ? "as many as fit" : "π = 3.14159265…";
    table.name = "spread";
    panel_table(scene, &area, "Runs",
                run->repeats == 1 ? "press " KEY("r") " for more runs" : legend, &table);
    rect_take_top(&area, area.h > PLOT_ROWS_MIN ? 1 : 0);
    if (area.h >= PLOT_ROWS_MIN)
        estimate_view_intervals(run, scene, area);
}

static bool more_runs(const struct run *run, struct text *out)
{
    size_t runs = run->repeats;
    text_add(out, "runs=%d", runs < 3 ? 3 : runs < 5 ? 5 : runs < 16 ? 16 : 1);
    return true;
}

static void write_point(struct fields *out, struct estimate_point point)
{
    field_count(out, "hits", point.tally, "darts with x² + y² < 1");
    field_real(out, "estimate", point.value, "4p, where p = hits/n");
    field_real(out, "error", point.value - M_PI, "estimate − π");
    field_real(out, "std_error", point.std_error, "4·√(p·(1 − p)/n)");
    field_real(out, "low", point.low,
               "estimate − 1.96·std_error, at the usual level; null if all darts hit or all miss");
    field_real(out, "high", point.high, "estimate + 1.96·std_error, likewise");
}

static void results(const struct run *run, struct fields *out)
{
    write_point(out, estimate_now(run));
}

static void hit_rows(const struct run *run, struct rows *out)
{
    for (uint64_t n = estimate_next_row(run, 0, run->step); n > 0;
         n = estimate_next_row(run, n, run->step)) {
        struct fields *row = rows_add(out);
        field_count(row, "n", n, "darts so far");
        write_point(row, estimate_point_of(run, n));
        for (size_t k = 1; k < run->repeats; k++)
            field_real(row, show("estimate_%zu", k + 1).s,
                       estimate_point_of(run_repeat(run, k), n).value, NULL);
    }
}

static void spread_rows(const struct run *run, struct rows *out)
{
    for (uint64_t n = estimate_next_row(run, 0, run->step); n > 0;
         n = estimate_next_row(run, n, run->step)) {
        struct fields *row = rows_add(out);
        field_count(row, "n", n, "darts so far");
        field_real(row, "typical_error", darts_deviation(n), "√(π·(4 − π)/n)");
        for (size_t k = 0; k < run->repeats; k++)
            field_real(row, show("run_%zu", k + 1).s,
                       estimate_point_of(run_repeat(run, k), n).value,
                       "the estimate of that run; the others follow");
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
    .examples =
        "n=10^8\nruns=5 view=runs\ntolerance=0.001 level=0.99\na=1229 c=1 m=2048 view=error",
    .step_name = "dart",
    .rival = "a=1229 c=1 m=2048",
    .instruments = {&estimate_instrument, &log_instrument},
    .params = (const struct param[]){ESTIMATE_RUNS_PARAM(0), {0}},
    .views =
        (const struct lab_view[]){
            {"darts", "the darts, beside the convergence table", view_darts},
            ESTIMATE_VIEW,
            ESTIMATE_ERROR_VIEW,
            {"runs", "independent runs as columns", view_runs},
            ESTIMATE_INTERVALS_VIEW,
            {0},
        },
    .actions = (const struct lab_action[]){{'r', "runs", "1, 3, 5 or 16 runs", more_runs}, {0}},
    .tables =
        (const struct lab_table[]){
            {"hits", "the hits and the estimate at each power of ten", .rows = hit_rows},
            {"spread", "the runs side by side, with the typical error", .rows = spread_rows},
            {0},
        },
    .prepare = prepare,
    .step = step,
    .advance = advance,
    .explain = explain,
    .results = results,
};
