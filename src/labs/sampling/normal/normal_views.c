/* The views of the normal lab. */
#include "labs/sampling/normal/normal_plots.h"
#include "labs/sampling/normal/normal_run.h"

#include <math.h>

enum { FEW = 30, READOUT_ROWS = 14, TALL_ROWS = 26, SIDE_COLUMNS = 22, TABLE_COLUMNS = 30 };
enum { RECIPE_ROWS = 9, RECIPE_COLUMNS = 50 };

static const struct normal_law standard = {0, 1};
static const struct axes plane_axes = {{-NORMAL_LEVELS, NORMAL_LEVELS, .label = "z₁"},
                                       {-NORMAL_LEVELS, NORMAL_LEVELS, .label = "z₂"},
                                       .aspect = 1};
static const struct axes polar_axes = {{-1, 1, .label = "v₁"}, {-1, 1, .label = "v₂"}, .aspect = 1};
static const struct axes unit_axes = {{0, 1, .label = "u₁"}, {0, 1, .label = "u₂"}, .aspect = 1};

static const struct normal_method *method_of(const struct run *run)
{
    return &((const struct plan *)run->plan)->method;
}

static bool has_circle(const struct run *run)
{
    return method_of(run)->kind == NORMAL_POLAR;
}

/* The pairs to draw. The middle of a cloud fills long before its plot does. */
static size_t points_shown(const struct run *run, const struct plot *plot)
{
    return (size_t)fmin(fmin((double)run->step, TRAIL), fmax(FEW, (double)plot_capacity(plot) / 2));
}

/* Dots lie under the lines of a plot, but a few symbols lie over them: call this before and after
 * the lines. The last attempt, if it has a point of its own, is left to the caller. */
static void draw_points(const struct run *run, const struct plot *plot, enum side side, bool over)
{
    const struct point *point = ((const struct trail *)run->trail)->point;
    size_t count = over == (run->step <= FEW) ? points_shown(run, plot) : 0;
    uint64_t settled = run->step - (side == SQUARE || method_of(run)->values == 2);
    for (size_t i = 0; i < count && i < settled; i++) {
        const float *at = point[i].at[side];
        enum ink ink = point[i].accepted ? INK_DATA : INK_BAD;
        if (over)
            plot_symbol(plot, at[0], at[1], ink, point[i].accepted ? "•" : "×");
        else
            plot_dot(plot, at[0], at[1], ink);
    }
}

/* The last step's numbers go in a row under a panel, if the row can be spared. */
static void draw_readout(struct scene *scene, struct rect *area, struct shown text)
{
    struct rect row = rect_take_bottom(area, area->h >= READOUT_ROWS ? 1 : 0);
    if (row.h > 0 && scene_width(scene, text.s) <= row.w)
        scene_text(scene, row, ALIGN_CENTRE, INK_NOW, "%s", text.s);
}

static struct shown show_angle(double angle)
{
    return show("%.0f°", angle * 180 / M_PI);
}

static struct shown show_start(const struct run *run)
{
    const struct normal_pair *pair = &((const struct state *)run->state)->last.pair;
    if (run->step == 0)
        return (struct shown){""};
    if (!has_circle(run))
        return show("%s u = %s", pair->accepted ? "◆" : "✗",
                    normal_show_point(pair->u1, pair->u2).s);
    if (!pair->accepted)
        return show(BAD("✗ s = %s, rejected"), show_fixed(pair->s, 3).s);
    return show("◆ s = %s, angle %s", show_fixed(pair->s, 3).s, show_angle(pair->angle).s);
}

static struct plot draw_square(const struct run *run, struct scene *scene, struct rect area)
{
    const struct state *state = run->state;
    const struct normal_pair *pair = &state->last.pair;
    struct shown legend =
        show(DATA("• %s in") "  " BAD("× %s out"), show_count(state->tally.accepted).s,
             show_count(run->step - state->tally.accepted).s);
    draw_readout(scene, &area, show_start(run));
    area = scene_panel(scene, area, "Square", has_circle(run) ? legend.s : NULL);
    struct plot plot = plot_open(scene, area, has_circle(run) ? &polar_axes : &unit_axes);
    draw_points(run, &plot, SQUARE, false);
    if (has_circle(run))
        plot_ellipse(&plot, 0, 0, 1, 1, INK_THEORY);
    if (run->step == 0)
        return plot;
    if (has_circle(run)) {
        plot_line(&plot, 0, 0, pair->v1, pair->v2, INK_NOW);
    } else {
        plot_dashes(&plot, pair->v1, 0, pair->v1, pair->v2, INK_NOW);
        plot_dashes(&plot, 0, pair->v2, pair->v1, pair->v2, INK_NOW);
    }
    draw_points(run, &plot, SQUARE, true);
    plot_symbol(&plot, pair->v1, pair->v2, INK_NOW, pair->accepted ? "◆" : "✗");
    return plot;
}

