/* The period lab: follows a generator from its seed until a state comes back. */
#include "bench/run.h"
#include "engine/rng/given.h"
#include "engine/rng/lcg.h"
#include "labs/generators/period/atlas.h"
#include "labs/generators/period/ring.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    RECENT = 64,
    WORKING_BYTES = 600,
    TRAIL = 4096,
    USUAL_STEPS_MAX = 1000,
    LONG_RUN_STEPS = 100,
    LABEL_DIGITS_MAX = 7
};

enum { BUDGET };

static const struct param params[] = {
    [BUDGET] = {"budget", PARAM_COUNT, "1e7",
                "the most steps to spend searching for a period that no theory gives", .least = 2,
                .most = 1e10, .flags = PARAM_HIDDEN | PARAM_SCALES},
    {0},
};

struct plan {
    const struct lcg *lcg; /* at the seed; NULL for any other generator */
    struct congruence exact;
    struct cycles cycles; /* empty unless m is small */
    int digits;           /* of the longest name on the ring, or 0 */
    uint64_t closing;     /* the step at which a state first comes back */
};

struct state {
    struct rng_output recent[RECENT]; /* output i is at i % RECENT */
    char working[WORKING_BYTES];      /* of the last step, for any generator but an LCG */
};

struct trail {
    struct rng_output output[TRAIL];
};

/* A state of another family goes by the output that it has just given. For the seed that is known
 * only if it comes round again. */
static void name_states(struct run *run)
{
    struct plan *plan = run->plan;
    struct rng *scout = rng_clone(run->source.start);
    for (uint64_t i = 0; i < plan->closing; i++) {
        struct rng_output output = ((struct trail *)run->trail)->output[0] = rng_next(scout);
        plan->digits = int_max(plan->digits, (int)strlen(show_u128(output.x).s));
    }
    free(scout);
}

static void note_repeat(struct run *run)
{
    struct given_repeat repeat = given_find_repeat(run->source.start);
    if (repeat.period > 0)
        run_note(run, "From u%s to the last, these numbers repeat every %s.",
                 show_sub(repeat.first).s, show_plural(repeat.period, "step").s);
}

static const char *why_no_period(const struct run *run)
{
    return run->source.is_given
               ? "Given numbers show no state, so no period can be proved."
               : "These numbers come from no finite state, so they have no period.";
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    plan->lcg = lcg_of(run->source.start);
    if (plan->lcg) {
        const struct lcg *lcg = plan->lcg;
        lcg_congruence(lcg, &plan->exact);
        if (mpz_cmp_ui(plan->exact.m, CYCLES_MODULUS_MAX) <= 0)
            cycles_find(&plan->cycles, (uint32_t)lcg->a, (uint32_t)lcg->c,
                        (uint32_t)lcg->modulus.m);
        struct rng_output seed = {lcg->x, modulus_ratio(&lcg->modulus, lcg->x)};
        ((struct state *)run->state)->recent[0] = ((struct trail *)run->trail)->output[0] = seed;
    }
    if (run->source.is_given)
        note_repeat(run);
    if (plan->lcg)
        run_set_aside(run, BUDGET, "an LCG, whose period theory gives", NULL);
    run_find_orbit(run, run->values[BUDGET].count);
    plan->closing = run->orbit_known ? orbit_closing_step(&run->orbit) : UINT64_MAX;
    if (plan->lcg)
        plan->digits = (int)strlen(show_u128(plan->lcg->modulus.m - 1).s);
    else if (plan->closing <= RING_LABELS_MAX)
        name_states(run);
    /* A second lap shows that the sequence repeats. */
    uint64_t usual =
        plan->closing > USUAL_STEPS_MAX / 2 ? USUAL_STEPS_MAX : 2 * plan->closing - run->orbit.tail;
    usual = plan->closing > USUAL_STEPS_MAX ? LONG_RUN_STEPS : usual;
    return run_plan(
        run, &(struct run_needs){.usual_steps = usual, .per_step = 1, .expects_repeats = true},
        fault);
}

static void release(struct plan *plan)
{
    if (plan->lcg)
        congruence_clear(&plan->exact);
    cycles_free(&plan->cycles);
}

