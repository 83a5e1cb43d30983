/* The views of the normal lab, and the tables of its tails. */
#include "labs/sampling/normal/normal_run.h"

enum { TALL_ROWS = 26, READOUT_ROWS = 14, SIDE_COLUMNS = 22, TABLE_COLUMNS = 30 };
enum {
    RECIPE_ROWS = 9,
    RECIPE_COLUMNS = 50,
    TAIL_ROWS = 7,
    TAIL_COLUMNS = 26,
    BOTH_TABLES_ROWS = 10
};

static const struct sample_units standard = {0, 1, "z"};

/* How often each level was passed in `total` tries. */
struct levels {
    const char *table, *symbol;
    const uint64_t *count;
    uint64_t total;
    double (*chance)(double level);
};

static struct levels tails_of(const struct run *run)
{
    return (struct levels){"tails", "|z|", run->state->tally.beyond, sample_moments(run, 0)->count,
                           normal_share_beyond};
}

static struct levels radii_of(const struct run *run)
{
    return (struct levels){"radii", "r", run->state->tally.outside, tails_of(run).total / 2,
                           normal_share_outside};
}

static void level_rows(struct levels levels, struct rows *out)
{
    double total = (double)levels.total;
    for (int level = 1; level <= NORMAL_LEVELS; level++) {
        struct fields *row = rows_add(out);
        field_count(row, "level", (uint64_t)level, "in standard deviations");
        field_count(row, "count", levels.count[level], "how many lay beyond it");
        field_real(row, "expected", total * levels.chance(level),
                   "how many are expected of normal values");
        field_real(row, "share", (double)levels.count[level] / total,
                   "the count, as a fraction of all");
        field_real(row, "chance", levels.chance(level),
                   "the probability of that, for the normal distribution");
    }
}

void normal_tail_rows(const struct run *run, struct rows *out)
{
    level_rows(tails_of(run), out);
}

void normal_radius_rows(const struct run *run, struct rows *out)
{
    level_rows(radii_of(run), out);
}

static void draw_levels(struct scene *scene, struct rect *area, struct levels levels, bool shares)
{
    struct table table = {.name = levels.table, .left_aligned = 1};
    double total = (double)levels.total;
    table_row(&table, "%s\tseen\texpected", shares ? "fraction" : "count");
    for (int level = 1; level <= NORMAL_LEVELS; level++) {
        uint64_t count = levels.count[level];
        double chance = levels.chance(level);
        table_row(&table, "%s > %d\t" DATA("%9s") "\t" THEORY("%9s"), levels.symbol, level,
                  shares ? show_share((double)count / total).s : show_count(count).s,
                  shares ? show_share(chance).s : show_real(chance * total, 3).s);
    }
    table_draw(scene, area, &table);
    table_free(&table);
}

static void draw_tails(const struct run *run, struct scene *scene, struct rect area)
{
    struct levels tails = tails_of(run);
    struct sample sample = sample_at(run, 0);
    bool has_reach = isfinite(run->plan->reach);
    area = scene_panel(scene, area, "Tails", show_plural(tails.total, "value").s);
    draw_levels(scene, &area, tails, true);
    if (area.h >= BOTH_TABLES_ROWS + has_reach) {
        rect_take_top(&area, 1);
        draw_levels(scene, &area, tails, false);
    }
    struct shown summary = show(
        "\nmean         " DATA("%s") "\nsd           " DATA("%s") "\nlargest |z|  " DATA("%s"),
        normal_show_value(run->plan->units, sample_mean(sample)).s,
        show_real(sqrt(sample_variance(sample)), 4).s, show_fixed(run->state->tally.largest, 3).s);
    if (tails.total > 1)
        panel_write_whole(scene, &area, INK_PLAIN, summary.s);
    if (has_reach)
        panel_write_whole(scene, &area, INK_PLAIN,
                          show("max radius   " WARN("%s"), show_fixed(run->plan->reach, 3).s).s);
}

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
    normal_draw_single(run, scene, area);
}

/* The last point's numbers go in a row under a panel, if the row can be spared. */
static void draw_readout(const struct run *run, struct scene *scene, struct rect *area,
                         enum side side)
{
    const struct normal_pair *pair = &run->state->last.pair;
    struct rect row = rect_take_bottom(area, area->h >= READOUT_ROWS ? 1 : 0);
    double degrees = pair->angle * 180 / M_PI;
    struct shown text = show("◆ radius %.3f, angle %.0f°", pair->radius, degrees);
    if (side == SQUARE && run->plan->method.kind == NORMAL_POLAR)
        text = show("◆ s = %.3f, angle %.0f°", pair->s, degrees);
    else if (side == SQUARE)
        text = show("◆ u = (%.3f, %.3f)", pair->u1, pair->u2);
    if (pair->accepted && (side == SQUARE || scene->phase >= 1) && row.h > 0 &&
        scene_width(scene, text.s) <= row.w)
        scene_text(scene, row, ALIGN_CENTRE, INK_NOW, "%s", text.s);
}

