/* The cloud of the mvnormal lab, and its contours. */
#include "labs/sampling/mvnormal/mvnormal_run.h"

enum { SIDES = 72 };

/* Ticks cannot tell x from a mean that dwarfs its spread, so x − μ is then drawn instead. */
static struct axis axis_of(const struct plan *plan, size_t which, double t, double reach,
                           struct shown *label)
{
    const struct plotted *x = &plan->plotted[which];
    bool dwarfed = reach < 1e-4 * fabs(x->mean);
    double centre = dwarfed ? 0 : t * x->mean;
    *label = dwarfed ? x->offset_symbol : x->symbol;
    if (t == 0)
        *label = show("z%s", show_sub(x->index + 1).s);
    return (struct axis){centre - reach, centre + reach, .label = label->s};
}

struct plot ellipse_open(const struct plan *plan, struct scene *scene, struct rect area, double t,
                         const double reach[static 2], struct axes axes)
{
    struct shown label[2];
    axes.x = axis_of(plan, ACROSS, t, reach[ACROSS], &label[ACROSS]);
    axes.y = axis_of(plan, UP, t, reach[UP], &label[UP]);
    axes.comparable = true;
    struct plot plot = plot_open(scene, area, &axes);
    double x = (axes.x.from + axes.x.to) / 2, y = (axes.y.from + axes.y.to) / 2;
    plot.x = (struct axis){.from = plot.x.from - x, .to = plot.x.to - x};
    plot.y = (struct axis){.from = plot.y.from - y, .to = plot.y.to - y};
    return plot;
}

/* The two axes share one scale, unless that would flatten the cloud out of sight. */
static struct plot open_square(const struct plan *plan, struct scene *scene, struct rect area,
                               double t)
{
    double sd[2] = {1 - t + t * plan->plotted[ACROSS].sd, 1 - t + t * plan->plotted[UP].sd};
    double most = fmax(sd[0], sd[1]) > 0 ? fmax(sd[0], sd[1]) : 1, reach[2];
    for (size_t k = ACROSS; k <= UP; k++)
        reach[k] = MVNORMAL_REACH * (sd[k] > 0 && sd[k] < most / 8 ? sd[k] : most);
    return ellipse_open(plan, scene, area, t, reach,
                        (struct axes){.aspect = 1, .name = t == 0 ? "round" : "cloud"});
}

struct shown ellipse_draw_contours(const struct plan *plan, const struct plot *plot, double t,
                                   int count)
{
    static const char *const radii[] = {"2", "1, 2", "1, 2, 3"};
    struct mvnormal_shadow shape =
        mvnormal_shadow(&plan->cov, t, plan->plotted[ACROSS].index, plan->plotted[UP].index);
    for (int radius = count > 1 ? 1 : 2; radius <= int_max(2, count); radius++) {
        double last_x = NAN, last_y = NAN;
        for (int side = 0; side <= SIDES; side++) {
            double angle = 2 * M_PI * side / SIDES, p = radius * cos(angle),
                   q = radius * sin(angle);
            double x = shape.a * p, y = shape.b * p + shape.c * q;
            plot_line(plot, last_x, last_y, x, y, INK_THEORY);
            last_x = x;
            last_y = y;
        }
    }
    return show(THEORY("○ %s sd"), radii[count - 1]);
}

static struct spot spot_of(const struct scatter *cloud, uint64_t step)
{
    const struct plan *plan = cloud->run->plan;
    const struct mvnormal_draw *draw = log_at(cloud->run, step);
    const double *t = cloud->context;
    return scatter_spot(mvnormal_partway(&plan->cov, *t, plan->plotted[ACROSS].index, draw->z),
                        mvnormal_partway(&plan->cov, *t, plan->plotted[UP].index, draw->z), true);
}

struct scatter ellipse_draw_cloud(const struct run *run, struct scene *scene, struct rect area,
                                  const double *t)
{
    struct rect head = rect_take_top(&area, 1);
    struct scatter cloud = {run, open_square(run->plan, scene, area, *t), spot_of, .fill = 1.0 / 3,
                            .context = t};
    int fineness = cloud.plot.area.h * scene->dots_down;
    scatter_begin(&cloud);
    struct shown legend =
        ellipse_draw_contours(run->plan, &cloud.plot, *t, 1 + (fineness >= 64) + (fineness >= 96));
    struct shown title = *t == 1 ? show("x = μ + B·z") : show("%.0f%% of the way", 100 * *t);
    scatter_end(&cloud, head, *t == 0 ? "Round cloud z" : title.s, legend.s);
    return cloud;
}
