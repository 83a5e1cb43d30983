/* The markov lab: walks a chain, and sets the time spent in each state against the stationary
 * law. */
#include "bench/legacy_fit.h"
#include "engine/law/weights.h"
#include "engine/sample/stationary.h"
#include "input/matrix.h"
#include "labs/sampling/markov/chances.h"
#include "labs/sampling/markov/graph.h"

#include <math.h>

enum {
    USUAL_STEPS = 10000,
    RECENT_STATES = 128,
    PATH_STEPS_MIN = 30,
    NAMED_MAX = 4,
    TALL_ROWS = 17,
    FORECAST_STEPS = 20,
    FORECAST_STATES_MAX = 9,
    FORECAST_ROWS_MIN = 7
};

enum { MATRIX, START, ROW };
static const struct param params[] = {
    [MATRIX] = {"matrix", PARAM_TEXT, "0.8,0.2,0;0.2,0.5,0.3;0.4,0.2,0.4",
                "P, with ; between its rows; row i holds the chances of going from state i to "
                "each state, and sums to 1; up to 32 states",
                .flags = 0},
    [START] = {"start", PARAM_REALS, "1",
               "a state, numbered from 1; or a chance for each state, and then the first uniform "
               "chooses X₀",
               .least = -INFINITY, .most = INFINITY},
    [ROW] = {"row", PARAM_COUNT, NULL,
             "the state whose moves the fit view tests; unless given, the most frequent of those "
             "that have a choice",
             .least = 1, .most = MARKOV_STATES_MAX, .flags = PARAM_HIDDEN},
    {0},
};

struct plan {
    struct markov chain;
    struct stationary stationary;
    struct markov_row start;
    size_t first;   /* X₀ */
    double first_u; /* the uniform that chose it, or NAN */
    size_t tested;
};

struct state {
    struct markov_move last; /* at step 0, only `to` holds */
    struct markov_tally tally;
    uint8_t recent[RECENT_STATES]; /* by step number, round and round */
};

static bool read_chain(struct markov *chain, const char *typed, struct fault *fault)
{
    double entry[MARKOV_STATES_MAX * MARKOV_STATES_MAX];
    size_t size = 0;
    if (matrix_read(entry, &size, MARKOV_STATES_MAX, typed, fault) &&
        markov_init(chain, entry, size, fault))
        return true;
    fault_prefix(fault, "matrix=%s: ", show_safe(typed).s);
    return false;
}

static bool read_start(struct plan *plan, const struct param_value *value, struct fault *fault)
{
    size_t size = plan->chain.size;
    struct shown name = show("start=%s: it", show_safe(value->text).s);
    if (value->real_count == size && size > 1)
        return markov_row_init(&plan->start, value->reals, size, name.s, fault);
    double state = value->real_count == 1 ? value->reals[0] : 0;
    if (!(state >= 1 && state <= (double)size && state == floor(state)))
        return refuse(fault,
                      "%s is neither a state nor a law on the states; give a whole number from 1 "
                      "to %zu, or %s with sum 1",
                      name.s, size, show_plural(size, "chance").s);
    double certain[MARKOV_STATES_MAX] = {0};
    plan->first = (size_t)state - 1;
    certain[plan->first] = 1;
    return markov_row_init(&plan->start, certain, size, name.s, fault);
}

static bool has_choice(const struct plan *plan, size_t state)
{
    const struct markov_row *row = &plan->chain.row[state];
    return row->chance[markov_row_invert(row, 0)] < 1;
}

static bool choose_tested(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    const double *law = plan->stationary.law;
    if (run->values[ROW].known) {
        plan->tested = run->values[ROW].count - 1;
        return plan->tested < plan->chain.size ||
               refuse(fault, "row=%zu: the matrix has no such row; give 1 to %zu", plan->tested + 1,
                      plan->chain.size);
    }
    plan->tested = plan->first;
    for (size_t i = 0; i < plan->chain.size; i++)
        if (has_choice(plan, i) && (!has_choice(plan, plan->tested) || law[i] > law[plan->tested]))
            plan->tested = i;
    run_settle(run, ROW, (double)plan->tested + 1);
    return true;
}

