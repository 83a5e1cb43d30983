#include "labs/estimation/simulate/repetition.h"

#include "engine/rng/given.h"

#include <stdlib.h>
#include <string.h>

static struct feed feed_of(const struct run *run, enum lane lane)
{
    return (struct feed){run->rng[lane], &run->state->reserve[lane]};
}

bool repetition_is_mirrored(const struct run *run, uint64_t trial)
{
    return run->plan->own.method == SIMULATE_ANTITHETIC && trial > 0 && trial % 2 == 0;
}

void repetition_start(struct run *run)
{
    struct state *state = run->state;
    const struct source *source = &run->source;
    uint64_t supply = source->start->supply;
    uint64_t limit =
        source->is_given
            ? given_left(run->rng[0])
            : supply - integer_clamp(source->shared[SOURCE_SKIP].integers.item[0], supply);
    for (size_t lane = 0; lane < LANES; lane++)
        state->reserve[lane] = (struct reserve){.limit = limit, .mirrored = lane % 2 == 1};
    state->trials.size = run->plan->program->outcomes;
    state->joint.size = COUNT_OF(state->joint_sum);
    for (size_t i = 0; i < PROGRAM_OUTCOMES_MAX; i++)
        state->pairs[i].size = 2;
}

void repetition_draw_shifts(struct run *run)
{
    for (size_t shift = 0; shift < SOBOL_SHIFTS; shift++)
        for (size_t axis = 0; axis < run->plan->sobol_dim; axis++)
            run->trail->shift[shift][axis] = sobol_shift(rng_uniform(run->rng[LANE_OWN]));
}

/* Whatever more the trial takes comes from the generator. */
static void load_sobol_point(const struct run *run, struct reserve *reserve, uint64_t trial)
{
    const struct plan *plan = run->plan;
    const uint64_t *shift = run->trail->shift[(trial - 1) % SOBOL_SHIFTS];
    double *u = reserve_replace(reserve, plan->sobol_dim);
    for (size_t axis = 0; axis < plan->sobol_dim; axis++)
        u[axis] = sobol_coordinate(&plan->sobol[axis], (trial - 1) / SOBOL_SHIFTS, shift[axis]);
}

/* A lane is saved only when it has a new batch; the place within that is enough besides. */
static void save_place(struct run *run, enum lane lane)
{
    struct feed feed = feed_of(run, lane), saved = feed_of(run, LANE_SAVED + lane);
    run->state->last_start = reserve_taken(feed.reserve);
    if (saved.reserve->before == feed.reserve->before &&
        saved.reserve->count == feed.reserve->count)
        return;
    rng_assign(saved.rng, feed.rng);
    *saved.reserve = *feed.reserve;
}

struct feed repetition_feed_at(const struct run *run, uint64_t trial)
{
    enum lane lane = repetition_is_mirrored(run, trial) ? LANE_MIRROR : LANE_OWN;
    struct feed from = feed_of(run, trial > run->step ? lane : LANE_SAVED + lane);
    struct feed copy = {rng_clone(from.rng), memory_copy(from.reserve, sizeof *from.reserve)};
    if (trial == run->step)
        feed_catch_up(copy, run->state->last_start);
    else if (run->plan->sobol_dim > 0)
        load_sobol_point(run, copy.reserve, trial);
    return copy;
}

/* Runs one trial. Its outcomes are left NAN unless it is kept. */
static enum halt attempt(const struct experiment *experiment, struct feed feed, double *outcome)
{
    const struct code *code = experiment->code;
    runner_reset(experiment->runner);
    enum halt halt = runner_run(experiment->runner, &feed);
    bool kept = halt == HALT_END;
    for (size_t i = 0; i < code->program->outcomes; i++) {
        outcome[i] = experiment->runner->number[code->outcome[i]];
        kept = kept && isfinite(outcome[i]);
    }
    for (size_t i = 0; !kept && i < code->program->outcomes; i++)
        outcome[i] = NAN;
    return halt;
}

size_t path_item(size_t length, size_t point)
{
    return 1 + (length <= PATH_POINTS ? point : point * (length - 1) / (PATH_POINTS - 1));
}

void path_keep(struct path *path, const struct number_list *list)
{
    path->length = list->count;
    for (size_t i = 0; i < PATH_POINTS && i < list->count; i++)
        path->value[i] = list->item[path_item(list->count, i) - 1];
}

