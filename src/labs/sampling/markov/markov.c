/* The markov lab: walks a chain, and sets the time spent in each state against the stationary
 * law. */
#include "engine/law/weights.h"
#include "labs/sampling/markov/markov_run.h"

#include <stdlib.h>

enum { USUAL_STEPS = 10000, NAMED_MAX = 4 };

/* Successive states are dependent, so their counts do not follow the chi-square law. The moves out
 * of one state are independent draws from its row, and theirs do: they are the sample. */
static void open_sample(struct run *run)
{
    const struct plan *plan = run->plan;
    struct weights *row = weights_create(NULL, plan->chain.row[plan->tested].chance,
                                         plan->chain.size, &(struct fault){0});
    struct law law = weights_law(run_own(run, row, free));
    sample_open(run,
                &(struct sample_design){"to", "the state moved to", "move", plan->fit_subject.s,
                                        &law, .unreported = true, .all_counted = true,
                                        .untestable = *plan->no_fit.s ? plan->no_fit.s : NULL});
}

static double share_of_time(const struct run *run, size_t state)
{
    return (double)run->state->visits[state] / (double)run->step;
}

/* Successive states are dependent, so the error comes from the chain's own variance. */
static struct reading read_share(const struct run *run)
{
    const struct plan *plan = run->plan;
    double error = stationary_share_error(plan->stationary.law[plan->watched], plan->share_variance,
                                          run->step, run->state->transient);
    return (struct reading){share_of_time(run, plan->watched), error, isnan(error) ? NAN : INFINITY,
                            run->step};
}

static bool prepare(struct run *run, struct fault *fault)
{
    const struct plan *plan = run->plan;
    if (!markov_plan_read(run, fault))
        return false;
    run_make_state(run, sizeof *run->state, 0);
    open_sample(run);
    estimate_open(
        run, (struct estimate_design){"π", show("fraction of time in state %zu", plan->watched + 1),
                                      plan->stationary.law[plan->watched],
                                      plan->share_variance > 0 ? sqrt(plan->share_variance) : 0.5,
                                      .read = read_share});
    trace_open(run,
               (struct axis){0.5, (double)plan->chain.size + 0.5, .whole = true, .title = "state"});
    return run_plan(
        run, &(struct run_needs){USUAL_STEPS, .per_step = 1, .lead = plan->start_is_drawn}, fault);
}

static void start(struct run *run)
{
    const struct plan *plan = run->plan;
    double u = plan->start_is_drawn ? rng_uniform(run->rng[0]) : NAN;
    size_t first = markov_row_invert(&plan->start, plan->start_is_drawn ? u : 0);
    *run->state = (struct state){.first = first, .last = {first, first, u}};
    trace_add(run, (double)first + 1);
}

static void step(struct run *run)
{
    const struct plan *plan = run->plan;
    struct state *state = run->state;
    state->last = markov_step(&plan->chain, state->last.to, run->rng[0]);
    state->visits[state->last.to]++;
    state->transient += !(plan->stationary.recurrent >> state->last.from & 1);
    double number = (double)state->last.to + 1;
    trace_add(run, number);
    if (state->last.from == plan->tested)
        sample_add(run, 0, number);
}

/* "{1, 2, 5}", cut short after a few. */
static struct shown show_states(uint32_t set)
{
    struct shown list = {""};
    for (int i = 0, named = 0; i < MARKOV_STATES_MAX && named <= NAMED_MAX; i++)
        if (set >> i & 1)
            list = ++named > NAMED_MAX ? show("%s, …", list.s)
                                       : show("%s%s%d", list.s, named > 1 ? ", " : "", i + 1);
    return show("{%s}", list.s);
}

static const char *const kind_names[] = {[CHAIN_REGULAR] = "regular",
                                         [CHAIN_PERIODIC] = "periodic",
                                         [CHAIN_ABSORBING] = "absorbing",
                                         [CHAIN_REDUCIBLE] = "reducible"};

