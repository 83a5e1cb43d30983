/* estimator_step over many evaluations, with the same arithmetic in the same order. A step of the
 * pipeline is one evaluation, or for antithetic points a pair. */
#include "engine/estimate/estimator.h"
#include "engine/estimate/halton.h"
#include "engine/tuned/law_blocks.h"
#include "engine/tuned/pipeline.h"
#include "engine/tuned/tally_block.h"
#include "engine/tuned/widths.h"

#include <string.h>

struct job {
    struct estimator *estimator;
    const struct design *design;
    enum method method;
    uint64_t made;           /* evaluations before the pipeline */
    size_t uniforms, values; /* of each step */
    struct estimator_watcher watcher;
};

/* So many coordinates are worked at a time, which is a whole block in few dimensions. */
enum { COORDINATES_MAX = 20 * PIPELINE_BLOCK };

/* Some steps of a block. */
struct piece {
    uint64_t before; /* the steps of the pipeline that come before it */
    size_t steps;
    const double *u;
    double *value, *extra;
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
    double x[COORDINATES_MAX], stretch[PIPELINE_BLOCK];
    bool is_box = is_finite_box(integral);
    if (is_box)
        place_in_box(integral, u, x);
    for (size_t i = 0; !is_box && i < u.count; i++)
        stretch[i] = integral_place(integral, u.first + i * u.stride, x + i * integral->dim);
    function_at_points(integral->f, (struct function_points){x, integral->dim, u.count}, height);
    for (size_t i = 0; !is_box && i < u.count; i++)
        height[i] = isinf(stretch[i]) ? 0 : height[i] * stretch[i];
}

static void score_by_density(const struct design *design, const double *u, size_t count,
                             double *score)
{
    double x[PIPELINE_BLOCK], g[PIPELINE_BLOCK];
    law_quantiles(&design->density, u, x, count);
    law_densities(&design->density, x, g, count);
    function_at_points(design->integral.f, (struct function_points){x, 1, count}, score);
    for (size_t i = 0; i < count; i++)
        score[i] = isfinite(x[i]) && g[i] > 0 ? score[i] / g[i] : 0;
}

static void score_points(const struct job *job, const double *u, size_t count, double *score)
{
    const struct design *design = job->design;
    if (design->by_density[job->method]) {
        score_by_density(design, u, count, score);
        return;
    }
    double volume = design->volume;
    find_heights(&design->integral, (struct function_points){u, design->integral.dim, count},
                 score);
    for (size_t i = 0; i < count; i++)
        score[i] *= volume;
}

static void work_mean(const struct job *job, const struct piece *piece)
{
    score_points(job, piece->u, piece->steps, piece->value);
}

static void work_hit_or_miss(const struct job *job, const struct piece *piece)
{
    const struct design *design = job->design;
    size_t dim = design->integral.dim;
    find_heights(&design->integral, (struct function_points){piece->u, dim + 1, piece->steps},
                 piece->value);
    for (size_t i = 0; i < piece->steps; i++) {
        struct estimator_dart dart =
            estimator_throw(design, piece->value[i], piece->u[i * (dim + 1) + dim]);
        piece->value[i] = dart.score;
        piece->extra[i] = dart.outside ? OUTSIDE : 0;
    }
}

static void work_antithetic(const struct job *job, const struct piece *piece)
{
    const struct design *design = job->design;
    double mirrored[COORDINATES_MAX], score[2][PIPELINE_BLOCK];
    for (size_t i = 0; i < piece->steps * design->integral.dim; i++)
        mirrored[i] = 1 - piece->u[i];
    score_points(job, piece->u, piece->steps, score[0]);
    score_points(job, mirrored, piece->steps, score[1]);
    for (size_t i = 0; i < 2 * piece->steps; i++)
        piece->value[i] = score[i % 2][i / 2];
}

static void work_control(const struct job *job, const struct piece *piece)
{
    const struct design *design = job->design;
    size_t dim = design->integral.dim;
    work_mean(job, piece);
    if (design->control.f.at)
        find_heights(&design->control, (struct function_points){piece->u, dim, piece->steps},
                     piece->extra);
    for (size_t i = 0; i < piece->steps; i++)
        piece->extra[i] = estimator_control(design, piece->u + i * dim, piece->extra[i]);
}

static void work_stratified(const struct job *job, const struct piece *piece)
{
    size_t dim = job->design->integral.dim;
    double u[COORDINATES_MAX];
    memcpy(u, piece->u, piece->steps * dim * sizeof *u);
    for (size_t i = 0; i < piece->steps; i++)
        estimator_stratify(job->design, job->made + piece->before + i, u + i * dim);
    score_points(job, u, piece->steps, piece->value);
}

static void work_importance(const struct job *job, const struct piece *piece)
{
    const struct design *design = job->design;
    if (design->by_density[METHOD_IMPORTANCE]) {
        work_mean(job, piece);
        return;
    }
    size_t dim = design->integral.dim;
    double u[COORDINATES_MAX], *density = piece->extra;
    memcpy(u, piece->u, piece->steps * dim * sizeof *u);
    for (size_t i = 0; i < piece->steps; i++)
        density[i] = estimator_tilt(design, u + i * dim);
    score_points(job, u, piece->steps, piece->value);
    for (size_t i = 0; i < piece->steps; i++)
        piece->value[i] /= density[i];
}