static bool has_landed(const struct run *run, const struct scene *scene)
{
    return ((const struct state *)run->state)->last.pair.accepted && scene->phase >= 1;
}

/* The ray grows to the radius while the point flies over from the square, if that is shown. */
static void carry(const struct run *run, const struct plot *square, const struct plot *plane)
{
    const struct normal_pair *pair = &((const struct state *)run->state)->last.pair;
    struct scene *scene = plane->scene;
    double t = scene->phase * scene->phase * (3 - 2 * scene->phase);
    if (pair->accepted && run->step <= FEW && scene->glyphs == GLYPHS_BRAILLE)
        plot_ellipse(plane, 0, 0, t * pair->radius, t * pair->radius, INK_RULE);
    if (pair->accepted && (square || run->step <= FEW))
        plot_line(plane, 0, 0, t * pair->z1, t * pair->z2, INK_NOW);
    draw_points(run, plane, PLANE, true);
    if (pair->accepted && square && t < 1 && pair->radius < NORMAL_LEVELS)
        scene_add_text(scene, MARK_SYMBOL, INK_NOW,
                       (1 - t) * plot_column(square, pair->v1) + t * plot_column(plane, pair->z1),
                       (1 - t) * plot_row(square, pair->v2) + t * plot_row(plane, pair->z2), "◆");
    else if (pair->accepted)
        plot_symbol(plane, t * pair->z1, t * pair->z2, INK_NOW, "◆");
}

static void draw_plane(const struct run *run, struct scene *scene, struct rect area,
                       const struct plot *square)
{
    double reach = ((const struct plan *)run->plan)->reach;
    struct rect head = rect_take_top(&area, 1);
    struct plot plot = plot_open(scene, area, &plane_axes);
    struct text legend = {0};
    if (reach < NORMAL_LEVELS) {
        plot_ellipse(&plot, 0, 0, reach, reach, INK_WARN);
        text_add(&legend, WARN("○ reach %s"), show_fixed(reach, 2).s);
    }
    if (points_shown(run, &plot) < run->step) {
        text_separate(&legend, ", ");
        text_add(&legend, "first %s", show_count(points_shown(run, &plot)).s);
    }
    scene_panel(scene, head, "Normal plane", text_string(&legend));
    text_free(&legend);
    draw_points(run, &plot, PLANE, false);
    if (method_of(run)->values == 2)
        carry(run, square, &plot);
    else
        draw_points(run, &plot, PLANE, true);
}

static void draw_arrival(const struct run *run, struct scene *scene, struct rect area,
                         const struct plot *square)
{
    const struct normal_pair *pair = &((const struct state *)run->state)->last.pair;
    draw_readout(scene, &area,
                 has_landed(run, scene)
                     ? show("◆ radius %s, angle %s", show_fixed(pair->radius, 3).s,
                            show_angle(pair->angle).s)
                     : (struct shown){""});
    draw_plane(run, scene, area, square);
}

static double density(double x, const void *law)
{
    return normal_density(law, x);
}

/* The histogram of all values, as those of `law`. A law near the standard one is drawn beside it,
 * so that a change of mean or sd is seen to move the bell and not just its labels. */
