/* A scheme's two errors against its step size, as a table and as plots. */
#include "labs/processes/path/path_views.h"

/* What one rung says of an error: its size, and whether that stands clear of the sampling noise. */
struct error {
    double h, size;
    bool is_clear;
};

static struct error error_at(const struct run *run, size_t index, bool is_strong)
{
    const struct path_rung *rung = &run->state->ladder.rung[index];
    struct reading reading = estimate_read_moments(is_strong ? &rung->strong : &rung->weak);
    double size = fabs(reading.value),
           rounding = 1e-11 * (run->plan->window.to - run->plan->window.from);
    return (struct error){run->plan->model.time / (double)rung->steps, size > rounding ? size : NAN,
                          size > 2 * reading.std_error};
}

/* The guide lines go through this one; or if none is clear, through the coarsest. */
static struct error finest_clear(const struct run *run, bool is_strong)
{
    size_t index = 0;
    while (index + 1 < run->state->ladder.rungs && !error_at(run, index, is_strong).is_clear)
        index++;
    return error_at(run, index, is_strong);
}

void path_bias_rows(const struct run *run, struct rows *out)
{
    const struct path_ladder *ladder = &run->state->ladder;
    for (const struct path_rung *rung = ladder->rung; rung < ladder->rung + ladder->rungs; rung++) {
        struct reading bias = estimate_read_moments(&rung->weak);
        struct fields *row = rows_add(out);
        field_count(row, "steps", rung->steps, "of a path");
        field_real(row, "h", run->plan->model.time / (double)rung->steps, "the step size");
        field_real(row, "bias", bias.value,
                   "the mean payoff, less that of the exact paths; for process=sde, of the finest");
        field_real(row, "std_error", bias.std_error, "the standard error of that");
        field_real(row, "strong_error", moments_mean(&rung->strong),
                   "the mean distance between their last values");
        field_count(row, "paths", bias.scores, "that were compared");
    }
}

static void draw_errors(const struct run *run, struct scene *scene, struct rect area,
                        bool is_strong)
{
    const struct path_model *model = &run->plan->model;
    size_t rungs = run->state->ladder.rungs;
    double least = NAN, most = NAN;
    for (size_t i = 0; i < rungs; i++) {
        least = fmin(least, error_at(run, i, is_strong).size);
        most = fmax(most, error_at(run, i, is_strong).size);
    }
    area = scene_panel(scene, area, is_strong ? "Strong error" : "Size of the bias",
                       is_strong ? SECOND("╌ √h") "  " THEORY("╌ h")
                                 : "○ in the noise  " THEORY("╌ h"));
    if (isnan(most)) {
        scene_notice(scene, area,
                     rungs > 0 ? "There is none to be seen." : "Nothing is compared yet.");
        return;
    }
    struct axes axes = {
        {model->h / 1.5, model->time * 1.5, "h", .log = true, .title = "step size h"},
        {pow(10, floor(log10(least))), pow(10, floor(log10(most)) + 1), .log = true,
         .title = is_strong ? "mean distance at the end" : "size of the bias"},
        .comparable = true,
        .name = is_strong ? "strong" : "bias"};
    struct plot plot = plot_open(scene, area, &axes);
    struct error anchor = finest_clear(run, is_strong);
    double from = plot.x.from / anchor.h, to = plot.x.to / anchor.h;
    plot_dashes(&plot, plot.x.from, anchor.size * from, plot.x.to, anchor.size * to, INK_THEORY);
    if (is_strong)
        plot_dashes(&plot, plot.x.from, anchor.size * sqrt(from), plot.x.to, anchor.size * sqrt(to),
                    INK_SECOND);
    for (size_t i = 0; i < rungs; i++) {
        struct error error = error_at(run, i, is_strong);
        plot_symbol(&plot, error.h, error.size, INK_DATA, error.is_clear ? "●" : "○");
    }
}

void path_view_bias(const struct run *run, struct scene *scene, struct rect area)
{
    if (run->plan->model.scheme == PATH_EXACT) {
        scene_notice(scene, area,
                     "The moves are exact, so there is no error of a scheme to show. "
                     "Euler's and Milstein's schemes have one.");
        return;
    }
    if (area.w >= LAB_COLUMNS_WIDE)
        draw_errors(run, scene, panel_take_half(&area), false);
    draw_errors(run, scene, area, true);
}
