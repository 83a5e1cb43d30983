/* The schrage lab: a·x mod m in a word that cannot hold a·x. */
#include "engine/theory/schrage.h"

#include "bench/run.h"
#include "engine/rng/lcg.h"
#include "engine/theory/word.h"

#include <math.h>
#include <string.h>

enum { WIDTH };
enum { TRAIL = 201, USUAL_STEPS = 30, BAR_COLUMNS_MIN = 12 };

static const struct param params[] = {
    [WIDTH] = {"width", PARAM_COUNT, NULL,
               "bits in the signed word; by default the first of 8, 16, 32, … that holds m",
               .least = 3, .most = 256},
    {0},
};

struct plan {
    bool ready;
    struct schrage method;
};

struct state {
    u128 before, x;
    bool wrong; /* the word's answer to the last step */
    uint64_t overflows, mistakes;
};

struct trail {
    struct sizes {
        double direct, gain, loss; /* in bits */
        bool overflowed;
    } step[TRAIL];
};

static const struct schrage *method_of(const struct run *run)
{
    return &((const struct plan *)run->plan)->method;
}

static bool settle_width(struct run *run, mpz_srcptr m, struct fault *fault)
{
    unsigned needed = word_width_for(m), usual = 8;
    while (usual < needed)
        usual *= 2;
    if (!run->values[WIDTH].known)
        run_settle(run, WIDTH, usual);
    return run->values[WIDTH].count >= needed ||
           refuse(fault, "width=%s: the word must hold m = %s and a sign; take width=%u or more",
                  show_safe(run->values[WIDTH].text).s, show_compact(m).s, needed);
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    const struct lcg *lcg = lcg_of(run->source.start);
    if (!lcg)
        return refuse(
            fault, "%s%s: Schrage's method is for one LCG; give a and m, or gen=minstd",
            run->source.is_given ? "u=" : "gen=", run->source.is_given ? "…" : run->source.name);
    if (lcg->a == 0)
        return refuse(fault,
                      "a=0 (mod m): Schrage's method divides m by a; take a from 1 to m − 1");
    struct congruence map;
    lcg_congruence(lcg, &map);
    plan->ready = settle_width(run, map.m, fault);
    if (plan->ready)
        schrage_init(&plan->method, &map, (unsigned)run->values[WIDTH].count);
    congruence_clear(&map);
    ((struct state *)run->state)->x = lcg->x;
    struct run_needs needs = {.usual_steps = USUAL_STEPS, .per_step = 1, .expects_repeats = true};
    return plan->ready && run_plan(run, &needs, fault);
}

static void release(struct plan *plan)
{
    if (plan->ready)
        schrage_clear(&plan->method);
}

/* A value's length on the scale of the pictures, where the word ends at width − 1. */
static double size_of(mpz_srcptr value)
{
    return log2(fabs(mpz_get_d(value)) + 1);
}

static void step(struct run *run)
{
    struct state *state = run->state;
    struct schrage_step work;
    state->before = state->x;
    state->x = rng_next(run->rng[0]).x;
    schrage_step(&work, method_of(run), state->before);
    state->wrong = mpz_sgn(work.result) < 0 || integer_to_u128(work.result) != state->x;
    state->mistakes += state->wrong;
    state->overflows += work.overflowed;
    if (run->step < TRAIL)
        ((struct trail *)run->trail)->step[run->step] = (struct sizes){
            size_of(work.direct), size_of(work.gain), size_of(work.loss), work.overflowed};
    schrage_step_clear(&work);
}

static void explain_step(const struct run *run, const struct schrage_step *work, struct text *out)
{
    const struct state *state = run->state;
    const struct schrage *method = method_of(run);
    struct shown index = show_sub(run->step), result = show_fitting(work->result, 20);
    if (state->wrong)
        text_add(out, "r·(x div q) = %s %s, and the word gives " BAD("%s") ", which is not x%s.",
                 show_fitting(work->loss, 20).s,
                 work->overflowed ? BAD("overflows") : "is too large for one m to make up",
                 result.s, index.s);
    else
        text_add(out, "a·x %s. The difference is %s%s: x%s = " NOW("%s") ".",
                 work->overflowed ? "overflows, and so does r·(x div q), by luck harmlessly"
                 : word_width_for(work->direct) > method->width
                     ? "would overflow, but both products fit"
                     : "would fit this time, as do both products",
                 mpz_sgn(work->difference) < 0 ? "negative, so add m" : "in range",
                 mpz_sgn(method->map.c) ? "; then add c" : "", index.s, result.s);
}

