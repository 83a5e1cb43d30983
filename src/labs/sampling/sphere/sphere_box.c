#include "labs/sampling/sphere/sphere_box.h"

struct box {
    const struct sphere *sphere;
    struct cube cube; /* a square uses its plot alone */
};

static void project(const struct box *box, const double x[3], double seen[2])
{
    const struct sphere *sphere = box->sphere;
    double unit[3];
    for (int k = 0; k < 3; k++)
        unit[k] = (x[k] - sphere->from) / (sphere->to - sphere->from);
    seen[0] = x[0];
    seen[1] = sphere->dim > 1 ? x[1] : (sphere->from + sphere->to) / 2;
    if (sphere->dim > 2)
        cube_project(&box->cube, unit, seen);
}

static struct box open_box(const struct sphere *sphere, struct scene *scene, struct rect area,
                           struct camera camera)
{
    struct box box = {.sphere = sphere};
    struct axes axes = {
        {sphere->from, sphere->to, .label = "x₁"},
        {sphere->from, sphere->to, sphere->dim > 1 ? "x₂" : NULL, .quiet = sphere->dim == 1},
        .aspect = 1,
        .name = "points"};
    if (sphere->dim > 2)
        box.cube = cube_open(scene, area, camera, NULL);
    else
        box.cube.plot = plot_open(scene, area, &axes);
    return box;
}

static void draw_outline(const struct box *box)
{
    const struct sphere *sphere = box->sphere;
    double radius = sphere->dim > 2 ? 0.5 : 1;
    if (sphere->method != SPHERE_SIMPLEX && !sphere->region.at && sphere->dim > 1)
        plot_ellipse(&box->cube.plot, 0, 0, radius, radius, INK_THEORY);
    for (int k = 0; sphere->method == SPHERE_SIMPLEX && k < (sphere->dim > 2 ? 3 : 1); k++) {
        double from[2], to[2];
        project(box, (double[]){k == 0, k == 1, k == 2}, from);
        project(box, (double[]){k == 2, k == 0, k == 1}, to);
        plot_line(&box->cube.plot, from[0], from[1], to[0], to[1], INK_THEORY);
    }
}

/* A dot, if there is no symbol. */
static void draw_point(const struct box *box, const double x[3], enum ink ink, const char *symbol)
{
    double seen[2];
    project(box, x, seen);
    if (symbol)
        plot_symbol(&box->cube.plot, seen[0], seen[1], ink, symbol);
    else
        plot_dot(&box->cube.plot, seen[0], seen[1], ink);
}

/* Once there are many points, the rejected ones would hide the shape, and are left out. */
static void draw_points(const struct run *run, const struct box *box, size_t count)
{
    bool few = run->step <= FEW_POINTS, bold = few || (count <= FEW_POINTS && box->sphere->dim > 3);
    for (uint64_t step = 1; few && step <= run->step; step++) {
        const struct sphere_point *point = log_at(run, step);
        if (!point->accepted)
            draw_point(box, point->x, INK_BAD, "×");
    }
    for (size_t i = 0; i < count; i++) {
        const float *x = run->trail->accepted[i];
        draw_point(box, (double[]){x[0], x[1], x[2]}, INK_DATA, bold ? "•" : NULL);
    }
}

static struct shown show_legend(const struct run *run, size_t count)
{
    if (run->step <= FEW_POINTS && sphere_accepted(run) < run->step)
        return show(DATA("• kept") "  " BAD("× not"));
    return count < sphere_accepted(run) ? show(DATA("• first %s"), show_count(count).s)
                                        : show(DATA("• kept"));
}

void sphere_box_draw(const struct run *run, struct scene *scene, struct rect area,
                     const char *title, struct camera camera)
{
    const struct sphere *sphere = &run->plan->sphere;
    const struct sphere_point *last = log_last(run);
    struct rect head = rect_take_top(&area, 1);
    struct box box = open_box(sphere, scene, area, camera);
    double room = sphere->dim > 2 ? (double)cube_capacity(&box.cube) / 3
                                  : (double)plot_capacity(&box.cube.plot) * 0.7;
    size_t count =
        (size_t)fmin(fmin((double)sphere_accepted(run), KEPT_POINTS), fmax(FEW_POINTS, room));
    scene_panel(scene, head, sphere->dim > 3 ? show("3 of %zu coordinates", sphere->dim).s : title,
                show_legend(run, count).s);
    bool beneath = run->step <= FEW_POINTS || sphere->dim > 3 || sphere->method >= SPHERE_SURFACE;
    if (beneath)
        draw_outline(&box);
    draw_points(run, &box, count);
    if (!beneath)
        draw_outline(&box);
    if (sphere->dim > 2)
        cube_name_axes(&box.cube, (const char *const[]){"x₁", "x₂", "x₃"});
    if (run->step > 0 && (!scene->figure || run->step <= FEW_POINTS))
        draw_point(&box, last->x, INK_NOW, last->accepted ? "◆" : "✗");
}
