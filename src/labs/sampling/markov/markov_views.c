/* The views of the markov lab. */
#include "labs/sampling/markov/chances.h"
#include "labs/sampling/markov/markov_run.h"

enum { TALL_ROWS = 17, FORECAST_STEPS = 20, FORECAST_STATES_MAX = 9, FORECAST_ROWS_MIN = 7 };

static void draw_row(const struct run *run, struct scene *scene, struct rect area)
{
    struct markov_move move = run->state->last;
    bool starting = run->step == 0 && run->plan->start_is_drawn;
    area = scene_panel(scene, area,
                       starting ? "Initial distribution" : show("Row %zu of P", move.from + 1).s,
                       NULL);
    chances_draw_strip(scene, area, starting ? &run->plan->start : &run->plan->chain.row[move.from],
                       move.u);
}

static const char *law_legend(const struct plan *plan)
{
    return plan->stationary.classes == 1 ? THEORY("◆ stationary") : WARN("π is not unique");
}

static void draw_occupation(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    struct shares shares = markov_shares(run);
    chances_draw_rows(scene, scene_panel(scene, area, "Fraction of time", law_legend(plan)),
                      (struct chances){"shares", "fraction of time", shares.time,
                                       plan->stationary.law, plan->chain.size});
}

static void view_path(const struct run *run, struct scene *scene, struct rect area)
{
    trace_draw(run, scene, area, "Path");
}

static void write_path(const struct run *run, struct scene *scene, struct rect line)
{
    int each = run->plan->chain.size > 9 ? 3 : 2;
    uint64_t span = (uint64_t)int_clamp((line.w - 14) / each, 1, TRACE_RECENT - 1);
    struct text path = {0};
    text_add(&path, STRONG("Path") " %s", run->step > span ? "… " : "");
    for (uint64_t i = run->step > span ? run->step - span : 0; i <= run->step; i++)
        text_add(&path, i < run->step ? "%.0f " : NOW("[%.0f]"), trace_at(run, i));
    scene_text(scene, line, ALIGN_LEFT, INK_DATA, "%s", text_string(&path));
    text_free(&path);
}

static void view_chain(const struct run *run, struct scene *scene, struct rect area)
{
    const struct markov *chain = &run->plan->chain;
    const struct markov_move *last = &run->state->last;
    int path_rows = 3 + (int)chain->size * (area.h >= 2 * TALL_ROWS && chain->size <= 3 ? 3 : 1);
    if (area.h >= TALL_ROWS && (int)chain->size <= area.h / 4)
        view_path(run, scene, rect_take_bottom(&area, path_rows));
    else
        write_path(run, scene, rect_take_bottom(&area, 1));
    if (area.w >= LAB_COLUMNS_WIDE) {
        struct rect side = panel_take_side(&area, area.w * 9 / 20);
        draw_row(run, scene, rect_take_top(&side, 1 + CHANCES_STRIP_ROWS));
        draw_occupation(run, scene, side);
    } else if (area.h > (int)chain->size + 8) {
        draw_occupation(run, scene, rect_take_bottom(&area, (int)chain->size + 1));
    }
    graph_draw(scene, area, chain, last->to, run->step > 0 ? last : NULL);
}

/* Each state's chance over the first steps, plotted as its own digit. */
static void draw_forecast(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    struct axes axes = {.x = {0, FORECAST_STEPS, "n", .whole = true, .title = "step"},
                        .y = {0, 1, .title = "probability"},
                        .name = "forecast"};
    const char *dashes =
        scene->figure && plan->stationary.classes == 1 ? "  " THEORY("╌ stationary") : "";
    area = scene_panel(scene, area, "The first steps",
                       show(DATA("1 2 …") " probability of that state%s", dashes).s);
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t j = 0; j < plan->chain.size; j++)
        plot_dashes(&plot, 0, plan->stationary.law[j], FORECAST_STEPS, plan->stationary.law[j],
                    INK_THEORY);
    for (uint64_t n = 0; n <= run->step && n <= FORECAST_STEPS; n++) {
        double law[MARKOV_STATES_MAX];
        markov_law_after(&plan->chain, plan->start.chance, n, law);
        for (size_t j = plan->chain.size; j-- > 0;)
            plot_symbol(&plot, (double)n, law[j], n == run->step ? INK_NOW : INK_DATA,
                        show("%zu", j + 1).s);
    }
}

static void view_law(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    struct shares shares = markov_shares(run);
    int spare = area.h - 1 - (int)plan->chain.size * (area.h >= 2 * TALL_ROWS ? 2 : 1);
    if (plan->chain.size <= FORECAST_STATES_MAX && spare >= FORECAST_ROWS_MIN)
        draw_forecast(run, scene, rect_take_bottom(&area, spare));
    struct rect left = area.w >= LAB_COLUMNS_WIDE ? panel_take_half(&area) : area;
    left = scene_panel(scene, left, show("Distribution at step %s", show_round(run->step).s).s,
                       law_legend(plan));
    chances_draw_rows(scene, left,
                      (struct chances){"chances", "probability", shares.chance,
                                       plan->stationary.law, plan->chain.size});
    if (area.x > left.x)
        draw_occupation(run, scene, area);
}

static void view_ends(const struct run *run, struct scene *scene, struct rect area)
{
    struct shares shares = markov_shares(run);
    struct text remark = {0};
    markov_tell_absorption(run, &remark);
    if (run->repeats == 1) {
        text_separate(&remark, " ");
        text_add(&remark,
                 "One run is in one state. Type " KEY(":runs=100") " to see where many end.");
    }
    int rows = remark.length > 0 ? scene_height(scene, remark.data, area.w) : 0;
    if (!scene->concealing && rows < area.h / 3) {
        struct rect foot = rect_take_bottom(&area, rows);
        scene_write(scene, &foot, INK_PLAIN, "%s", text_string(&remark));
    }
    text_free(&remark);
    area = scene_panel(
        scene, area,
        show("%s at step %s", show_plural(run->repeats, "run").s, show_round(run->step).s).s,
        THEORY("◆ probability"));
    chances_draw_bars(scene, area,
                      (struct chances){"ends", "fraction of the runs", shares.runs, shares.chance,
                                       run->plan->chain.size});
}

const struct lab_view markov_views[] = {
    {"chain", "the states, the row being sampled, the path and the occupation", view_chain},
    {"law", "the distribution at this step, beside the fractions of time", view_law},
    {"path", "the latest states, against time", view_path},
    FIT_VIEW,
    {"ends", "the fraction of the runs in each state, beside its probability", view_ends},
    {0},
};
