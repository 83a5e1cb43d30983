#include "labs/estimation/simulate/outcomes.h"

#include "labs/estimation/simulate/repetition.h"
#include "labs/estimation/simulate/replay.h"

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

void outcomes_draw(const struct run *run, struct scene *scene, struct rect area)
{
    const struct program *program = run->plan->program;
    if (run->plan->own.code->path != SLOT_NONE) {
        draw_paths(run, scene, area);
    } else if (program->outcomes > 1 && !program->outcome[0].node->is_truth &&
               !program->outcome[1].node->is_truth) {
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
    if (spare > (int)strlen(label))
        scene_text(scene, rect_take_left(&row, int_min(spare, LABEL_CELLS)), ALIGN_LEFT, INK_PLAIN,
                   "%s", label);
    if (spare >= 0)
        scene_text(scene, row, ALIGN_LEFT, ink, "%s", value);
}

void outcomes_draw_estimate(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct exact_answer *exact = exact_answer(run->plan->exact);
    bool has_exact = exact->status == EXACT_SOLVED || exact->status == EXACT_WORKING,
         paired = run->plan->partner.code != NULL;
    int rows = 1 + has_exact + paired;
    if (scene->concealing || area->h < rows + PLOT_ROWS_MIN)
        return;
    bool is_headed = area->h >= rows + PLOT_ROWS_MIN + 3;
    struct rect foot = rect_take_bottom(area, rows + is_headed);
    struct estimate_point now = estimate_now(run);
    struct shown title = estimate_design_of(run)->title;
    title.s[0] = *title.s == 'c' ? 'C' : 'M';
    if (is_headed)
        foot = scene_panel(scene, foot,
                           scene_width(scene, title.s) + 4 <= foot.w ? title.s : "Estimate",
                           show(DIM("%s interval"), estimate_level(run).s).s);
    draw_figure(scene, &foot, "estimate", INK_STRONG,
                show("%s %s", show_interval(now).s, estimate_verdict(run, now)).s);
    if (exact->status == EXACT_SOLVED)
        draw_figure(scene, &foot, "exact", INK_THEORY, outcomes_show_exact(exact->mean[0]).s);
    else if (has_exact)
        draw_figure(scene, &foot, "exact", INK_DIM, "being worked out");
    if (paired)
        draw_figure(scene, &foot, "difference", INK_SECOND,
                    show_interval(estimate_interval(run, repetition_read_difference(run))).s);
}
