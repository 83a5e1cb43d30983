/* The combine lab: several generators made into one, with the period and the lattice that
 * result. */
#include "bench/run.h"
#include "labs/generators/combine/combine_words.h"
#include "labs/generators/combine/mixer.h"

#include <math.h>
#include <stdlib.h>

enum {
    FOLLOWED = 3, /* parts whose pairs are kept; the combination is the series after them */
    POINTS_MAX = 4096,
    USUAL_POINTS = 450,
    RECENT = 48,
    ZOOM_MAX = 100000,
    PANEL_COLUMNS = 24,
    CELLS_PER_SYMBOL = 5,
};

enum { MIX, SLOTS, WIDTH, PARTNER, ZOOM };

static const struct param params[] = {
    [MIX] = {"mix", PARAM_CHOICE, "own", "how the parts are joined; own is the generator's rule",
             .choices = "own|add|xor|shuffle"},
    [SLOTS] = {"slots", PARAM_COUNT, "8", "the size of the table", .least = 1,
               .most = MIX_SLOTS_MAX, .when = "mix=shuffle"},
    [WIDTH] = {"width", PARAM_COUNT, "32", "the leading bits taken from each uniform", .least = 1,
               .most = MIX_WIDTH_MAX, .when = "mix=xor"},
    [PARTNER] = {"partner", PARAM_INTEGERS, "40692,2147483399",
                 "a,m of the LCG, from seed 1, that joins a generator of one part",
                 .when = "mix=add|xor|shuffle", .flags = PARAM_HIDDEN},
    [ZOOM] = {"zoom", PARAM_REAL, "1", "magnifies uᵢ: the strip of pairs is 1/zoom wide",
              .least = 1, .most = ZOOM_MAX, .flags = PARAM_SCALES | PARAM_HIDDEN},
    {0},
};

struct plan {
    bool filled;
    struct mix_period period;
    struct mix_single single;
    double strip;
    uint64_t lap; /* the period, or UINT64_MAX if it is unknown or longer */
};

struct state {
    struct mixer mixer;
    struct mix_step last;
    double recent[RECENT][FOLLOWED + 1]; /* the uniforms of step i are at i % RECENT */
    uint64_t points[FOLLOWED + 1];       /* pairs that fell in the strip */
};

struct trail {
    float point[FOLLOWED + 1][POINTS_MAX][2];
};

static bool read_partner(struct run *run, struct lcg *partner, struct fault *fault)
{
    const struct param_value *value = &run->values[PARTNER];
    if (!value->applies)
        return true;
    if (value->integers.count != 2 ||
        !modulus_init(&partner->modulus, value->integers.item[1], fault))
        return refuse(fault,
                      "partner=%s: give a multiplier and a modulus from 2 to 2^128, such as "
                      "partner=2,29",
                      show_safe(value->text).s);
    partner->a = modulus_reduce(&partner->modulus, value->integers.item[0], "partner", &run->notes);
    const struct combined *combined = combined_of(run->source.start);
    if (value->given && combined && combined->count > 1)
        run_note(run, "partner= is not used: this generator has parts of its own.");
    return true;
}

static bool plan_length(struct run *run, uint64_t lead, struct fault *fault)
{
    const struct plan *plan = run->plan;
    uint64_t usual = (uint64_t)(USUAL_POINTS * run->values[ZOOM].real);
    usual = plan->lap < usual ? plan->lap + 1 : usual;
    return run_plan(run,
                    &(struct run_needs){
                        .usual_steps = usual, .per_step = 1, .lead = lead, .expects_repeats = true},
                    fault);
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    struct mixer *mixer = &((struct state *)run->state)->mixer;
    struct lcg partner = {.x = 1};
    mixer->method = (enum mix_method)run->values[MIX].choice;
    mixer->width = (int)run->values[WIDTH].count;
    mixer->slots = mixer->method == MIX_SHUFFLE ? run->values[SLOTS].count : 0;
    if (!read_partner(run, &partner, fault))
        return false;
    if (run->source.is_given && run->source.given_count < mixer->slots)
        return refuse(fault, "slots=%zu: u= has only %s to fill them; give more, or lower slots",
                      mixer->slots, show_plural(run->source.given_count, "number").s);
    struct rng *source = rng_clone(run->source.start);
    mixer_start(mixer, source, &partner);
    mix_period_find(&plan->period, mixer, source);
    mixer_single(&plan->single, mixer, source);
    plan->filled = true;
    plan->strip = 1 / run->values[ZOOM].real;
    plan->lap = plan->period.knowledge == MIX_KNOWN ? integer_clamp(plan->period.period, UINT64_MAX)
                                                    : UINT64_MAX;
    bool ok = plan_length(run, mixer->slots, fault);
    if (ok)
        rng_assign(run->rng[0], source);
    free(source);
    return ok;
}

