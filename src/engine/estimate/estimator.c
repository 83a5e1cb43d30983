#include "engine/estimate/estimator.h"

#include "engine/estimate/halton.h"
#include "engine/estimate/latin.h"
#include "engine/law/quantile.h"

#include <math.h>

enum { BLIND_SCAN = 256 };
static const double TILT_MAX = 0.8; /* which keeps the density well above 0 */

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
    for (size_t k = 0; k < design->integral.dim; k++) {
        design->tilt[k] = fit_tilt(&design->integral, k);
        design->sobol[k] = sobol_axis(k);
    }
    for (enum method method = 0; method < METHOD_COUNT; method++)
        design->group[method] = method_has_copies(method) ? design->shifts : 1;
    design->group[METHOD_ANTITHETIC] = 2;
    design->group[METHOD_STRATIFIED] = design->strata;
    design->group[METHOD_LATIN] = design->slices;
}

double estimator_blind_spot(const struct integral *integral, const struct law *density)
{
    struct integral_box box = integral_find_box(integral);
    double negligible = 1e-9 * (box.top - box.bottom);
    for (int i = 0; i < BLIND_SCAN; i++) {
        double u[INTEGRAL_DIM_MAX] = {(i + M_SQRT1_2) / BLIND_SCAN}, x[INTEGRAL_DIM_MAX] = {0};
        integral_place(integral, u, x);
        if (law_log_density(density, x[0]) == -INFINITY &&
            fabs(integral_height(integral, u)) > negligible)
            return x[0];
    }
    return NAN;
}

uint64_t estimator_cuts(const struct design *design, enum method method, size_t axis)
{
    if (axis >= design->integral.dim)
        return 1;
    if (method == METHOD_LATIN)
        return design->slices;
    return method == METHOD_STRATIFIED ? design->cuts[axis] : 1;
}

size_t estimator_size(enum method method, const struct design *design)
{
    size_t for_axis = method_has_copies(method) ? design->shifts * sizeof(double) : 0;
    if (method == METHOD_LATIN)
        for_axis = (design->slices + 1) / 2 * 2 * sizeof(uint32_t); /* whole doubles */
    return sizeof(struct estimator) + design->integral.dim * for_axis;
}

void estimator_start(struct estimator *estimator, enum method method)
{
    *estimator = (struct estimator){.method = method};
}

/* The plain score of the point u: volume × height. */
static struct trial score_plainly(const struct design *design, const double *u)
{
    double x[INTEGRAL_DIM_MAX];
    x[1] = 0;
    double stretch = integral_place(&design->integral, u, x);
    struct trial trial = {.u = {u[0], u[1]}, .x = {x[0], x[1]}, .stretched = stretch != 1};
    if (isinf(stretch))
        return trial;
    trial.height = function_at_point(design->integral.f, x) * stretch;
    trial.score = design->volume * trial.height;
    if (design->target.at)
        trial.weight = design->volume * function_at_point(design->target, x) * stretch;
    return trial;
}

/* x comes from the density g by inversion, and scores f/g. */
static struct trial score_by_density(const struct design *design, double u)
{
    double x = law_quantile(&design->density, u);
    struct trial trial = {.u = {u}, .x = {x}};
    if (!isfinite(x))
        return trial;
    trial.height = function_at(design->integral.f, x);
    trial.density = law_density(&design->density, x);
    if (trial.density > 0) {
        trial.score = trial.height / trial.density;
        trial.weight = design->target.at ? function_at(design->target, x) / trial.density : 0;
    }
    return trial;
}

static struct trial evaluate(const struct estimator *estimator, const struct design *design)
{
    if (design->by_density[estimator->method])
        return score_by_density(design, estimator->u[0]);
    return score_plainly(design, estimator->u);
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
    return evaluate(estimator, design);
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
    return evaluate(estimator, design);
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
    return evaluate(estimator, design);
}

void estimator_slice(struct estimator *estimator, const struct design *design, uint64_t evaluation,
                     double *u)
{
    uint32_t *empty = (uint32_t *)estimator->kept;
    size_t count = design->slices, index = evaluation % count;
    for (size_t k = 0; k < design->integral.dim; k++)
        u[k] = latin_next(empty + k * count, count, index, u[k]);
}

static struct trial try_latin(struct estimator *estimator, const struct design *design,
                              struct rng *rng)
{
    draw_point(estimator, design, rng);
    estimator_slice(estimator, design, estimator->evaluations, estimator->u);
    return evaluate(estimator, design);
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
    if (design->by_density[METHOD_IMPORTANCE])
        return try_mean(estimator, design, rng);
    draw_point(estimator, design, rng);
    double density = estimator_tilt(design, estimator->u);
    struct trial trial = evaluate(estimator, design);
    trial.density = density / design->volume;
    trial.score /= density;
    trial.weight /= density;
    return trial;
}

