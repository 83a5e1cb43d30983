#include "labs/estimation/simulate/simulate_plan.h"

#include "base/clock.h"
#include "bench/edits.h"
#include "engine/law/quantile.h"
#include "labs/estimation/simulate/model.h"
#include "labs/estimation/simulate/repetition.h"

#include <gsl/gsl_sort.h>
#include <stdlib.h>
#include <string.h>

/* A pilot of so many trials, or so much work, finds the scale of the pictures. The same work of
 * exact working is done at once, and any more by `ponder`, in slices. */
enum {
    USUAL_TRIALS = 10000,
    USUAL_SOBOL_TRIALS = 8192,
    PILOT_TRIALS = 2000,
    PILOT_WORK = 2000000,
    EXACT_EFFORT = 300000
};
enum { WHOLE_VALUES_MAX = 400, WORK_OF_A_STEP = 100 };

struct pilot {
    double value[2][PILOT_TRIALS]; /* of the first two outcomes */
    size_t trials, kept;
    uint64_t work, most_uniforms;
    bool whole;
    struct interval path_values;
    size_t path_length;
};

static bool read_method(struct run *run, struct fault *fault)
{
    struct experiment *own = &run->plan->own;
    const struct program *program = run->plan->program;
    const struct param_value *control = &run->values[SIMULATE_CONTROL];
    own->method = (enum simulate_method)run->values[SIMULATE_METHOD].choice;
    if (own->method == SIMULATE_SOBOL && (run->source.is_given || run->source.start->supply > 0))
        return edits_refuse(run, SIMULATE_METHOD, fault,
                            "this makes its own points, and needs a generator to shift them; leave "
                            "out u= and data=");
    if (own->method != SIMULATE_WITH_CONTROL)
        return true;
    if (program->outcomes < 2)
        return edits_refuse(run, SIMULATE_METHOD, fault,
                            "the control must be a second outcome, as in report y, x; then give "
                            "its mean with known=");
    struct suggestion nearest = {.typed =
                                     control->given ? control->text : program->outcome[1].name.s};
    for (size_t i = 1; i < program->outcomes; i++) {
        suggest_consider(&nearest, program->outcome[i].name.s);
        if (strcmp(program->outcome[i].name.s, nearest.typed) == 0)
            own->control = i;
    }
    if (own->control == 0)
        return edits_refuse(run, SIMULATE_CONTROL, fault,
                            "this is not among the outcomes after the first; %s",
                            suggest_advice(&nearest).s);
    own->known = run->values[SIMULATE_KNOWN].real;
    return run->values[SIMULATE_KNOWN].given ||
           edits_refuse(run, SIMULATE_METHOD, fault, "give the true mean of %s with known=",
                        program->outcome[own->control].name.s);
}

static void note_pilot_trial(struct pilot *pilot, const struct runner *runner)
{
    const struct code *code = runner->code;
    double first = runner->number[code->outcome[0]],
           second = runner->number[code->outcome[code->program->outcomes > 1]];
    if (!isfinite(first) || !isfinite(second))
        return;
    pilot->value[0][pilot->kept] = first;
    pilot->value[1][pilot->kept++] = second;
    pilot->whole = pilot->whole && first == floor(first) && fabs(first) < 1e14;
    if (code->path == SLOT_NONE || pilot->kept > 2 * (size_t)PATHS_KEPT)
        return;
    const struct number_list *path = &runner->list[slot_index(code->path)];
    if (path->count > pilot->path_length)
        pilot->path_length = path->count;
    for (size_t i = 0; i < path->count; i++)
        if (isfinite(path->item[i]))
            pilot->path_values = (struct interval){fmin(pilot->path_values.from, path->item[i]),
                                                   fmax(pilot->path_values.to, path->item[i])};
}

/* The pilot's trials are the run's first, so a fault in one that the run would reach is refused
 * now. */
