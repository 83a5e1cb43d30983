#include "engine/estimate/estimator.h"

#include "engine/estimate/halton.h"
#include "engine/law/quantile.h"

#include <float.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

enum { BLIND_SCAN = 256, MANY_SCORES = 500 };
static const double TILT_MAX = 0.8; /* which keeps the density well above 0 */
static const double ROUNDING = 8 * DBL_EPSILON;

/* Each prime factor of the number of strata cuts the axis that has the fewest slices. */
static void cut_strata(struct design *design)
{
    for (size_t k = 0; k < design->integral.dim; k++)
        design->cuts[k] = 1;
    for (uint64_t left = design->strata, factor = 2; left > 1; factor++) {
        for (; left % factor == 0; left /= factor) {
            size_t fewest = 0;
            for (size_t k = 1; k < design->integral.dim; k++)
                fewest = design->cuts[k] < design->cuts[fewest] ? k : fewest;
            design->cuts[fewest] *= factor;
        }
    }
}

/* The line through |height| at a quarter and at three quarters of an axis. */
static double fit_tilt(const struct integral *integral, size_t axis)
{
    double u[INTEGRAL_DIM_MAX];
    for (size_t k = 0; k < INTEGRAL_DIM_MAX; k++)
        u[k] = k == axis ? 0.25 : 0.5;
    double low = fabs(integral_height(integral, u));
    u[axis] = 0.75;
    double high = fabs(integral_height(integral, u)), tilt = 2 * (high - low) / (high + low);
    return isnan(tilt) ? 0 : fmax(-TILT_MAX, fmin(TILT_MAX, tilt));
}

void estimator_design(struct design *design)
{
    design->volume = integral_volume(&design->integral);
    cut_strata(design);
    for (size_t k = 0; k < design->integral.dim; k++)
        design->tilt[k] = fit_tilt(&design->integral, k);
}

double estimator_blind_spot(const struct design *design)
{
    double negligible = 1e-9 * (design->box.top - design->box.bottom);
    for (int i = 0; i < BLIND_SCAN; i++) {
        double u[INTEGRAL_DIM_MAX] = {(i + M_SQRT1_2) / BLIND_SCAN}, x[INTEGRAL_DIM_MAX] = {0};
        integral_place(&design->integral, u, x);
        if (law_log_density(&design->density, x[0]) == -INFINITY &&
            fabs(integral_height(&design->integral, u)) > negligible)
            return x[0];
    }
    return NAN;
}

/* The plain score of the point u: volume × height. */
static struct trial evaluate(const struct design *design, const double *u)
{
    double x[INTEGRAL_DIM_MAX] = {0};
    double stretch = integral_place(&design->integral, u, x);
    double height = isinf(stretch) ? 0 : function_at_point(design->integral.f, x) * stretch;
    return (struct trial){.u = {u[0], u[1]},
                          .x = {x[0], x[1]},
                          .height = height,
                          .score = design->volume * height,
                          .stretched = stretch != 1};
}

static void draw_point(struct estimator *estimator, const struct design *design, struct rng *rng)
{
    for (size_t k = 0; k < design->integral.dim; k++)
        estimator->u[k] = rng_uniform(rng);
}

static struct trial try_mean(struct estimator *estimator, const struct design *design,
                             struct rng *rng)
{
    draw_point(estimator, design, rng);
    return evaluate(design, estimator->u);
}

/* A dart between the axis and the curve counts +1 above the axis, and −1 below it. */
struct estimator_dart estimator_throw(const struct design *design, double height, double u)
{
    double span = design->box.top - design->box.bottom, hair = 1e-9 * span;
    double y = design->box.bottom + span * u;
    if (!isfinite(height))
        return (struct estimator_dart){y, height, false};
    int count = (y < height) - (y < 0);
    bool outside = height > design->box.top + hair || height < design->box.bottom - hair;
    return (struct estimator_dart){y, design->volume * span * count, outside};
}

static struct trial try_hit_or_miss(struct estimator *estimator, const struct design *design,
                                    struct rng *rng)
{
    struct trial trial = try_mean(estimator, design, rng);
    struct estimator_dart dart = estimator_throw(design, trial.height, rng_uniform(rng));
    trial.y = dart.y;
    trial.score = dart.score;
    estimator->outside += dart.outside;
    return trial;
}