static void observe(struct run *run)
{
    struct state *state = run->state;
    const struct experiment *own = &run->plan->own;
    uint64_t index = state->trials.count;
    if (index < POINTS_KEPT)
        memcpy(run->trail->point[index], state->last, sizeof run->trail->point[index]);
    if (index < PATHS_KEPT && own->code->path != SLOT_NONE)
        path_keep(&run->trail->path[index], &own->runner->list[slot_index(own->code->path)]);
    if (index == 0 || state->last[0] < state->extremes.from)
        state->extremes.from = state->last[0];
    if (index == 0 || state->last[0] > state->extremes.to)
        state->extremes.to = state->last[0];
    comoments_add(&state->trials, state->last);
    sample_add(run, 0, state->last[0]);
    if (state->trials.size > 1)
        joint_add(run, state->last[0], state->last[1]);
    if (own->method != SIMULATE_SOBOL)
        return;
    size_t shift = (run->step - 1) % SOBOL_SHIFTS;
    state->shift_kept[shift]++;
    for (size_t i = 0; i < state->trials.size; i++)
        state->shift_sum[shift][i] += state->last[i];
}

static void add_sums(double *sum, const struct experiment *experiment, const double *outcome)
{
    if (isnan(outcome[0]))
        return;
    sum[SUM_KEPT]++;
    sum[SUM_FIRST] += outcome[0];
    sum[SUM_CONTROL] += outcome[experiment->control];
}

static void try_partner(struct run *run, enum lane lane)
{
    struct state *state = run->state;
    const struct experiment *partner = &run->plan->partner;
    double outcome[PROGRAM_OUTCOMES_MAX] = {0};
    if (attempt(partner, feed_of(run, lane), outcome) == HALT_FAILED)
        run_fail(run, "the other side has failed");
    state->partner_trials.size = partner->code->program->outcomes;
    if (!isnan(outcome[0]))
        comoments_add(&state->partner_trials, outcome);
    add_sums(state->joint_sum + SUMS, partner, outcome);
}

/* All move on to where the one that took most has got, so that their next trials start alike. */
static void level_lanes(struct run *run, enum lane first, size_t count, size_t stride)
{
    uint64_t furthest = 0;
    for (size_t lane = first; lane < first + count; lane += stride)
        if (reserve_taken(&run->state->reserve[lane]) > furthest)
            furthest = reserve_taken(&run->state->reserve[lane]);
    for (size_t lane = first; lane < first + count; lane += stride)
        feed_catch_up(feed_of(run, (enum lane)lane), furthest);
}

static void finish_score(struct run *run, bool paired)
{
    struct state *state = run->state;
    bool antithetic = run->plan->own.method == SIMULATE_ANTITHETIC;
    for (size_t i = 0; antithetic && state->joint_sum[SUM_KEPT] > 0 && i < state->trials.size; i++)
        comoments_add(&state->pairs[i], (const double[COMOMENTS_MAX]){state->joint_sum[SUM_KEPT],
                                                                      state->pair_sum[i]});
    if (paired && state->joint_sum[SUM_KEPT] + state->joint_sum[SUMS + SUM_KEPT] > 0)
        comoments_add(&state->joint, state->joint_sum);
    memset(state->pair_sum, 0, sizeof state->pair_sum);
    memset(state->joint_sum, 0, sizeof state->joint_sum);
    if (paired && run->plan->shares_numbers) {
        level_lanes(run, LANE_OWN, LANE_SAVED, antithetic ? 1 : 2);
    } else if (antithetic) {
        level_lanes(run, LANE_OWN, 2, 1);
        level_lanes(run, LANE_PARTNER, paired ? 2 : 0, 1);
    }
}

static void fail(struct run *run)
{
    struct fault fault = run->plan->own.runner->fault;
    if (run->state->last_halt == HALT_STARVED)
        fault_set(&fault, FAULT_INPUT,
                  "the generator's digits have run out; raise decimals=, or lower n");
    fault_prefix(&fault, "%s: in trial %s, ", run->plan->source.s, show_count(run->step).s);
    run_fail(run, fault.message);
}

