/* estimator_step over many evaluations, with the same arithmetic in the same order. A step of the
 * pipeline is one evaluation, or for antithetic points a pair. */
#include "engine/estimate/estimator.h"
#include "engine/estimate/halton.h"
#include "engine/tuned/law_blocks.h"
#include "engine/tuned/pipeline.h"
#include "engine/tuned/tally_block.h"
#include "engine/tuned/wide.h"

#include <string.h>

struct job {
    struct estimator *estimator;
    const struct design *design;
    enum method method;
    uint64_t made; /* evaluations before the pipeline */
    struct estimator_watcher watcher;
};

/* What is put beside a dart's score where f leaves the box. */
static const double OUTSIDE = 1;

/* Whether x = from + (to − from)·u on every side, with nothing stretched. */
static bool is_finite_box(const struct integral *integral)
{
    bool is_box = !integral_has_varying_limits(integral);
    for (size_t k = 0; k < integral->dim; k++)
        is_box = is_box && isfinite(integral->to[k] - integral->from[k]);
    return is_box;
}

WIDE static void place_in_box(const struct integral *integral, struct function_points u,
                              double *restrict x)
{
    for (size_t k = 0; k < integral->dim; k++) {
        double from = integral->from[k], width = integral->to[k] - from;
        for (size_t i = 0; i < u.count; i++)
            x[i * integral->dim + k] = from + width * u.first[i * u.stride + k];
    }
}

/* integral_height at each of the points. */
static void find_heights(const struct integral *integral, struct function_points u, double *height)
{
    double x[PIPELINE_BLOCK * INTEGRAL_DIM_MAX], stretch[PIPELINE_BLOCK];
    bool is_box = is_finite_box(integral);
    if (is_box)
        place_in_box(integral, u, x);
    for (size_t i = 0; !is_box && i < u.count; i++)
        stretch[i] = integral_place(integral, u.first + i * u.stride, x + i * integral->dim);
    function_at_points(integral->f, (struct function_points){x, integral->dim, u.count}, height);
    for (size_t i = 0; !is_box && i < u.count; i++)
        height[i] = isinf(stretch[i]) ? 0 : height[i] * stretch[i];
}

static void score_points(const struct design *design, const double *u, size_t count, double *score)
{
    double volume = design->volume;
    find_heights(&design->integral, (struct function_points){u, design->integral.dim, count},
                 score);
    for (size_t i = 0; i < count; i++)
        score[i] *= volume;
}

static void work_mean(const void *context, struct pipeline_block *block)
{
    const struct job *job = context;
    score_points(job->design, block->u, block->steps, block->value);
}

static void work_hit_or_miss(const void *context, struct pipeline_block *block)
{
    const struct design *design = ((const struct job *)context)->design;
    size_t dim = design->integral.dim;
    find_heights(&design->integral, (struct function_points){block->u, dim + 1, block->steps},
                 block->value);
    for (size_t i = 0; i < block->steps; i++) {
        struct estimator_dart dart =
            estimator_throw(design, block->value[i], block->u[i * (dim + 1) + dim]);
        block->value[i] = dart.score;
        block->extra[i] = dart.outside ? OUTSIDE : 0;
    }
}

static void work_antithetic(const void *context, struct pipeline_block *block)
{
    const struct design *design = ((const struct job *)context)->design;
    double mirrored[PIPELINE_BLOCK * INTEGRAL_DIM_MAX], score[2][PIPELINE_BLOCK];
    for (size_t i = 0; i < block->steps * design->integral.dim; i++)
        mirrored[i] = 1 - block->u[i];
    score_points(design, block->u, block->steps, score[0]);
    score_points(design, mirrored, block->steps, score[1]);
    block->values = 2 * block->steps;
    for (size_t i = 0; i < block->values; i++)
        block->value[i] = score[i % 2][i / 2];
}

static void work_control(const void *context, struct pipeline_block *block)
{
    const struct design *design = ((const struct job *)context)->design;
    size_t dim = design->integral.dim;
    work_mean(context, block);
    if (design->control.f.at)
        find_heights(&design->control, (struct function_points){block->u, dim, block->steps},
                     block->extra);
    for (size_t i = 0; i < block->steps; i++)
        block->extra[i] = estimator_control(design, block->u + i * dim, block->extra[i]);
}

static void work_stratified(const void *context, struct pipeline_block *block)
{
    const struct job *job = context;
    size_t dim = job->design->integral.dim;
    double u[PIPELINE_BLOCK * INTEGRAL_DIM_MAX];
    memcpy(u, block->u, block->steps * dim * sizeof *u);
    for (size_t i = 0; i < block->steps; i++)
        estimator_stratify(job->design, job->made + block->before + i, u + i * dim);
    score_points(job->design, u, block->steps, block->value);
}

