#include "labs/chains/mcmc/mcmc_survey.h"

#include "engine/estimate/halton.h"
#include "engine/stats/sorted.h"

#include <stdlib.h>
#include <string.h>

enum { TRIES_AT_A_SCALE = 256, PILOT_CHAINS = 4, PILOT_BURN = 800, PILOT_MOVES = 800 };

static bool is_inside(const struct target *target, struct chain_point *position)
{
    position->log_density = target_log_density(target, position->x);
    return isfinite(position->log_density);
}

static bool read_starts(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    const struct param_value *given = &run->values[MCMC_START];
    size_t dim = plan->design.target.dim, count = given->real_count;
    if (count != 1 && count != dim && count != dim * plan->design.chains)
        return edits_refuse(
            run, MCMC_START, fault, "the target has %s; give one point, or one for each of %s",
            show_plural(dim, "variable").s, show_plural(plan->design.chains, "chain").s);
    for (size_t chain = 0; chain < plan->design.chains; chain++) {
        struct chain_point *start = &plan->start[chain];
        for (size_t k = 0; k < dim; k++)
            start->x[k] = given->reals[(chain * dim + k) % count];
        if (!is_inside(&plan->design.target, start))
            return edits_refuse(run, MCMC_START, fault,
                                "a chain must start inside the support, where the density is "
                                "positive and finite; at %s it is not",
                                dim > 1 ? show_point(start->x, dim).s
                                        : show_real(start->x[0], 6).s);
    }
    return true;
}

/* Spreads a share from 0 to 1 over the limits, or where they are infinite over `scale`. */
static double place_within(struct interval limits, double share, double scale, bool positive)
{
    if (isfinite(limits.from) && isfinite(limits.to))
        return (1 - share) * limits.from + share * limits.to;
    if (isfinite(limits.from) || isfinite(limits.to))
        return isfinite(limits.from) ? limits.from + scale * share : limits.to - scale * share;
    return scale * (positive ? share : 2 * share - 1);
}

/* Looks for points of the support, near the origin first. Returns how many it found. */
static size_t find_support(const struct target *target, struct chain_point *found)
{
    static const double scales[] = {5, 1, 50, 0.05, 1e3, 1e-3, 1e5, 1e8};
    size_t count = 0;
    for (size_t i = 0; count < PILOT_CHAINS && i < COUNT_OF(scales) * TRIES_AT_A_SCALE; i++) {
        bool positive = i % TRIES_AT_A_SCALE >= TRIES_AT_A_SCALE / 2;
        for (size_t k = 0; k < target->dim; k++)
            found[count].x[k] = place_within(target->limits[k], halton_coordinate(i + 2, k),
                                             scales[i / TRIES_AT_A_SCALE], positive);
        count += is_inside(target, &found[count]);
    }
    return count;
}

/* All but a hundredth of the values, and a margin. */
static struct interval window_round(const double *values, size_t count, struct interval limits)
{
    double *sorted = sorted_copy(values, count);
    double from = sorted_quantile(sorted, count, 0.005), to = sorted_quantile(sorted, count, 0.995);
    double margin = fmax((to - from) / 5, 1e-9 * (fabs(from) + 1e-90));
    free(sorted);
    return (struct interval){fmax(limits.from, from - margin), fmin(limits.to, to + margin)};
}

/* A short walk from each of the points shows where the target lies, and leaves them in its bulk. */
static void run_pilot(struct plan *plan, struct chain_point *points)
{
    struct ensemble_design design = {plan->design.target, MOVE_WALK, PILOT_CHAINS,
                                     .burn = PILOT_BURN, .tunes = true};
    struct ensemble *pilot = memory_zeroed(1, sizeof *pilot);
    double(*seen)[PILOT_CHAINS * PILOT_MOVES] = memory_zeroed(design.target.dim, sizeof *seen);
    struct source source = {0};
    struct settings settings = {0};
    struct text notes = {0};
    source_open(&source, &settings, "gen=mt19937", &notes, &(struct fault){0});
    memcpy(pilot->here, points, PILOT_CHAINS * sizeof *points);
    for (size_t k = 0; k < design.target.dim; k++)
        pilot->spread[k] = 1;
    while (pilot->moves < PILOT_BURN)
        ensemble_step(pilot, &design, source.start);
    for (size_t move = 0; move < PILOT_MOVES; move++) {
        ensemble_step(pilot, &design, source.start);
        for (size_t k = 0; k < design.target.dim; k++)
            for (size_t chain = 0; chain < PILOT_CHAINS; chain++)
                seen[k][move * PILOT_CHAINS + chain] = pilot->here[chain].x[k];
    }
    for (size_t k = 0; k < design.target.dim; k++)
        plan->window[k] = window_round(seen[k], COUNT_OF(seen[k]), design.target.limits[k]);
    memcpy(points, pilot->here, PILOT_CHAINS * sizeof *points);
    source_close(&source);
    settings_free(&settings);
    text_free(&notes);
    free(seen);
    free(pilot);
}