static void note_rescaling(struct run *run, const struct plan *plan)
{
    size_t first = 0, count = 0;
    for (size_t i = plan->chain.size; i-- > 0;) {
        if (weights_need_rescaling(plan->chain.row[i].total)) {
            first = i;
            count++;
        }
    }
    if (count > 0)
        run_note(run, "Row %zu sums to %s, as if rounded, so it is rescaled to sum to 1%s.",
                 first + 1, show_real(plan->chain.row[first].total, 11).s,
                 count > 1 ? show(", as %s", count == 2 ? "is one other row" : "are other rows").s
                           : "");
    if (weights_need_rescaling(plan->start.total))
        run_note(run, "start= sums to %s, as if rounded, so it is rescaled to sum to 1.",
                 show_real(plan->start.total, 11).s);
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    struct state *state = run->state;
    bool drawn = run->values[START].real_count > 1;
    struct run_needs needs = {.usual_steps = USUAL_STEPS, .per_step = 1, .lead = drawn};
    if (!read_chain(&plan->chain, run->values[MATRIX].text, fault) ||
        !read_start(plan, &run->values[START], fault) || !run_plan(run, &needs, fault))
        return false;
    note_rescaling(run, plan);
    plan->stationary = stationary_find(&plan->chain);
    plan->first_u = drawn ? rng_uniform(run->rng[0]) : NAN;
    if (drawn)
        plan->first = markov_row_invert(&plan->start, plan->first_u);
    state->last.to = plan->first;
    state->recent[0] = (uint8_t)plan->first;
    return choose_tested(run, fault);
}

static void step(struct run *run)
{
    const struct plan *plan = run->plan;
    struct state *state = run->state;
    state->last = markov_step(&plan->chain, state->last.to, run->rng[0]);
    markov_tally_add(&state->tally, state->last);
    state->recent[run->step % RECENT_STATES] = (uint8_t)state->last.to;
}

static size_t state_at(const struct run *run, uint64_t step)
{
    return ((const struct state *)run->state)->recent[step % RECENT_STATES];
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
        return show("%s, with no single stationary law: %s and %s%s are never left.",
                    found->kind == CHAIN_ABSORBING ? "Absorbing" : "Reducible",
                    show_states(found->closed[0]).s, show_states(found->closed[1]).s,
                    found->classes > 2 ? show(" and %zu more", found->classes - 2).s : "");
    if (found->kind == CHAIN_PERIODIC)
        return show(
            "Periodic, with period %zu: the shares of time settle, but the chances may not.",
            found->period);
    if (found->kind == CHAIN_ABSORBING)
        return show("Absorbing: every path ends in state %d, which has all the stationary law.",
                    __builtin_ctz(found->absorbing) + 1);
    if (found->kind == CHAIN_REDUCIBLE)
        return show("Reducible: every path ends up in %s, which has all the stationary law.",
                    show_states(found->closed[0]).s);
    return show("Regular: from any start, shares and chances tend to one stationary law.");
}

static void explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    struct markov_move move = ((const struct state *)run->state)->last;
    const struct markov_row *row = &plan->chain.row[move.from];
    if (run->step > 0)
        text_add(
            out,
            "Step %s: in row %zu, u = " NOW("%s") " lies between %s and %s: %s " STRONG("%zu") ".",
            show_count(run->step).s, move.from + 1, show_fixed(move.u, 4).s,
            show_real(move.to > 0 ? row->cumulative[move.to - 1] : 0, 4).s,
            show_real(row->cumulative[move.to], 4).s, move.to == move.from ? "stay in" : "go to",
            move.to + 1);
    else if (isnan(plan->first_u))
        text_add(out, "From state %zu, a step will use one uniform to pick the next from row %zu.",
                 plan->first + 1, plan->first + 1);
    else
        text_add(out,
                 "u = " NOW("%s") " chose the start, state %zu. A step picks the next from its "
                                  "row.",
                 show_fixed(plan->first_u, 4).s, plan->first + 1);
    text_add(out, "\n%s", show_reason(&plan->stationary).s);
}

static void draw_row(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    struct markov_move move = ((const struct state *)run->state)->last;
    if (run->step == 0 && !isnan(plan->first_u)) {
        chances_draw_strip(scene, scene_panel(scene, area, "Starting law", NULL), &plan->start,
                           plan->first_u);
        return;
    }
    size_t from = run->step > 0 ? move.from : plan->first;
    chances_draw_strip(scene, scene_panel(scene, area, show("Row %zu of P", from + 1).s, NULL),
                       &plan->chain.row[from], run->step > 0 ? move.u : NAN);
}

static const char *law_legend(const struct plan *plan)
{
    return plan->stationary.classes == 1 ? THEORY("◆ stationary") : WARN("no single law");
}

static void draw_occupation(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    double share[MARKOV_STATES_MAX];
    markov_occupation(&((const struct state *)run->state)->tally, share);
    chances_draw_rows(scene, scene_panel(scene, area, "Share of time", law_legend(plan)), share,
                      plan->stationary.law, plan->chain.size);
}