static void release(struct plan *plan)
{
    if (!plan->filled)
        return;
    mix_period_clear(&plan->period);
    congruence_clear(&plan->single.map);
}

static void follow(struct run *run, size_t series, double u)
{
    struct state *state = run->state;
    double before = state->recent[(run->step - 1) % RECENT][series];
    state->recent[run->step % RECENT][series] = u;
    if (run->step == 1 || before >= ((const struct plan *)run->plan)->strip)
        return;
    uint64_t k = state->points[series]++;
    if (k < POINTS_MAX) {
        float *point = ((struct trail *)run->trail)->point[series][k];
        point[0] = (float)before;
        point[1] = (float)u;
    }
}

static void step(struct run *run)
{
    struct state *state = run->state;
    mixer_step(&state->mixer, run->rng[0], &state->last);
    for (size_t j = 0; j < FOLLOWED && j < state->mixer.parts.count; j++)
        follow(run, j, state->last.part[j].u);
    follow(run, FOLLOWED, state->last.output.u);
}

static void explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    const struct state *state = run->state;
    if (run->step == 0) {
        combine_say_rule(out, &state->mixer);
        return;
    }
    combine_say_joining(out, &state->mixer, &state->last);
    text_add(out, ". ");
    if (state->mixer.parts.count == 1 && !state->mixer.family)
        combine_say_rule(out, &state->mixer);
    else if (run->step >= plan->lap)
        text_add(out, "A lap is done: the period is " STRONG("%s") ".", show_count(plan->lap).s);
    else if (state->mixer.method == MIX_SHUFFLE)
        text_add(out, "Part 1 refills it with %s.", show_fixed(state->last.part[0].u, 4).s);
    else if (run->step == run->steps && plan->strip == 1)
        text_add(out, "Lines too fine to see? " KEY("z") " magnifies a strip.");
}

/* How many of a series' points are worth drawing: a part has no new ones after its period. */
static uint64_t distinct_points(const struct run *run, size_t series)
{
    const struct plan *plan = run->plan;
    uint64_t points = ((const struct state *)run->state)->points[series];
    if (plan->period.knowledge == MIX_PART_UNKNOWN || series == FOLLOWED)
        return points;
    uint64_t distinct = plan->period.tail + integer_clamp(plan->period.part.item[series], points);
    return distinct < points ? distinct : points;
}