static struct shown show_reason(const struct stationary *found)
{
    if (found->classes > 1)
        return show("%s: %s and %s%s are never left, so π is not unique.",
                    found->kind == CHAIN_ABSORBING ? "Absorbing" : "Reducible",
                    show_states(found->closed[0]).s, show_states(found->closed[1]).s,
                    found->classes > 2 ? show(" and %zu more", found->classes - 2).s : "");
    if (found->kind == CHAIN_PERIODIC)
        return show("Periodic, with period %zu: fractions of time settle; probabilities may not.",
                    found->period);
    if (found->kind == CHAIN_ABSORBING)
        return show("Absorbing: every path ends in state %d, where π has all its probability.",
                    __builtin_ctz(found->absorbing) + 1);
    if (found->kind == CHAIN_REDUCIBLE)
        return show("Reducible: every path ends up in %s, where π has all its probability.",
                    show_states(found->closed[0]).s);
    return show("Regular: from any start, the chain tends to one stationary distribution.");
}

static void explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    struct markov_move move = run->state->last;
    const struct markov_row *row = &plan->chain.row[move.from];
    if (run->step > 0)
        caption_add(
            out, run,
            "Step {i}: in row %zu, u = {now u:.4} lies between %s and %s: %s {strong state}.",
            move.from + 1, show_real(move.to > 0 ? row->cumulative[move.to - 1] : 0, 4).s,
            show_real(row->cumulative[move.to], 4).s, move.to == move.from ? "stay in" : "go to");
    else if (!plan->start_is_drawn)
        caption_add(
            out, run,
            "From state {first}, a step will use one uniform to pick the next from row {first}.");
    else
        caption_add(
            out, run,
            "u = " NOW(
                "%.4f") " chose the start, state {first}. A step picks the next from its row.",
            move.u);
    text_add(out, "\n%s", show_reason(&plan->stationary).s);
}

static bool next_row(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    text_add(out, "row=%zu view=fit", (plan->tested + 1) % plan->chain.size + 1);
    return true;
}

static size_t runs_in(const struct run *run, size_t state)
{
    size_t count = 0;
    for (size_t k = 0; k < run->repeats; k++)
        count += run_repeat(run, k)->state->last.to == state;
    return count;
}

struct shares markov_shares(const struct run *run)
{
    const struct plan *plan = run->plan;
    struct shares shares = {0};
    markov_law_after(&plan->chain, plan->start.chance, run->step, shares.chance);
    for (size_t i = 0; i < plan->chain.size; i++) {
        shares.time[i] = share_of_time(run, i);
        shares.runs[i] = (double)runs_in(run, i) / (double)run->repeats;
    }
    return shares;
}

static bool is_absorbed(const struct run *run)
{
    return run->plan->stationary.absorbing >> run->state->last.to & 1;
}

void markov_tell_absorption(const struct run *run, struct text *out)
{
    size_t absorbed = 0;
    double steps = 0;
    for (size_t k = 0; k < run->repeats; k++) {
        if (is_absorbed(run_repeat(run, k))) {
            absorbed++;
            steps += (double)run_repeat(run, k)->state->transient;
        }
    }
    if (absorbed == 0)
        return;
    if (run->repeats == 1) {
        caption_add(out, run, "The path was absorbed in state {last} at step {absorbed_at}.");
        return;
    }
    text_add(out, "By step %s, %zu of %zu runs had been absorbed, on average at step %s:",
             show_count(run->step).s, absorbed, run->repeats,
             show_real(steps / (double)absorbed, 3).s);
    const char *comma = "";
    for (size_t i = 0; i < run->plan->chain.size; i++) {
        if (run->plan->stationary.absorbing >> i & 1 && runs_in(run, i) > 0) {
            text_add(out, "%s %zu in state %zu", comma, runs_in(run, i), i + 1);
            comma = ",";
        }
    }
    text_add(out, ".");
}

static void write_law(struct fields *out, const char *name, const double *law, size_t size,
                      const char *meaning)
{
    field_reals(out, name, isnan(law[0]) ? NULL : law, size, "state", meaning);
}

