#include "labs/generators/period/period_views.h"

#include "labs/generators/period/atlas.h"
#include "labs/generators/period/period_plan.h"
#include "labs/generators/period/ring.h"

#include <math.h>
#include <string.h>

enum { LABEL_DIGITS_MAX = 7 };

/* The recurrence with the numbers put in, as far as they fit. */
static void write_working(struct text *out, const struct run *run, const struct scene *scene,
                          int width)
{
    const struct congruence *map = &run->plan->exact;
    struct shown a = show_integer(map->a), m = show_compact(map->m), index = show_sub(run->step);
    struct shown plus_c = mpz_sgn(map->c) ? show(" + %s", show_integer(map->c).s) : show("%s", "");
    struct shown modulus = strchr(m.s, ' ') ? show("(%s)", m.s) : m;
    if (run->step == 0) {
        text_add(out, "xᵢ = (%s × xᵢ₋₁%s) mod %s\nuᵢ = xᵢ/%s\nx₀ = " NOW("%s"), a.s, plus_c.s,
                 modulus.s, modulus.s, show_integer(map->x).s);
        return;
    }
    struct congruence_working working;
    u128 before = recent(run, run->step - 1).x;
    congruence_work(&working, map, before);
    struct shown x = show_integer(working.rest), u = show_fixed(recent(run, run->step).u, 4);
    int indent = scene_width(scene, index.s) + 2;
    text_add(out, "x%s = (%s × " DATA("%s") "%s) mod %s\n%*s= ", index.s, a.s, show_u128(before).s,
             plus_c.s, modulus.s, indent, "");
    struct shown division = show("%s − %s × %s", show_integer(working.sum).s,
                                 show_integer(working.quotient).s, modulus.s);
    int division_end = indent + 2 + scene_width(scene, division.s);
    if (division_end + 3 + (int)strlen(x.s) <= width)
        text_add(out, "%s = ", division.s);
    else if (division_end <= width)
        text_add(out, "%s\n%*s= ", division.s, indent, "");
    struct shown quotient = show("%s/%s = ", x.s, modulus.s);
    text_add(out, NOW("%s") "\nu%s = %s%s", x.s, index.s,
             indent + 8 + scene_width(scene, quotient.s) <= width ? quotient.s : "", u.s);
    congruence_working_clear(&working);
}

static bool has_room_for_x(const struct run *run, int width)
{
    if (!run->plan->lcg)
        return run->source.has_x;
    size_t digits = mpz_sizeinbase(run->plan->exact.m, 10) + strlen(show_count(run->step).s);
    return (int)digits + 4 <= width;
}

static struct shown remark_on(const struct run *run, uint64_t i)
{
    if (i == 0)
        return show("seed");
    if (i == run->plan->closing && run->plan->lcg)
        return show("= x%s", show_sub(run->orbit.tail).s);
    return show("%s", "");
}

static void draw_outputs(const struct run *run, struct scene *scene, struct rect area)
{
    bool with_seed = run->plan->lcg && run->step < RECENT, with_x = has_room_for_x(run, area.w);
    uint64_t first = with_seed ? 0 : run_first_recent(run, RECENT);
    struct table table = {.name = "outputs", .current = run->step + 1 - first};
    table_row(&table, with_x ? "i\tx\tu\t" : "i\tu\t");
    for (uint64_t i = first; i <= run->step; i++) {
        struct shown x = with_x ? show("%s\t", show_u128(recent(run, i).x).s) : show("%s", "");
        table_row(&table, "%s\t%s%s\t" DIM("%s"), show_count(i).s, x.s,
                  i == 0 ? "" : show_fixed(recent(run, i).u, 4).s, remark_on(run, i).s);
    }
    table_draw(scene, &area, &table);
    table_free(&table);
}

