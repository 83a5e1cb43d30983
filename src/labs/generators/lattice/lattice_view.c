#include "labs/generators/lattice/lattice_view.h"

#include "labs/generators/lattice/cloud.h"
#include "labs/generators/lattice/lattice_plan.h"

#include <math.h>
#include <string.h>

enum { SIDE_COLUMNS = 30, STRIP_COLUMNS = 76 };

/* Points out the last tuple, and any that has a plane to itself. */
static void draw_notable(const struct run *run, const struct cloud *cloud)
{
    const struct plan *plan = run->plan;
    double u[3], point[3];
    for (size_t i = 0; i < plan->tallied; i++)
        if (is_alone(run, i))
            cloud_draw_point(cloud, run->state->first_on[i], INK_DATA, "●");
    recall(run, run->step, u);
    magnify(plan, u, point);
    if (run->step > 0 && in_window(plan, u) && !cloud->plot.scene->concealing)
        cloud_draw_point(cloud, point, INK_NOW, "◆");
}

static void draw_too_dense(const struct plan *plan, const struct plot *plot)
{
    const char *key = fabs(plan->sheaf.normal[0]) >= fabs(plan->sheaf.normal[1]) ? "z" : "]";
    struct shown advice =
        show(" %szoom in: " KEY("%s") " ", plot->area.w < 24 ? "" : "too dense; ", key);
    if (plan->dim == 3)
        advice = show(" too dense to draw ");
    plot_label(plot, (plot->x.from + plot->x.to) / 2, (plot->y.from + plot->y.to) / 2, ALIGN_CENTRE,
               INK_WARN, advice.s);
}

/* Draws all that is in the window, and returns the number of points drawn. */
static size_t draw_contents(const struct run *run, const struct cloud *cloud)
{
    const struct plan *plan = run->plan;
    const struct trail *trail = run->trail;
    uint64_t shown = run->state->shown;
    bool threaded = is_overlaid(run) && cloud_draw_planes(cloud, &plan->sheaf);
    size_t count = cloud_draw_points(cloud, trail->point, shown < TRAIL ? shown : TRAIL, threaded);
    if (cloud->cube)
        cube_name_axes(cloud->cube, (const char *const[]){"u₁", "u₂", "u₃"});
    draw_notable(run, cloud);
    if (is_overlaid(run) && !threaded)
        draw_too_dense(plan, &cloud->plot);
    return count;
}

static size_t draw_square(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    struct axes axes = {{.from = plan->from[0], .to = plan->from[0] + plan->size[0], .label = "u₁"},
                        {.from = plan->from[1], .to = plan->from[1] + plan->size[1], .label = "u₂"},
                        .aspect = plan->size[0] == plan->size[1] ? 1 : 0,
                        .name = "square"};
    axes.x.title = "output u₁";
    axes.y.title = "next output u₂";
    struct plot plot = plot_open(scene, area, &axes);
    /* Points confined to a few lines leave the gaps clear, however many are drawn. */
    bool ruled = plan->has_lattice && sheaf_count(&plan->sheaf) * 2 < plot.area.h;
    return draw_contents(run, &(struct cloud){plot, NULL, ruled ? TRAIL : plot_capacity(&plot)});
}

static size_t draw_cube(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    struct cube cube =
        cube_open(scene, area, camera_of(run), plan->has_lattice ? &plan->sheaf : NULL);
    return draw_contents(
        run, &(struct cloud){cube.plot, &cube, cube.striped ? TRAIL : cube_capacity(&cube)});
}

static void draw_picture(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    uint64_t shown = run->state->shown;
    struct rect head = rect_take_top(&area, 1);
    size_t drawn = plan->dim == 2 ? draw_square(run, scene, area) : draw_cube(run, scene, area);
    struct shown count = show("%s%s", show_count(shown).s, plan->zoomed ? " in view" : "");
    if (drawn < shown)
        count = show("first %s of %s", show_count(drawn).s, show_round(shown).s);
    struct shown legend = show(DATA("● %s") "  " NOW("◆ last"), count.s);
    if (scene->concealing || scene_width(scene, legend.s) + 11 > head.w)
        legend = show(DATA("● %s"), count.s);
    scene_panel(scene, head, plan->dim == 2 ? "Pairs" : "Triples", legend.s);
}

static void draw_recent(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    area = scene_panel(scene, area, "Outputs", NULL);
    uint64_t first = run_first_recent(run, RECENT - 2);
    bool numbered = plan->dim * 7 + (int)strlen(show_count(run->step).s) + 2 <= area.w;
    struct table table = {.name = "points", .current = run->step + 1 - first};
    table_row(&table, "%su₁\tu₂%s", numbered ? "i\t" : "", plan->dim == 3 ? "\tu₃" : "");
    for (uint64_t i = first; i <= run->step; i++) {
        double u[3];
        recall(run, i, u);
        struct text row = {0};
        if (numbered)
            text_add(&row, "%s\t", show_count(i).s);
        for (int k = 0; k < plan->dim; k++)
            text_add(&row, "%s\t", show_fixed(u[k], 3).s);
        table_row(&table, "%s", text_string(&row));
        text_free(&row);
    }
    table_draw(scene, &area, &table);
    table_free(&table);
}

/* How many tuples lie on each plane. */
static void draw_tally(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    const struct state *state = run->state;
    area = scene_panel(scene, area, show("Points on each %s", plan->plane).s, NULL);
    uint64_t most = 1;
    for (size_t i = 0; i < plan->tallied; i++)
        most = state->tally[i] > most ? state->tally[i] : most;
    for (size_t i = 0; i < plan->tallied; i++) {
        struct rect line = rect_take_top(&area, 1);
        struct shown k = show_fixed(mpz_get_d(plan->cover.first) + (double)i, 0);
        scene_text(scene, rect_take_left(&line, 7), ALIGN_LEFT, INK_THEORY, "k = %s", k.s);
        scene_text(scene, rect_take_right(&line, (int)strlen(show_count(most).s) + 1), ALIGN_RIGHT,
                   INK_PLAIN, "%s", show_count(state->tally[i]).s);
        rect_take_left(&line, 1);
        scene_meter(scene, line, (double)state->tally[i] / (double)most, INK_DATA);
    }
}

void lattice_draw(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    int wanted = int_max(plan->zoomed ? STRIP_COLUMNS : LAB_COLUMNS_MIN, 2 * area.h);
    if (area.w >= SIDE_COLUMNS + RECT_GUTTER + wanted) {
        struct rect side = rect_take_column(&area, SIDE_COLUMNS);
        bool tally_fits = plan->tallied > 0 && (int)plan->tallied < side.h;
        bool about_planes = is_overlaid(run) || is_edge_on(run);
        if (about_planes && tally_fits)
            draw_tally(run, scene, side);
        else
            draw_recent(run, scene, side);
    }
    draw_picture(run, scene, area);
}