static struct trial try_antithetic(struct estimator *estimator, const struct design *design,
                                   struct rng *rng)
{
    if (estimator->evaluations % 2 == 0)
        return try_mean(estimator, design, rng);
    for (size_t k = 0; k < design->integral.dim; k++)
        estimator->u[k] = 1 - estimator->u[k];
    return evaluate(design, estimator->u);
}

double estimator_control(const struct design *design, const double *u, double height)
{
    if (design->control.f.at) {
        double score = design->volume * height;
        return (fabs(score) <= INTEGRAL_VALUE_MAX ? score : 0) - design->control_integral;
    }
    double mean = 0;
    for (size_t k = 0; k < design->integral.dim; k++)
        mean += (u[k] - 0.5) / (double)design->integral.dim;
    return mean;
}

static struct trial try_control(struct estimator *estimator, const struct design *design,
                                struct rng *rng)
{
    struct trial trial = try_mean(estimator, design, rng);
    double height = design->control.f.at ? integral_height(&design->control, estimator->u) : 0;
    trial.control = estimator_control(design, estimator->u, height);
    return trial;
}

void estimator_stratify(const struct design *design, uint64_t evaluation, double *u)
{
    uint64_t stratum = evaluation % design->strata;
    for (size_t k = 0; k < design->integral.dim; stratum /= design->cuts[k++])
        u[k] = ((double)(stratum % design->cuts[k]) + u[k]) / (double)design->cuts[k];
}

static struct trial try_stratified(struct estimator *estimator, const struct design *design,
                                   struct rng *rng)
{
    draw_point(estimator, design, rng);
    estimator_stratify(design, estimator->evaluations, estimator->u);
    return evaluate(design, estimator->u);
}

static struct trial try_typed_density(const struct design *design, struct rng *rng)
{
    double u = rng_uniform(rng), x = law_quantile(&design->density, u);
    if (!isfinite(x))
        return (struct trial){.u = {u}, .x = {x}};
    double height = function_at(design->integral.f, x), g = law_density(&design->density, x);
    return (struct trial){
        .u = {u}, .x = {x}, .height = height, .density = g, .score = g > 0 ? height / g : 0};
}

double estimator_tilt(const struct design *design, double *u)
{
    double density = 1;
    for (size_t k = 0; k < design->integral.dim; k++) {
        double tilt = design->tilt[k], v = u[k];
        double there = sqrt((1 - tilt) * (1 - tilt) + 4 * tilt * v);
        u[k] = 2 * v / (1 - tilt + there); /* solves (1 − tilt)·u + tilt·u² = v */
        density *= there;
    }
    return density;
}

static struct trial try_importance(struct estimator *estimator, const struct design *design,
                                   struct rng *rng)
{
    if (design->density.family)
        return try_typed_density(design, rng);
    draw_point(estimator, design, rng);
    double density = estimator_tilt(design, estimator->u);
    struct trial trial = evaluate(design, estimator->u);
    trial.density = density / design->volume;
    trial.score /= density;
    return trial;
}

/* The shifts take turns. Point 0 is the origin, so a shift is drawn as its own first point. */
static struct trial try_halton(struct estimator *estimator, const struct design *design,
                               struct rng *rng)
{
    uint64_t index = estimator->evaluations / design->shifts;
    double *shift = estimator->shift[estimator->evaluations % design->shifts];
    for (size_t k = 0; k < design->integral.dim; k++) {
        if (index == 0)
            shift[k] = rng_uniform(rng);
        double sum = halton_coordinate(index, k) + shift[k];
        estimator->u[k] = sum < 1 ? sum : sum - 1;
    }
    return evaluate(design, estimator->u);
}

uint64_t estimator_group(enum method method, const struct design *design)
{
    return method == METHOD_ANTITHETIC   ? 2
           : method == METHOD_STRATIFIED ? design->strata
           : method == METHOD_HALTON     ? design->shifts
                                         : 1;
}

uint64_t estimator_reach(enum method method, const struct design *design, uint64_t uniforms)
{
    uint64_t points = uniforms / (design->integral.dim + (method == METHOD_HIT_OR_MISS));
    if (method == METHOD_HALTON && points >= design->shifts)
        return UINT64_MAX;
    return method == METHOD_ANTITHETIC ? 2 * points : points;
}

uint64_t estimator_uniforms(enum method method, const struct design *design, uint64_t evaluations)
{
    uint64_t points = method == METHOD_ANTITHETIC ? (evaluations + 1) / 2 : evaluations;
    if (method == METHOD_HALTON && points > design->shifts)
        points = design->shifts;
    return points * (design->integral.dim + (method == METHOD_HIT_OR_MISS));
}