static void draw_recurrence(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    area = scene_panel(scene, area, plan->lcg ? "Recurrence" : "Outputs", NULL);
    if (plan->lcg) {
        struct text working = {0};
        write_working(&working, run, scene, area.w);
        scene_write(scene, &area, INK_PLAIN, "%s", text_string(&working));
        rect_take_top(&area, area.h > 7 ? 1 : 0);
        text_free(&working);
    } else {
        const char *working = run->state->working;
        if (scene_height(scene, working, area.w) + 3 <= area.h)
            scene_write(scene, &area, INK_PLAIN, "%s%s", working, *working ? "\n\n" : "");
    }
    draw_outputs(run, scene, area);
}

static struct shown orbit_label(uint64_t k, const void *context)
{
    const struct run *run = context;
    if (k == 0 && run->orbit.tail > 0 && !run->plan->lcg)
        return show("s");
    return show_u128(run->trail->output[k].x);
}

/* The uniforms so far, on the interval that they are meant to fill. */
static void draw_interval(const struct run *run, struct scene *scene, struct rect row)
{
    const struct trail *trail = run->trail;
    scene_text(scene, rect_take_left(&row, 4), ALIGN_LEFT, INK_DIM, "u " DIM("0"));
    scene_text(scene, rect_take_right(&row, 2), ALIGN_RIGHT, INK_DIM, "1");
    scene_add(scene, MARK_RULE, INK_RULE, row.x + 0.5, row.y + 0.5, row.x + row.w - 0.5,
              row.y + 0.5);
    struct plot plot = {scene, row, {.from = 0, .to = 1}, {.from = -1, .to = 1}};
    for (uint64_t i = 1; i <= run->step && i < TRAIL; i++)
        plot_symbol(&plot, trail->output[i].u, 0, INK_DATA, "•");
    if (run->step > 0)
        plot_symbol(&plot, recent(run, run->step).u, 0, INK_NOW, "●");
}

static double lap_length(const struct run *run)
{
    return mpz_sizeinbase(run->orbit.period, 2) < 900 ? mpz_get_d(run->orbit.period) : INFINITY;
}

/* What a cycle too long to walk round amounts to. */
static void draw_scale(const struct run *run, struct scene *scene, struct rect *area)
{
    struct text text = {0};
    double seconds = lap_length(run) / 1e9;
    text_add(&text, "period " STRONG("%s") "\n",
             show_fitting(run->orbit.period, area->w < 46 ? area->w - 7 : 39).s);
    if (isfinite(seconds))
        text_add(&text, DIM("a lap at 10⁹ steps/s: %s"), show_duration(seconds).s);
    else
        text_add(&text, DIM("no computer will ever finish a lap"));
    struct rect place = rect_take_bottom(area, scene_height(scene, text_string(&text), area->w));
    scene_write(scene, &place, INK_PLAIN, "%s", text_string(&text));
    text_free(&text);
}

static void draw_no_orbit(const struct run *run, struct scene *scene, struct rect area)
{
    struct shown unknown = show("Unknown: more than %s. No theory gives this period, and a search "
                                "of %s steps found no repeat.",
                                show_count(run->orbit.beyond).s, KEY("budget"));
    scene_notice(scene, area, run->source.family->aperiodic ? why_no_period(run) : unknown.s);
}

static void draw_ring(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    bool too_long = plan->closing > run->steps && plan->closing > USUAL_STEPS_MAX;
    bool told = run->orbit_known && (run->step >= plan->closing || too_long);
    struct shown tail = show("tail " STRONG("%s"), show_count(run->orbit.tail).s);
    struct shown period = show("period " STRONG("%s"), show_compact(run->orbit.period).s);
    struct shown legend = show("%s, %s", tail.s, period.s),
                 caption = show("%s\n%s", tail.s, period.s);
    if (scene_width(scene, legend.s) + 9 > area.w)
        legend = tail;
    area = scene_panel(scene, area, "Orbit", told ? legend.s : NULL);
    if (!run->orbit_known) {
        draw_no_orbit(run, scene, area);
        return;
    }
    area = plot_open(scene, area, &(struct axes){.bare = true, .name = "orbit"}).area;
    if (area.h >= 13)
        draw_interval(run, scene, rect_take_bottom(&area, 1));
    if (too_long)
        draw_scale(run, scene, &area);

    struct ring ring = {
        .tail = run->orbit.tail,
        .length = lap_length(run),
        .reached = run->step,
        .current = first_visit(run),
        .ink = run->step >= plan->closing ? INK_GOOD : INK_DATA,
        .label_width = plan->digits <= LABEL_DIGITS_MAX ? plan->digits : 0,
        .label = orbit_label,
        .context = run,
        .caption = told ? caption.s : NULL,
    };
    ring_draw(scene, area, &ring);
}