static void draw_bell(const struct run *run, struct scene *scene, struct rect area,
                      const struct normal_law *law)
{
    const struct state *state = run->state;
    struct histogram bars = state->tally.histogram;
    bars.from = normal_scale(law, bars.from);
    bars.to = normal_scale(law, bars.to);
    bool beside =
        !normal_is_standard(law) && fabs(law->mean) <= 10 && law->sd >= 0.25 && law->sd <= 3;
    double peak = fmax(normal_density(law, law->mean), beside ? normal_density(&standard, 0) : 0);
    struct axes axes = {{beside ? fmin(bars.from, -NORMAL_LEVELS) : bars.from,
                         beside ? fmax(bars.to, NORMAL_LEVELS) : bars.to,
                         .label = normal_is_standard(law) ? "z" : "x"},
                        {0, 1.25 * peak, .quiet = area.w < LAB_COLUMNS_MIN},
                        .bare = false};
    area = scene_panel(scene, area, "Histogram",
                       beside ? THEORY("─ density") "  " SECOND("─ N(0, 1)") : THEORY("─ density"));
    struct plot plot = plot_open(scene, area, &axes);
    plot_histogram(&plot, &bars, INK_FILL);
    if (beside)
        plot_curve(&plot, density, &standard, INK_SECOND);
    plot_curve(&plot, density, law, INK_THEORY);
    if (has_landed(run, scene)) {
        plot_symbol(&plot, normal_scale(law, state->last.pair.z1), 0, INK_NOW, "◆");
        plot_symbol(&plot, normal_scale(law, state->last.pair.z2), 0, INK_NOW, "◆");
    }
}

static void draw_working(const struct run *run, struct scene *scene, struct rect area)
{
    const struct state *state = run->state;
    struct table table = {.left_aligned = 7};
    normal_recipe(run, &table);
    area = scene_panel(scene, area, "The steps", NULL);
    table_draw(scene, &area, &table);
    table_free(&table);
    if (run->step > 0)
        scene_write(scene, &area, INK_PLAIN,
                    "\naccepted " DATA("%.1f%%") ", expected " THEORY("%.1f%%"),
                    100 * (double)state->tally.accepted / (double)run->step,
                    100 * method_of(run)->efficiency);
}

/* The rejected attempts are marked, and so are the others while they are few. */
static void draw_ziggurat(const struct run *run, struct scene *scene, struct rect area)
{
    const struct ziggurat *ziggurat = &method_of(run)->ziggurat;
    const struct point *point = ((const struct trail *)run->trail)->point;
    struct plot plot = normal_plots_open_layers(scene, area, ziggurat, run->step <= FEW);
    for (size_t i = 0; run->step > FEW && i < points_shown(run, &plot); i++)
        if (!point[i].accepted)
            plot_dot(&plot, point[i].at[SQUARE][0], point[i].at[SQUARE][1], INK_BAD);
    draw_points(run, &plot, SQUARE, true);
    normal_plots_draw_layers(
        &plot, ziggurat, run->step > 0 ? &((const struct state *)run->state)->last.ziggurat : NULL);
}

static void draw_single(const struct run *run, struct scene *scene, struct rect area)
{
    const struct state *state = run->state;
    if (area.w >= LAB_COLUMNS_WIDE) {
        struct rect side = panel_take_side(&area, area.w * 2 / 5);
        if (side.h >= TALL_ROWS && side.w >= RECIPE_COLUMNS)
            draw_working(run, scene, rect_take_top(&side, RECIPE_ROWS));
        draw_bell(run, scene, side, &standard);
    }
    if (method_of(run)->kind == NORMAL_SUM12)
        normal_plots_draw_sum(scene, area, run->step > 0 ? state->u : NULL);
    else if (method_of(run)->kind == NORMAL_INVERSE)
        normal_plots_draw_inversion(scene, area, run->step > 0 ? &state->last.pair : NULL);
    else
        draw_ziggurat(run, scene, area);
}

/* The histogram goes below the two planes in a tall area, and beside them in a long one. */
void normal_view_transform(const struct run *run, struct scene *scene, struct rect area)
{
    if (method_of(run)->values == 1) {
        draw_single(run, scene, area);
        return;
    }
    if (area.w < LAB_COLUMNS_WIDE) {
        draw_arrival(run, scene, area, NULL);
        return;
    }
    int half = (area.w - RECT_GUTTER) / 2;
    int spare = area.w - 2 * (plot_columns_for(scene, &plane_axes, area.h - 1) + RECT_GUTTER);
    if (area.h >= TALL_ROWS) {
        struct rect below = rect_take_bottom(&area, int_max(9, area.h / 3 - 1));
        rect_take_bottom(&area, 1);
        draw_working(run, scene, rect_take_column(&below, half));
        draw_bell(run, scene, below, &standard);
    } else if (spare >= SIDE_COLUMNS) {
        draw_bell(run, scene, panel_take_side(&area, spare), &standard);
        half = (area.w - RECT_GUTTER) / 2;
    }
    struct plot square = draw_square(run, scene, rect_take_column(&area, half));
    draw_arrival(run, scene, area, &square);
}

