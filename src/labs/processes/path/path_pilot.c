#include "labs/processes/path/path_pilot.h"

#include "engine/law/quantile.h"
#include "engine/process/path_law.h"
#include "engine/rng/splitmix.h"
#include "labs/processes/path/path_batch.h"

#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

enum { PILOT_PATHS_MIN = 40, PILOT_PATHS_MAX = 400, PILOT_INCREMENTS = 200000 };

struct pilot {
    size_t tried, sound, paid;
    double x[BAND_TIMES + 1][PILOT_PATHS_MAX], score[PILOT_PATHS_MAX];
};

static void try_paths(struct pilot *pilot, const struct plan *plan)
{
    const struct batch *batch = &plan->batch;
    uint64_t seed = 1;
    pilot->tried = (size_t)int_clamp(PILOT_INCREMENTS / (int)plan->model.steps, PILOT_PATHS_MIN,
                                     PILOT_PATHS_MAX);
    for (size_t path = 0; path < pilot->tried; path++) {
        for (size_t k = 0; k < plan->uniforms; k++)
            batch->u[k] = ((double)(splitmix_next(&seed) >> 12) + 0.5) * 0x1p-52;
        path_batch_work(plan, 1);
        if (isnan(batch->summary[PATH_LAST]))
            continue;
        for (size_t i = 0; i <= plan->bands; i++)
            pilot->x[i][pilot->sound] = batch->x[path_step_of_part(plan, i, plan->bands)];
        pilot->sound++;
        if (!isnan(batch->score[0]))
            pilot->score[pilot->paid++] = batch->score[0];
    }
}

/* It shuffles the values. */
static double point_of(double *values, size_t count, double share)
{
    return gsl_stats_select(values, 1, count, (size_t)(share * (double)count));
}

/* With a margin, and some width even where the values have none. */
static struct interval widen(struct interval range, double margin)
{
    double width = range.to - range.from, size = fmax(fabs(range.from), fabs(range.to));
    double room = width > fmax(1e-9 * size, 1e-200) ? margin * width : fmax(1, size / 10);
    return (struct interval){range.from - room, range.to + room};
}

static void find_bands(struct plan *plan, struct pilot *pilot)
{
    struct interval window = {plan->model.start, plan->model.start};
    for (size_t i = 0; i <= plan->bands; i++) {
        size_t k = path_step_of_part(plan, i, plan->bands), count = pilot->sound;
        double *x = pilot->x[i], t = (double)k * plan->model.h;
        struct law law;
        if (k > 0 && plan->has_end_law && path_law_at(&plan->model, k, &law))
            plan->band[i] = (struct band){t, law_quantile(&law, 0.05), law_quantile(&law, 0.95)};
        else
            plan->band[i] = (struct band){t, point_of(x, count, 0.05), point_of(x, count, 0.95)};
        window.from = fmin(window.from, point_of(x, count, 0.01));
        window.to = fmax(window.to, point_of(x, count, 0.99));
    }
    plan->window = widen(window, 0.08);
}

/* A few far scores are left out, but an edge that the scores crowd against is kept. */
static struct interval score_window(struct pilot *pilot)
{
    double *score = pilot->score;
    size_t count = pilot->paid;
    struct interval all = {point_of(score, count, 0), point_of(score, count, 0.9999)};
    struct interval bulk = {point_of(score, count, 0.01), point_of(score, count, 0.99)};
    if (bulk.from == bulk.to)
        return widen(all, 0.05);
    bulk = widen(bulk, 0.2);
    return (struct interval){fmax(all.from, bulk.from), fmin(all.to, bulk.to)};
}

static bool judge(struct run *run, const struct pilot *pilot, struct fault *fault)
{
    struct shown tried = show_plural(pilot->tried, "trial path");
    if (pilot->sound == 0 && run->plan->model.process == PATH_SDE)
        return refuse(
            fault,
            "drift=%s diffusion=%s: each of %s overflowed, or reached an x where a formula "
            "has no value; shorten time, raise steps, or guard the formula, as in "
            "sqrt(max(x, 0))",
            show_safe(run->values[DRIFT].text).s, show_safe(run->values[DIFFUSION].text).s,
            tried.s);
    if (pilot->sound == 0)
        return edits_refuse(
            run, TIME, fault,
            "each of %s overflowed, passing 10¹⁴⁰; shorten the time, or slow the growth", tried.s);
    if (pilot->paid == 0)
        return edits_refuse(run, PAYOFF, fault, "this%s has no finite value on any of %s",
                            run->plan->method == BY_CONTROL ? ", or the control," : "", tried.s);
    return true;
}

bool path_pilot(struct run *run, struct interval *scores, struct fault *fault)
{
    struct plan *plan = run->plan;
    struct pilot *pilot = memory_zeroed(1, sizeof *pilot);
    plan->bands = plan->model.steps < BAND_TIMES ? plan->model.steps : BAND_TIMES;
    try_paths(pilot, plan);
    bool is_sound = judge(run, pilot, fault);
    if (is_sound) {
        find_bands(plan, pilot);
        *scores = score_window(pilot);
    }
    free(pilot);
    return is_sound;
}