static void take_output(struct run *run, uint64_t i)
{
    struct rng_output output = ((struct state *)run->state)->recent[i % RECENT] =
        rng_next(run->rng[0]);
    if (i < TRAIL)
        ((struct trail *)run->trail)->output[i] = output;
}

static void advance(struct run *run, uint64_t count)
{
    for (uint64_t i = 1; i < count; i++)
        take_output(run, run->step + i);
    if (!((const struct plan *)run->plan)->lcg) {
        struct step_diagram diagram = {0};
        run->rng[0]->family->inspect(run->rng[0]->state, &diagram);
        snprintf(((struct state *)run->state)->working, WORKING_BYTES, "%s",
                 text_string(&diagram.working));
        text_free(&diagram.working);
    }
    take_output(run, run->step + count);
}

static void step(struct run *run)
{
    run->step--;
    advance(run, 1);
    run->step++;
}

static struct rng_output recent(const struct run *run, uint64_t i)
{
    return ((const struct state *)run->state)->recent[i % RECENT];
}

/* The first step at which the present state was met. */
static uint64_t first_visit(const struct run *run)
{
    const struct plan *plan = run->plan;
    uint64_t tail = run->orbit.tail;
    return run->step < plan->closing ? run->step
                                     : tail + (run->step - tail) % (plan->closing - tail);
}

/* Only an LCG's state is its x. */
static struct shown name_of(const struct plan *plan, uint64_t i)
{
    return plan->lcg ? show("x%s", show_sub(i).s) : show("the state of step %s", show_count(i).s);
}

static void explain_closing(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    uint64_t tail = run->orbit.tail, period = plan->closing - tail;
    if (period == 1)
        text_add(out, BAD("The generator is stuck:") " this state maps to itself");
    else if (run->step == plan->closing)
        text_add(out, GOOD("The cycle closes:") " this is %s again, so the period is " STRONG("%s"),
                 name_of(plan, tail).s, show_count(period).s);
    else
        text_add(out, "This is %s again: it repeats every " STRONG("%s") " steps",
                 name_of(plan, first_visit(run)).s, show_count(period).s);
    if (tail > 0)
        text_add(out, ", after a tail of " STRONG("%s"), show_count(tail).s);
    else if (plan->cycles.count > 0 && run->step == plan->closing && period > 1)
        text_add(out, ". It holds %s of the %s states", show_count(period).s,
                 show_count(plan->cycles.modulus).s);
    text_add(out, ".");
}

static void explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    struct rng_output now = recent(run, run->step);
    struct shown index = show_sub(run->step);
    if (run->step == 0 && plan->lcg) {
        text_add(out,
                 "The seed is x₀ = " NOW("%s") ". Each step multiplies by a, adds c and keeps the "
                                               "remainder on division by m.",
                 show_u128(now.x).s);
    } else if (run->step == 0) {
        text_add(out, "%s: %s. Each step draws one output.", run->source.title,
                 run->source.family->summary);
    } else if (run->source.family->aperiodic) {
        text_add(out, "u%s = " NOW("%s") ". %s", index.s, show_real(now.u, 10).s,
                 why_no_period(run));
    } else {
        text_add(out, "x%s = " NOW("%s") ". ", index.s, show_u128(now.x).s);
        if (!run->orbit_known)
            text_add(out,
                     "The period is " WARN("unknown") ": tail and period come to more than %s.",
                     show_count(run->orbit.beyond).s);
        else if (run->step >= plan->closing)
            explain_closing(run, out);
        else if (run->step < run->orbit.tail)
            text_add(out, "This state is on the " THEORY(
                              "tail") ": the sequence passes it once and never returns.");
        else if (run->step == run->orbit.tail)
            text_add(out, "The tail ends here: this is the first state of the cycle.");
        else
            text_add(out, "A new state, so u%s = %s; %s so far, and no repeat yet.", index.s,
                     show_fixed(now.u, 4).s, show_plural(run->step + 1, "state").s);
    }
}