static void draw_path(const struct run *run, struct scene *scene, struct rect area)
{
    size_t size = ((const struct plan *)run->plan)->chain.size;
    uint64_t span = (uint64_t)int_clamp((area.w - 10) / 2, PATH_STEPS_MIN, RECENT_STATES - 1);
    uint64_t first = run->step > span ? run->step - span : 0;
    struct axes axes = {.x = {(double)first, (double)(first + span), "n", .whole = true},
                        .y = {0.5, (double)size + 0.5, NULL, .whole = true}};
    struct plot plot = plot_open(scene, scene_panel(scene, area, "Path", NOW("◆ now")), &axes);
    for (uint64_t i = first; i < run->step; i++)
        plot_line(&plot, (double)i, (double)state_at(run, i) + 1, (double)i + 1,
                  (double)state_at(run, i + 1) + 1, INK_DIM);
    for (uint64_t i = first; i <= run->step; i++)
        plot_symbol(&plot, (double)i, (double)state_at(run, i) + 1,
                    i < run->step ? INK_DATA : INK_NOW, i < run->step ? "●" : "◆");
}

static void write_path(const struct run *run, struct scene *scene, struct rect line)
{
    int each = ((const struct plan *)run->plan)->chain.size > 9 ? 3 : 2;
    uint64_t span = (uint64_t)int_clamp((line.w - 14) / each, 1, RECENT_STATES - 1);
    struct text path = {0};
    text_add(&path, STRONG("Path") " %s", run->step > span ? "… " : "");
    for (uint64_t i = run->step > span ? run->step - span : 0; i <= run->step; i++)
        text_add(&path, i < run->step ? "%zu " : NOW("[%zu]"), state_at(run, i) + 1);
    scene_text(scene, line, ALIGN_LEFT, INK_DATA, "%s", text_string(&path));
    text_free(&path);
}

static void draw_chain(const struct run *run, struct scene *scene, struct rect area)
{
    const struct markov *chain = &((const struct plan *)run->plan)->chain;
    const struct markov_move *last = &((const struct state *)run->state)->last;
    int path_rows = 3 + (int)chain->size * (area.h >= 2 * TALL_ROWS && chain->size <= 3 ? 3 : 1);
    if (area.h >= TALL_ROWS && (int)chain->size <= area.h / 4)
        draw_path(run, scene, rect_take_bottom(&area, path_rows));
    else
        write_path(run, scene, rect_take_bottom(&area, 1));
    if (area.w >= LAB_COLUMNS_WIDE) {
        struct rect side = panel_take_side(&area, area.w * 9 / 20);
        draw_row(run, scene, rect_take_top(&side, 1 + CHANCES_STRIP_ROWS));
        draw_occupation(run, scene, side);
    } else if (area.h > (int)chain->size + 8) {
        draw_occupation(run, scene, rect_take_bottom(&area, (int)chain->size + 1));
    }
    graph_draw(scene, area, chain, last->to, run->step > 0 ? last : NULL);
}

/* Each state's chance over the first steps, plotted as its own digit. */
static void draw_forecast(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    struct axes axes = {.x = {0, FORECAST_STEPS, "n", .whole = true}, .y = {.from = 0, .to = 1}};
    area = scene_panel(scene, area, "The first steps", DATA("1 2 …") " chance of that state");
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t j = 0; j < plan->chain.size; j++)
        plot_dashes(&plot, 0, plan->stationary.law[j], FORECAST_STEPS, plan->stationary.law[j],
                    INK_THEORY);
    for (uint64_t n = 0; n <= run->step && n <= FORECAST_STEPS; n++) {
        double law[MARKOV_STATES_MAX];
        markov_law_after(&plan->chain, plan->start.chance, n, law);
        for (size_t j = plan->chain.size; j-- > 0;)
            plot_symbol(&plot, (double)n, law[j], n == run->step ? INK_NOW : INK_DATA,
                        show("%zu", j + 1).s);
    }
}

static void draw_law(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    double law[MARKOV_STATES_MAX];
    markov_law_after(&plan->chain, plan->start.chance, run->step, law);
    int spare = area.h - 1 - (int)plan->chain.size * (area.h >= 2 * TALL_ROWS ? 2 : 1);
    if (plan->chain.size <= FORECAST_STATES_MAX && spare >= FORECAST_ROWS_MIN)
        draw_forecast(run, scene, rect_take_bottom(&area, spare));
    struct rect left =
        area.w >= LAB_COLUMNS_WIDE ? rect_take_column(&area, (area.w - RECT_GUTTER) / 2) : area;
    left = scene_panel(scene, left, show("Chances at step %s", show_round(run->step).s).s,
                       law_legend(plan));
    chances_draw_rows(scene, left, law, plan->stationary.law, plan->chain.size);
    if (area.x > left.x)
        draw_occupation(run, scene, area);
}

/* Successive states are dependent, so their counts do not follow the chi-square law. The moves out
 * of one state are independent draws from its row, and theirs do. */
