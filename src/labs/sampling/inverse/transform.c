#include "labs/sampling/inverse/transform.h"

enum { STAIRS_MAX = 400, COLUMN_CELLS_MIN = 3 };

/* In a step's animation u moves across until the first of these, and down until the second. */
static const double TURN_PHASE = 0.5, LANDING_PHASE = 0.9;

static double cdf_at(double x, const void *law)
{
    return law_cdf(law, x);
}

static void draw_staircase(const struct plot *plot, const struct law *law)
{
    double first = law_index(law, plot->x.from) + 1, count = law_index(law, plot->x.to) - first + 1;
    double x = plot->x.from, y = law_cdf(law, x);
    if (count > STAIRS_MAX) {
        plot_curve(plot, cdf_at, law, INK_THEORY);
        return;
    }
    for (int k = 0; k < count; k++) {
        double value = law_value(law, first + k), top = law_cdf(law, value);
        plot_line(plot, x, y, value, y, INK_THEORY);
        plot_line(plot, value, y, value, top, INK_THEORY);
        x = value;
        y = top;
    }
    plot_line(plot, x, y, plot->x.to, y, INK_THEORY);
}

static void draw_journey(const struct plot *plot, double u, double landing)
{
    double phase = plot->scene->phase;
    double end = fmax(plot->x.from, fmin(plot->x.to, landing));
    double x = plot->x.from + (end - plot->x.from) * fmin(1, phase / TURN_PHASE);
    double fallen = fmax(0, fmin(1, (phase - TURN_PHASE) / (LANDING_PHASE - TURN_PHASE)));
    scene_add_text(plot->scene, MARK_SYMBOL, INK_NOW, plot->area.x - 0.5, plot_row(plot, u), "▸");
    plot_line(plot, plot->x.from, u, x, u, INK_NOW);
    if (phase >= TURN_PHASE && end != landing) {
        plot_label(plot, end, u, ALIGN_RIGHT, INK_NOW,
                   landing < end ? "← off scale" : "off scale →");
        return;
    }
    plot_line(plot, x, u, x, u * (1 - fallen), INK_NOW);
    if (fallen < 1) {
        plot_symbol(plot, x, u * (1 - fallen), INK_NOW, "◆");
        return;
    }
    plot_symbol(plot, x, u, INK_NOW, "◆");
    scene_add_text(plot->scene, MARK_SYMBOL, INK_NOW, plot_column(plot, x),
                   plot->area.y + plot->area.h + 0.5, "▼");
}

void transform_draw_inversion(const struct run *run, struct scene *scene, struct rect area,
                              double u, double x)
{
    const struct law *law = &run->chosen.law;
    area = scene_panel(scene, area, "From u to x",
                       run->step > 0 ? THEORY("─ F") "  " DATA("┌┘ sample") : THEORY("─ F"));
    struct axes axes = {sample_axis(run, 0),
                        {0, 1, "u", .title = "u = F(x)"},
                        .comparable = true,
                        .name = "transform"};
    struct plot plot = plot_open(scene, area, &axes);
    sample_draw_steps(run, 0, &plot);
    if (law->family->discrete)
        draw_staircase(&plot, law);
    else
        plot_curve(&plot, cdf_at, law, INK_THEORY);
    if (run->step > 0 && !isnan(x))
        draw_journey(&plot, u, x);
}

/* Each part is labelled with its value, if it is tall enough to hold the label. */
static void draw_column(const struct plot *plot, const struct alias_column *column, double x)
{
    double least = 1.0 / int_max(1, plot->area.h), cut = column->threshold;
    struct shown own = show_real(column->own, 4), other = show_real(column->other, 4);
    double cells = plot_column(plot, x + 1) - plot_column(plot, x);
    double half = plot_half_bar(plot, 1);
    plot_bar(plot, x - half, x + half, cut, INK_FILL);
    plot_line(plot, x - half, cut, x - half, 1, INK_SECOND);
    plot_line(plot, x + half, cut, x + half, 1, INK_SECOND);
    if (cut < 1)
        plot_line(plot, x - half, 1, x + half, 1, INK_SECOND);
    if (cut >= 1.5 * least && scene_width(plot->scene, own.s) + 1 <= cells)
        plot_label(plot, x, cut / 2, ALIGN_CENTRE, INK_STRONG, own.s);
    if (1 - cut >= 1.5 * least && scene_width(plot->scene, other.s) + 1 <= cells)
        plot_label(plot, x, (1 + cut) / 2, ALIGN_CENTRE, INK_SECOND, other.s);
}

void transform_draw_alias(struct scene *scene, struct rect area, const struct alias *alias,
                          const struct alias_draw *draw)
{
    size_t room = (size_t)int_max(1, (area.w - 14) / COLUMN_CELLS_MIN),
           shown = alias->count < room ? alias->count : room;
    size_t first = draw && shown > 0 ? draw->column / shown * shown : 0;
    first = first + shown > alias->count ? alias->count - shown : first;
    area = scene_panel(scene, area, "Alias table", DATA("■ own") "  " SECOND("□ alias"));
    struct axes axes = {
        {(double)first + 0.5, (double)(first + shown) + 0.5, "column", .whole = true},
        {0, 1, .title = "height within the column"},
        .name = "alias"};
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t k = first; k < first + shown; k++)
        draw_column(&plot, &alias->column[k], (double)k + 1);
    if (draw) {
        plot_symbol(&plot, (double)draw->column + 1, draw->height, INK_NOW, "◆");
        plot_pointer(&plot, (double)draw->column + 1, INK_NOW);
    }
}
