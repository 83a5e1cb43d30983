/* The schrage lab: a·x mod m in a word that cannot hold a·x. */
#include "engine/theory/schrage.h"

#include "bench/run.h"
#include "engine/rng/lcg.h"
#include "engine/theory/word.h"

#include <math.h>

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

static bool settle_width(struct run *run, mpz_srcptr m, struct fault *fault)
{
    unsigned needed = word_width_for(m), usual = 8;
    while (usual < needed)
        usual *= 2;
    if (!run->values[WIDTH].known)
        run_settle(run, WIDTH, usual);
    if (run->values[WIDTH].count < needed)
        return refuse(fault,
                      "width=%s: the word must hold m = %s and a sign; take width=%u or more",
                      show_safe(run->values[WIDTH].text).s, show_compact(m).s, needed);
    return true;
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
    run_make_state(run, sizeof *run->state, sizeof *run->trail);
    run->state->x = lcg->x;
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
    schrage_step(&work, &run->plan->method, state->before);
    state->wrong = mpz_sgn(work.result) < 0 || integer_to_u128(work.result) != state->x;
    state->mistakes += state->wrong;
    state->overflows += work.overflowed;
    if (run->step < TRAIL)
        run->trail->step[run->step] = (struct sizes){size_of(work.direct), size_of(work.gain),
                                                     size_of(work.loss), work.overflowed};
    schrage_step_clear(&work);
}

static const char *fate_of_product(const struct schrage *method, const struct schrage_step *work)
{
    if (work->overflowed)
        return "overflows, and so does r·(x div q), by luck harmlessly";
    if (word_width_for(work->direct) > method->width)
        return "would overflow, but both products fit";
    return "would fit this time, as do both products";
}

static void explain_step(const struct run *run, const struct schrage_step *work, struct text *out)
{
    const struct schrage *method = &run->plan->method;
    struct shown index = show_sub(run->step), result = show_fitting(work->result, 20);
    if (run->state->wrong)
        text_add(out, "r·(x div q) = %s %s, and the word gives " BAD("%s") ", which is not x%s.",
                 show_fitting(work->loss, 20).s,
                 work->overflowed ? BAD("overflows") : "is too large for one m to make up",
                 result.s, index.s);
    else
        text_add(out, "a·x %s. The difference is %s%s: x%s = " NOW("%s") ".",
                 fate_of_product(method, work),
                 mpz_sgn(work->difference) < 0 ? "negative, so add m" : "in range",
                 mpz_sgn(method->map.c) ? "; then add c" : "", index.s, result.s);
}

static void explain(const struct run *run, struct text *out)
{
    if (run->step == 0) {
        text_add(
            out, "Each step splits x by q, and takes a·(x mod q) − r·(x div q) in place of a·x. %s",
            run->plan->method.valid ? "As r < q, both products stay below m."
                                    : "But " BAD("r ≥ q") ", so the second product can pass m.");
        return;
    }
    struct schrage_step work;
    schrage_step(&work, &run->plan->method, run->state->before);
    explain_step(run, &work, out);
    schrage_step_clear(&work);
}

static void answer(const struct run *run, struct text *out)
{
    const struct schrage *method = &run->plan->method;
    text_add(out, "With q = %s and r = %s the method is %s. ", show_fitting(method->q, 20).s,
             show_fitting(method->r, 20).s,
             method->valid ? "safe, as r < q" : "not safe, as r ≥ q");
    text_add(out, "In %s, a word of %u bits had %s and made %s.", show_plural(run->step, "step").s,
             method->width, show_plural(run->state->overflows, "overflow").s,
             show_plural(run->state->mistakes, "mistake").s);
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
    if (over)
        cells = int_clamp(cells, limit + 2, room.w);
    else
        cells = int_clamp(cells, mpz_sgn(value) != 0, limit);
    struct text bar = {0};
    for (int i = 0; i < limit; i++)
        text_add(&bar, i < cells ? "■" : " ");
    text_add(&bar, THEORY("│"));
    for (int i = limit + 1; i < cells; i++)
        text_add(&bar, BAD("■"));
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
    const struct schrage *method = &run->plan->method;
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

static const char *safety_legend(const struct schrage *method, int width)
{
    if (width < LAB_COLUMNS_WIDE)
        return method->valid ? GOOD("✓ r < q") : BAD("✗ r ≥ q");
    return method->valid ? GOOD("✓ r < q: safe") : BAD("✗ r ≥ q: not safe");
}

/* The most columns that the numbers may take from the bars. */
static int digits_allowed(int width)
{
    if (width >= 110)
        return 41;
    return width >= 44 ? 22 : 14;
}

static void draw_working(const struct run *run, struct scene *scene, struct rect area)
{
    const struct schrage *method = &run->plan->method;
    const struct congruence *map = &method->map;
    struct shown split =
        show("q = %s, r = %s", show_fitting(method->q, 12).s, show_fitting(method->r, 12).s);
    area = scene_panel(scene, area, split.s, safety_legend(method, area.w));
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
        .digits = int_clamp(digits, 8, digits_allowed(area.w)),
        .width = method->width,
        .longest = fmax(size_of(map->a) + size_of(map->m), 1.5 * method->width),
        .spaced = area.h >= 12,
    };
    if (bar_room(&gauge, area).w >= BAR_COLUMNS_MIN)
        draw_limit(&gauge);
    draw_values(run, &gauge);
}