/* Halton's points spread the starts over the window. Returns how many are in the support. */
static size_t scatter_starts(struct plan *plan)
{
    const struct target *target = &plan->design.target;
    size_t count = 0;
    for (size_t i = 0; count < plan->design.chains && i < TRIES_AT_A_SCALE; i++) {
        for (size_t k = 0; k < target->dim; k++)
            plan->start[count].x[k] =
                place_within(plan->window[k], halton_coordinate(i + 2, k), 1, false);
        count += is_inside(target, &plan->start[count]);
    }
    return count;
}

/* The contours hold 95%, and half, of the probability within the window. */
static void map_heights(struct plan *plan)
{
    static const double share_outside[MCMC_CONTOURS] = {0.05, 0.5};
    size_t count = COUNT_OF(plan->height);
    for (size_t i = 0; i < count; i++) {
        size_t column = i % MCMC_GRID, row = i / MCMC_GRID;
        double x[] = {place_within(plan->window[0], (double)column / (MCMC_GRID - 1), 1, false),
                      place_within(plan->window[1], (double)row / (MCMC_GRID - 1), 1, false)};
        plan->height[i] = fmax(-1e300, target_log_density(&plan->design.target, x));
    }
    double *sorted = sorted_copy(plan->height, count), peak = sorted[count - 1], total = 0;
    for (size_t i = 0; i < count; i++)
        total += exp(sorted[i] - peak);
    for (size_t level = 0; level < MCMC_CONTOURS; level++) {
        double outside = 0;
        for (size_t i = 0; i < count && outside < share_outside[level] * total; i++) {
            outside += exp(sorted[i] - peak);
            plan->contour[level] = sorted[i];
        }
    }
    free(sorted);
}

static void measure_area(struct plan *plan)
{
    double peak = -INFINITY, total = 0, width = plan->window[0].to - plan->window[0].from;
    for (size_t i = 0; i < MCMC_GRID; i++) {
        double x = place_within(plan->window[0], ((double)i + 0.5) / MCMC_GRID, 1, false);
        plan->height[i] = target_log_density(&plan->design.target, &x);
        peak = fmax(peak, plan->height[i]);
    }
    for (size_t i = 0; i < MCMC_GRID; i++)
        total += exp(plan->height[i] - peak);
    plan->log_area = peak + log(total * width / MCMC_GRID);
}

bool mcmc_survey(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    bool has_starts = run->values[MCMC_START].known;
    if (has_starts && !read_starts(run, fault))
        return false;
    bool has_window = plan->window[0].from < plan->window[0].to;
    if (!has_window || (!has_starts && scatter_starts(plan) < plan->design.chains)) {
        struct chain_point points[PILOT_CHAINS] = {plan->start[0]};
        size_t found = has_starts ? 1 : find_support(&plan->design.target, points);
        if (found == 0)
            return refuse(fault, "no point could be found where the density is positive; check "
                                 "the target and its limits, or give such a point with start=");
        for (size_t i = found; i < PILOT_CHAINS; i++)
            points[i] = has_starts ? plan->start[i % plan->design.chains] : points[0];
        run_pilot(plan, points);
        for (size_t i = has_starts ? SIZE_MAX : scatter_starts(plan); i < plan->design.chains; i++)
            plan->start[i] = points[i % PILOT_CHAINS];
    }
    if (plan->design.target.dim == 1 && !plan->law.family)
        measure_area(plan);
    if (plan->design.target.dim == 2)
        map_heights(plan);
    return true;
}
