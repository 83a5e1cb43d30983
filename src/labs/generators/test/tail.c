#include "labs/generators/test/tail.h"

#include "engine/law/quantile.h"
#include "labs/generators/test/scoreboard.h"
#include "plot/plot.h"

#define UNSEEN_TAIL 0.0005 /* the probability that is left off each end of the axis */
#define HEADROOM 1.15

/* With one degree of freedom the density has a pole at 0, so its height is taken further out. */
static struct axes density_axes(const struct law *law, double freedom)
{
    double from = law_quantile(law, UNSEEN_TAIL), to = law_quantile(law, 1 - UNSEEN_TAIL);
    double peak = law_density(law, fmax(freedom - 2, 0.2));
    return (struct axes){.x = {from < to / 4 ? 0 : from, to, "χ²", .title = "statistic χ²"},
                         .y = {.to = HEADROOM * peak, .title = "density"},
                         .name = "tail"};
}

static void shade_beyond(const struct plot *plot, const struct law *law, double statistic)
{
    int strokes = plot->area.w * plot->scene->dots_across;
    for (int i = 0; i < strokes; i++) {
        double x = plot->x.from + (plot->x.to - plot->x.from) * (i + 0.5) / strokes;
        if (x >= statistic)
            plot_line(plot, x, 0, x, fmin(law_density(law, x), plot->y.to), INK_DATA);
    }
}

void tail_draw(struct scene *scene, struct rect area, const struct finding *finding)
{
    struct law law = law_named("chisq", (double)finding->freedom, 0);
    double critical = law_quantile(&law, 1 - BATTERY_SUSPECT);
    struct shown title = show("χ² density, %zu df", finding->freedom);
    struct shown legend = show(DATA("■ p-value %s"), scoreboard_p(finding->p).s);
    area = scene_panel(scene, area, title.s, scene->concealing ? NULL : legend.s);
    struct axes axes = density_axes(&law, (double)finding->freedom);
    struct plot plot = plot_open(scene, area, &axes);
    plot_density(&plot, &law, INK_THEORY);
    shade_beyond(&plot, &law, finding->statistic);
    plot_dashes(&plot, critical, 0, critical, plot.y.to, INK_DIM);
    plot_label(&plot, critical, plot.y.to, ALIGN_CENTRE, INK_PLAIN,
               show("5%% critical value %s", scoreboard_statistic(critical).s).s);
    plot_pointer(&plot, finding->statistic, INK_NOW);
}
