#include "labs/estimation/quasi/quasi_views.h"

#include "base/clock.h"

/* So many points are judged within a frame. */
enum { QUICK_POINTS = 2048, SYMBOLS_MAX = 32, SLICES_DRAWN_MAX = 16, CURVE_COLUMNS_MIN = 30 };

static const struct star *recall(const struct run *run, struct known_star *known, uint64_t n,
                                 bool waits)
{
    if (known->n != n && n > 0 && (waits || n <= QUICK_POINTS))
        *known = (struct known_star){n, star_discrepancy(run->trail->point, n, run->plan->dim)};
    return known->n == n && n > 0 ? &known->star : NULL;
}

const struct star *quasi_star(const struct run *run, bool waits)
{
    return recall(run, run->plan->last, run->step, waits);
}

static uint64_t rung_size(size_t rung)
{
    return (uint64_t)llround(exp2((double)rung / 4));
}

bool quasi_ponder(struct run *run, double seconds)
{
    double end = clock_seconds() + seconds;
    quasi_star(run, true);
    for (size_t rung = 0; rung_size(rung) < run->step; rung++) {
        if (run->plan->rung[rung].n == 0 && clock_seconds() > end)
            return false;
        recall(run, &run->plan->rung[rung], rung_size(rung), true);
    }
    return true;
}

void quasi_discrepancy_rows(const struct run *run, struct rows *out)
{
    for (size_t rung = 0; run->step > 0; rung += 4) {
        bool is_last = rung_size(rung) >= run->step;
        struct fields *row = rows_add(out);
        const struct star *star = is_last
                                      ? quasi_star(run, true)
                                      : recall(run, &run->plan->rung[rung], rung_size(rung), true);
        field_count(row, "n", is_last ? run->step : rung_size(rung), "the points so far");
        field_real(row, "discrepancy", star->discrepancy, "theirs, in the axes on show");
        if (is_last)
            return;
    }
}

void quasi_view_discrepancy(const struct run *run, struct scene *scene, struct rect area)
{
    double end = fmax(10, (double)run->steps);
    struct axes axes = {{1, end, "n", .log = true, .title = "points n"},
                        {0.4 / end, 1, .log = true, .title = "star discrepancy"},
                        .comparable = true,
                        .name = "discrepancy"};
    struct plot plot =
        plot_panel(scene, area, "Discrepancy", THEORY("╌ 1/√n") "  " SECOND("╌ 1/n"), &axes);
    plot_dashes(&plot, 1, 1, end, 1 / sqrt(end), INK_THEORY);
    plot_dashes(&plot, 1, 1, end, 1 / end, INK_SECOND);
    struct pen pen = {&plot, INK_DATA, NAN, NAN};
    for (size_t rung = 0; !scene->concealing && run->step > 0 && !(pen.x >= (double)run->step);
         rung++) {
        bool is_last = rung_size(rung) >= run->step;
        const struct star *star = is_last
                                      ? quasi_star(run, false)
                                      : recall(run, &run->plan->rung[rung], rung_size(rung), false);
        if (!star)
            return;
        pen_to(&pen, (double)(is_last ? run->step : rung_size(rung)), star->discrepancy);
    }
    plot_symbol(&plot, pen.x, pen.y, INK_NOW, "◆");
}

/* On a line, each point is drawn at the height of its number. */
static struct star_point place_of(const struct run *run, uint64_t index)
{
    struct star_point point = run->trail->point[index];
    return run->plan->dim > 1 ? point : (struct star_point){point.x, (double)index + 1};
}

static void draw_slices(const struct plot *plot, uint64_t slices, bool both_ways)
{
    for (uint64_t k = 1; k < slices; k++) {
        double edge = (double)k / (double)slices;
        plot_dashes_up(plot, edge, INK_RULE);
        if (both_ways)
            plot_dashes(plot, 0, edge, 1, edge, INK_RULE);
    }
}

static void draw_points(const struct run *run, struct scene *scene, struct rect area,
                        const struct axes *axes)
{
    const struct star *star = scene->concealing ? NULL : quasi_star(run, false);
    struct rect head = rect_take_top(&area, 1);
    struct plot plot = plot_open(scene, area, axes);
    uint64_t shown = run->step < plot_capacity(&plot) ? run->step : plot_capacity(&plot);
    scene_panel(scene, head, shown < run->step ? show("First %s", show_count(shown).s).s : "Points",
                star ? THEORY("─ worst box") : NULL);
    if (run->plan->sequence == SEQUENCE_LATIN && run->steps <= SLICES_DRAWN_MAX)
        draw_slices(&plot, run->steps, run->plan->dim > 1);
    for (uint64_t i = 0; shown > SYMBOLS_MAX && i < shown; i++)
        plot_dot(&plot, place_of(run, i).x, place_of(run, i).y, INK_DATA);
    if (star) {
        double top = run->plan->dim > 1 ? star->corner.y : (double)run->step + 0.5;
        plot_line(&plot, 0, top, star->corner.x, top, INK_THEORY);
        plot_line(&plot, star->corner.x, plot.y.from, star->corner.x, top, INK_THEORY);
    }
    for (uint64_t i = 0; shown <= SYMBOLS_MAX && i < shown; i++)
        plot_symbol(&plot, place_of(run, i).x, place_of(run, i).y, INK_DATA, "•");
    if (run->step > 0)
        plot_symbol(&plot, place_of(run, run->step - 1).x, place_of(run, run->step - 1).y, INK_NOW,
                    "◆");
}

void quasi_view_points(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    struct shown across = show("u%s", show_sub(plan->axis[0] + 1).s),
                 up = show("u%s", show_sub(plan->axis[1] + 1).s);
    struct axes axes = {
        {0, 1, .label = across.s}, {0, 1, .label = up.s}, .aspect = 1, .name = "points"};
    if (plan->dim == 1) {
        double rows = exp2(ceil(log2(fmax(16, (double)run->step))));
        axes = (struct axes){{0, 1, .label = "u"},
                             {0, rows + 1, "i", .whole = true, .title = "point i"},
                             .name = "points"};
    }
    if (area.w >= LAB_COLUMNS_WIDE && !scene->concealing) {
        int square = plan->dim > 1 ? plot_columns_for(scene, &axes, area.h - 1) : area.w / 2;
        quasi_view_discrepancy(
            run, scene,
            panel_take_side(&area,
                            int_max(CURVE_COLUMNS_MIN,
                                    area.w - int_max(square, CURVE_COLUMNS_MIN) - RECT_GUTTER)));
    }
    draw_points(run, scene, area, &axes);
}
