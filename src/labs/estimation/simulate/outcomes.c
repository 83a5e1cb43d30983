#include "labs/estimation/simulate/outcomes.h"

#include "labs/estimation/simulate/repetition.h"
#include "labs/estimation/simulate/replay.h"

#include <ctype.h>
#include <string.h>

enum { SYMBOLS_MAX = 40, LABEL_BYTES_MAX = 6, PLOT_ROWS_MIN = 7 };

static struct axis axis_of(struct interval window, const char *name)
{
    return (struct axis){window.from, window.to, strlen(name) <= LABEL_BYTES_MAX ? name : NULL,
                         .title = name};
}

static uint64_t first_kept(const struct run *run, uint64_t room)
{
    return run->state->trials.count < room ? run->state->trials.count : room;
}

static void draw_scatter(const struct run *run, struct scene *scene, struct rect area)
{
    const struct program_outcome *outcome = run->plan->program->outcome;
    struct axes axes = {axis_of(run->plan->window[0], outcome[0].name.s),
                        axis_of(run->plan->window[1], outcome[1].name.s), .comparable = true,
                        .name = "scatter"};
    struct shown title = show("%s against %s", outcome[1].name.s, outcome[0].name.s);
    area = scene_panel(scene, area,
                       scene_width(scene, title.s) + 4 <= area.w ? title.s : "Two outcomes", NULL);
    struct plot plot = plot_open(scene, area, &axes);
    uint64_t shown = first_kept(run, (uint64_t)fmin(POINTS_KEPT, (double)plot_capacity(&plot)));
    for (uint64_t i = 0; i < shown; i++) {
        const double *point = run->trail->point[i];
        if (shown <= SYMBOLS_MAX)
            plot_symbol(&plot, point[0], point[1], INK_DATA, "•");
        else
            plot_dot(&plot, point[0], point[1], INK_DATA);
    }
    if (run->step > 0)
        plot_symbol(&plot, run->state->last[0], run->state->last[1], INK_NOW, "◆");
}

static void draw_path(const struct plot *plot, const struct path *path, enum ink ink)
{
    if (path->length == 1)
        plot_dot(plot, 1, path->value[0], ink);
    for (size_t i = 1; i < path->length && i < PATH_POINTS; i++)
        plot_line(plot, (double)path_item(path->length, i - 1), path->value[i - 1],
                  (double)path_item(path->length, i), path->value[i], ink);
}

static void draw_paths(const struct run *run, struct scene *scene, struct rect area)
{
    const struct program_outcome *outcome = run->plan->program->outcome;
    while (!outcome->node->is_list)
        outcome++;
    struct axes axes = {axis_of(run->plan->window[1], "item"),
                        axis_of(run->plan->window[0], outcome->name.s), .comparable = true,
                        .name = "paths"};
    axes.x.whole = true;
    axes.y.label = NULL;
    area = scene_panel(scene, area, "Paths", DATA("─ first") "  " NOW("─ latest"));
    struct plot plot = plot_open(scene, area, &axes);
    uint64_t room =
        scene->dots_down > 4 ? PATHS_KEPT : (uint64_t)int_clamp(plot.area.h / 2, 1, PATHS_KEPT);
    for (uint64_t i = 0; i < first_kept(run, room); i++)
        draw_path(&plot, &run->trail->path[i], INK_DATA);
    struct replay replay = replay_run(run, NULL, NULL);
    if (replay.runner && replay.halt == HALT_END) {
        struct path path;
        path_keep(&path, &replay.runner->list[slot_index(run->plan->traced->path)]);
        draw_path(&plot, &path, INK_NOW);
    }
    replay_free(&replay);
}

bool outcomes_are_plain(const struct run *run)
{
    const struct program *program = run->plan->program;
    bool has_two_numbers = program->outcomes > 1 && !program->outcome[0].node->is_truth &&
                           !program->outcome[1].node->is_truth;
    return run->plan->own.code->path == SLOT_NONE && !has_two_numbers;
}

