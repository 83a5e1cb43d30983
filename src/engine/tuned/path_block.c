/* The factors of a geometric motion do not wait for one another, so they can go in vectors. */
#include "engine/process/path.h"
#include "engine/tuned/elementary.h"

WIDE static void find_factors(const struct path_model *model, struct path_noise noise, size_t count,
                              double *restrict factor)
{
    double trend = path_log_trend(model), spread = model->sigma * model->root_h;
    for (size_t i = 0; i < count; i++)
        factor[i] = elementary_exp(trend + spread * noise.z[i] + noise.jump[i]);
}

/* The factors are put at the end of x, where each is read before a value takes its place. */
static void trace_geometric(const struct path_model *model, struct path_noise noise, size_t paths,
                            double *x)
{
    size_t steps = model->steps;
    double *factor = x + paths;
    find_factors(model, noise, paths * steps, factor);
    for (size_t i = 0; i < paths; i++, x += steps + 1, factor += steps) {
        double now = x[0] = model->start;
        for (size_t k = 0; k < steps; k++) {
            now *= factor[k];
            x[k + 1] = now;
        }
    }
}

void path_trace_many(const struct path_model *model, struct path_noise noise, size_t paths,
                     double *x)
{
    if (path_is_geometric(model) && model->scheme == PATH_EXACT) {
        trace_geometric(model, noise, paths, x);
        return;
    }
    for (size_t i = 0; i < paths; i++)
        path_trace(model, path_noise_from(noise, i * model->steps), x + i * (model->steps + 1));
}