/* A symbol stands in the middle of its cell, so one in the limit's row is moved to its own side.
 * A figure has no cells, and keeps the true height. */
static double beside_limit(const struct plot *plot, double bits, double limit)
{
    double row = (plot->y.to - plot->y.from) / plot->area.h;
    if (plot->scene->figure || floor(plot_row(plot, bits)) != floor(plot_row(plot, limit)))
        return bits;
    return bits > limit ? fmin(plot->y.to, limit + row) : fmax(0, limit - row);
}

static void draw_sizes(const struct run *run, struct scene *scene, struct rect area)
{
    const struct schrage *method = &run->plan->method;
    const struct trail *trail = run->trail;
    struct shown legend = show("○ a·x  %s  %s  %s  %s", DATA("● a·(x mod q)"),
                               SECOND("◆ r·(x div q)"), BAD("✗ overflows"), THEORY("⋯ limit"));
    area = scene_panel(scene, area, run->steps < TRAIL ? "Each step" : "The first steps", legend.s);
    double last = fmax(1, fmin((double)run->steps, TRAIL - 1)), limit = method->width - 1;
    double top = fmax(size_of(method->map.a) + size_of(method->map.m), limit) + 2;
    struct axes axes = {{0, last + 1, "i", .whole = true, .title = "step i"},
                        {0, top, "bits", .whole = true, .title = "size in bits"},
                        .name = "sizes"};
    struct plot plot = plot_open(scene, area, &axes);
    plot_dashes(&plot, 0, limit, last + 1, limit, INK_THEORY);
    for (uint64_t i = 1; i <= run->step && i < TRAIL; i++) {
        const struct sizes *sizes = &trail->step[i];
        plot_symbol(&plot, (double)i, beside_limit(&plot, sizes->direct, limit), INK_DIM, "○");
        plot_symbol(&plot, (double)i, beside_limit(&plot, sizes->gain, limit), INK_DATA, "●");
        plot_symbol(&plot, (double)i, beside_limit(&plot, sizes->loss, limit),
                    sizes->overflowed ? INK_BAD : INK_SECOND, sizes->overflowed ? "✗" : "◆");
    }
}

static void results(const struct run *run, struct fields *out)
{
    const struct schrage *method = &run->plan->method;
    field_count(out, "mistakes", run->state->mistakes,
                "steps at which the word's result was wrong");
    field_count(out, "overflows", run->state->overflows,
                "steps at which r·(x div q) did not fit the word");
    field_integer(out, "q", method->q, "m div a");
    field_integer(out, "r", method->r, "m mod a");
    field_bool(out, "valid", method->valid, "whether r < q");
}

static void step_row(const struct run *run, struct fields *out)
{
    struct schrage_step work;
    schrage_step(&work, &run->plan->method, run->state->before);
    field_count(out, "i", run->step, "the step");
    field_u128(out, "x", run->state->x, "the true state");
    field_integer(out, "gain", work.gain, "a·(x mod q), from the state before");
    field_integer(out, "loss", work.loss, "r·(x div q), from the state before");
    field_integer(out, "result", work.result, "what the method gives in the word");
    field_bool(out, "overflow", work.overflowed, "whether the loss did not fit");
    schrage_step_clear(&work);
}

static void working_row(const struct run *run, struct fields *out)
{
    struct schrage_step work;
    schrage_step(&work, &run->plan->method, run->state->before);
    step_row(run, out);
    field_u128(out, "before", run->state->before, "the state before");
    field_integer(out, "product", work.direct, "a times that, which the method avoids");
    field_integer(out, "x_mod_q", work.low, "its remainder on division by q");
    field_integer(out, "x_div_q", work.high, "its quotient");
    field_integer(out, "difference", work.difference, "gain − loss, as the word holds it");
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
    .views = LAB_VIEWS({"working", "each value of the step against the word's limit", draw_working},
                       {"sizes", "the size of the products, step after step", draw_sizes}),
    .tables = LAB_TABLES({"steps", "each step", .row = step_row},
                         {"working", "each step, with every value on the way", .row = working_row}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .release = release,
    .step = step,
    .explain = explain,
    .results = results,
    .answer = answer,
};