/* How often each level was passed in `total` tries, against theory: as shares, or as counts. */
static void draw_levels(struct scene *scene, struct rect *area, const char *name,
                        const uint64_t *count, uint64_t total, double (*theory)(double),
                        bool shares)
{
    struct table table = {.left_aligned = 1};
    table_row(&table, "%s\tseen\texpected", shares ? "share" : "count");
    for (int level = 1; level <= NORMAL_LEVELS; level++) {
        struct shown seen =
            shares ? show_share((double)count[level] / (double)total) : show_count(count[level]);
        struct shown expected =
            shares ? show_share(theory(level)) : show_real(theory(level) * (double)total, 3);
        table_row(&table, "%s > %d\t" DATA("%9s") "\t" THEORY("%9s"), name, level, seen.s,
                  expected.s);
    }
    table_draw(scene, area, &table);
    table_free(&table);
}

static void draw_summary(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct plan *plan = run->plan;
    const struct normal_law *law = &plan->law;
    const struct normal_tally *tally = &((const struct state *)run->state)->tally;
    struct normal_law seen = normal_estimate(law, tally);
    struct table table = {.left_aligned = 1};
    if (tally->moments.count < 2 || area->h < 4)
        return;
    table_row(&table, "\t");
    table_row(&table, "mean\t" DATA("%s"), normal_show_value(law, seen.mean).s);
    table_row(&table, "sd\t" DATA("%s"), show_real(seen.sd, 4).s);
    table_row(&table, "largest |z|\t" DATA("%s"), show_fixed(tally->largest, 3).s);
    if (isfinite(plan->reach) && area->h > 4)
        table_row(&table, "reach\t" WARN("%s"), show_fixed(plan->reach, 3).s);
    table_draw(scene, area, &table);
    table_free(&table);
}

void normal_view_histogram(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    const struct normal_law *law = &plan->law;
    const struct normal_tally *tally = &((const struct state *)run->state)->tally;
    if (area.w >= LAB_COLUMNS_WIDE) {
        struct rect side = panel_take_side(&area, TABLE_COLUMNS);
        side = scene_panel(scene, side, "Tails", show_plural(tally->moments.count, "value").s);
        draw_levels(scene, &side, "|z|", tally->beyond, tally->moments.count, normal_share_beyond,
                    true);
        if (side.h >= (isfinite(plan->reach) ? 11 : 10)) {
            rect_take_top(&side, 1);
            draw_levels(scene, &side, "|z|", tally->beyond, tally->moments.count,
                        normal_share_beyond, false);
        }
        draw_summary(run, scene, &side);
    }
    /* Ticks cannot tell x from its mean when sd is tiny beside it; z has the same shape. */
    draw_bell(run, scene, area, law->sd < 1e-6 * fabs(law->mean) ? &standard : law);
}

void normal_view_cloud(const struct run *run, struct scene *scene, struct rect area)
{
    const struct normal_tally *tally = &((const struct state *)run->state)->tally;
    if (area.w >= LAB_COLUMNS_WIDE) {
        int spare = area.w - plot_columns_for(scene, &plane_axes, area.h - 1) - RECT_GUTTER;
        struct rect side = panel_take_side(&area, int_max(TABLE_COLUMNS, spare));
        side = scene_panel(scene, side, "Radii", show_plural(tally->moments.count / 2, "pair").s);
        draw_levels(scene, &side, "r", tally->outside, tally->moments.count / 2,
                    normal_share_outside, true);
        if (side.h > 8) {
            rect_take_top(&side, 1);
            draw_bell(run, scene, side, &standard);
        }
    }
    draw_plane(run, scene, area, NULL);
}

void normal_view_compare(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    const struct state *state = run->state;
    normal_plots_draw_comparison(scene, area, &plan->method, &state->tally, state->spent,
                                 plan->layers);
}