static bool run_pilot(struct pilot *pilot, struct run *run, struct fault *fault)
{
    struct runner *runner = run->plan->own.runner;
    struct feed feed = repetition_feed_at(run, 1);
    enum halt halt = HALT_END;
    while (pilot->trials < PILOT_TRIALS && pilot->work < PILOT_WORK &&
           (halt == HALT_END || halt == HALT_DISCARDED)) {
        uint64_t taken = reserve_taken(feed.reserve);
        runner_reset(runner);
        halt = runner_run(runner, &feed);
        taken = reserve_taken(feed.reserve) - taken;
        if (taken > pilot->most_uniforms)
            pilot->most_uniforms = taken;
        pilot->trials++;
        pilot->work += runner->work;
        if (halt == HALT_END)
            note_pilot_trial(pilot, runner);
    }
    free(feed.rng);
    free(feed.reserve);
    bool is_reached = pilot->trials == 1 || (pilot->trials <= run->steps && !run->may_stop &&
                                             run->plan->own.method == SIMULATE_MEAN);
    if (halt != HALT_FAILED || !is_reached)
        return true;
    *fault = runner->fault;
    fault_prefix(fault, "%s: %s", run->plan->source.s,
                 pilot->trials > 1 ? show("in trial %zu, ", pilot->trials).s : "");
    return false;
}

static struct interval widen(struct interval range, double share)
{
    if (!(range.from <= range.to))
        return (struct interval){0, 1};
    range = (struct interval){fmax(range.from, -1e300), fmin(range.to, 1e300)};
    double span = range.to - range.from;
    double margin =
        span > 1e-9 * fabs(range.to) && span > 1e-290 ? span * share : fmax(1, fabs(range.to) / 8);
    return (struct interval){range.from - margin, range.to + margin};
}

/* From the least value to the greatest, unless a long tail would squeeze the rest. Sorts the
 * values. */
static struct interval bulk_of(double *value, size_t count)
{
    if (count == 0)
        return (struct interval){0, 1};
    gsl_sort(value, 1, count);
    double low = value[count / 20], high = value[count - 1 - count / 20],
           reach = high > low ? high - low : INFINITY;
    return (struct interval){fmax(value[0], low - reach), fmin(value[count - 1], high + reach)};
}

/* Whole outcomes have a bar each, with room for values that the pilot did not meet. */
static void open_sample(struct run *run, struct pilot *pilot)
{
    struct plan *plan = run->plan;
    const struct weights *exact = exact_answer(plan->exact)->law;
    struct interval bulk = bulk_of(pilot->value[0], pilot->kept);
    bool whole = pilot->whole && pilot->kept > 0;
    if (exact) {
        plan->exact_law = weights_law(exact);
        double tail = exact->count <= 40 ? 1e-12 : 1e-3;
        bulk = (struct interval){law_quantile(&plan->exact_law, tail),
                                 law_quantile(&plan->exact_law, 1 - tail)};
        whole = law_is_whole(&plan->exact_law) && fabs(bulk.to) < 1e14;
    }
    if (plan->program->outcome[0].node->is_truth) {
        bulk = (struct interval){0, 1};
        whole = true;
    }
    struct sample_design design = {plan->symbol.s, plan->axis_title.s, "outcome",
                                   .window = widen(bulk, 0.04), .unreported = true};
    double span = bulk.to - bulk.from, room = 3 * span + 20;
    struct law values = law_make(law_family_find("integers"),
                                 (const double[]){bulk.from - room, bulk.to + room, 1});
    if (whole && span <= WHOLE_VALUES_MAX) {
        design.law = &values;
        design.values_only = true;
        design.window = (struct interval){bulk.from - 0.7, bulk.to + 0.7};
    } else if (exact && exact->count <= WHOLE_VALUES_MAX) {
        design.law = &plan->exact_law;
        design.window = widen(bulk, 0.1);
    }
    sample_open(run, &design);
    plan->window[0] = design.window;
    plan->window[1] = widen(bulk_of(pilot->value[1], pilot->kept), 0.04);
    if (plan->own.code->path != SLOT_NONE) {
        plan->window[0] = widen(pilot->path_values, 0.04);
        plan->window[1] = (struct interval){1, fmax(2, (double)pilot->path_length)};
    }
}