/* The recurrence with the numbers put in, as far as they fit. */
static void write_working(struct text *out, const struct run *run, const struct scene *scene,
                          int width)
{
    const struct congruence *map = &((const struct plan *)run->plan)->exact;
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
    if (indent + 2 + scene_width(scene, division.s) <= width) {
        bool one_line = indent + scene_width(scene, division.s) + 5 + (int)strlen(x.s) <= width;
        text_add(out, "%s%s%*s= ", division.s, one_line ? " " : "\n", one_line ? 0 : indent, "");
    }
    struct shown quotient = show("%s/%s = ", x.s, modulus.s);
    text_add(out, NOW("%s") "\nu%s = %s%s", x.s, index.s,
             indent + 8 + scene_width(scene, quotient.s) <= width ? quotient.s : "", u.s);
    congruence_working_clear(&working);
}

static void draw_table(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    uint64_t first = run->step >= RECENT ? run->step - RECENT + 1 : !plan->lcg;
    struct table table = {.current = run->step + 1 - first};
    bool with_x =
        run->source.has_x && (!plan->lcg || (int)mpz_sizeinbase(plan->exact.m, 10) +
                                                    (int)strlen(show_count(run->step).s) + 4 <=
                                                area.w);
    table_row(&table, with_x ? "i\tx\tu\t" : "i\tu\t");
    for (uint64_t i = first; i <= run->step; i++) {
        struct shown x = with_x ? show("%s\t", show_u128(recent(run, i).x).s) : show("%s", "");
        struct shown remark = i == 0 ? show("seed")
                              : i == plan->closing && plan->lcg
                                  ? show("= x%s", show_sub(run->orbit.tail).s)
                                  : show("%s", "");
        table_row(&table, "%s\t%s%s\t" DIM("%s"), show_count(i).s, x.s,
                  i == 0 ? "" : show_fixed(recent(run, i).u, 4).s, remark.s);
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
        const char *working = ((const struct state *)run->state)->working;
        if (scene_height(scene, working, area.w) + 3 <= area.h)
            scene_write(scene, &area, INK_PLAIN, "%s%s", working, *working ? "\n\n" : "");
    }
    draw_table(run, scene, area);
}

static struct shown orbit_label(uint64_t k, const void *context)
{
    const struct run *run = context;
    if (k == 0 && run->orbit.tail > 0 && !((const struct plan *)run->plan)->lcg)
        return show("s");
    return show_u128(((const struct trail *)run->trail)->output[k].x);
}