static struct fit fit_of(const struct run *run, const char *subject)
{
    const struct plan *plan = run->plan;
    return (struct fit){.subject = subject,
                        .observed = ((const struct state *)run->state)->tally.moves[plan->tested],
                        .chance = plan->chain.row[plan->tested].chance,
                        .cells = plan->chain.size,
                        .cell_name = "to"};
}

static void draw_fit(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    struct shown subject = show("moves from %zu against its row", plan->tested + 1);
    struct fit fit = fit_of(run, subject.s);
    if (has_choice(plan, plan->tested))
        fit_draw(scene, area, &fit);
    else
        scene_notice(
            scene, scene_panel(scene, area, "Goodness of fit", NULL),
            show("Row %zu leaves nothing to chance, and so nothing to test.", plan->tested + 1).s);
}

static bool next_row(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    text_add(out, "row=%zu view=fit", (plan->tested + 1) % plan->chain.size + 1);
    return true;
}

static void record_law(json_t *record, const char *name, const double *law, size_t size)
{
    json_object_set_new(record, name, isnan(law[0]) ? json_null() : record_new_reals(law, size));
}

static void record_structure(json_t *record, const struct stationary *found, size_t size)
{
    record_law(record, "stationary", found->law, size);
    record_text(record, "kind", kind_names[found->kind]);
    record_text(record, "reason", show_reason(found).s);
    record_count_if(record, "period", found->period > 0, found->period);
    json_t *absorbing = json_array();
    for (size_t i = 0; i < size; i++)
        if (found->absorbing >> i & 1)
            json_array_append_new(absorbing, json_integer((json_int_t)i + 1));
    json_object_set_new(record, "absorbing", absorbing);
}

static void results(const struct run *run, json_t *record)
{
    const struct plan *plan = run->plan;
    double share[MARKOV_STATES_MAX], law[MARKOV_STATES_MAX];
    markov_occupation(&((const struct state *)run->state)->tally, share);
    markov_law_after(&plan->chain, plan->start.chance, run->step, law);
    record_structure(record, &plan->stationary, plan->chain.size);
    record_count(record, "first", plan->first + 1);
    record_law(record, "occupation", share, plan->chain.size);
    record_law(record, "law", law, plan->chain.size);
    struct fit fit = fit_of(run, NULL);
    fit_record(record, &fit);
}

static void row(const struct run *run, json_t *record)
{
    const struct markov_move *last = &((const struct state *)run->state)->last;
    record_count(record, "i", run->step);
    record_count(record, "state", last->to + 1);
    record_real(record, "u", last->u);
}

const struct lab markov_lab = {
    .name = "markov",
    .title = "Markov chains",
    .summary = "Walk from state to state, and see where the time is spent",
    .about = "From state i, a step takes one uniform u and goes to the first state j at which row "
             "i of P, summed so far, reaches u; a state with chance 0 is passed over. States are "
             "numbered from 1. The share of time in each is set against the stationary law, π = "
             "π·P, if there is just one. Successive states are dependent, so the fit view tests "
             "the moves out of one state against its row, and not the shares.",
    .examples = "matrix=\"0.9,0.1;0.5,0.5\"\nstart=1/3,1/3,1/3 view=law\n"
                "matrix=\"1,0,0,0;0.5,0,0.5,0;0,0.5,0,0.5;0,0,0,1\" start=2",
    .step_name = "step",
    .rival = "a=5 c=1 m=16",
    .params = params,
    .views =
        (const struct lab_view[]){
            {"chain", "the states, the row being sampled, the path and the shares", draw_chain},
            {"law", "the chance of each state at this step, beside its share of time", draw_law},
            {"path", "the latest states, against time", draw_path},
            FIT_VIEW(draw_fit),
            {0},
        },
    .actions = (const struct lab_action[]){{'r', NULL, "test the next row of P", next_row}, {0}},
    .fields =
        (const struct lab_field[]){
            {"stationary", "the law with π = π·P; null if there is more than one"},
            {"kind", "regular, periodic, absorbing or reducible"},
            {"reason", "what the chain does in the long run, and why stationary is null if it is"},
            {"period", "of the states that keep recurring; null if stationary is"},
            {"absorbing", "the states that cannot be left"},
            {"first", "the starting state, X₀"},
            {"occupation", "the share of X₁ … Xₙ in each state"},
            {"law", "the chance of each state at step n: the starting law times Pⁿ"},
            FIT_FIELDS,
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"i", "the step, from 1"},
            {"state", "Xᵢ, the state after it"},
            {"u", "the uniform that chose it"},
            {0},
        },
    .plan_size = sizeof(struct plan),
    .state_size = sizeof(struct state),
    .prepare = prepare,
    .step = step,
    .explain = explain,
    .legacy_results = results,
    .legacy_row = row,
};