static void score_by_density(const struct design *design, struct pipeline_block *block)
{
    double x[PIPELINE_BLOCK], *score = block->value, *g = block->extra;
    law_quantiles(&design->density, block->u, x, block->steps);
    law_densities(&design->density, x, g, block->steps);
    function_at_points(design->integral.f, (struct function_points){x, 1, block->steps}, score);
    for (size_t i = 0; i < block->steps; i++)
        score[i] = isfinite(x[i]) && g[i] > 0 ? score[i] / g[i] : 0;
}

static void work_importance(const void *context, struct pipeline_block *block)
{
    const struct design *design = ((const struct job *)context)->design;
    if (design->density.family) {
        score_by_density(design, block);
        return;
    }
    size_t dim = design->integral.dim;
    double u[PIPELINE_BLOCK * INTEGRAL_DIM_MAX], *density = block->extra;
    memcpy(u, block->u, block->steps * dim * sizeof *u);
    for (size_t i = 0; i < block->steps; i++)
        density[i] = estimator_tilt(design, u + i * dim);
    score_points(design, u, block->steps, block->value);
    for (size_t i = 0; i < block->steps; i++)
        block->value[i] /= density[i];
}

/* A point of Halton's is worked out once for all its shifts, which were drawn before. */
static void work_halton(const void *context, struct pipeline_block *block)
{
    const struct job *job = context;
    size_t dim = job->design->integral.dim;
    uint64_t shifts = job->design->shifts, first = job->made + block->before;
    double u[PIPELINE_BLOCK * INTEGRAL_DIM_MAX];
    for (size_t k = 0; k < dim; k++) {
        uint64_t index = first / shifts, shift = first % shifts;
        double coordinate = halton_coordinate(index, k);
        for (size_t i = 0; i < block->steps; i++, shift++) {
            if (shift == shifts) {
                shift = 0;
                coordinate = halton_coordinate(++index, k);
            }
            double sum = coordinate + job->estimator->shift[shift][k];
            u[i * dim + k] = sum - (sum >= 1);
        }
    }
    score_points(job->design, u, block->steps, block->value);
}

/* Where each score is a group of its own. */
static void add_lone_scores(struct estimator *estimator, const double *score, size_t count)
{
    double largest = tally_block_moments(&estimator->scores, score, count, estimator->origin);
    estimator->largest = fmax(estimator->largest, largest);
    estimator->evaluations += count;
}

static void gather(void *context, const struct pipeline_block *block)
{
    struct job *job = context;
    struct estimator *estimator = job->estimator;
    double score[COUNT_OF(block->value)];
    memcpy(score, block->value, block->values * sizeof *score);
    bool all_defined = tally_block_is_within(score, block->values, INTEGRAL_VALUE_MAX);
    for (size_t i = 0; !all_defined && i < block->values; i++) {
        if (!(fabs(score[i]) <= INTEGRAL_VALUE_MAX)) {
            score[i] = 0;
            estimator->undefined++;
        }
    }
    for (size_t i = 0; job->method == METHOD_HIT_OR_MISS && i < block->values; i++)
        estimator->outside += block->extra[i] == OUTSIDE;
    bool has_control = job->method == METHOD_CONTROL;
    if (has_control || job->method == METHOD_HALTON ||
        estimator_group(job->method, job->design) > 1)
        estimator_add(estimator, job->design, score, has_control ? block->extra : NULL,
                      block->values);
    else
        add_lone_scores(estimator, score, block->values);
    if (job->watcher.see)
        job->watcher.see(job->watcher.context, score, block->values);
}

static void step_singly(const struct job *job, struct rng *rng)
{
    double score = estimator_step(job->estimator, job->design, rng).score;
    if (job->watcher.see)
        job->watcher.see(job->watcher.context, &score, 1);
}

/* Whether the first score and the shifts are known, and no pair is half made. */
static bool is_under_way(const struct job *job)
{
    uint64_t made = job->estimator->evaluations;
    if (job->method == METHOD_HALTON)
        return made >= job->design->shifts;
    return made > 0 && (job->method != METHOD_ANTITHETIC || made % 2 == 0);
}

/* The last evaluation is made singly, which leaves its point in the estimator. */
void estimator_advance(struct estimator *estimator, const struct design *design, struct rng *rng,
                       uint64_t count, struct estimator_watcher watcher)
{
    static void (*const works[METHOD_COUNT])(const void *, struct pipeline_block *) = {
        work_mean,       work_hit_or_miss, work_antithetic, work_control,
        work_stratified, work_importance,  work_halton};
    struct job job = {estimator, design, estimator->method, 0, watcher};
    uint64_t end = estimator->evaluations + count;
    while (estimator->evaluations < end && !is_under_way(&job))
        step_singly(&job, rng);
    job.made = estimator->evaluations;
    uint64_t each = job.method == METHOD_ANTITHETIC ? 2 : 1;
    size_t uniforms = job.method == METHOD_HALTON ? 0 : estimator_uniforms(job.method, design, 1);
    if (job.made < end)
        pipeline_run(&(struct pipeline){uniforms, works[job.method], gather, &job}, rng,
                     (end - job.made - 1) / each);
    while (estimator->evaluations < end)
        step_singly(&job, rng);
}
