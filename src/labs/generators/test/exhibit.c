#include "labs/generators/test/exhibit.h"

#include "plot/panel.h"

#include <math.h>

static double highest(const struct exhibit *exhibit)
{
    double top = 0;
    for (size_t i = 0; i < exhibit->count; i++)
        top = fmax(top, fmax(fabs(exhibit->observed[i]), exhibit->expected[i]));
    return top;
}

/* Stretches the axis over evenly spaced places, with half a space at each end. */
static void centre_places(const struct exhibit *exhibit, struct axis *x)
{
    double half = (exhibit->x[1] - exhibit->x[0]) / 2;
    x->from = exhibit->x[0] - half;
    x->to = exhibit->x[exhibit->count - 1] + half;
}

/* The names stand where the ticks' labels would; one that would touch the last is left out. */
static void name_bars(const struct plot *plot, const struct exhibit *bars)
{
    double row = plot->area.y + plot->area.h + 1.5, free_from = 0;
    for (size_t i = 0; i < bars->count && plot->area.h > 0; i++) {
        int width = scene_width(plot->scene, bars->names[i]);
        double start = round(plot_column(plot, bars->x[i]) - width / 2.0);
        if (start < free_from)
            continue;
        scene_add_text(plot->scene, MARK_TEXT, INK_DIM, start, row, bars->names[i]);
        free_from = start + width + 1;
    }
}

static void draw_bars(struct scene *scene, struct rect area, const struct exhibit *bars,
                      struct axes axes)
{
    double half = (bars->x[1] - bars->x[0]) / 2;
    centre_places(bars, &axes.x);
    axes.x.quiet = bars->names != NULL;
    axes.y.to = 1.1 * highest(bars);
    axes.y.whole = true;
    struct plot plot = plot_open(scene, area, &axes);
    double columns = plot_column(&plot, bars->x[1]) - plot_column(&plot, bars->x[0]);
    double inset = columns >= 3 ? half / columns : 0; /* a column between bars */
    for (size_t i = 0; i < bars->count; i++)
        plot_bar(&plot, bars->x[i] - half + inset, bars->x[i] + half - inset, bars->observed[i],
                 INK_FILL);
    for (size_t i = 0; i < bars->count; i++)
        plot_line(&plot, bars->x[i] - half + inset, bars->expected[i], bars->x[i] + half - inset,
                  bars->expected[i], INK_THEORY);
    if (bars->names)
        name_bars(&plot, bars);
}

static void draw_observed_curve(const struct plot *plot, const struct exhibit *curves)
{
    const double *at = curves->x, (*mark)[2] = curves->mark;
    for (size_t i = 1; i < curves->count; i++)
        plot_line(plot, at[i - 1], curves->observed[i - 1], at[i], curves->observed[i], INK_DATA);
    if (!curves->marked || plot->scene->concealing)
        return;
    plot_line(plot, mark[0][0], mark[0][1], mark[1][0], mark[1][1], INK_NOW);
    plot_symbol(plot, mark[1][0], mark[1][1], INK_NOW, "◆");
}

static void draw_curves(struct scene *scene, struct rect area, const struct exhibit *curves,
                        struct axes axes)
{
    const double *at = curves->x;
    axes.x.to = at[curves->count - 1];
    axes.y.to = highest(curves);
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t i = 1; i < curves->count; i++)
        plot_dashes(&plot, at[i - 1], curves->expected[i - 1], at[i], curves->expected[i],
                    INK_THEORY);
    draw_observed_curve(&plot, curves);
}

/* A plot centred on 0, with the band that the observed values should keep to. */
static struct plot open_band(struct scene *scene, struct rect area, const struct exhibit *exhibit,
                             struct axes axes)
{
    double reach = 1.25 * highest(exhibit), band = exhibit->expected[0];
    axes.y.from = -reach;
    axes.y.to = reach;
    struct plot plot = plot_open(scene, area, &axes);
    plot_line(&plot, plot.x.from, 0, plot.x.to, 0, INK_RULE);
    plot_dashes_across(&plot, band, INK_THEORY);
    plot_dashes_across(&plot, -band, INK_THEORY);
    return plot;
}

static void draw_wander(struct scene *scene, struct rect area, const struct exhibit *curve,
                        struct axes axes)
{
    axes.x.to = curve->x[curve->count - 1];
    struct plot plot = open_band(scene, area, curve, axes);
    draw_observed_curve(&plot, curve);
}

static void draw_stems(struct scene *scene, struct rect area, const struct exhibit *stems,
                       struct axes axes)
{
    centre_places(stems, &axes.x);
    axes.x.quiet = stems->names != NULL;
    struct plot plot = open_band(scene, area, stems, axes);
    if (stems->names)
        name_bars(&plot, stems);
    for (size_t i = 0; i < stems->count; i++)
        plot_line(&plot, stems->x[i], 0, stems->x[i], stems->observed[i], INK_DATA);
    for (size_t i = 0; i < stems->count && stems->count <= (size_t)plot.area.w; i++) {
        bool outside = fabs(stems->observed[i]) > stems->expected[i];
        plot_symbol(&plot, stems->x[i], stems->observed[i], outside ? INK_WARN : INK_DATA,
                    outside ? "◆" : "●");
    }
}

static void draw_points(struct scene *scene, struct rect area, const struct exhibit *points,
                        struct axes axes)
{
    const double(*box)[2] = points->mark;
    axes.x.to = axes.y.to = 1;
    axes.aspect = 1;
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t i = 0; i < points->count && i < plot_capacity(&plot) / 2; i++)
        plot_dot(&plot, points->x[i], points->observed[i], INK_DATA);
    for (int i = 0; i < 2 && points->marked; i++) {
        plot_line(&plot, box[0][0], box[i][1], box[1][0], box[i][1], INK_NOW);
        plot_line(&plot, box[i][0], box[0][1], box[i][0], box[1][1], INK_NOW);
    }
}

static const struct {
    const char *legend, *brief_legend;
    void (*draw)(struct scene *scene, struct rect area, const struct exhibit *exhibit,
                 struct axes axes);
} kinds[] = {
    [EXHIBIT_BARS] = {DATA("■ observed") "  " THEORY("─ expected"), THEORY("─ expected"),
                      draw_bars},
    [EXHIBIT_CURVES] = {DATA("─ observed") "  " THEORY("╌ expected"), THEORY("╌ expected"),
                        draw_curves},
    [EXHIBIT_STEMS] = {DATA("● observed") "  " THEORY("╌ 95% band"), THEORY("╌ 95% band"),
                       draw_stems},
    [EXHIBIT_WANDER] = {DATA("─ observed") "  " THEORY("╌ 95% band"), THEORY("╌ 95% band"),
                        draw_wander},
    [EXHIBIT_POINTS] = {NOW("─ worst box"), NOW("─ worst box"), draw_points},
};

void exhibit_draw(struct scene *scene, struct rect area, const struct exhibit *exhibit,
                  const char *name)
{
    const char *legend = kinds[exhibit->kind].legend;
    if (!panel_has_room(scene, area, exhibit->title, legend))
        legend = kinds[exhibit->kind].brief_legend;
    struct axes axes = {
        .x = {.label = exhibit->x_label, .whole = exhibit->whole, .title = exhibit->x_title},
        .y = {.title = exhibit->y_title},
        .name = name};
    kinds[exhibit->kind].draw(scene, scene_panel(scene, area, exhibit->title, legend), exhibit,
                              axes);
}