static void draw_pairs(const struct run *run, struct scene *scene, struct rect area, size_t series)
{
    const struct plan *plan = run->plan;
    const struct state *state = run->state;
    struct rect head = rect_take_top(&area, 1);
    struct plot plot = plot_open(scene, area,
                                 &(struct axes){{.from = 0, .to = plan->strip},
                                                {.from = 0, .to = 1},
                                                .aspect = plan->strip == 1 ? 1 : 0});
    uint64_t points = distinct_points(run, series);
    uint64_t drawn = (uint64_t)fmin((double)points, fmin(POINTS_MAX, (double)plot_capacity(&plot)));
    bool few = points * CELLS_PER_SYMBOL <= (uint64_t)plot.area.w * (uint64_t)plot.area.h / 2;
    enum ink ink = series == FOLLOWED ? INK_SECOND : INK_DATA;
    for (uint64_t k = 0; k < drawn; k++) {
        const float *point = ((const struct trail *)run->trail)->point[series][k];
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

static void draw_footnote(const struct run *run, struct scene *scene, struct rect area,
                          size_t series)
{
    const struct state *state = run->state;
    const struct mix_period *found = &((const struct plan *)run->plan)->period;
    struct text text = {0};
    if (series == FOLLOWED ? found->knowledge == MIX_KNOWN : found->knowledge != MIX_PART_UNKNOWN)
        text_add(
            &text, DIM("period ") "%s",
            show_fitting(series == FOLLOWED ? found->period : found->part.item[series], area.w - 7)
                .s);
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
    const struct mixer *mixer = &((const struct state *)run->state)->mixer;
    int fitting =
        int_clamp((area.w + RECT_GUTTER) / (PANEL_COLUMNS + RECT_GUTTER), 1, FOLLOWED + 1);
    int panels = int_min(fitting, (int)mixer->parts.count + 1);
    int columns = (area.w + RECT_GUTTER) / panels - RECT_GUTTER;
    int below = scene->concealing ? 0 : int_clamp(area.h - 13, 0, 4);
    bool square = ((const struct plan *)run->plan)->strip == 1;
    int rows = int_min(area.h - below, square ? columns / 2 + 1 : area.h);
    area = rect_centred(area, area.w, rows + below);
    for (int i = 0; i < panels; i++) {
        size_t series = i == panels - 1 ? FOLLOWED : (size_t)i;
        struct rect panel = rect_take_column(&area, columns);
        draw_pairs(run, scene, rect_take_top(&panel, rows), series);
        draw_footnote(run, scene, panel, series);
    }
}

static void draw_parts(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct state *state = run->state;
    const struct mixer *mixer = &state->mixer;
    size_t shown = (size_t)int_min((int)mixer->parts.count, int_max(2, area->h - 7));
    struct text working[COMBINED_PARTS_MAX] = {{0}};
    int widest = 0;
    for (size_t j = 0; j < shown; j++) {
        text_add(&working[j], DIM("part %zu  "), j + 1);
        if (j == 0 && mixer->opaque)
            text_add(&working[j], "%s", run->source.name);
        else if (run->step == 0)
            text_add(&working[j], "x = " DATA("%s"), show_u128(mixer->parts.part[j].x).s);
        else
            combine_say_part(&working[j], mixer, &state->last, j);
        widest = int_max(widest, scene_width(scene, text_string(&working[j])));
    }
    int left = int_max(widest + 2, area->w * 2 / 5);
    bool roomy = left + 12 <= area->w;
    *area = scene_panel(scene, *area, run->step == 0 ? "The parts" : "This step",
                        shown < mixer->parts.count ? show("first %zu parts", shown).s : NULL);
    for (size_t j = 0; j < shown + (run->step > 0); j++) {
        struct rect line = rect_take_top(area, 1), name = rect_take_left(&line, roomy ? left : 8);
        scene_text(scene, name, ALIGN_LEFT, INK_PLAIN, "%s",
                   j == shown ? STRONG("output")
                   : roomy    ? text_string(&working[j])
                              : show(DIM("part %zu"), j + 1).s);
        if (run->step > 0)
            mixer_draw_uniform(scene, line, mixer,
                               j < shown ? state->last.part[j].u : state->last.output.u,
                               j < shown ? INK_DATA : INK_NOW);
    }
    for (size_t j = 0; j < shown; j++)
        text_free(&working[j]);
}

static void draw_recent(const struct run *run, struct scene *scene, struct rect area)
{
    const struct state *state = run->state;
    size_t parts = (size_t)int_min((int)state->mixer.parts.count, FOLLOWED);
    uint64_t first = run_first_recent(run, RECENT);
    struct table table = {.current = run->step + 1 - first};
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
    if (area.w >= LAB_COLUMNS_WIDE && run->values[MIX].choice != MIX_SHUFFLE && area.h >= 10)
        draw_pairs(run, scene, rect_take_right(&area, int_min(area.w - 44, 2 * area.h)), FOLLOWED);
    if (run->values[MIX].choice == MIX_SHUFFLE)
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
    combine_say_single(&text, &((const struct state *)run->state)->mixer, &plan->single, room);
    int spare = area.h - 1 - scene_height(scene, text_string(&text), area.w);
    if (spare >= 0) {
        rect_take_top(&area, int_min(spare, 1));
        area = scene_panel(scene, area, "As one LCG", NULL);
        panel_flush(scene, &area, &text);
    }
    text_free(&text);
}

static bool next_mix(const struct run *run, struct text *out)
{
    static const char *const after[] = {"add", "xor", "shuffle", "own"};
    text_add(out, "mix=%s", after[run->values[MIX].choice]);
    return true;
}

static bool change_zoom(const struct run *run, struct text *out, double factor)
{
    double zoom = fmax(1, fmin(run->values[ZOOM].real * factor, ZOOM_MAX));
    if (zoom == run->values[ZOOM].real)
        return lab_decline(out, factor > 1 ? "This is the narrowest strip."
                                           : "This is the whole square.");
    text_add(out, "zoom=%g n=auto view=lattices step=end", zoom);
    return true;
}

static bool zoom_in(const struct run *run, struct text *out)
{
    return change_zoom(run, out, 10);
}

static bool zoom_out(const struct run *run, struct text *out)
{
    return change_zoom(run, out, 0.1);
}

static void results(const struct run *run, json_t *record)
{
    const struct plan *plan = run->plan;
    const struct mix_period *found = &plan->period;
    const struct mix_single *single = &plan->single;
    bool known = found->knowledge != MIX_PART_UNKNOWN;
    struct text reason = {0};
    record_integer_if(record, "period", found->knowledge == MIX_KNOWN, found->period);
    combine_say_period(&reason, found, 40);
    record_written(record, "reason", &reason);
    json_object_set_new(record, "periods", known ? record_new_integers(&found->part) : json_null());
    record_integer_if(record, "lcm", known, found->lcm);
    record_integer_if(record, "product", known, found->product);
    if (single->exists)
        record_text(record, "relation", single->exact ? "equivalent" : "approximating");
    else
        record_null(record, "relation");
    record_integer_if(record, "lcg_a", single->exists, single->map.a);
    record_integer_if(record, "lcg_m", single->exists, single->map.m);
    record_integer_if(record, "lcg_seed", single->exact, single->map.x);
}

static void row(const struct run *run, json_t *record)
{
    const struct state *state = run->state;
    enum mix_method method = state->mixer.method;
    bool has_x = method == MIX_XOR || (method != MIX_ADD && !run->source.is_given);
    record_count(record, "i", run->step);
    record_u128_if(record, "x", has_x, state->last.output.x);
    record_real(record, "u", state->last.output.u);
    for (size_t j = 0; j < state->mixer.parts.count; j++)
        record_u128_if(record, show("x%zu", j + 1).s, j > 0 || !run->source.is_given,
                       state->last.part[j].x);
    if (method == MIX_SHUFFLE)
        record_count(record, "slot", state->last.slot);
}

const struct lab combine_lab = {
    .name = "combine",
    .title = "Combining generators",
    .summary = "Add, xor or shuffle several generators into a better one",
    .about =
        "The parts of gen=wichmann-hill or gen=lecuyer step together, and are joined by the "
        "family's own rule, by adding their uniforms mod 1, by the xor of their leading bits, or "
        "by shuffling. Any other generator is one part, which the LCG in partner= joins. In a "
        "shuffle, part 1 first fills the table; then at each step the other parts, added mod 1, "
        "give v, slot ⌊slots·v⌋ (from 0) is handed out, and part 1 refills it. The period of the "
        "outputs divides the lcm of the parts' periods. It is given only when proved: each shorter "
        "candidate is refuted by two outputs that differ, or confirmed over a whole lap of at most "
        "400,000 steps. The pairs of at most three parts are drawn.",
    .examples = "gen=wichmann-hill zoom=50\ngen=lecuyer view=period\nmix=shuffle view=working\n"
                "gen=randu mix=xor",
    .step_name = "step",
    .generator = "gen=wichmann-hill a=3,2 m=29,19",
    .rival = "mix=shuffle",
    .params = params,
    .views =
        (const struct lab_view[]){
            {"lattices", "the pairs (uᵢ, uᵢ₊₁) of the parts, beside the combination's",
             draw_lattices},
            {"working", "the arithmetic of the step, with the bits or the table", draw_working},
            {"period", "the periods in primes, their lcm, and the single LCG", draw_period},
            {0},
        },
    .actions =
        (const struct lab_action[]){
            {'m', "mix", "the next way of joining the parts", next_mix},
            {'z', "zoom", "magnify a strip ten times narrower", zoom_in},
            {'Z', NULL, "widen the strip ten times", zoom_out},
            {0},
        },
    .fields =
        (const struct lab_field[]){
            {"period", "of the outputs, if it is proved"},
            {"reason", "what the period is, or why it is unknown"},
            {"periods", "the period of each part"},
            {"lcm", "their least common multiple, after which the parts repeat together"},
            {"product", "their product"},
            {"relation", "equivalent or approximating, if there is a single LCG"},
            {"lcg_a", "its multiplier"},
            {"lcg_m", "its modulus"},
            {"lcg_seed", "the seed from which an equivalent LCG gives the same uniforms"},
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"i", "the step"},
            {"x", "the output as an integer; none for mix=add"},
            {"u", "the uniform"},
            {"x1", "the output of part 1; x2, x3, … follow, and for a shuffle the slot"},
            {0},
        },
    .plan_size = sizeof(struct plan),
    .state_size = sizeof(struct state),
    .trail_size = sizeof(struct trail),
    .prepare = prepare,
    .release = release,
    .step = step,
    .explain = explain,
    .legacy_results = results,
    .legacy_row = row,
};