/* The histogram goes below the two planes in a tall area, and beside them in a long one. */
static void view_transform(const struct run *run, struct scene *scene, struct rect area)
{
    if (run->plan->method.values == 1) {
        draw_single(run, scene, area);
        return;
    }
    if (area.w < LAB_COLUMNS_WIDE) {
        draw_readout(run, scene, &area, PLANE);
        normal_draw_plane(run, scene, area, NULL);
        return;
    }
    int spare = area.w - 2 * (normal_plane_columns(scene, area.h) + RECT_GUTTER);
    if (area.h >= TALL_ROWS) {
        struct rect below = rect_take_bottom(&area, int_max(9, area.h / 3 - 1));
        rect_take_bottom(&area, 1);
        normal_draw_working(run, scene, panel_take_half(&below));
        draw_bell(run, scene, below, standard);
    } else if (spare >= SIDE_COLUMNS) {
        draw_bell(run, scene, panel_take_side(&area, spare), standard);
    }
    struct rect left = panel_take_half(&area);
    draw_readout(run, scene, &left, SQUARE);
    draw_readout(run, scene, &area, PLANE);
    struct scatter square = normal_draw_square(run, scene, left);
    normal_draw_plane(run, scene, area, &square);
}

static void view_histogram(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE)
        draw_tails(run, scene, panel_take_side(&area, TABLE_COLUMNS));
    draw_bell(run, scene, area, sample_axis_units(run, 0));
}

static void view_cloud(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE) {
        int spare = area.w - normal_plane_columns(scene, area.h) - RECT_GUTTER;
        struct rect side = panel_take_side(&area, int_max(TABLE_COLUMNS, spare));
        struct levels radii = radii_of(run);
        side = scene_panel(scene, side, "Radii", show_plural(radii.total, "pair").s);
        draw_levels(scene, &side, radii, true);
        if (side.h > 8) {
            rect_take_top(&side, 1);
            draw_bell(run, scene, side, standard);
        }
    }
    normal_draw_plane(run, scene, area, NULL);
}

static double share_at(double level, const void *is_sum)
{
    return *(const bool *)is_sum ? sum12_share_beyond(level) : normal_share_beyond(level);
}

static void draw_tail_chances(const struct run *run, struct scene *scene, struct rect area)
{
    static const struct axes axes = {{0, 6, "t", .whole = true, .title = "level t"},
                                     {1e-10, 1, .log = true, .title = "fraction with |z| > t"},
                                     .name = "tails"};
    const uint64_t *beyond = run->state->tally.beyond;
    double values = (double)sample_moments(run, 0)->count;
    struct plot plot = plot_panel(scene, area, "P(|z| > t)", DATA("● this run"), &axes);
    plot_curve(&plot, share_at, &(bool){true}, INK_SECOND);
    plot_curve(&plot, share_at, &(bool){false}, INK_THEORY);
    plot_label(&plot, 4.5, 3e-9, ALIGN_RIGHT, INK_SECOND, "sum12");
    plot_label(&plot, 6, scene->figure ? 1e-5 : 0.03, ALIGN_RIGHT, INK_THEORY, "the others");
    for (int level = 1; level <= NORMAL_LEVELS && beyond[level] > 0; level++)
        plot_symbol(&plot, level, (double)beyond[level] / values, INK_DATA, "●");
}

static void view_compare(const struct run *run, struct scene *scene, struct rect area)
{
    struct table table = tables_named(run, "costs", "method uniforms:2 calls:2 beyond_4");
    table.current = (size_t)run->plan->method.kind + 1;
    int width = table_width(&table, scene->glyphs);
    bool beside = area.w >= width + RECT_GUTTER + TAIL_COLUMNS;
    struct rect costs = beside ? rect_take_column(&area, width) : area;
    panel_table(scene, &costs, "Cost of a value", NULL, &table);
    panel_write_whole(scene, &costs, INK_DIM,
                      "\nCalls are of ln, exp, √, sin, cos or the inverse of Φ. The last column is "
                      "the fraction of values with |z| > 4.");
    if (beside || costs.h >= TAIL_ROWS)
        draw_tail_chances(run, scene, beside ? area : costs);
}

const struct lab_view normal_views[] = {
    {"transform", "each attempt, from its uniforms to its values", view_transform},
    {"histogram", "the values against the bell curve, and their tails", view_histogram},
    {"cloud", "the normal plane, and the fraction of pairs beyond each radius", view_cloud},
    {"compare", "the cost and the tails of all five methods", view_compare},
    FIT_VIEW,
    {0},
};