/* A point of Halton's is worked out once for all its shifts, which were drawn before. */
static void work_halton(const struct job *job, const struct piece *piece)
{
    size_t dim = job->design->integral.dim;
    uint64_t shifts = job->design->shifts, first = job->made + piece->before;
    double u[COORDINATES_MAX];
    for (size_t k = 0; k < dim; k++) {
        uint64_t index = first / shifts, shift = first % shifts;
        double coordinate = halton_coordinate(index, k);
        for (size_t i = 0; i < piece->steps; i++, shift++) {
            if (shift == shifts) {
                shift = 0;
                coordinate = halton_coordinate(++index, k);
            }
            double sum = coordinate + job->estimator->kept[shift * dim + k];
            u[i * dim + k] = sum - (sum >= 1);
        }
    }
    score_points(job, u, piece->steps, piece->value);
}

static void work_sobol(const struct job *job, const struct piece *piece)
{
    size_t dim = job->design->integral.dim;
    uint64_t shifts = job->design->shifts, first = job->made + piece->before;
    double u[COORDINATES_MAX];
    for (size_t k = 0; k < dim; k++) {
        const struct sobol_axis *axis = &job->design->sobol[k];
        uint64_t index = first / shifts, shift = first % shifts;
        uint64_t digits = sobol_shift(sobol_coordinate(axis, index, 0));
        for (size_t i = 0; i < piece->steps; i++, shift++) {
            if (shift == shifts) {
                shift = 0;
                digits ^= axis->direction[__builtin_ctzll(++index)];
            }
            uint64_t shifted = digits ^ sobol_shift(job->estimator->kept[shift * dim + k]);
            u[i * dim + k] = (double)(int64_t)shifted * 0x1p-52;
        }
    }
    score_points(job, u, piece->steps, piece->value);
}

static void work_latin(const struct job *job, const struct piece *piece)
{
    size_t dim = job->design->integral.dim;
    double u[COORDINATES_MAX];
    memcpy(u, piece->u, piece->steps * dim * sizeof *u);
    for (size_t i = 0; i < piece->steps; i++)
        estimator_slice(job->estimator, job->design, job->made + piece->before + i, u + i * dim);
    score_points(job, u, piece->steps, piece->value);
}

static void work(const void *context, struct pipeline_block *block)
{
    static void (*const works[METHOD_COUNT])(const struct job *, const struct piece *) = {
        work_mean,       work_hit_or_miss, work_antithetic, work_control, work_stratified,
        work_importance, work_halton,      work_sobol,      work_latin};
    const struct job *job = context;
    size_t most = COORDINATES_MAX / job->design->integral.dim;
    for (size_t done = 0; done < block->steps; done += most) {
        size_t left = block->steps - done;
        works[job->method](job,
                           &(struct piece){block->before + done, left < most ? left : most,
                                           block->u + done * job->uniforms,
                                           block->value + done * job->values, block->extra + done});
    }
    block->values = block->steps * job->values;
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
    if (has_control || method_has_copies(job->method) || job->design->group[job->method] > 1)
        estimator_add(estimator, job->design, score, has_control ? block->extra : NULL,
                      block->values);
    else
        add_lone_scores(estimator, score, block->values);
    if (job->watcher.see)
        job->watcher.see(job->watcher.context, score, block->values);
}

/* A point of a hypercube depends on those before it, so its work waits for the ordered stage. */
static void put_off(const void *context, struct pipeline_block *block)
{
    (void)context;
    (void)block;
}

static void work_and_gather(void *context, const struct pipeline_block *drawn)
{
    struct pipeline_block block = *drawn;
    work(context, &block);
    gather(context, &block);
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
    if (method_has_copies(job->method))
        return made >= job->design->shifts;
    return made > 0 && (job->method != METHOD_ANTITHETIC || made % 2 == 0);
}

/* Makes whole steps of the pipeline, of so many evaluations at most. */
static void step_in_bulk(struct job *job, struct rng *rng, uint64_t evaluations)
{
    job->made = job->estimator->evaluations;
    job->values = job->method == METHOD_ANTITHETIC ? 2 : 1;
    if (!method_has_copies(job->method))
        job->uniforms = estimator_uniforms(job->method, job->design, 1);
    struct pipeline pipeline = {job->uniforms, work, gather, job};
    if (job->method == METHOD_LATIN)
        pipeline = (struct pipeline){job->uniforms, put_off, work_and_gather, job};
    pipeline_run(&pipeline, rng, evaluations / job->values);
}

/* The last evaluation is made singly, which leaves its point in the estimator. So are all those
 * that have weights. */
void estimator_advance(struct estimator *estimator, const struct design *design, struct rng *rng,
                       uint64_t count, struct estimator_watcher watcher)
{
    struct job job = {estimator, design, estimator->method, .watcher = watcher};
    uint64_t end = estimator->evaluations + count;
    while (estimator->evaluations < end && !is_under_way(&job))
        step_singly(&job, rng);
    if (estimator->evaluations + 1 < end && !design->target.at)
        step_in_bulk(&job, rng, end - estimator->evaluations - 1);
    while (estimator->evaluations < end)
        step_singly(&job, rng);
}
