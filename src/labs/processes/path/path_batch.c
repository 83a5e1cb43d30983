#include "labs/processes/path/path_batch.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* So many increments stay in the cache. */
enum { BATCH_INCREMENTS = 1024 };

static double *new_numbers(struct run *run, size_t count)
{
    return run_own(run, memory_zeroed(count, sizeof(double)), free);
}

void path_batch_open(struct run *run)
{
    struct plan *plan = run->plan;
    size_t steps = plan->model.steps, room = BATCH_INCREMENTS / steps + 1;
    plan->batch = (struct batch){
        .room = room,
        .u = new_numbers(run, room * plan->uniforms),
        .noise = {new_numbers(run, room * steps), new_numbers(run, room * steps)},
        .x = new_numbers(run, room * (steps + 1)),
        .summary = new_numbers(run, room * PATH_STATISTICS),
        .score = new_numbers(run, room),
        .control = new_numbers(run, room),
    };
}

void path_batch_work(const struct plan *plan, size_t count)
{
    const struct path_model *model = &plan->model;
    const struct batch *batch = &plan->batch;
    struct function_points summaries = {batch->summary, PATH_STATISTICS, count};
    path_invert(model, &plan->sources, batch->u, count * model->steps, batch->noise);
    path_trace_many(model, batch->noise, count, batch->x);
    for (size_t i = 0; i < count; i++)
        path_summarise(model, batch->x + i * (model->steps + 1), plan->payoff.with_geomean,
                       batch->summary + i * PATH_STATISTICS);
    function_at_points(plan->payoff.f, summaries, batch->score);
    if (plan->method == BY_CONTROL)
        function_at_points(plan->control, summaries, batch->control);
    for (size_t i = 0; i < count; i++) {
        double score = plan->payoff.factor * batch->score[i];
        bool counts = !isnan(batch->summary[i * PATH_STATISTICS + PATH_LAST]) &&
                      fabs(score) <= PATH_VALUE_MAX && fabs(batch->control[i]) <= PATH_VALUE_MAX;
        batch->score[i] = counts ? score : NAN;
    }
}

static void draw_pairs(struct run *run, uint64_t first, size_t count)
{
    size_t each = run->plan->uniforms;
    const double *before = run->state->u;
    for (size_t i = 0; i < count; i++) {
        double *u = run->plan->batch.u + i * each;
        if (path_is_mirrored(run->plan, first + i))
            for (size_t k = 0; k < each; k++)
                u[k] = before[k] > DBL_EPSILON ? 1 - before[k] : 1 - DBL_EPSILON;
        else
            rng_fill(run->rng[0], u, each);
        before = u;
    }
}

static void gather(struct run *run, uint64_t path, size_t index)
{
    const struct plan *plan = run->plan;
    struct state *state = run->state;
    double score = plan->batch.score[index];
    double last = plan->batch.summary[index * PATH_STATISTICS + PATH_LAST];
    if (isnan(last))
        state->lost++;
    else
        histogram_add(&state->ends, last);
    state->unpaid += !isnan(last) && isnan(score);
    if (score < state->scores.from)
        state->scores.from = score;
    if (score > state->scores.to)
        state->scores.to = score;
    if (plan->method == BY_CONTROL && !isnan(score))
        comoments_add(&state->with_control, (const double[]){score, plan->batch.control[index]});
    if (!path_is_mirrored(plan, path))
        state->first_of_pair = score;
    else if (!isnan(state->first_of_pair + score))
        moments_add(&state->pairs, (state->first_of_pair + score) / 2);
}

/* Makes `count` paths, of which the first has that number. */
static void make_paths(struct run *run, uint64_t first, size_t count)
{
    const struct plan *plan = run->plan;
    const struct batch *batch = &plan->batch;
    if (plan->method == BY_ANTITHETIC)
        draw_pairs(run, first, count);
    else
        rng_fill(run->rng[0], batch->u, count * plan->uniforms);
    memcpy(run->state->u, batch->u + (count - 1) * plan->uniforms, plan->uniforms * sizeof(double));
    path_batch_work(plan, count);
    sample_add_many(run, 0, batch->score, count);
    for (size_t i = 0; i < count; i++)
        gather(run, first + i, i);
}

/* A mirrored path is not independent of the one before, so it is passed over. This uses up the
 * batch. */
static void climb_ladder(struct run *run, uint64_t first, size_t count)
{
    const struct plan *plan = run->plan;
    for (size_t i = 0; i < count && first + i <= plan->ladder_paths; i++)
        if (!path_is_mirrored(plan, first + i))
            path_ladder_add(&run->state->ladder, &plan->model, &plan->payoff,
                            path_noise_from(plan->batch.noise, i * plan->model.steps),
                            plan->batch.x);
}

void path_step(struct run *run)
{
    const struct plan *plan = run->plan;
    size_t parts = path_sketch_parts(plan);
    make_paths(run, run->step, 1);
    struct sketch sketch = {.score = plan->batch.score[0]};
    memcpy(sketch.summary, plan->batch.summary, sizeof sketch.summary);
    for (size_t i = 0; !run->is_repeat && i <= parts; i++)
        sketch.x[i] = plan->batch.x[path_step_of_part(plan, i, parts)];
    log_add(run, &sketch);
    climb_ladder(run, run->step, 1);
}

void path_advance(struct run *run, uint64_t count)
{
    size_t room = run->plan->batch.room;
    for (uint64_t done = 0; done < count; done += room) {
        size_t some = count - done < room ? count - done : room;
        make_paths(run, run->step + done + 1, some);
        climb_ladder(run, run->step + done + 1, some);
    }
}

const struct batch *path_recall(const struct run *run)
{
    const struct plan *plan = run->plan;
    memcpy(plan->batch.u, run->state->u, plan->uniforms * sizeof(double));
    path_batch_work(plan, 1);
    return &plan->batch;
}

const double *path_recall_exact(const struct run *run)
{
    const struct batch *batch = path_recall(run);
    struct path_model exact = run->plan->model;
    exact.scheme = PATH_EXACT;
    path_trace(&exact, batch->noise, batch->x);
    return batch->x;
}

double path_control_slope(const struct run *run)
{
    const struct comoments *tally = &run->state->with_control;
    double spread = comoments_covariance(tally, 1, 1);
    return spread > 0 ? comoments_covariance(tally, 0, 1) / spread : 0;
}

/* Fitting b costs a degree of freedom. */
static struct reading read_with_control(const struct run *run)
{
    const struct comoments *tally = &run->state->with_control;
    double b = path_control_slope(run), count = (double)tally->count;
    double value = tally->mean[0] - b * (tally->mean[1] - run->plan->known);
    double freedom = count - 1 - (b != 0);
    if (freedom < 1)
        return (struct reading){count > 0 ? value : NAN, NAN, NAN, tally->count};
    double variance = comoments_variance_of(tally, (const double[COMOMENTS_MAX]){1, -b});
    return (struct reading){value, sqrt(fmax(0, variance) * (count - 1) / freedom / count),
                            variance > 0 ? freedom : NAN, tally->count};
}

struct reading path_read(const struct run *run)
{
    if (run->plan->method == BY_CONTROL)
        return read_with_control(run);
    if (run->plan->method == BY_ANTITHETIC)
        return estimate_read_moments(&run->state->pairs);
    return estimate_read_moments(sample_moments(run, 0));
}
