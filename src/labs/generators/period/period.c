/* The period lab: follows a generator from its seed until a state comes back. */
#include "bench/report.h"
#include "engine/rng/given.h"
#include "labs/generators/period/period_plan.h"
#include "labs/generators/period/period_views.h"
#include "labs/generators/period/ring.h"

#include <stdlib.h>
#include <string.h>

enum { LONG_RUN_STEPS = 100 };
enum { BUDGET };

static const struct param params[] = {
    [BUDGET] = {"budget", PARAM_COUNT, "1e7",
                "the most steps to spend searching for a period that no theory gives", .least = 2,
                .most = 1e10, .flags = PARAM_HIDDEN | PARAM_SCALES},
    {0},
};

/* A state of another family goes by the output that it has just given. For the seed that is known
 * only if it comes round again. */
static void name_states(struct run *run)
{
    struct plan *plan = run->plan;
    struct rng *scout = rng_clone(run->source.start);
    for (uint64_t i = 0; i < plan->closing; i++) {
        struct rng_output output = rng_next(scout);
        run->trail->output[0] = output;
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

static void keep_output(struct run *run, uint64_t i, struct rng_output output)
{
    run->state->recent[i % RECENT] = output;
    if (i < TRAIL)
        run->trail->output[i] = output;
}

static void prepare_lcg(struct run *run)
{
    struct plan *plan = run->plan;
    const struct lcg *lcg = plan->lcg;
    lcg_congruence(lcg, &plan->exact);
    if (mpz_cmp_ui(plan->exact.m, CYCLES_MODULUS_MAX) <= 0)
        cycles_find(&plan->cycles, (uint32_t)lcg->a, (uint32_t)lcg->c, (uint32_t)lcg->modulus.m);
    plan->digits = (int)strlen(show_u128(lcg->modulus.m - 1).s);
    keep_output(run, 0, (struct rng_output){lcg->x, modulus_ratio(&lcg->modulus, lcg->x)});
    run_set_aside(run, BUDGET, "an LCG, whose period theory gives", NULL);
}

/* Every table but the first is about all the seeds. */
static void note_empty_table(struct run *run)
{
    const struct lab_table *table = report_table(run);
    if (table != &run->lab->tables[0] && run->plan->cycles.count == 0)
        run_note(run,
                 "table=%s is empty: it follows every seed, so it needs an LCG with m up to %d.",
                 table->name, CYCLES_MODULUS_MAX);
}

/* A second lap shows that the sequence repeats. */
static uint64_t usual_steps(const struct run *run)
{
    uint64_t closing = run->plan->closing;
    if (closing > USUAL_STEPS_MAX)
        return LONG_RUN_STEPS;
    return closing > USUAL_STEPS_MAX / 2 ? USUAL_STEPS_MAX : 2 * closing - run->orbit.tail;
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    run_make_state(run, sizeof *run->state, sizeof *run->trail);
    plan->lcg = lcg_of(run->source.start);
    if (plan->lcg)
        prepare_lcg(run);
    if (run->source.is_given)
        note_repeat(run);
    note_empty_table(run);
    run_find_orbit(run, run->values[BUDGET].count);
    plan->closing = run->orbit_known ? orbit_closing_step(&run->orbit) : UINT64_MAX;
    if (!plan->lcg && plan->closing <= RING_LABELS_MAX)
        name_states(run);
    struct run_needs needs = {
        .usual_steps = usual_steps(run), .per_step = 1, .expects_repeats = true};
    return run_plan(run, &needs, fault);
}

static void release(struct plan *plan)
{
    if (plan->lcg)
        congruence_clear(&plan->exact);
    cycles_free(&plan->cycles);
}

static void advance(struct run *run, uint64_t count)
{
    for (uint64_t i = 1; i <= count; i++)
        keep_output(run, run->step + i, rng_next(run->rng[0]));
}

/* Has the generator say how it will make its next output. */
static void keep_working(struct run *run)
{
    struct step_diagram diagram = {0};
    run->rng[0]->family->inspect(run->rng[0]->state, &diagram);
    snprintf(run->state->working, WORKING_BYTES, "%s", text_string(&diagram.working));
    text_free(&diagram.working);
}

static void step(struct run *run)
{
    if (!run->plan->lcg)
        keep_working(run);
    keep_output(run, run->step, rng_next(run->rng[0]));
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

/* Where in its orbit the present state lies. */
static void explain_place(const struct run *run, struct text *out)
{
    if (!run->orbit_known)
        text_add(out, "The period is " WARN("unknown") ": tail and period come to more than %s.",
                 show_count(run->orbit.beyond).s);
    else if (run->step >= run->plan->closing)
        explain_closing(run, out);
    else if (run->step < run->orbit.tail)
        text_add(out, "This state is on the %s: the sequence passes it once and never returns.",
                 THEORY("tail"));
    else if (run->step == run->orbit.tail)
        text_add(out, "The tail ends here: this is the first state of the cycle.");
    else
        text_add(out, "A new state, so u%s = %s; %s so far, and no repeat yet.",
                 show_sub(run->step).s, show_fixed(recent(run, run->step).u, 4).s,
                 show_plural(run->step + 1, "state").s);
}

static void explain(const struct run *run, struct text *out)
{
    struct rng_output now = recent(run, run->step);
    struct shown index = show_sub(run->step);
    if (run->step == 0 && run->plan->lcg) {
        text_add(out, "The seed is x₀ = " NOW("%s") ". ", show_u128(now.x).s);
        text_add(out,
                 "Each step multiplies by a, adds c and keeps the remainder on division by m.");
    } else if (run->step == 0) {
        text_add(out, "%s: %s. Each step draws one output.", run->source.title,
                 run->source.family->summary);
    } else if (run->source.family->aperiodic) {
        text_add(out, "u%s = " NOW("%s") ". %s", index.s, show_real(now.u, 10).s,
                 why_no_period(run));
    } else {
        text_add(out, "x%s = " NOW("%s") ". ", index.s, show_u128(now.x).s);
        explain_place(run, out);
    }
}

static void answer(const struct run *run, struct text *out)
{
    const struct cycles *cycles = &run->plan->cycles;
    if (run->source.family->aperiodic) {
        text_add(out, "%s", why_no_period(run));
        return;
    }
    if (!run->orbit_known) {
        explain_place(run, out);
        return;
    }
    text_add(out, "From this seed the period is %s, ", show_fitting(run->orbit.period, 40).s);
    if (run->orbit.tail > 0)
        text_add(out, "after a tail of %s.", show_count(run->orbit.tail).s);
    else
        text_add(out, "with no tail.");
    if (cycles->count > 0)
        text_add(out, " The map has %s among its %s states.", show_plural(cycles->count, "cycle").s,
                 show_count(cycles->modulus).s);
}

static void results(const struct run *run, struct fields *out)
{
    bool known = run->orbit_known, gave_up = !known && !run->source.family->aperiodic;
    field_text(out, "tail", known ? show_u128(run->orbit.tail).s : NULL,
               "states before the cycle, the seed among them");
    field_integer(out, "period", known ? run->orbit.period : NULL,
                  "the length of the cycle that this seed ends in");
    field_text(out, "unknown",
               gave_up ? show("more than %s", show_u128(run->orbit.beyond).s).s : NULL,
               "if a search found neither: a bound on tail + period, as \"more than N\"");
}

static void output_row(const struct run *run, struct fields *out)
{
    struct rng_output now = recent(run, run->step);
    field_count(out, "i", run->step, "the step");
    field_value(out, "x", run->source.has_x ? json_string(show_u128(now.x).s) : json_null(),
                "the state");
    field_real(out, "u", now.u, "the uniform");
}

static json_t *new_lap(const struct lcg *lcg, u128 x, uint32_t length)
{
    json_t *states = json_array();
    for (uint32_t k = 0; k < length; k++, x = lcg_after(lcg, x))
        json_array_append_new(states, json_string(show_u128(x).s));
    return states;
}

static void cycle_rows(const struct run *run, struct rows *out)
{
    const struct cycles *cycles = &run->plan->cycles;
    for (uint32_t x = 0; x < cycles->modulus; x++) {
        const struct fate *fate = &cycles->fate[x];
        if (fate->cycle != x)
            continue;
        struct fields *row = rows_add(out);
        field_count(row, "length", fate->period,
                    "how many states the cycle has; 1 for a fixed point");
        field_value(row, "states", new_lap(run->plan->lcg, x, fate->period),
                    "those states in the order visited, from the least");
    }
}

static void seed_rows(const struct run *run, struct rows *out)
{
    const struct cycles *cycles = &run->plan->cycles;
    for (uint32_t x = 0; x < cycles->modulus; x++) {
        struct fields *row = rows_add(out);
        field_u128(row, "seed", x, "a state to start from");
        field_count(row, "tail", cycles->fate[x].tail, "states before its cycle");
        field_count(row, "period", cycles->fate[x].period, "the length of that cycle");
        field_u128(row, "cycle", cycles->fate[x].cycle, "the least state of that cycle");
    }
}

static void period_rows(const struct run *run, struct rows *out)
{
    const struct cycles *cycles = &run->plan->cycles;
    for (uint32_t next = 0; next < cycles->count;) {
        struct period_share share = cycles_next_share(cycles, &next);
        struct fields *row = rows_add(out);
        field_count(row, "period", share.period, "the length of a cycle");
        field_count(row, "seeds", share.seeds, "how many seeds end in a cycle of that length");
    }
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
    .views = period_views,
    .tables = LAB_TABLES(
        {"outputs", "each step", .row = output_row},
        {"cycles", "each cycle of an LCG with m up to 65536, by its least state",
         .rows = cycle_rows},
        {"seeds", "where each seed of such an LCG leads", .rows = seed_rows},
        {"periods", "the periods that its seeds have, longest first", .rows = period_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .release = release,
    .step = step,
    .advance = advance,
    .explain = explain,
    .results = results,
    .answer = answer,
};
