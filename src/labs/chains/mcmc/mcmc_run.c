#include "labs/chains/mcmc/mcmc_run.h"

#include "engine/tuned/walk.h"

static size_t count_series(const struct run *run)
{
    return run->plan->design.chains * run->plan->design.target.dim;
}

static uint64_t draws_after_burn(const struct run *run, uint64_t step)
{
    return step > run->plan->design.burn ? step - run->plan->design.burn : 0;
}

void mcmc_make_state(struct run *run)
{
    size_t places =
        thinning_kept(run->plan->design.burn) + thinning_kept(draws_after_burn(run, run->steps));
    run_make_state(run, sizeof *run->state + count_series(run) * sizeof(struct batches),
                   sizeof *run->trail + places * count_series(run) * sizeof(struct kept_draw));
    for (size_t chain = 0; chain < run->plan->design.chains; chain++)
        run->state->ensemble.here[chain] = run->plan->start[chain];
}

/* `x` has the coordinates after that step, chain by chain. */
static void record(struct run *run, uint64_t step, const double *x)
{
    uint64_t burn = run->plan->design.burn, draw = step <= burn ? step : step - burn;
    struct batches *kept = run->state->kept;
    size_t series = count_series(run);
    for (size_t i = 0; step > burn && i < series; i++)
        batches_add(&kept[i], x[i]);
    if (!thinning_keeps(draw))
        return;
    size_t place = (step <= burn ? 0 : thinning_kept(burn)) + thinning_kept(draw) - 1;
    for (size_t i = 0; i < series; i++)
        run->trail->draw[place * series + i] = (struct kept_draw){x[i], kept[i].values.mean};
}

static void make_step(struct run *run, uint64_t step)
{
    const struct ensemble_design *design = &run->plan->design;
    double x[ENSEMBLE_CHAINS_MAX * TARGET_DIM_MAX] = {0};
    ensemble_step(&run->state->ensemble, design, run->rng[0]);
    for (size_t chain = 0; chain < design->chains; chain++)
        for (size_t k = 0; k < design->target.dim; k++)
            x[chain * design->target.dim + k] = run->state->ensemble.here[chain].x[k];
    record(run, step, x);
}

void mcmc_step(struct run *run)
{
    make_step(run, run->step);
}

void mcmc_advance(struct run *run, uint64_t count)
{
    const struct ensemble_design *design = &run->plan->design;
    uint64_t made = run->step, end = run->step + count;
    for (; made < end && (design->kind != MOVE_WALK || made < design->burn); made++)
        make_step(run, made + 1);
    while (made < end) {
        double x[WALK_NUMBERS];
        size_t steps = walk_steps(&run->state->ensemble, design, run->rng[0], end - made, x);
        for (size_t i = 0; i < steps; i++)
            record(run, made + i + 1, x + i * count_series(run));
        made += steps;
    }
}

struct kept_draws mcmc_burnt_draws(const struct run *run, size_t k)
{
    const struct ensemble_design *design = &run->plan->design;
    return (struct kept_draws){run->trail->draw + k, design->chains, design->target.dim,
                               run->step - draws_after_burn(run, run->step)};
}

struct kept_draws mcmc_draws(const struct run *run, size_t k)
{
    struct kept_draws draws = mcmc_burnt_draws(run, k);
    draws.first += thinning_kept(run->plan->design.burn) * count_series(run);
    draws.length = draws_after_burn(run, run->step);
    return draws;
}

static const struct batches *batches_of(const struct run *run, size_t chain, size_t k)
{
    return &run->state->kept[chain * run->plan->design.target.dim + k];
}

static double grand_mean(const struct run *run, size_t k)
{
    struct moments means = {0};
    for (size_t chain = 0; chain < run->plan->design.chains; chain++)
        moments_add(&means, moments_mean(&batches_of(run, chain, k)->values));
    return means.mean;
}

static double mean_of_group(const struct batches *batches, size_t first, size_t count)
{
    double sum = 0;
    for (size_t batch = first; batch < first + count; batch++)
        sum += batches_mean_of(batches, batch);
    return sum / (double)count;
}

/* Batch means, with the batches of all the chains in one pool, so that it shows if they disagree.
 * With more chains each needs fewer batches, which are joined into longer ones. */
struct reading mcmc_mean(const struct run *run, size_t k)
{
    size_t chains = run->plan->design.chains, full = batches_of(run, 0, k)->full;
    size_t joined = chains <= full ? chains : 1;
    struct moments means = {0};
    for (size_t chain = 0; chain < chains; chain++)
        for (size_t first = 0; first + joined <= full; first += joined)
            moments_add(&means, mean_of_group(batches_of(run, chain, k), first, joined));
    uint64_t draws = chains * draws_after_burn(run, run->step);
    double length = (double)(joined * batches_length(batches_of(run, 0, k)));
    double std_error = sqrt(length * moments_variance(&means) / (double)draws);
    return (struct reading){grand_mean(run, k), std_error,
                            means.squares > 0 ? (double)means.count - 1 : NAN, draws};
}

double mcmc_variance(const struct run *run, size_t k)
{
    double mean = grand_mean(run, k), squares = 0, count = 0;
    for (size_t chain = 0; chain < run->plan->design.chains; chain++) {
        const struct moments *own = &batches_of(run, chain, k)->values;
        squares += own->squares + (double)own->count * (own->mean - mean) * (own->mean - mean);
        count += (double)own->count;
    }
    return count > 1 ? squares / (count - 1) : NAN;
}

double mcmc_acceptance(const struct run *run)
{
    uint64_t moves = run->plan->design.chains * draws_after_burn(run, run->step);
    return moves > 0 ? (double)run->state->ensemble.accepted / (double)moves : NAN;
}

struct diagnostics mcmc_diagnosis(const struct run *run, size_t k)
{
    struct trail *trail = run->trail;
    for (size_t i = 0; trail->diagnosed_at != run->step + 1 && i < run->plan->design.target.dim;
         i++)
        trail->diagnosis[i] = diagnostics_of(mcmc_draws(run, i), mcmc_variance(run, i));
    trail->diagnosed_at = run->step + 1;
    return trail->diagnosis[k];
}