/* How many whole values go to a bin: that which leaves the last bin least short of them. */
static double values_to_a_bin(double values)
{
    double best = 1, least = INFINITY;
    for (int bins = 2 * JOINT_USUAL_BINS / 3;
         values > JOINT_BINS_MAX && bins <= 2 * JOINT_USUAL_BINS; bins++) {
        double each = ceil(values / bins), shortfall = ceil(values / each) - values / each;
        if (shortfall < least) {
            least = shortfall;
            best = each;
        }
    }
    return best;
}

/* The bins reach no further than the pilot's values, or those at the edge would be half empty. */
static struct joint_side side_of(const struct program_outcome *outcome, double *value, size_t count)
{
    struct interval bulk = bulk_of(value, count);
    bool whole = count > 0;
    for (size_t i = 0; i < count; i++)
        whole = whole && value[i] == floor(value[i]) && fabs(value[i]) < 1e14;
    if (outcome->node->is_truth)
        bulk = (struct interval){0, 1};
    double span = bulk.to - bulk.from;
    bool has_spread = span > 1e-13 * fabs(bulk.to) && span > 1e-290 && span < 1e300;
    if (!whole)
        return (struct joint_side){
            outcome->name.s, .window = has_spread
                                           ? (struct interval){bulk.from, bulk.to + span / 1e3}
                                           : widen(bulk, 0)};
    double each = values_to_a_bin(span + 1), bins = ceil((span + 1) / each);
    return (struct joint_side){
        outcome->name.s, {bulk.from - 0.5, bulk.from - 0.5 + bins * each}, .bins = (size_t)bins};
}

static void open_joint(struct run *run, struct pilot *pilot)
{
    const struct program *program = run->plan->program;
    struct joint_design design = {.noun = "Trials", .has_no_pairs = program->outcomes < 2};
    design.across = side_of(&program->outcome[0], pilot->value[0], pilot->kept);
    design.up = side_of(&program->outcome[!design.has_no_pairs], pilot->value[1], pilot->kept);
    if (design.has_no_pairs)
        design.impossible =
            "This needs two outcomes. End the program with a line such as report x, y.";
    joint_open(run, design);
}

static struct reading read_first(const struct run *run)
{
    return repetition_read(run, 0);
}

static void open_estimate(struct run *run)
{
    const struct program_outcome *first = &run->plan->program->outcome[0];
    bool is_named = strcmp(first->name.s, "outcome") != 0, is_chance = first->node->is_truth;
    const char *kind = is_chance ? "probability" : "mean";
    struct shown title =
        is_named ? show("%s of %s%s", kind, first->node->is_list ? "the last " : "", first->name.s)
                 : show("%s", kind);
    estimate_open(run,
                  (struct estimate_design){is_chance ? "p" : "μ", title, .truth = NAN,
                                           .deviation = NAN, .brief = true, .read = read_first});
}

static void learn_exact(struct run *run)
{
    struct plan *plan = run->plan;
    const struct exact_answer *answer = exact_answer(plan->exact);
    estimate_learn_truth(run, answer->mean[0]);
    if (!answer->law || !sample_at(run, 0).plan->design.values_only)
        return;
    plan->exact_law = weights_law(answer->law);
    sample_learn_law(run, 0, &plan->exact_law);
}

static void plan_sobol(struct run *run, const struct pilot *pilot)
{
    struct plan *plan = run->plan;
    plan->sobol_dim = pilot->most_uniforms < SOBOL_DIM_MAX ? pilot->most_uniforms : SOBOL_DIM_MAX;
    plan->sobol = run_own(run, memory_zeroed(SOBOL_DIM_MAX, sizeof *plan->sobol), free);
    for (size_t axis = 0; axis < plan->sobol_dim; axis++)
        plan->sobol[axis] = sobol_axis(axis);
}

static void release_code(void *code)
{
    code_free(code);
}

static void compile(struct run *run)
{
    struct plan *plan = run->plan;
    const struct model *model = model_settle(run);
    const struct param_value *given = &run->values[SIMULATE_OBSERVED];
    const struct program_outcome *first = &model->program->outcome[0];
    struct number_list observed = {given->reals, given->real_count, 0};
    plan->program = model->program;
    plan->title = model->title;
    plan->source = model->source;
    plan->axis_title = first->node->is_list ? show("last %s", first->name.s) : first->name;
    plan->symbol = show("%s", strlen(first->name.s) <= 6 ? first->name.s : "");
    plan->own.code = run_own(run, code_compile(model->program, &observed, false), release_code);
    plan->traced = run_own(run, code_compile(model->program, &observed, true), release_code);
    plan->own.runner = runner_create(plan->own.code);
    run->values[SIMULATE_MODEL].applies = !run->values[SIMULATE_FILE].given;
}

