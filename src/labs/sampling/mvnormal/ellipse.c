#include "labs/sampling/mvnormal/ellipse.h"

enum { FEW = 30, SIDES = 72 };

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

struct ellipse_plane ellipse_open(const struct plan *plan, struct scene *scene, struct rect area,
                                  double t, const double reach[static 2], struct axes axes)
{
    struct shown label[2];
    axes.x = axis_of(plan, ACROSS, t, reach[ACROSS], &label[ACROSS]);
    axes.y = axis_of(plan, UP, t, reach[UP], &label[UP]);
    axes.comparable = true;
    struct plot plot = plot_open(scene, area, &axes);
    plot.x.label = plot.y.label = NULL;
    return (struct ellipse_plane){
        plot, plan, t, {(axes.x.from + axes.x.to) / 2, (axes.y.from + axes.y.to) / 2}};
}

/* The two axes share one scale, unless that would flatten the cloud out of sight. */
static struct ellipse_plane open_square(const struct plan *plan, struct scene *scene,
                                        struct rect area, double t)
{
    double sd[2] = {1 - t + t * plan->plotted[ACROSS].sd, 1 - t + t * plan->plotted[UP].sd};
    double most = fmax(sd[0], sd[1]) > 0 ? fmax(sd[0], sd[1]) : 1, reach[2];
    for (size_t k = ACROSS; k <= UP; k++)
        reach[k] = MVNORMAL_REACH * (sd[k] > 0 && sd[k] < most / 8 ? sd[k] : most);
    return ellipse_open(plan, scene, area, t, reach,
                        (struct axes){.aspect = 1, .name = t == 0 ? "round" : "cloud"});
}

static double place(const struct ellipse_plane *plane, size_t which,
                    const struct mvnormal_draw *draw)
{
    const struct plan *plan = plane->plan;
    return plane->centre[which] +
           mvnormal_partway(&plan->cov, plane->t, plan->plotted[which].index, draw->z);
}

static void draw_contour(const struct ellipse_plane *plane, double radius)
{
    const struct plan *plan = plane->plan;
    struct mvnormal_shadow shape =
        mvnormal_shadow(&plan->cov, plane->t, plan->plotted[ACROSS].index, plan->plotted[UP].index);
    double last_x = NAN, last_y = NAN;
    for (int side = 0; side <= SIDES; side++) {
        double angle = 2 * M_PI * side / SIDES, p = radius * cos(angle), q = radius * sin(angle);
        double x = plane->centre[0] + shape.a * p, y = plane->centre[1] + shape.b * p + shape.c * q;
        plot_line(&plane->plot, last_x, last_y, x, y, INK_THEORY);
        last_x = x;
        last_y = y;
    }
}

void ellipse_draw_contours(const struct ellipse_plane *plane, int count)
{
    for (int radius = count > 1 ? 1 : 2; radius <= int_max(2, count); radius++)
        draw_contour(plane, radius);
}

struct shown ellipse_show_contours(int count)
{
    static const char *const radii[] = {"2", "1, 2", "1, 2, 3"};
    return show(THEORY("○ %s sd"), radii[count - 1]);
}

static void draw_heading(const struct run *run, struct scene *scene, struct rect head, double t,
                         uint64_t count, int contours)
{
    struct shown title = t == 1 ? show("x = μ + B·z") : show("%.0f%% of the way", 100 * t),
                 legend = ellipse_show_contours(contours),
                 first = show(DATA("first %s"), show_count(count).s);
    if (t == 0)
        scene_panel(scene, head, "Round cloud z", count < run->step ? first.s : legend.s);
    else if (count < run->step && head.w >= LAB_COLUMNS_MIN + 2)
        scene_panel(scene, head, title.s, show("%s  %s", legend.s, first.s).s);
    else
        scene_panel(scene, head, title.s, legend.s);
}

struct ellipse_plane ellipse_draw_cloud(const struct run *run, struct scene *scene,
                                        struct rect area, double t)
{
    struct rect head = rect_take_top(&area, 1);
    struct ellipse_plane plane = open_square(run->plan, scene, area, t);
    uint64_t count = log_kept(run, (uint64_t)fmax(FEW, (double)plot_capacity(&plane.plot) / 3));
    int fineness = plane.plot.area.h * scene->dots_down,
        contours = 1 + (fineness >= 64) + (fineness >= 96);
    draw_heading(run, scene, head, t, count, contours);
    for (uint64_t step = 1; run->step > FEW && step <= count; step++)
        plot_dot(&plane.plot, place(&plane, ACROSS, log_at(run, step)),
                 place(&plane, UP, log_at(run, step)), INK_DATA);
    ellipse_draw_contours(&plane, contours);
    for (uint64_t step = 1; run->step <= FEW && step < count; step++)
        plot_symbol(&plane.plot, place(&plane, ACROSS, log_at(run, step)),
                    place(&plane, UP, log_at(run, step)), INK_DATA, "•");
    return plane;
}

void ellipse_draw_last(const struct run *run, const struct ellipse_plane *from,
                       const struct ellipse_plane *to, double t)
{
    const struct mvnormal_draw *draw = log_last(run);
    if (!draw->made || (to->plot.scene->figure && run->step > FEW))
        return;
    double x0 = plot_column(&from->plot, place(from, ACROSS, draw)),
           y0 = plot_row(&from->plot, place(from, UP, draw)),
           x1 = plot_column(&to->plot, place(to, ACROSS, draw)),
           y1 = plot_row(&to->plot, place(to, UP, draw));
    if (rect_contains(from->plot.area, (int)floor(x0), (int)floor(y0)) &&
        rect_contains(to->plot.area, (int)floor(x1), (int)floor(y1)))
        scene_add_text(to->plot.scene, MARK_SYMBOL, INK_NOW, x0 + t * (x1 - x0), y0 + t * (y1 - y0),
                       "◆");
}
