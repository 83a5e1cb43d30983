#include "labs/sampling/normal/normal_views.h"

#include "labs/sampling/normal/normal_plots.h"
#include "labs/sampling/normal/normal_tables.h"
#include "labs/sampling/normal/normal_words.h"

enum { TALL_ROWS = 26, SIDE_COLUMNS = 22, TABLE_COLUMNS = 30 };
enum { RECIPE_ROWS = 9, RECIPE_COLUMNS = 50, TAIL_ROWS = 7, TAIL_COLUMNS = 26 };

static const struct sample_units standard = {0, 1, "z"};

/* The histogram of all values, in those units. A law near the standard one is drawn beside it, so
 * that a change of mean or sd is seen to move the bell and not just its labels. */
static void draw_bell(const struct run *run, struct scene *scene, struct rect area,
                      struct sample_units units)
{
    const struct sample_plan *sample = sample_at(run, 0).plan;
    const struct normal_pair *last = &run->state->last.pair;
    bool is_z = normal_is_standard(units);
    bool beside = !is_z && fabs(units.origin) <= 10 && units.scale >= 0.25 && units.scale <= 3;
    double peak = law_density(&sample->law, 0) / (beside ? fmin(1, units.scale) : units.scale);
    struct axes axes = {{sample_in_units(units, sample->window.from),
                         sample_in_units(units, sample->window.to), .label = is_z ? "z" : "x"},
                        {0, 1.25 * peak, .quiet = area.w < LAB_COLUMNS_MIN, .title = "density"},
                        .comparable = true,
                        .name = "histogram"};
    if (beside && !run_value(run, "range")->given) {
        axes.x.from = fmin(axes.x.from, -NORMAL_LEVELS);
        axes.x.to = fmax(axes.x.to, NORMAL_LEVELS);
    }
    area = scene_panel(scene, area, "Histogram",
                       beside ? THEORY("─ density") "  " SECOND("─ N(0, 1)") : THEORY("─ density"));
    struct plot plot = plot_open(scene, area, &axes), of_z = sample_plot_of_z(plot, units);
    sample_draw_bars(run, 0, &of_z);
    if (beside)
        sample_draw_density(run, 0, &plot, INK_SECOND);
    sample_draw_density(run, 0, &of_z, INK_THEORY);
    if (scene->phase >= 1 && last->accepted && !scene->figure) {
        plot_symbol(&of_z, last->z1, 0, INK_NOW, "◆");
        plot_symbol(&of_z, last->z2, 0, INK_NOW, "◆");
    }
}

static void draw_single(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE) {
        struct rect side = panel_take_side(&area, area.w * 2 / 5);
        if (side.h >= TALL_ROWS && side.w >= RECIPE_COLUMNS)
            normal_draw_working(run, scene, rect_take_top(&side, RECIPE_ROWS));
        draw_bell(run, scene, side, standard);
    }
    normal_plots_single(run, scene, area);
}

/* The histogram goes below the two planes in a tall area, and beside them in a long one. */
void normal_view_transform(const struct run *run, struct scene *scene, struct rect area)
{
    if (run->plan->method.values == 1) {
        draw_single(run, scene, area);
        return;
    }
    if (area.w < LAB_COLUMNS_WIDE) {
        normal_plots_arrival(run, scene, area, NULL);
        return;
    }
    int half = (area.w - RECT_GUTTER) / 2;
    int spare = area.w - 2 * (normal_plots_plane_columns(scene, area.h) + RECT_GUTTER);
    if (area.h >= TALL_ROWS) {
        struct rect below = rect_take_bottom(&area, int_max(9, area.h / 3 - 1));
        rect_take_bottom(&area, 1);
        normal_draw_working(run, scene, rect_take_column(&below, half));
        draw_bell(run, scene, below, standard);
    } else if (spare >= SIDE_COLUMNS) {
        draw_bell(run, scene, panel_take_side(&area, spare), standard);
        half = (area.w - RECT_GUTTER) / 2;
    }
    struct plot square = normal_plots_square(run, scene, rect_take_column(&area, half));
    normal_plots_arrival(run, scene, area, &square);
}

void normal_view_histogram(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE)
        normal_draw_tails(run, scene, panel_take_side(&area, TABLE_COLUMNS));
    draw_bell(run, scene, area, sample_axis_units(run, 0));
}

void normal_view_cloud(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE) {
        int spare = area.w - normal_plots_plane_columns(scene, area.h) - RECT_GUTTER;
        struct rect side = panel_take_side(&area, int_max(TABLE_COLUMNS, spare));
        normal_draw_radii(run, scene, &side);
        if (side.h > 8) {
            rect_take_top(&side, 1);
            draw_bell(run, scene, side, standard);
        }
    }
    normal_plots_plane(run, scene, area, NULL);
}

static double share_at(double level, const void *is_sum)
{
    return *(const bool *)is_sum ? sum12_share_beyond(level) : normal_share_beyond(level);
}

static void draw_tail_chances(const struct run *run, struct scene *scene, struct rect area)
{
    static const struct axes axes = {{0, 6, "t", .whole = true, .title = "level t"},
                                     {1e-10, 1, .log = true, .title = "share with |z| > t"},
                                     .name = "tails"};
    const uint64_t *beyond = run->state->tally.beyond;
    double values = (double)sample_at(run, 0).tally->moments.count;
    struct plot plot =
        plot_open(scene, scene_panel(scene, area, "P(|z| > t)", DATA("● this run")), &axes);
    plot_curve(&plot, share_at, &(bool){true}, INK_SECOND);
    plot_curve(&plot, share_at, &(bool){false}, INK_THEORY);
    plot_label(&plot, 4.5, 3e-9, ALIGN_RIGHT, INK_SECOND, "sum12");
    plot_label(&plot, 6, scene->figure ? 1e-5 : 0.03, ALIGN_RIGHT, INK_THEORY, "the others");
    for (int level = 1; level <= NORMAL_LEVELS && beyond[level] > 0; level++)
        plot_symbol(&plot, level, (double)beyond[level] / values, INK_DATA, "●");
}

void normal_view_compare(const struct run *run, struct scene *scene, struct rect area)
{
    struct table table = normal_cost_table(run);
    int width = table_width(&table, scene->glyphs);
    bool beside = area.w >= width + RECT_GUTTER + TAIL_COLUMNS;
    struct rect costs = beside ? rect_take_column(&area, width) : area;
    costs = scene_panel(scene, costs, "Cost of a value", NULL);
    table_draw(scene, &costs, &table);
    table_free(&table);
    panel_write_whole(scene, &costs, INK_DIM,
                      "\nCalls are of ln, exp, √, sin, cos or the inverse of Φ. The last column is "
                      "per million values.");
    if (beside || costs.h >= TAIL_ROWS)
        draw_tail_chances(run, scene, beside ? area : costs);
}
