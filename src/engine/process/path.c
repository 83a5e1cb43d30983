/* Check value: Brownian motion from 1 with μ = 0.5, σ = 2 and h = 0.5 goes to 0.05977 when
 * u = 0.2. */
#include "engine/process/path.h"

#include "engine/law/quantile.h"
#include "engine/tuned/elementary.h"
#include "engine/tuned/law_blocks.h"

void path_set_steps(struct path_model *model, size_t steps)
{
    model->steps = steps;
    model->h = model->time / (double)steps;
    model->root_h = sqrt(model->h);
    if (model->process != PATH_REVERTING)
        return;
    model->pull = -expm1(-model->theta * model->h);
    model->spread = model->sigma * sqrt(-expm1(-2 * model->theta * model->h) / (2 * model->theta));
}

struct path_sources path_sources_of(const struct path_model *model)
{
    return (struct path_sources){law_named("normal", 0, 1),
                                 law_named("poisson", fmax(1e-300, model->rate * model->h), 0)};
}

/* The logarithms of n jumps add up to a normal with n times the mean and n times the variance. */
static void invert_with_jumps(const struct path_model *model, const struct path_sources *sources,
                              const double *u, size_t increments, struct path_noise noise)
{
    for (size_t k = 0; k < increments; k++, u += 3) {
        double jumps = law_quantile(&sources->jumps, u[1]);
        double size = jumps > 0 ? law_quantile(&sources->normal, u[2]) : 0;
        noise.z[k] = u[0] > 0 && isfinite(size) ? law_quantile(&sources->normal, u[0]) : NAN;
        noise.jump[k] = jumps * model->jump_mean + sqrt(jumps) * model->jump_sd * size;
    }
}

void path_invert(const struct path_model *model, const struct path_sources *sources,
                 const double *u, size_t increments, struct path_noise noise)
{
    if (model->process == PATH_JUMP) {
        invert_with_jumps(model, sources, u, increments, noise);
    } else if (model->process == PATH_WALK) {
        for (size_t k = 0; k < increments; k++)
            noise.z[k] = u[k] > 1 - model->p || model->p == 1 ? 1 : -1;
    } else {
        law_quantiles(&sources->normal, u, noise.z, increments);
        for (size_t k = 0; k < increments; k++)
            noise.z[k] = u[k] > 0 ? noise.z[k] : NAN;
    }
}

static double typed_at(struct function f, double x, double t)
{
    return function_at_point(f, (const double[]){x, t});
}

/* A central difference; or at the edge of the formula's domain, a forward one. */
static double typed_slope(struct function f, double x, double t)
{
    double nudge = x != 0 ? 1e-5 * fabs(x) : 1e-8;
    double above = typed_at(f, x + nudge, t), below = typed_at(f, x - nudge, t);
    return isnan(below) ? (above - typed_at(f, x, t)) / nudge : (above - below) / (2 * nudge);
}

struct path_coefficients path_coefficients_at(const struct path_model *model, double x, double t)
{
    switch (model->process) {
    case PATH_BRIDGE:
        return (struct path_coefficients){(model->end - x) / (model->time - t), model->sigma, 0};
    case PATH_GEOMETRIC:
    case PATH_JUMP:
        return (struct path_coefficients){model->mu * x, model->sigma * x, model->sigma};
    case PATH_REVERTING:
        return (struct path_coefficients){model->theta * (model->mu - x), model->sigma, 0};
    case PATH_SDE:
        return (struct path_coefficients){
            typed_at(model->drift, x, t), typed_at(model->diffusion, x, t),
            model->scheme == PATH_MILSTEIN ? typed_slope(model->diffusion, x, t) : 0};
    default:
        return (struct path_coefficients){model->mu, model->sigma, 0};
    }
}

/* Euler holds a and b fixed through the step. Milstein adds the next term of Itô's expansion. */
static double move_by_scheme(const struct path_model *model, size_t k, double x, double z,
                             double jump)
{
    struct path_coefficients at = path_coefficients_at(model, x, (double)k * model->h);
    double dw = model->root_h * z;
    double next = x + at.drift * model->h + at.diffusion * dw;
    if (model->scheme == PATH_MILSTEIN)
        next += at.diffusion * at.slope * (dw * dw - model->h) / 2;
    return jump != 0 ? next * exp(jump) : next;
}

/* With m steps left, the bridge goes 1/m of the way to its end, and keeps 1 − 1/m of the variance.
 */
static double move_bridge(const struct path_model *model, size_t k, double x, double z)
{
    double left = (double)(model->steps - k);
    if (left == 1)
        return model->end;
    return x + (model->end - x) / left + model->sigma * sqrt(model->h * (1 - 1 / left)) * z;
}

/* Draws from the true law of the next value, given this one. */
static double move_exactly(const struct path_model *model, size_t k, double x, double z,
                           double jump)
{
    switch (model->process) {
    case PATH_WALK:
        return x + z;
    case PATH_BRIDGE:
        return move_bridge(model, k, x, z);
    case PATH_GEOMETRIC:
    case PATH_JUMP:
        return x * elementary_exp(path_log_trend(model) + model->sigma * model->root_h * z + jump);
    case PATH_REVERTING:
        return x + (model->mu - x) * model->pull + model->spread * z;
    default:
        return x + (model->mu * model->h + model->sigma * model->root_h * z);
    }
}

void path_trace(const struct path_model *model, struct path_noise noise, double *x)
{
    double now = x[0] = model->start;
    for (size_t k = 0; k < model->steps; k++) {
        if (model->scheme == PATH_EXACT)
            now = move_exactly(model, k, now, noise.z[k], noise.jump[k]);
        else
            now = move_by_scheme(model, k, now, noise.z[k], noise.jump[k]);
        x[k + 1] = now;
    }
}

static double geometric_mean(const double *x, size_t count)
{
    double logs = 0;
    for (size_t k = 0; k < count; k++)
        logs += log(x[k]);
    return exp(logs / (double)count);
}

void path_summarise(const struct path_model *model, const double *x, bool with_geomean,
                    double summary[static PATH_STATISTICS])
{
    double sum = 0, highest = x[1], lowest = x[1];
    size_t peak = 1;
    for (size_t k = 1; k <= model->steps; k++) {
        sum += x[k];
        peak = x[k] > highest ? k : peak;
        highest = x[k] > highest ? x[k] : highest;
        lowest = x[k] < lowest ? x[k] : lowest;
    }
    summary[PATH_LAST] = x[model->steps];
    summary[PATH_AVERAGE] = sum / (double)model->steps;
    summary[PATH_HIGHEST] = highest;
    summary[PATH_LOWEST] = lowest;
    summary[PATH_ARGMAX] = (double)peak * model->h;
    summary[PATH_GEOMEAN] = with_geomean && lowest > 0 ? geometric_mean(x + 1, model->steps) : NAN;
    bool is_sound = !isnan(sum) && highest <= PATH_VALUE_MAX && lowest >= -PATH_VALUE_MAX;
    for (size_t i = 0; !is_sound && i < PATH_STATISTICS; i++)
        summary[i] = NAN;
}