void repetition_step(struct run *run)
{
    const struct plan *plan = run->plan;
    struct state *state = run->state;
    bool antithetic = plan->own.method == SIMULATE_ANTITHETIC,
         mirrored = repetition_is_mirrored(run, run->step);
    bool paired = plan->partner.code && !run->is_repeat;
    enum lane lane = mirrored ? LANE_MIRROR : LANE_OWN;
    if (plan->sobol_dim > 0)
        load_sobol_point(run, &state->reserve[lane], run->step);
    save_place(run, lane);
    state->last_halt = attempt(&plan->own, feed_of(run, lane), state->last);
    state->last_uniforms = reserve_taken(&state->reserve[lane]) - state->last_start;
    state->uniforms += state->last_uniforms;
    if (!isnan(state->last[0]))
        observe(run);
    else if (state->last_halt == HALT_END || state->last_halt == HALT_DISCARDED)
        ++*(state->last_halt == HALT_END ? &state->not_finite : &state->discarded);
    else if (state->last_halt == HALT_FAILED || !run->source.is_given)
        fail(run);
    if (!antithetic && !paired)
        return;
    add_sums(state->joint_sum, &plan->own, state->last);
    for (size_t i = 0; !isnan(state->last[0]) && i < state->trials.size; i++)
        state->pair_sum[i] += state->last[i];
    if (paired && !run->failure)
        try_partner(run, LANE_PARTNER + lane);
    if (!antithetic || mirrored)
        finish_score(run, paired);
}

double repetition_control_slope(const struct experiment *experiment, const struct comoments *trials,
                                size_t outcome)
{
    if (experiment->method != SIMULATE_WITH_CONTROL || outcome == experiment->control)
        return 0;
    double spread = comoments_covariance(trials, experiment->control, experiment->control);
    return spread > 0 ? comoments_covariance(trials, outcome, experiment->control) / spread : 0;
}

/* An estimate that is a smooth function of the tally's means, and has these slopes in them. */
static struct reading read_tally(const struct comoments *tally, double value, const double *slope,
                                 double fitted)
{
    double count = (double)tally->count, freedom = count - 1 - fitted;
    double variance =
        freedom > 0 ? comoments_variance_of(tally, slope) * (count - 1) / freedom : NAN;
    return (struct reading){count > 0 ? value : NAN, sqrt(variance / count),
                            variance > 0 ? freedom : NAN, tally->count};
}

/* With `given`, a pair holds one kept trial or two, so the estimate is a ratio of two means. */
static struct reading read_pairs(const struct comoments *pairs)
{
    double ratio = pairs->mean[1] / pairs->mean[0];
    return read_tally(pairs, ratio,
                      (const double[COMOMENTS_MAX]){-ratio / pairs->mean[0], 1 / pairs->mean[0]},
                      0);
}

/* The trials under one shift are a single score, as a pair is. */
static struct reading read_shifts(const struct state *state, size_t outcome)
{
    struct comoments shifts = {.size = 2};
    for (size_t shift = 0; shift < SOBOL_SHIFTS; shift++)
        if (state->shift_kept[shift] > 0)
            comoments_add(&shifts, (const double[COMOMENTS_MAX]){state->shift_kept[shift],
                                                                 state->shift_sum[shift][outcome]});
    struct reading reading = read_pairs(&shifts);
    reading.scores = state->trials.count;
    return reading;
}

struct reading repetition_read(const struct run *run, size_t outcome)
{
    const struct experiment *own = &run->plan->own;
    const struct comoments *trials = &run->state->trials;
    if (own->method == SIMULATE_ANTITHETIC)
        return read_pairs(&run->state->pairs[outcome]);
    if (own->method == SIMULATE_SOBOL)
        return read_shifts(run->state, outcome);
    double b = repetition_control_slope(own, trials, outcome), slope[COMOMENTS_MAX] = {0};
    slope[own->control] = -b;
    slope[outcome] = 1;
    return read_tally(trials, trials->mean[outcome] - b * (trials->mean[own->control] - own->known),
                      slope, b != 0);
}

/* One side's estimate from its sums, and its slopes in them, each times `sign`. */
static double read_side(const struct experiment *experiment, const struct comoments *trials,
                        const double *mean, double sign, double *slope)
{
    double b = repetition_control_slope(experiment, trials, 0), kept = mean[SUM_KEPT];
    double ratio = (mean[SUM_FIRST] - b * mean[SUM_CONTROL]) / kept;
    slope[SUM_KEPT] = -sign * ratio / kept;
    slope[SUM_FIRST] = sign / kept;
    slope[SUM_CONTROL] = -sign * b / kept;
    return sign * (ratio + b * experiment->known);
}

struct reading repetition_read_difference(const struct run *run)
{
    const struct state *state = run->state;
    double slope[COMOMENTS_MAX] = {0};
    double own = read_side(&run->plan->own, &state->trials, state->joint.mean, 1, slope);
    double other = read_side(&run->plan->partner, &state->partner_trials, state->joint.mean + SUMS,
                             -1, slope + SUMS);
    return read_tally(&state->joint, own + other, slope, 0);
}