bool simulate_prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    if (run->values[SIMULATE_OBSERVED].real_count > LIST_ITEMS_MAX)
        return edits_refuse(run, SIMULATE_OBSERVED, fault, "a list may have %s items at most",
                            show_round(LIST_ITEMS_MAX).s);
    compile(run);
    if (!read_method(run, fault))
        return false;
    if (run->source.is_given && !plan->program->draws)
        run_note(run, "The program draws nothing, so %s= is not used.", run->source.given_key);
    /* Given numbers end the run themselves, however many trials they last for. */
    uint64_t usual = run->source.is_given && plan->program->draws ? 2 * run->source.given_count + 2
                                                                  : USUAL_TRIALS;
    if (plan->own.method == SIMULATE_SOBOL)
        usual = USUAL_SOBOL_TRIALS;
    run_make_state(run, sizeof *run->state, sizeof *run->trail);
    if (!run_plan(run, &(struct run_needs){usual, .varies = true, .copies = LANES - 1}, fault))
        return false;
    repetition_start(run);
    struct pilot *pilot = run_own(run, memory_zeroed(1, sizeof *pilot), free);
    pilot->whole = true;
    pilot->path_values = (struct interval){INFINITY, -INFINITY};
    if (!run_pilot(pilot, run, fault))
        return false;
    run->cost *= fmax(1, (double)pilot->work / (double)pilot->trials / WORK_OF_A_STEP);
    if (plan->own.method == SIMULATE_SOBOL)
        plan_sobol(run, pilot);
    run_find_orbit(run, PILOT_TRIALS);
    bool brief = run->is_swept || run->values[SIMULATE_EFFORT].choice == SIMULATE_BRIEF;
    plan->exact = exact_create(plan->own.code, brief ? EXACT_FULL_EFFORT / 100 : EXACT_FULL_EFFORT);
    exact_work(plan->exact, EXACT_EFFORT);
    open_sample(run, pilot);
    open_joint(run, pilot);
    open_estimate(run);
    learn_exact(run);
    return true;
}

bool simulate_ponder(struct run *run, double seconds)
{
    struct exact *exact = run->plan->exact;
    if (exact_answer(exact)->status != EXACT_WORKING)
        return true;
    for (double end = clock_seconds() + seconds; !exact_work(exact, EXACT_EFFORT);)
        if (clock_seconds() > end)
            return false;
    learn_exact(run);
    return true;
}

/* Each side runs the other's trials too, so that its state is still a function of its step alone.
 * Scores can be paired only if both sides take as many trials for one. */
void simulate_pair(struct run *run, const struct run *other)
{
    struct plan *plan = run->plan;
    const struct rng *ours = run->source.start, *theirs = other->source.start;
    bool is_alike = (plan->own.method == SIMULATE_ANTITHETIC) ==
                    (other->plan->own.method == SIMULATE_ANTITHETIC);
    if (!is_alike || plan->sobol || other->plan->sobol || run->state->reserve[0].limit > 0 ||
        other->state->reserve[0].limit > 0)
        return;
    plan->partner = other->plan->own;
    plan->shares_numbers = ours->family == theirs->family;
    struct rng *one = rng_clone(ours), *another = rng_clone(theirs);
    for (int i = 0; i < 16; i++)
        plan->shares_numbers = plan->shares_numbers && rng_uniform(one) == rng_uniform(another);
    free(one);
    free(another);
    for (size_t lane = LANE_PARTNER; lane <= LANE_PARTNER_MIRROR; lane++) {
        free(run->rng[lane]);
        run->rng[lane] = rng_clone(theirs);
    }
}

void simulate_release(struct plan *plan)
{
    exact_free(plan->exact);
    runner_free(plan->own.runner);
}