/* The uniforms so far, on the interval that they are meant to fill. */
static void draw_interval(const struct run *run, struct scene *scene, struct rect row)
{
    const struct trail *trail = run->trail;
    scene_text(scene, rect_take_left(&row, 4), ALIGN_LEFT, INK_DIM, "u " DIM("0"));
    scene_text(scene, rect_take_right(&row, 2), ALIGN_RIGHT, INK_DIM, "1");
    scene_add(scene, MARK_RULE, INK_RULE, row.x + 0.5, row.y + 0.5, row.x + row.w - 0.5,
              row.y + 0.5);
    struct plot plot = plot_open(
        scene, row, &(struct axes){{.from = 0, .to = 1}, {.from = -1, .to = 1}, .bare = true});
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

static void draw_ring(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    bool too_long = plan->closing > run->steps && plan->closing > USUAL_STEPS_MAX;
    bool told = run->orbit_known && (run->step >= plan->closing || too_long);
    struct shown tail = show("tail " STRONG("%s"), show_count(run->orbit.tail).s);
    struct shown period = show("period " STRONG("%s"), show_compact(run->orbit.period).s);
    struct shown legend = show("%s, %s", tail.s, period.s),
                 caption = show("%s\n%s", tail.s, period.s);
    area = scene_panel(scene, area, "Orbit",
                       !told                                        ? NULL
                       : scene_width(scene, legend.s) + 9 <= area.w ? legend.s
                                                                    : tail.s);
    if (!run->orbit_known) {
        scene_notice(
            scene, area,
            run->source.family->aperiodic
                ? why_no_period(run)
                : show("Unknown: more than %s. No theory gives this period, and a search of " KEY(
                           "budget") " steps found no repeat.",
                       show_count(run->orbit.beyond).s)
                      .s);
        return;
    }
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

static void draw_trace(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    const struct trail *trail = run->trail;
    uint64_t last = run->steps < TRAIL ? run->steps : TRAIL - 1,
             laps = plan->closing - run->orbit.tail;
    bool wrapped = run->step >= plan->closing && plan->closing <= last;
    area =
        scene_panel(scene, area, last < run->steps ? "The first uniforms" : "The uniforms in order",
                    wrapped ? THEORY("┊ a new lap") : NULL);
    struct plot plot = plot_open(scene, area,
                                 &(struct axes){{0, fmax(1, (double)last), "i", .whole = true},
                                                {0, 1, "uᵢ", .whole = false},
                                                .bare = false});
    for (uint64_t i = plan->closing;
         wrapped && i <= last && i <= run->step && last / laps * 3 < (uint64_t)plot.area.w;
         i += laps)
        plot_dashes(&plot, (double)i, 0, (double)i, 1, INK_THEORY);
    bool few = 2 * last <= (uint64_t)plot.area.w;
    for (uint64_t i = 2; few && i <= run->step; i++)
        plot_line(&plot, (double)i - 1, trail->output[i - 1].u, (double)i, trail->output[i].u,
                  INK_RULE);
    for (uint64_t i = 1; i <= run->step && i <= last; i++) {
        if (few || i == run->step)
            plot_symbol(&plot, (double)i, trail->output[i].u, i == run->step ? INK_NOW : INK_DATA,
                        i == run->step ? "◆" : "●");
        else
            plot_dot(&plot, (double)i, trail->output[i].u, INK_DATA);
    }
}

/* Draws one of the views of all seeds, or says why there is none. */
static bool has_cycles(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    if (plan->cycles.count == 0)
        scene_notice(scene, area,
                     "This view follows every seed, so it needs an LCG with m up to 65536. The "
                     "orbit view has the exact tail and period of any seed.");
    return plan->cycles.count > 0;
}

static void draw_cycles(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    if (has_cycles(run, scene, area))
        atlas_draw_cycles(scene, area, &plan->cycles, plan->lcg,
                          (uint32_t)recent(run, run->step).x);
}

static void draw_seeds(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    if (has_cycles(run, scene, area))
        atlas_draw_seeds(scene, area, &plan->cycles, (uint32_t)plan->lcg->x);
}

static void results(const struct run *run, json_t *record)
{
    record_u128_if(record, "tail", run->orbit_known, run->orbit.tail);
    record_integer_if(record, "period", run->orbit_known, run->orbit.period);
    if (run->orbit_known || run->source.family->aperiodic)
        record_null(record, "unknown");
    else
        record_text(record, "unknown", show("more than %s", show_u128(run->orbit.beyond).s).s);
}

static void row(const struct run *run, json_t *record)
{
    record_count(record, "i", run->step);
    record_u128_if(record, "x", run->source.has_x, recent(run, run->step).x);
    record_real(record, "u", recent(run, run->step).u);
}

const struct lab period_lab = {
    .name = "period",
    .title = "Tail and period",
    .summary = "Follow a generator from its seed until it repeats",
    .about =
        "A generator has finitely many states, so one must come back, and from then on the "
        "sequence repeats. The states before the cycle are the tail; the length of the cycle is "
        "the period. Both are exact. They come from number theory for LCGs and for multiple "
        "recursive, lagged, shift-register and combined generators, and otherwise from a search of "
        "at most `budget` steps. Unless n is given, a short cycle is followed twice round.",
    .examples = "a=6 m=11\na=3 c=2 m=9 seed=7\ngen=mmix n=5",
    .step_name = "step",
    .generator = "a=6 m=11",
    .rival = "a=5 c=3 m=16",
    .params = params,
    .views =
        (const struct lab_view[]){
            {"orbit", "the recurrence, and the way from the seed into its cycle", draw_orbit},
            {"cycles", "every cycle of a small modulus", draw_cycles},
            {"seeds", "the period from each seed", draw_seeds},
            {"trace", "the uniforms in order", draw_trace},
            {0},
        },
    .fields =
        (const struct lab_field[]){
            {"tail", "states before the cycle, the seed among them"},
            {"period", "the length of the cycle that this seed ends in"},
            {"unknown", "if a search found neither: a bound on tail + period, as \"more than N\""},
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"i", "the step"}, {"x", "the state"}, {"u", "the uniform"}, {0}},
    .plan_size = sizeof(struct plan),
    .state_size = sizeof(struct state),
    .trail_size = sizeof(struct trail),
    .prepare = prepare,
    .release = release,
    .step = step,
    .advance = advance,
    .explain = explain,
    .legacy_results = results,
    .legacy_row = row,
};