static void explain(const struct run *run, struct text *out)
{
    if (run->step == 0) {
        text_add(out,
                 "Each step splits x by q, and takes a·(x mod q) − r·(x div q) in place of a·x. %s",
                 method_of(run)->valid ? "As r < q, both products stay below m."
                                       : "But " BAD("r ≥ q") ", so the second product can pass m.");
        return;
    }
    struct schrage_step work;
    schrage_step(&work, method_of(run), ((const struct state *)run->state)->before);
    explain_step(run, &work, out);
    schrage_step_clear(&work);
}

/* The columns of the working: a name, a number, and a bar as long as the number has bits. */
struct gauge {
    struct scene *scene;
    struct rect rows;
    int names, digits;
    unsigned width;
    double longest; /* in bits */
    bool blank, spaced;
};

static struct rect bar_room(const struct gauge *gauge, struct rect line)
{
    rect_take_left(&line, gauge->names + gauge->digits + 2);
    rect_take_right(&line, 2);
    return line;
}

static int cells_for(const struct gauge *gauge, double bits)
{
    return (int)(bar_room(gauge, gauge->rows).w * bits / gauge->longest);
}

static void draw_bar(const struct gauge *gauge, struct rect line, mpz_srcptr value, enum ink ink)
{
    struct rect room = bar_room(gauge, line);
    int limit = cells_for(gauge, gauge->width - 1), cells = cells_for(gauge, size_of(value));
    bool over = word_width_for(value) > gauge->width;
    cells =
        over ? int_clamp(cells, limit + 2, room.w) : int_clamp(cells, mpz_sgn(value) != 0, limit);
    struct text bar = {0};
    for (int i = 0; i < int_max(cells, limit + 1); i++)
        text_add(&bar, "%s",
                 i == limit  ? THEORY("│")
                 : i > limit ? BAD("■")
                 : i < cells ? "■"
                             : " ");
    room.w += 2;
    scene_text(gauge->scene, room, ALIGN_LEFT, ink, "%s%s", text_string(&bar),
               over ? BAD(" ✗") : "");
    text_free(&bar);
}

/* The limit's line, through a row that has no bar. */
static void continue_limit(const struct gauge *gauge, struct rect line)
{
    struct rect room = bar_room(gauge, line);
    if (room.h == 0 || room.w < BAR_COLUMNS_MIN)
        return;
    rect_take_left(&room, cells_for(gauge, gauge->width - 1));
    scene_text(gauge->scene, room, ALIGN_LEFT, INK_THEORY, "│");
}

static void draw_value(struct gauge *gauge, const char *name, mpz_srcptr value, enum ink ink)
{
    struct rect line = rect_take_top(&gauge->rows, 1), rest = line;
    if (line.h == 0)
        return;
    scene_text(gauge->scene, rect_take_left(&rest, gauge->names), ALIGN_LEFT,
               gauge->blank ? INK_DIM : INK_PLAIN, "%s", name);
    if (gauge->blank) {
        continue_limit(gauge, line);
        return;
    }
    scene_text(gauge->scene, rect_take_left(&rest, gauge->digits), ALIGN_RIGHT, ink, "%s",
               show_fitting(value, gauge->digits - 1).s);
    if (bar_room(gauge, line).w >= BAR_COLUMNS_MIN)
        draw_bar(gauge, line, value, ink);
    else if (word_width_for(value) > gauge->width)
        scene_text(gauge->scene, rest, ALIGN_LEFT, INK_BAD, " ✗");
}