static void draw_orbit(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    bool long_numbers = plan->digits == 0 || plan->digits > 5;
    if (area.w >= LAB_COLUMNS_WIDE)
        draw_recurrence(
            run, scene,
            rect_take_column(&area, long_numbers ? area.w / 2 : int_max(30, area.w / 3)));
    draw_ring(run, scene, area);
}

/* Marks where each lap begins, unless they would crowd the plot. */
static void draw_laps(const struct run *run, const struct plot *plot, uint64_t last)
{
    uint64_t period = run->plan->closing - run->orbit.tail;
    if (last / period * 3 >= (uint64_t)plot->area.w)
        return;
    for (uint64_t i = run->plan->closing; i <= last && i <= run->step; i += period)
        plot_dashes(plot, (double)i, 0, (double)i, 1, INK_THEORY);
}

static void draw_trace(const struct run *run, struct scene *scene, struct rect area)
{
    const struct rng_output *output = run->trail->output;
    uint64_t last = run->steps < TRAIL ? run->steps : TRAIL - 1;
    bool wrapped = run->step >= run->plan->closing && run->plan->closing <= last;
    area =
        scene_panel(scene, area, last < run->steps ? "The first uniforms" : "The uniforms in order",
                    wrapped ? THEORY("┊ a new lap") : NULL);
    struct axes axes = {{0, fmax(1, (double)last), "i", .whole = true, .title = "step i"},
                        {0, 1, "uᵢ", .title = "uniform uᵢ"},
                        .name = "trace"};
    struct plot plot = plot_open(scene, area, &axes);
    if (wrapped)
        draw_laps(run, &plot, last);
    bool few = 2 * last <= (uint64_t)plot.area.w;
    for (uint64_t i = 2; few && i <= run->step; i++)
        plot_line(&plot, (double)i - 1, output[i - 1].u, (double)i, output[i].u, INK_RULE);
    for (uint64_t i = 1; i <= run->step && i <= last; i++) {
        if (i == run->step)
            plot_symbol(&plot, (double)i, output[i].u, INK_NOW, "◆");
        else if (few)
            plot_symbol(&plot, (double)i, output[i].u, INK_DATA, "●");
        else
            plot_dot(&plot, (double)i, output[i].u, INK_DATA);
    }
}

static void draw_no_cycles(struct scene *scene, struct rect area)
{
    scene_notice(scene, area,
                 "This view follows every seed, so it needs an LCG with m up to 65536. The "
                 "orbit view has the exact tail and period of any seed.");
}

static void draw_cycles(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    if (plan->cycles.count == 0)
        draw_no_cycles(scene, area);
    else
        atlas_draw_cycles(scene, area, &plan->cycles, plan->lcg,
                          (uint32_t)recent(run, run->step).x);
}

static void draw_seeds(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    if (plan->cycles.count == 0)
        draw_no_cycles(scene, area);
    else
        atlas_draw_seeds(scene, area, &plan->cycles, (uint32_t)plan->lcg->x);
}

const struct lab_view period_views[] = {
    {"orbit", "the recurrence, and the way from the seed into its cycle", draw_orbit},
    {"cycles", "every cycle of a small modulus", draw_cycles},
    {"seeds", "the period from each seed", draw_seeds},
    {"trace", "the uniforms in order", draw_trace},
    {0},
};
