#include "labs/generators/jump/jump_views.h"

#include "labs/generators/jump/jump_run.h"

static void add_ladder_heading(struct table *table, const struct plan *plan)
{
    struct text line = {0};
    for (size_t j = 0; j < plan->parts; j++) {
        struct shown part = plan->parts > 1 ? show_sub(j + 1) : show("%s", "");
        text_add(&line, plan->part[j].c ? "\ta%sⁿ\tcₙ\tA%s\tC" : "\ta%sⁿ\tA%s", part.s, part.s);
    }
    table_row(table, "n\tbit%s\tsteps in %s", text_string(&line), plan->parts ? "A" : "all");
    text_free(&line);
}

static void add_leap(struct text *line, struct leap leap, bool mixed, bool blank)
{
    text_add(line, "\t%s", blank ? "" : show_u128(leap.a).s);
    if (mixed)
        text_add(line, "\t%s", blank ? "" : show_u128(leap.c).s);
}

static void add_rung(struct table *table, const struct run *run, uint64_t k)
{
    const struct plan *plan = run->plan;
    const struct rung *rungs = run->trail->rung[k];
    bool digit = mpz_tstbit(plan->streams.distance, k);
    if (k >= run->step) {
        table_row(table, DIM("%s") "\t" DIM("%d"), jump_show_power(k).s, digit);
        return;
    }
    struct text line = {0};
    for (size_t j = 0; j < plan->parts; j++) {
        add_leap(&line, rungs[j].power, plan->part[j].c != 0, false);
        add_leap(&line, rungs[j].total, plan->part[j].c != 0, !digit);
    }
    table_row(table, "%s\t%s%s\t%s", jump_show_power(k).s, digit ? GOOD("1") : DIM("0"),
              text_string(&line), digit ? jump_show_gathered(plan, k).s : "");
    text_free(&line);
}

static const char *jump_formula(const struct plan *plan)
{
    if (plan->parts == 0)
        return NULL;
    return plan->part->c ? "jump: (A·x + C) mod m" : "jump: A·x mod m";
}

static void draw_squaring(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    area = scene_panel(scene, area, "Squaring", jump_formula(plan));
    uint64_t done = run->step < plan->digits ? run->step : plan->digits;
    uint64_t room = (uint64_t)area.h - 1;
    uint64_t first = done > room ? done - room : 0;
    struct table table = {.name = "squaring", .current = done - first};
    add_ladder_heading(&table, plan);
    for (uint64_t k = first; k < plan->digits && k < first + room; k++)
        add_rung(&table, run, k);
    rect_take_left(&area, done == 0 ? 2 : 0);
    table_draw(scene, &area, &table);
    table_free(&table);
}

static struct shown show_overlap(const struct stream *stream, uint64_t k)
{
    if (stream->meets == NO_STREAM)
        return show(GOOD("✓ none"));
    return stream->meets == (int)k ? show(BAD("✗ itself")) : show(BAD("✗ with %d"), stream->meets);
}

static void draw_seeds(const struct run *run, struct scene *scene, struct rect area)
{
    const struct stream *streams = run->trail->stream;
    area = scene_panel(scene, area, "Streams", NULL);
    struct table table = {.name = "streams", .current = streams_open(run), .left_aligned = 2 | 4};
    table_row(&table, "k\tstarts at\toverlap\tfirst u");
    for (uint64_t k = 0; k < streams_open(run); k++)
        table_row(&table, "%s\t%s\t%s\t%s", show_count(k).s, jump_show_start(run, k, area.w - 14).s,
                  run->orbit_known ? show_overlap(&streams[k], k).s : "unknown",
                  show_fixed(streams[k].first, 4).s);
    table_draw(scene, &area, &table);
    table_free(&table);
}

/* The arc of stream 0 grows with the jump that is being built. */
static double laps_gathered(const struct run *run)
{
    struct streams so_far = run->plan->streams;
    mpz_t steps;
    mpz_init(steps);
    mpz_fdiv_r_2exp(steps, so_far.distance, run->step);
    so_far.use = steps;
    double laps = streams_length(&so_far);
    mpz_clear(steps);
    return laps;
}

static void draw_cycle(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    const struct stream *streams = run->trail->stream;
    if (!run->orbit_known) {
        panel_notice(scene, area, "Cycle",
                     "The period is unknown, so the streams cannot be placed on it.");
        return;
    }
    area = scene_panel(scene, area, show("Cycle of %s", show_fitting(run->orbit.period, 12).s).s,
                       jump_any_overlap(run) ? BAD("✗ overlap") : "● a seed");
    struct arc arcs[ARCS_MAX];
    double length = run->step < plan->digits ? laps_gathered(run) : streams_length(&plan->streams);
    for (uint64_t k = 0; k < streams_open(run); k++) {
        bool flagged = streams[k].meets != NO_STREAM;
        enum ink ink = k % 2 ? INK_SECOND : INK_DATA;
        arcs[k] = (struct arc){streams_start(&plan->streams, k), length, flagged ? INK_BAD : ink,
                               flagged};
    }
    if (streams_open(run) > 1 && length < 1e-4 && streams_start(&plan->streams, 1) < 1e-4)
        scene_text(scene, rect_take_bottom(&area, 1), ALIGN_CENTRE, INK_DIM, "all within one dot");
    arcs_draw(scene, area, arcs, streams_open(run));
}

static void draw_streams(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE && !scene->concealing)
        draw_seeds(run, scene, rect_take_column(&area, area.w * 11 / 20));
    draw_cycle(run, scene, area);
}

static void draw_story(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    bool long_rows =
        plan->parts > 1 ||
        (plan->parts == 1 && (plan->part->c != 0 || plan->part->modulus.m - 1 > UINT32_MAX));
    if (run->step > plan->digits) {
        draw_streams(run, scene, area);
    } else if (area.w < LAB_COLUMNS_WIDE || long_rows) {
        draw_squaring(run, scene, area);
    } else {
        draw_squaring(run, scene, rect_take_column(&area, area.w * 11 / 20));
        draw_cycle(run, scene, area);
    }
}

const struct lab_view jump_views[] = {
    {"story", "the squaring, and then the streams", draw_story},
    {"squaring", "the jump for each power of two, and those that are taken", draw_squaring},
    {"streams", "each stream's seed, and its place on the cycle", draw_streams},
    {0},
};
