#include "labs/sampling/mvnormal/joint.h"

#include "labs/sampling/mvnormal/ellipse.h"

enum { SHADES = 4, KEY_COLUMNS = 20, CELL_DOTS_MAX = 2 };

/* Where a bin starts, in standard deviations from the mean. */
static double edge(const struct plan *plan, size_t bin)
{
    return MVNORMAL_REACH * (2 * (double)bin - (double)plan->bins) / (double)plan->bins;
}

/* The count of the bin that holds x − μ; NULL if none does. A constant lies at its mean. */
static uint64_t *count_at(const struct run *run, double across, double up)
{
    const struct plan *plan = run->plan;
    double offset[2] = {across, up}, bins = (double)plan->bins, bin[2];
    for (size_t k = ACROSS; k <= UP; k++) {
        double z = plan->plotted[k].sd > 0 ? offset[k] / plan->plotted[k].sd : 0;
        bin[k] = floor((z + MVNORMAL_REACH) / (2 * MVNORMAL_REACH) * bins);
        if (!(bin[k] >= 0 && bin[k] < bins))
            return NULL;
    }
    return &run->state->joint[(size_t)(bin[ACROSS] * bins + bin[UP])];
}

void joint_add(struct run *run, const double *offset)
{
    const struct plotted *plotted = run->plan->plotted;
    uint64_t *count = count_at(run, offset[plotted[ACROSS].index], offset[plotted[UP].index]);
    if (count)
        ++*count;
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
        field_real(row, "expected", (double)run->state->tally.count * chance,
                   "the count that the law expects");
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

/* The value at a share of the way along an axis. */
static double along(const struct axis *axis, double share)
{
    return axis->from + share * (axis->to - axis->from);
}

/* Each cell of the screen takes the shade of the bin at its middle. */
static void draw_shades(const struct run *run, const struct ellipse_plane *plane, uint64_t most)
{
    const struct plot *plot = &plane->plot;
    for (int row = 0; row < plot->area.h; row++) {
        for (int column = 0; column < plot->area.w; column++) {
            double x = along(&plot->x, (column + 0.5) / plot->area.w),
                   y = along(&plot->y, (row + 0.5) / plot->area.h);
            const uint64_t *count = count_at(run, x - plane->centre[ACROSS], y - plane->centre[UP]);
            if (!count || *count == 0)
                continue;
            int shade = 0;
            while (*count >= shade_start(shade + 1, most))
                shade++;
            plot_symbol(plot, x, y, INK_DATA, shade_symbol(plot->scene, shade));
        }
    }
}

/* A saved picture is fine enough for a box in each bin, with an area in proportion to its count. */
static void draw_boxes(const struct run *run, const struct ellipse_plane *plane, uint64_t most)
{
    const struct plan *plan = run->plan;
    const struct plot *plot = &plane->plot;
    double half_bin = MVNORMAL_REACH / (double)plan->bins;
    for (size_t at = 0; at < plan->bins * plan->bins; at++) {
        if (run->state->joint[at] == 0)
            continue;
        double half = half_bin * sqrt((double)run->state->joint[at] / (double)most);
        double x_sd = plan->plotted[ACROSS].sd,
               x = plane->centre[ACROSS] + x_sd * (edge(plan, at / plan->bins) + half_bin);
        double y_sd = plan->plotted[UP].sd,
               y = plane->centre[UP] + y_sd * (edge(plan, at % plan->bins) + half_bin);
        scene_add(plot->scene, MARK_BAR, INK_FILL, plot_column(plot, x - x_sd * half),
                  plot_row(plot, y + y_sd * half), plot_column(plot, x + x_sd * half),
                  plot_row(plot, y - y_sd * half));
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

/* Each axis has its own scale, so that the bins fill the plot. */
static struct ellipse_plane open_plane(const struct plan *plan, struct scene *scene,
                                       struct rect area)
{
    double reach[2] = {MVNORMAL_REACH * plan->plotted[ACROSS].sd,
                       MVNORMAL_REACH * plan->plotted[UP].sd};
    return ellipse_open(plan, scene, area, 1, reach, (struct axes){.name = "joint"});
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
    struct shown legend = ellipse_show_contours(contours);
    if (boxed)
        legend = show(DATA("■ area by count, up to %s") "  %s", show_count(most).s, legend.s);
    else if (area.w >= LAB_COLUMNS_WIDE)
        draw_key(scene, panel_take_side(&area, KEY_COLUMNS), most, thickness > 1e-6);
    struct ellipse_plane plane =
        open_plane(plan, scene, scene_panel(scene, area, "Joint histogram", legend.s));
    if (boxed)
        draw_boxes(run, &plane, most);
    else
        draw_shades(run, &plane, most);
    ellipse_draw_contours(&plane, contours);
}
