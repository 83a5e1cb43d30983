#include "labs/generators/combine/combine_views.h"

#include "labs/generators/combine/combine_run.h"
#include "labs/generators/combine/combine_words.h"
#include "labs/generators/combine/mixer.h"

#include <math.h>

enum { PANEL_COLUMNS = 24, CELLS_PER_SYMBOL = 5, NAME_COLUMNS = 8, UNIFORM_COLUMNS_MIN = 12 };

/* How many of a series' points are worth drawing: a part has no new ones after its period. */
static uint64_t distinct_points(const struct run *run, size_t series)
{
    const struct plan *plan = run->plan;
    uint64_t points = run->state->points[series];
    if (plan->period.knowledge == MIX_PART_UNKNOWN || series == FOLLOWED)
        return points;
    uint64_t distinct = plan->period.tail + integer_clamp(plan->period.part.item[series], points);
    return distinct < points ? distinct : points;
}

static void draw_pairs(const struct run *run, struct scene *scene, struct rect area, size_t series)
{
    static const char *const names[FOLLOWED + 1] = {"part-1", "part-2", "part-3", "combined"};
    const struct plan *plan = run->plan;
    const struct state *state = run->state;
    struct rect head = rect_take_top(&area, 1);
    struct axes axes = {.x = {.to = plan->strip, .title = "a uniform uᵢ"},
                        .y = {.to = 1, .title = "the next uniform uᵢ₊₁"},
                        .aspect = plan->strip == 1 ? 1 : 0,
                        .name = names[series]};
    struct plot plot = plot_open(scene, area, &axes);
    uint64_t points = distinct_points(run, series);
    uint64_t drawn = (uint64_t)fmin((double)points, fmin(POINTS_MAX, (double)plot_capacity(&plot)));
    bool few = points * CELLS_PER_SYMBOL <= (uint64_t)plot.area.w * (uint64_t)plot.area.h / 2;
    enum ink ink = series == FOLLOWED ? INK_SECOND : INK_DATA;
    for (uint64_t k = 0; k < drawn; k++) {
        const float *point = run->trail->point[series][k];
        if (few)
            plot_symbol(&plot, point[0], point[1], ink, "•");
        else
            plot_dot(&plot, point[0], point[1], ink);
    }
    if (run->step < 2)
        plot_label(&plot, plan->strip / 2, 0.5, ALIGN_CENTRE, INK_DIM, "(uᵢ, uᵢ₊₁)");
    else
        plot_symbol(&plot, state->recent[(run->step - 1) % RECENT][series],
                    state->recent[run->step % RECENT][series], INK_NOW, "◆");
    struct shown legend =
        drawn < points ? show("first %s", show_count(drawn).s) : show_plural(points, "pair");
    scene_panel(scene, head, series == FOLLOWED ? "Combined" : show("Part %zu", series + 1).s,
                scene->concealing ? NULL : legend.s);
}

/* NULL if it is unknown. */
static mpz_srcptr period_of(const struct mix_period *found, size_t series)
{
    if (series == FOLLOWED)
        return found->knowledge == MIX_KNOWN ? found->period : NULL;
    return found->knowledge != MIX_PART_UNKNOWN ? found->part.item[series] : NULL;
}

static void draw_footnote(const struct run *run, struct scene *scene, struct rect area,
                          size_t series)
{
    const struct state *state = run->state;
    struct text text = {0};
    mpz_srcptr period = period_of(&run->plan->period, series);
    if (period)
        text_add(&text, DIM("period ") "%s", show_fitting(period, area.w - 7).s);
    else
        text_add(&text, DIM("period unknown"));
    panel_flush(scene, &area, &text);
    if (run->step == 0)
        return;
    if (series < FOLLOWED && (series > 0 || !state->mixer.opaque))
        combine_say_part(&text, &state->mixer, &state->last, series);
    struct rect last = rect_take_bottom(&area, 1);
    panel_flush(scene, &area, &text);
    text_add(&text, DIM("u = ") NOW("%s"),
             show_fixed(state->recent[run->step % RECENT][series], 4).s);
    panel_flush(scene, &last, &text);
}

static void draw_lattices(const struct run *run, struct scene *scene, struct rect area)
{
    const struct mixer *mixer = &run->state->mixer;
    int fitting =
        int_clamp((area.w + RECT_GUTTER) / (PANEL_COLUMNS + RECT_GUTTER), 1, FOLLOWED + 1);
    int panels = int_min(fitting, (int)mixer->parts.count + 1);
    int columns = (area.w + RECT_GUTTER) / panels - RECT_GUTTER;
    int below = scene->concealing ? 0 : int_clamp(area.h - 13, 0, 4);
    bool square = run->plan->strip == 1;
    int rows = int_min(area.h - below, square ? columns / 2 + 1 : area.h);
    area = rect_centred(area, area.w, rows + below);
    /* The combination is drawn first, so that it is the figure unless panel= says otherwise. */
    for (int i = panels - 1; i >= 0; i--) {
        size_t series = i == panels - 1 ? FOLLOWED : (size_t)i;
        struct rect panel = {area.x + i * (columns + RECT_GUTTER), area.y, columns, area.h};
        draw_pairs(run, scene, rect_take_top(&panel, rows), series);
        draw_footnote(run, scene, panel, series);
    }
}