void outcomes_draw(const struct run *run, struct scene *scene, struct rect area)
{
    if (run->plan->own.code->path != SLOT_NONE) {
        draw_paths(run, scene, area);
    } else if (!outcomes_are_plain(run)) {
        draw_scatter(run, scene, area);
    } else {
        struct plot plot = sample_draw(run, 0, scene, area, NULL);
        if (run->step > 0 && !isnan(run->state->last[0]))
            plot_pointer(&plot, run->state->last[0], INK_NOW);
    }
}

struct shown outcomes_show_exact(double value)
{
    struct shown fraction = show_fraction(value);
    return show("%s%s%s", show_real(value, 6).s, *fraction.s ? " = " : "", fraction.s);
}

static struct shown show_interval(struct estimate_point point)
{
    if (isnan(point.margin))
        return estimate_show(point.value, NAN);
    return estimate_show_with_error(point.value, point.margin);
}

/* The label gives way if the value needs the room. */
static void draw_figure(struct scene *scene, struct rect *area, const char *label, enum ink ink,
                        const char *value)
{
    enum { LABEL_CELLS = 11 };
    struct rect row = rect_take_top(area, 1);
    int spare = row.w - scene_width(scene, value);
    if (spare > scene_width(scene, label))
        scene_text(scene,
                   rect_take_left(
                       &row, int_min(spare, int_max(LABEL_CELLS, scene_width(scene, label) + 1))),
                   ALIGN_LEFT, INK_PLAIN, "%s", label);
    if (spare >= 0)
        scene_text(scene, row, ALIGN_LEFT, ink, "%s", value);
}

static void draw_first_outcome(const struct run *run, struct scene *scene, struct rect *foot)
{
    const struct exact_answer *exact = exact_answer(run->plan->exact);
    struct estimate_point now = estimate_now(run);
    draw_figure(scene, foot, "estimate", INK_STRONG,
                show("%s %s", show_interval(now).s, estimate_verdict(run, now)).s);
    if (exact->status == EXACT_SOLVED)
        draw_figure(scene, foot, "exact", INK_THEORY, outcomes_show_exact(exact->mean[0]).s);
    else if (exact->status == EXACT_WORKING)
        draw_figure(scene, foot, "exact", INK_DIM, "being worked out");
    if (run->plan->partner.code)
        draw_figure(scene, foot, "difference", INK_SECOND,
                    show_interval(estimate_interval(run, repetition_read_difference(run))).s);
    double deviation = sqrt(comoments_covariance(&run->state->trials, 0, 0));
    if (!run->plan->program->outcome[0].node->is_truth && foot->h > 0)
        draw_figure(scene, foot, "outcome sd", INK_PLAIN,
                    isnan(deviation) ? "–" : show_real(deviation, 3).s);
}

/* The spread and the other outcomes are shown as far as that leaves room for a plot. */
void outcomes_draw_estimate(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct program *program = run->plan->program;
    enum exact_status status = exact_answer(run->plan->exact)->status;
    int needed =
        1 + (status == EXACT_SOLVED || status == EXACT_WORKING) + (run->plan->partner.code != NULL);
    int wanted = needed + !program->outcome[0].node->is_truth + (int)program->outcomes - 1;
    if (scene->concealing || area->h < needed + PLOT_ROWS_MIN)
        return;
    int rows = int_min(wanted, area->h - PLOT_ROWS_MIN);
    bool is_headed = area->h >= rows + PLOT_ROWS_MIN + 3;
    struct rect foot = rect_take_bottom(area, rows + is_headed);
    struct shown title = estimate_design_of(run)->title;
    title.s[0] = (char)toupper((unsigned char)title.s[0]);
    if (is_headed)
        foot = scene_panel(scene, foot,
                           scene_width(scene, title.s) + 4 <= foot.w ? title.s : "Estimate",
                           show(DIM("%s interval"), estimate_level(run).s).s);
    draw_first_outcome(run, scene, &foot);
    for (size_t i = 1; i < program->outcomes && foot.h > 0; i++)
        draw_figure(scene, &foot, program->outcome[i].name.s, INK_PLAIN,
                    show_interval(estimate_interval(run, repetition_read(run, i))).s);
}