/* The copies take turns. Point 0 is the origin, so a shift is drawn as its own first point. */
static const double *take_shift(struct estimator *estimator, const struct design *design,
                                struct rng *rng)
{
    size_t dim = design->integral.dim;
    double *shift = estimator->kept + estimator->evaluations % design->shifts * dim;
    for (size_t k = 0; estimator->evaluations < design->shifts && k < dim; k++)
        shift[k] = rng_uniform(rng);
    return shift;
}

static struct trial try_halton(struct estimator *estimator, const struct design *design,
                               struct rng *rng)
{
    uint64_t index = estimator->evaluations / design->shifts;
    const double *shift = take_shift(estimator, design, rng);
    for (size_t k = 0; k < design->integral.dim; k++) {
        double sum = halton_coordinate(index, k) + shift[k];
        estimator->u[k] = sum < 1 ? sum : sum - 1;
    }
    return evaluate(estimator, design);
}

static struct trial try_sobol(struct estimator *estimator, const struct design *design,
                              struct rng *rng)
{
    uint64_t index = estimator->evaluations / design->shifts;
    const double *shift = take_shift(estimator, design, rng);
    for (size_t k = 0; k < design->integral.dim; k++)
        estimator->u[k] = sobol_coordinate(&design->sobol[k], index, sobol_shift(shift[k]));
    return evaluate(estimator, design);
}

uint64_t estimator_reach(enum method method, const struct design *design, uint64_t uniforms)
{
    uint64_t points = uniforms / (design->integral.dim + (method == METHOD_HIT_OR_MISS));
    if (method_has_copies(method) && points >= design->shifts)
        return UINT64_MAX;
    return method == METHOD_ANTITHETIC ? 2 * points : points;
}

uint64_t estimator_uniforms(enum method method, const struct design *design, uint64_t evaluations)
{
    uint64_t points = method == METHOD_ANTITHETIC ? (evaluations + 1) / 2 : evaluations;
    if (method_has_copies(method) && points > design->shifts)
        points = design->shifts;
    return points * (design->integral.dim + (method == METHOD_HIT_OR_MISS));
}

static void add_average(struct estimator *estimator, struct estimator_sums sums, uint64_t size,
                        bool accompanied)
{
    double score = sums.score / (double)size, before = score - estimator->scores.mean;
    double square = moments_add(&estimator->scores, score);
    if (square > estimator->largest)
        estimator->largest = square;
    if (accompanied) {
        double companion = sums.companion / (double)size;
        moments_add(&estimator->companions, companion);
        estimator->products += before * (companion - estimator->companions.mean);
    }
}

/* A new group joins those before it; but copies grow, so their averages are all taken afresh. */
static void finish_group(struct estimator *estimator, uint64_t size, bool accompanied)
{
    if (!method_has_copies(estimator->method)) {
        add_average(estimator, estimator->group, size, accompanied);
        estimator->group = (struct estimator_sums){0};
        return;
    }
    estimator->scores = estimator->companions = (struct moments){0};
    estimator->products = 0;
    for (uint64_t i = 0; i < size; i++)
        add_average(estimator, estimator->copy[i], estimator->evaluations / size, accompanied);
}

void estimator_add(struct estimator *estimator, const struct design *design, const double *scores,
                   const double *companions, size_t count)
{
    uint64_t size = design->group[estimator->method], turn = estimator->evaluations % size;
    bool has_copies = method_has_copies(estimator->method);
    if (estimator->evaluations == 0)
        estimator->origin = scores[0];
    for (size_t i = 0; i < count; i++) {
        struct estimator_sums *sums = has_copies ? &estimator->copy[turn] : &estimator->group;
        sums->score += scores[i] - estimator->origin;
        if (companions)
            sums->companion += companions[i];
        estimator->evaluations++;
        turn++;
        if (turn == size) {
            finish_group(estimator, size, companions != NULL);
            turn = 0;
        }
    }
}

struct trial estimator_step(struct estimator *estimator, const struct design *design,
                            struct rng *rng)
{
    static struct trial (*const methods[METHOD_COUNT])(struct estimator *, const struct design *,
                                                       struct rng *) = {
        try_mean,       try_hit_or_miss, try_antithetic, try_control, try_stratified,
        try_importance, try_halton,      try_sobol,      try_latin};
    struct trial trial = methods[estimator->method](estimator, design, rng);
    if (!(fabs(trial.score) <= INTEGRAL_VALUE_MAX && trial.weight <= INTEGRAL_VALUE_MAX)) {
        trial.height = trial.score = trial.weight = 0;
        trial.undefined = true;
        estimator->undefined++;
    }
    const double *companion = estimator->method == METHOD_CONTROL ? &trial.control : NULL;
    if (design->target.at) {
        companion = &trial.weight;
        moments_add(&estimator->weights, trial.weight);
    }
    estimator_add(estimator, design, &trial.score, companion, 1);
    return trial;
}