static void say_working(struct text *out, const struct run *run, size_t j)
{
    const struct mixer *mixer = &run->state->mixer;
    text_add(out, DIM("part %zu  "), j + 1);
    if (j == 0 && mixer->opaque)
        text_add(out, "%s", run->source.name);
    else if (run->step == 0)
        text_add(out, "x = " DATA("%s"), show_u128(mixer->parts.part[j].x).s);
    else
        combine_say_part(out, mixer, &run->state->last, j);
}

/* Words in the first `columns` of a line, and after them the uniform, once there is one. */
static void draw_line(const struct run *run, struct scene *scene, struct rect line, int columns,
                      const char *words, double u, enum ink ink)
{
    scene_text(scene, rect_take_left(&line, columns), ALIGN_LEFT, INK_PLAIN, "%s", words);
    if (run->step > 0)
        mixer_draw_uniform(scene, line, &run->state->mixer, u, ink);
}

static void draw_parts(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct mix_step *last = &run->state->last;
    size_t parts = run->state->mixer.parts.count;
    size_t shown = (size_t)int_min((int)parts, int_max(2, area->h - 7));
    struct text working[COMBINED_PARTS_MAX] = {{0}};
    int columns = area->w * 2 / 5;
    for (size_t j = 0; j < shown; j++) {
        say_working(&working[j], run, j);
        columns = int_max(columns, scene_width(scene, text_string(&working[j])) + 2);
    }
    bool roomy = columns + UNIFORM_COLUMNS_MIN <= area->w;
    if (!roomy)
        columns = NAME_COLUMNS;
    *area = scene_panel(scene, *area, run->step == 0 ? "The parts" : "This step",
                        shown < parts ? show("first %zu parts", shown).s : NULL);
    for (size_t j = 0; j < shown; j++) {
        struct shown name = show(DIM("part %zu"), j + 1);
        draw_line(run, scene, rect_take_top(area, 1), columns,
                  roomy ? text_string(&working[j]) : name.s, last->part[j].u, INK_DATA);
        text_free(&working[j]);
    }
    if (run->step > 0)
        draw_line(run, scene, rect_take_top(area, 1), columns, STRONG("output"), last->output.u,
                  INK_NOW);
}

static void draw_recent(const struct run *run, struct scene *scene, struct rect area)
{
    const struct state *state = run->state;
    size_t parts = (size_t)int_min((int)state->mixer.parts.count, FOLLOWED);
    uint64_t first = run_first_recent(run, RECENT);
    struct table table = {.name = "uniforms", .current = run->step + 1 - first};
    struct text row = {0};
    area = scene_panel(scene, area, "The uniforms so far", NULL);
    for (size_t j = 0; j < parts; j++)
        text_add(&row, "\tpart %zu", j + 1);
    table_row(&table, "i%s\toutput", text_string(&row));
    for (uint64_t i = first; i <= run->step; i++) {
        const double *u = state->recent[i % RECENT];
        text_cut(&row, 0);
        for (size_t j = 0; j < parts; j++)
            text_add(&row, "\t%s", show_fixed(u[j], 4).s);
        table_row(&table, "%s%s\t%s", show_count(i).s, text_string(&row),
                  show_fixed(u[FOLLOWED], 4).s);
    }
    table_draw(scene, &area, &table);
    table_free(&table);
    text_free(&row);
}

static void draw_working(const struct run *run, struct scene *scene, struct rect area)
{
    const struct state *state = run->state;
    draw_parts(run, scene, &area);
    rect_take_top(&area, area.h > 7 ? 1 : 0);
    if (area.w >= LAB_COLUMNS_WIDE && state->mixer.method != MIX_SHUFFLE && area.h >= 10)
        draw_pairs(run, scene, rect_take_right(&area, int_min(area.w - 44, 2 * area.h)), FOLLOWED);
    if (state->mixer.method == MIX_SHUFFLE)
        mixer_draw_table(scene, area, &state->mixer, run->step > 0 ? &state->last : NULL);
    else
        draw_recent(run, scene, rect_take_column(&area, area.w - RECT_GUTTER));
}

static void draw_period(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    struct text text = {0};
    struct table table = {0};
    int room = area.w >= LAB_COLUMNS_WIDE ? 24 : 14;
    area = scene_panel(scene, area, "The periods, in primes", WARN("[ ] shared by parts"));
    if (plan->period.knowledge != MIX_PART_UNKNOWN)
        combine_tabulate(&table, &plan->period, true, room);
    if (table_width(&table, scene->glyphs) > area.w) {
        table_free(&table);
        combine_tabulate(&table, &plan->period, false, room);
    }
    table_draw(scene, &area, &table);
    table_free(&table);
    rect_take_top(&area, area.h > 6 ? 1 : 0);
    combine_say_period(&text, &plan->period, room);
    panel_flush(scene, &area, &text);
    combine_say_single(&text, &run->state->mixer, &plan->single, room);
    int spare = area.h - 1 - scene_height(scene, text_string(&text), area.w);
    if (spare >= 0) {
        rect_take_top(&area, int_min(spare, 1));
        area = scene_panel(scene, area, "As one LCG", NULL);
        panel_flush(scene, &area, &text);
    }
    text_free(&text);
}

const struct lab_view combine_views[] = {
    {"lattices", "the pairs (uᵢ, uᵢ₊₁) of the parts, beside the combination's", draw_lattices},
    {"working", "the arithmetic of the step, with the bits or the table", draw_working},
    {"period", "the periods in primes, their lcm, and the single LCG", draw_period},
    {0},
};
