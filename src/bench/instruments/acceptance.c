#include "bench/instruments/acceptance.h"

#include "bench/instruments/sample.h"
#include "bench/tables.h"

enum { SIDE_COLUMNS = 32, COMPARED_ROWS_MIN = 13 };

struct reject_tally *acceptance_tally(const struct run *run)
{
    return run_part(run, &acceptance_instrument)->state;
}

void acceptance_open(struct run *run, double efficiency)
{
    run_add_part(run, &acceptance_instrument, 0, sizeof(struct reject_tally), 0);
    reject_tally_init(acceptance_tally(run), efficiency);
}

static void compare(const struct run *run, struct comparisons *out)
{
    const struct reject_tally *tally = acceptance_tally(run);
    bool known = !isnan(tally->efficiency);
    comparison_add(out, "efficiency", reject_observed_efficiency(tally),
                   known ? tally->efficiency : INFINITY);
    comparison_add(out, "trials/sample", reject_trials_per_sample(tally),
                   known ? 1 / tally->efficiency : INFINITY);
}

static void wait_rows(const struct run *run, struct rows *out)
{
    const struct reject_tally *tally = acceptance_tally(run);
    for (uint64_t i = 0; i < tally->classes; i++) {
        struct reject_class group = reject_wait_class(tally, i);
        struct shown first = show_count(group.first);
        struct shown name = group.last > group.first
                                ? show("%s–%s", first.s, show_count(group.last).s)
                                : show("%s%s", first.s, group.last == 0 ? "+" : "");
        struct fields *row = rows_add(out);
        field_text(row, "trials", name.s, "that a sample took, the accepted one included");
        field_real(row, "observed", group.observed,
                   "the fraction of the samples that took so many");
        field_real(row, "theory", group.expected,
                   "its probability under the geometric distribution");
    }
}

static void draw_waits(const struct reject_tally *tally, struct scene *scene, struct rect area)
{
    bool known = !isnan(tally->efficiency);
    double width = (double)tally->class_width;
    double top = known ? fmin(1, 1.25 * reject_wait_class(tally, 0).expected) : 1;
    struct axes axes = {{0.5, 0.5 + width * (double)(tally->classes - 1), "k", .whole = true,
                         .title = "trials k that a sample took"},
                        {.to = top, .title = "relative frequency"},
                        .name = "waits"};
    struct plot plot =
        plot_panel(scene, area, "Trials per sample", known ? THEORY("◆ geometric") : NULL, &axes);
    for (uint64_t i = 0; i + 1 < tally->classes; i++) {
        struct reject_class group = reject_wait_class(tally, i);
        double middle = (double)(group.first + group.last) / 2;
        plot_bar(&plot, middle - 0.35 * width, middle + 0.35 * width, group.observed, INK_FILL);
        plot_symbol(&plot, middle, group.expected, INK_THEORY, "◆");
    }
}

/* A bare mean and variance would be taken for those of the waits, so they are left out. */
static void draw_comparison(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct sample_design *sample = &sample_at(run, 0).plan->design;
    struct comparisons table = {0};
    compare(run, &table);
    if (sample->compare)
        sample->compare(run, &table);
    comparison_draw(scene, area, &table);
}

void acceptance_view(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE) {
        struct rect side = panel_take_side(&area, SIDE_COLUMNS);
        draw_comparison(run, scene, &side);
        struct table table = tables_named(run, "waits", NULL);
        table.left_aligned = 0;
        table.from_top = true;
        panel_centre_table(scene, scene_panel(scene, side, "Frequencies", NULL), &table);
        table_free(&table);
    } else if (area.h >= COMPARED_ROWS_MIN) {
        draw_comparison(run, scene, &area);
    }
    draw_waits(acceptance_tally(run), scene, area);
}

const struct instrument acceptance_instrument = {
    .views = LAB_VIEWS(ACCEPTANCE_VIEW),
    .tables = LAB_TABLES({"waits", "the trials that the samples took", .rows = wait_rows}),
    .compare = compare,
};