static void draw_limit(struct gauge *gauge)
{
    struct rect room = bar_room(gauge, rect_take_top(&gauge->rows, 1));
    struct shown name = show("▼ limit 2%s − 1", show_super(gauge->width - 1).s);
    struct rect left = rect_take_left(&room, cells_for(gauge, gauge->width - 1));
    room.w += 2;
    if (left.w > 13)
        scene_text(gauge->scene, left, ALIGN_LEFT, INK_DIM, "size in bits");
    if (scene_width(gauge->scene, name.s) <= room.w)
        scene_text(gauge->scene, room, ALIGN_LEFT, INK_THEORY, "%s", name.s);
}

static void draw_values(const struct run *run, struct gauge *gauge)
{
    const struct state *state = run->state;
    const struct schrage *method = method_of(run);
    u128 from = run->step > 0 ? state->before : state->x;
    struct schrage_step work;
    schrage_step(&work, method, from);
    mpz_t x;
    mpz_init(x);
    integer_from_u128(x, from);
    draw_value(gauge, show("x = x%s", show_sub(run->step - (run->step > 0)).s).s, x, INK_DATA);
    gauge->blank = run->step == 0;
    draw_value(gauge, "a·x, avoided", work.direct, INK_DIM);
    continue_limit(gauge, rect_take_top(&gauge->rows, gauge->spaced));
    if (gauge->rows.h >= 6) {
        draw_value(gauge, "x mod q", work.low, INK_DATA);
        draw_value(gauge, "x div q", work.high, INK_DATA);
    }
    draw_value(gauge, "a·(x mod q)", work.gain, INK_SECOND);
    draw_value(gauge, "r·(x div q)", work.loss, INK_SECOND);
    draw_value(gauge, "difference", work.difference, INK_SECOND);
    continue_limit(gauge, rect_take_top(&gauge->rows, gauge->spaced));
    draw_value(gauge, state->wrong ? "wrong result" : "next x", work.result,
               state->wrong ? INK_BAD : INK_NOW);
    integer_from_u128(x, state->x);
    if (state->wrong)
        draw_value(gauge, "true next x", x, INK_NOW);
    mpz_clear(x);
    schrage_step_clear(&work);
}

static void draw_working(const struct run *run, struct scene *scene, struct rect area)
{
    const struct schrage *method = method_of(run);
    const struct congruence *map = &method->map;
    struct shown split =
        show("q = %s, r = %s", show_fitting(method->q, 12).s, show_fitting(method->r, 12).s);
    area = scene_panel(
        scene, area, split.s,
        show(method->valid ? GOOD("✓ r < q%s") : BAD("✗ r ≥ q%s"), area.w < LAB_COLUMNS_WIDE ? ""
                                                                   : method->valid ? ": safe"
                                                                                   : ": not safe")
            .s);
    struct shown sum = show("m = a·q + r:  %s = %s × %s + %s", show_fitting(map->m, 20).s,
                            show_fitting(map->a, 20).s, show_fitting(method->q, 20).s,
                            show_fitting(method->r, 20).s);
    if (area.h >= 13 && scene_width(scene, sum.s) <= area.w)
        scene_text(scene, rect_take_top(&area, 2), ALIGN_LEFT, INK_DIM, "%s", sum.s);
    int digits = (int)(mpz_sizeinbase(map->a, 10) + mpz_sizeinbase(map->m, 10)) + 2;
    struct gauge gauge = {
        .scene = scene,
        .rows = area,
        .names = int_max(13, 6 + scene_width(scene, show_sub(run->step).s)),
        .digits = int_clamp(digits, 8,
                            area.w >= 110  ? 41
                            : area.w >= 44 ? 22
                                           : 14),
        .width = method->width,
        .longest = fmax(size_of(map->a) + size_of(map->m), 1.5 * method->width),
        .spaced = area.h >= 12,
    };
    if (bar_room(&gauge, area).w >= BAR_COLUMNS_MIN)
        draw_limit(&gauge);
    draw_values(run, &gauge);
}

/* A symbol stands in the middle of its cell, so one in the limit's row is moved to its own side. */
static double beside_limit(const struct plot *plot, double bits, double limit)
{
    double row = (plot->y.to - plot->y.from) / plot->area.h;
    if (floor(plot_row(plot, bits)) != floor(plot_row(plot, limit)))
        return bits;
    return bits > limit ? fmin(plot->y.to, limit + row) : fmax(0, limit - row);
}

