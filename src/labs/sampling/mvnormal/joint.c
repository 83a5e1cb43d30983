/* The histogram of the two plotted coordinates together. Its bins run to MVNORMAL_REACH standard
 * deviations on each side of the mean. */
#include "labs/sampling/mvnormal/mvnormal_run.h"

enum { SHADES = 4, KEY_COLUMNS = 20, CELL_DOTS_MAX = 2 };

/* Where a bin starts, in standard deviations from the mean. */
static double edge(const struct plan *plan, size_t bin)
{
    return MVNORMAL_REACH * (2 * (double)bin - (double)plan->bins) / (double)plan->bins;
}

/* A constant lies at its mean. */
void joint_add(struct run *run, const double *offset)
{
    const struct plan *plan = run->plan;
    size_t at = 0;
    for (const struct plotted *x = plan->plotted; x <= &plan->plotted[UP]; x++) {
        double z = x->sd > 0 ? offset[x->index] / x->sd : 0;
        double bin = (z + MVNORMAL_REACH) / (2 * MVNORMAL_REACH) * (double)plan->bins;
        if (!(bin >= 0 && bin < (double)plan->bins))
            return;
        at = at * plan->bins + (size_t)bin;
    }
    run->state->joint[at]++;
}

void joint_rows(const struct run *run, struct rows *out)
{
    const struct plan *plan = run->plan;
    const struct plotted *x = &plan->plotted[ACROSS], *y = &plan->plotted[UP];
    double correlation = covariance_correlation(&plan->cov, x->index, y->index);
    for (size_t at = 0; at < plan->bins * plan->bins; at++) {
        struct fields *row = rows_add(out);
        struct interval across = {edge(plan, at / plan->bins), edge(plan, at / plan->bins + 1)},
                        up = {edge(plan, at % plan->bins), edge(plan, at % plan->bins + 1)};
        double chance = isnan(correlation) ? NAN : mvnormal_box_chance(correlation, across, up);
        field_real(row, "x_from", x->mean + x->sd * across.from, "where the bin starts across");
        field_real(row, "x_to", x->mean + x->sd * across.to, "where it ends");
        field_real(row, "y_from", y->mean + y->sd * up.from, "where it starts upwards");
        field_real(row, "y_to", y->mean + y->sd * up.to, "where it ends");
        field_count(row, "count", run->state->joint[at], "the vectors in it");
        field_real(row, "expected", (double)run->state->tally.count * chance, "the expected count");
    }
}

static uint64_t greatest_count(const struct run *run)
{
    uint64_t most = 0;
    for (size_t at = 0; at < run->plan->bins * run->plan->bins; at++)
        most = run->state->joint[at] > most ? run->state->joint[at] : most;
    return most;
}

/* The least count that has a shade, from 0. Past the last shade, it is one above the greatest. */
static uint64_t shade_start(int shade, uint64_t most)
{
    static const double share[SHADES + 1] = {0, 0.1, 0.35, 0.7, 1};
    return (uint64_t)(share[shade] * (double)most) + 1;
}

/* In ASCII these must differ from the strokes of a contour. */
static const char *shade_symbol(const struct scene *scene, int shade)
{
    static const char *const blocks[SHADES] = {"·", "░", "▒", "█"}, *const ascii[SHADES] = {
                                                                        ":", "+", "o", "#"};
    return scene->glyphs == GLYPHS_ASCII ? ascii[shade] : blocks[shade];
}

/* Each cell of the screen takes the shade of the bin at its middle. */
static void draw_shades(const struct run *run, const struct plot *plot, uint64_t most)
{
    size_t bins = run->plan->bins;
    for (int row = 0; row < plot->area.h; row++) {
        for (int column = 0; column < plot->area.w; column++) {
            double x = (column + 0.5) / plot->area.w * (double)bins;
            double y = (row + 0.5) / plot->area.h * (double)bins;
            uint64_t count = run->state->joint[(size_t)x * bins + (size_t)y];
            int shade = 0;
            while (count >= shade_start(shade + 1, most))
                shade++;
            if (count > 0)
                plot_symbol(plot, x, y, INK_DATA, shade_symbol(plot->scene, shade));
        }
    }
}

/* A saved picture is fine enough for a box in each bin, with an area in proportion to its count. */
static void draw_boxes(const struct run *run, const struct plot *plot, uint64_t most)
{
    size_t bins = run->plan->bins;
    for (size_t at = 0; at < bins * bins; at++) {
        size_t across = at / bins, up = at % bins;
        double x = (double)across + 0.5, y = (double)up + 0.5;
        double half = sqrt((double)run->state->joint[at] / (double)most) / 2;
        if (half > 0)
            scene_add(plot->scene, MARK_BAR, INK_FILL, plot_column(plot, x - half),
                      plot_row(plot, y + half), plot_column(plot, x + half),
                      plot_row(plot, y - half));
    }
}

static void draw_key(struct scene *scene, struct rect area, uint64_t most, bool has_density)
{
    area = scene_panel(scene, area, "Vectors in a bin", NULL);
    for (int shade = SHADES - 1; shade >= 0; shade--) {
        uint64_t first = shade_start(shade, most), last = shade_start(shade + 1, most) - 1;
        const char *symbol = shade_symbol(scene, shade);
        if (first <= last)
            scene_write(scene, &area, INK_PLAIN, DATA("%s%s%s") " %s%s%s", symbol, symbol, symbol,
                        show_count(first).s, first < last ? " to " : "",
                        first < last ? show_count(last).s : "");
    }
    if (has_density)
        panel_write_whole(scene, &area, INK_DIM,
                          "\nThe density is level along each contour. They should hold 39% of the "
                          "vectors at 1 sd, 86% at 2 and 99% at 3.");
}

void joint_view(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    if (plan->plotted[ACROSS].sd == 0 || plan->plotted[UP].sd == 0) {
        scene_notice(scene, scene_panel(scene, area, "Joint histogram", NULL),
                     "A plotted coordinate is constant, so the pair has no density.");
        return;
    }
    uint64_t most = greatest_count(run);
    bool boxed = scene->dots_across > CELL_DOTS_MAX;
    double correlation =
        covariance_correlation(&plan->cov, plan->plotted[ACROSS].index, plan->plotted[UP].index);
    double thickness =
        sqrt(fmax(0, 1 - correlation * correlation)); /* of the ellipse, against a circle */
    int contours = boxed ? 3 : 1 + (area.h * thickness >= 12) + (area.h * thickness >= 24);
    if (!boxed && area.w >= LAB_COLUMNS_WIDE)
        draw_key(scene, panel_take_side(&area, KEY_COLUMNS), most, thickness > 1e-6);
    struct rect head = rect_take_top(&area, 1);
    double reach[2] = {MVNORMAL_REACH * plan->plotted[ACROSS].sd,
                       MVNORMAL_REACH * plan->plotted[UP].sd};
    struct plot plot = ellipse_open(plan, scene, area, 1, reach, (struct axes){.name = "joint"});
    struct plot of_bins = {
        scene, plot.area, {.to = (double)plan->bins}, {.to = (double)plan->bins}};
    if (boxed)
        draw_boxes(run, &of_bins, most);
    else
        draw_shades(run, &of_bins, most);
    struct shown legend = ellipse_draw_contours(plan, &plot, 1, contours);
    if (boxed)
        legend = show(DATA("■ area by count, up to %s") "  %s", show_count(most).s, legend.s);
    scene_panel(scene, head, "Joint histogram", legend.s);
}