static void add_to_group(struct estimator *estimator, uint64_t size, double score, double control)
{
    estimator->group += score;
    if (estimator->evaluations % size != 0)
        return;
    double average = estimator->group / (double)size, before = average - estimator->scores.mean;
    estimator->group = 0;
    double square = moments_add(&estimator->scores, average);
    if (square > estimator->largest)
        estimator->largest = square;
    if (estimator->method == METHOD_CONTROL) {
        moments_add(&estimator->controls, control);
        estimator->products += before * (control - estimator->controls.mean);
    }
}

static void add_to_shift(struct estimator *estimator, uint64_t shifts, double score)
{
    estimator->shift_sum[(estimator->evaluations - 1) % shifts] += score;
    if (estimator->evaluations % shifts != 0)
        return;
    uint64_t points = estimator->evaluations / shifts;
    estimator->scores = (struct moments){0};
    for (uint64_t i = 0; i < shifts; i++)
        moments_add(&estimator->scores, estimator->shift_sum[i] / (double)points);
}

void estimator_add(struct estimator *estimator, const struct design *design, const double *scores,
                   const double *controls, size_t count)
{
    uint64_t group = estimator_group(estimator->method, design);
    if (estimator->evaluations == 0)
        estimator->origin = scores[0];
    for (size_t i = 0; i < count; i++) {
        estimator->evaluations++;
        double score = scores[i] - estimator->origin;
        if (estimator->method == METHOD_HALTON)
            add_to_shift(estimator, group, score);
        else
            add_to_group(estimator, group, score, controls ? controls[i] : 0);
    }
}

struct trial estimator_step(struct estimator *estimator, const struct design *design,
                            struct rng *rng)
{
    static struct trial (*const methods[METHOD_COUNT])(struct estimator *, const struct design *,
                                                       struct rng *) = {
        try_mean,       try_hit_or_miss, try_antithetic, try_control,
        try_stratified, try_importance,  try_halton};
    struct trial trial = methods[estimator->method](estimator, design, rng);
    if (!(fabs(trial.score) <= INTEGRAL_VALUE_MAX)) {
        trial.height = trial.score = 0;
        trial.undefined = true;
        estimator->undefined++;
    }
    estimator_add(estimator, design, &trial.score, &trial.control, 1);
    return trial;
}

/* The least-squares line of score on control, read where the control has its known mean. */
static void regress(const struct estimator *estimator, struct estimate *estimate)
{
    const struct moments *scores = &estimator->scores, *controls = &estimator->controls;
    double n = (double)scores->count;
    estimate->slope = estimator->products / controls->squares;
    estimate->value -= estimate->slope * controls->mean;
    double left = fmax(0, scores->squares - estimate->slope * estimator->products);
    double leverage = 1 / n + controls->mean * controls->mean / controls->squares;
    estimate->std_error = n > 2 ? sqrt(left / (n - 2) * leverage) : NAN;
}

struct estimate estimator_estimate(const struct estimator *estimator)
{
    const struct moments *scores = &estimator->scores;
    struct estimate estimate = {.value = moments_mean(scores),
                                .std_error = sqrt(moments_variance(scores) / (double)scores->count),
                                .slope = NAN,
                                .dominated = scores->count >= MANY_SCORES &&
                                             estimator->largest > scores->squares / 2};
    double freedom = (double)scores->count - 1;
    if (estimator->controls.squares > 0) {
        regress(estimator, &estimate);
        freedom--;
    }
    estimate.value += estimator->origin;
    estimate.flat = sqrt(moments_variance(scores)) <= 2 * DBL_EPSILON * fabs(estimate.value);
    estimate.freedom = !estimate.flat && freedom >= 1 ? freedom : NAN;
    return estimate;
}

/* Whether a value is within the whole width of the estimate's 95% interval. */
static bool is_near(struct estimate estimate, double value)
{
    double margin = gsl_cdf_tdist_Pinv(0.975, fmin(estimate.freedom, 1e7)) * estimate.std_error;
    return fabs(value - estimate.value) < 2 * fmax(margin, ROUNDING * fabs(estimate.value));
}

double estimate_gain(struct estimate plain, struct estimate other)
{
    if (isnan(plain.freedom))
        return NAN;
    double ratio = plain.std_error / other.std_error;
    if (ratio > 1e7 && is_near(plain, other.value))
        return INFINITY;
    return isnan(other.freedom) ? NAN : ratio * ratio;
}