static void draw_sizes(const struct run *run, struct scene *scene, struct rect area)
{
    const struct schrage *method = method_of(run);
    const struct trail *trail = run->trail;
    area = scene_panel(scene, area, run->steps < TRAIL ? "Each step" : "The first steps",
                       "○ a·x  " DATA("● a·(x mod q)") "  " SECOND("◆ r·(x div q)") "  " BAD(
                           "✗ overflows") "  " THEORY("⋯ limit"));
    double last = fmax(1, fmin((double)run->steps, TRAIL - 1)), limit = method->width - 1;
    double top = fmax(size_of(method->map.a) + size_of(method->map.m), limit) + 2;
    struct plot plot = plot_open(scene, area,
                                 &(struct axes){{0, last + 1, "i", .whole = true},
                                                {0, top, "bits", .whole = true},
                                                .bare = false});
    plot_dashes(&plot, 0, limit, last + 1, limit, INK_THEORY);
    for (uint64_t i = 1; i <= run->step && i < TRAIL; i++) {
        const struct sizes *sizes = &trail->step[i];
        plot_symbol(&plot, (double)i, beside_limit(&plot, sizes->direct, limit), INK_DIM, "○");
        plot_symbol(&plot, (double)i, beside_limit(&plot, sizes->gain, limit), INK_DATA, "●");
        plot_symbol(&plot, (double)i, beside_limit(&plot, sizes->loss, limit),
                    sizes->overflowed ? INK_BAD : INK_SECOND, sizes->overflowed ? "✗" : "◆");
    }
}

static void results(const struct run *run, json_t *record)
{
    const struct state *state = run->state;
    record_integer(record, "q", method_of(run)->q);
    record_integer(record, "r", method_of(run)->r);
    record_bool(record, "valid", method_of(run)->valid);
    record_count(record, "overflows", state->overflows);
    record_count(record, "mistakes", state->mistakes);
}

static void row(const struct run *run, json_t *record)
{
    const struct state *state = run->state;
    struct schrage_step work;
    schrage_step(&work, method_of(run), state->before);
    record_count(record, "i", run->step);
    record_u128(record, "x", state->x);
    record_integer(record, "gain", work.gain);
    record_integer(record, "loss", work.loss);
    record_integer(record, "result", work.result);
    record_bool(record, "overflow", work.overflowed);
    schrage_step_clear(&work);
}

const struct lab schrage_lab = {
    .name = "schrage",
    .title = "Schrage's method",
    .summary = "Work out a·x mod m without ever holding a·x",
    .about = "With m = a·q + r, the product a·x is congruent to a·(x mod q) − r·(x div q). If r < "
             "q both terms are below m, so a signed word that holds m is enough, and adding m to a "
             "negative difference finishes the step. If r ≥ q the second term can overflow. An "
             "increment is added last, by taking away m − c. Every step starts from the true "
             "state, even after a mistake. The generator must be an LCG with a ≠ 0.",
    .examples = "gen=minstd\na=7 m=127 seed=100\ngen=fishman-moore",
    .step_name = "step",
    .generator = "gen=minstd",
    .rival = "gen=fishman-moore",
    .params = params,
    .views =
        (const struct lab_view[]){
            {"working", "each value of the step against the word's limit", draw_working},
            {"sizes", "the size of the products, step after step", draw_sizes},
            {0},
        },
    .fields =
        (const struct lab_field[]){
            {"q", "m div a"},
            {"r", "m mod a"},
            {"valid", "whether r < q"},
            {"overflows", "steps at which r·(x div q) did not fit the word"},
            {"mistakes", "steps at which the word's result was wrong"},
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"i", "the step"},
            {"x", "the true state"},
            {"gain", "a·(x mod q), from the state before"},
            {"loss", "r·(x div q), from the state before"},
            {"result", "what the method gives in the word"},
            {"overflow", "whether the loss did not fit"},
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