static void results(const struct run *run, struct fields *out)
{
    const struct stationary *found = &run->plan->stationary;
    size_t size = run->plan->chain.size;
    struct shares shares = markov_shares(run);
    json_t *absorbing = json_array();
    for (size_t i = 0; i < size; i++)
        if (found->absorbing >> i & 1)
            json_array_append_new(absorbing, json_integer((json_int_t)i + 1));
    write_law(out, "stationary", found->law, size,
              "the distribution with π = π·P; null if there is more than one");
    field_text(out, "kind", kind_names[found->kind], "regular, periodic, absorbing or reducible");
    field_text(out, "reason", show_reason(found).s,
               "what the chain does in the long run, and why stationary is null if it is");
    field_count_if(out, "period", found->period > 0, found->period,
                   "of the states that keep recurring; null if stationary is");
    field_value(out, "absorbing", absorbing, "the states that cannot be left");
    field_count(out, "first", run->state->first + 1, "the starting state, X₀");
    field_count(out, "last", run->state->last.to + 1, "the present state, Xₙ");
    field_count_if(out, "absorbed_at", is_absorbed(run), run->state->transient,
                   "the step that reached an absorbing state, if one did");
    write_law(out, "occupation", shares.time, size, "the fraction of X₁ … Xₙ in each state");
    write_law(out, "law", shares.chance, size,
              "the distribution at step n: the initial one times Pⁿ");
}

static void answer(const struct run *run, struct text *out)
{
    size_t before = out->length;
    markov_tell_absorption(run, out);
    if (out->length == before)
        estimate_instrument.answer(run, out);
    text_add(out, " %s", show_reason(&run->plan->stationary).s);
}

static void step_row(const struct run *run, struct fields *out)
{
    field_count(out, "i", run->step, "the step, from 1");
    field_count(out, "state", run->state->last.to + 1, "Xᵢ, the state after it");
    field_real(out, "u", run->state->last.u, "the uniform that chose it");
}

static void state_rows(const struct run *run, struct rows *out)
{
    struct shares shares = markov_shares(run);
    for (size_t i = 0; i < run->plan->chain.size; i++) {
        struct fields *row = rows_add(out);
        field_count(row, "state", i + 1, "from 1");
        field_real(row, "occupation", shares.time[i], "its fraction of X₁ … Xₙ, in the first run");
        field_real(row, "stationary", run->plan->stationary.law[i],
                   "the limit of that, if there is just one");
        field_real(row, "runs", shares.runs[i],
                   "the fraction of the runs that are in it at step n");
        field_real(row, "law", shares.chance[i], "the probability of that");
    }
}

const struct lab markov_lab = {
    .name = "markov",
    .title = "Markov chains",
    .summary = "Walk from state to state, and see where the time is spent",
    .about = "From state i, a step takes one uniform u and goes to the first state j at which row "
             "i of P, summed so far, reaches u; a state with probability 0 is passed over. States "
             "are numbered from 1. The fraction of time in each is set against the stationary "
             "distribution, π = π·P, if there is just one. Successive states are dependent, so the "
             "fit view tests the moves out of one state against its row, and not the fractions; "
             "table=histogram and samples= count those moves too. Likewise, the confidence "
             "interval of a fraction uses the variance that P gives it in the long run, and there "
             "is none while the run is too short for that.",
    .examples = "matrix=\"0.9,0.1;0.5,0.5\"\nstart=1/3,1/3,1/3 view=law\n"
                "matrix=\"1,0,0,0;0.5,0,0.5,0;0,0.5,0,0.5;0,0,0,1\" start=2",
    .step_name = "step",
    .rival = "a=5 c=1 m=16",
    .instruments = {&sample_instrument, &estimate_instrument, &fit_instrument, &trace_instrument},
    .params = markov_params,
    .views = markov_views,
    .actions = LAB_ACTIONS({'r', NULL, "test the next row of P", .edit = next_row}),
    .tables =
        LAB_TABLES({"steps", "each step", .row = step_row},
                   {"states", "each state's fraction of the time and of the runs, beside theory",
                    .rows = state_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .start = start,
    .step = step,
    .explain = explain,
    .results = results,
    .answer = answer,
};
