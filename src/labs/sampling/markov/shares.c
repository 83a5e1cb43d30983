#include "labs/sampling/markov/shares.h"

enum { NAMED_MAX = 4 };

static double share_of_time(const struct run *run, size_t state)
{
    return (double)sample_at(run, VISITS).tally->cell[state] / (double)run->step;
}

static size_t runs_in(const struct run *run, size_t state)
{
    size_t count = 0;
    for (size_t k = 0; k < run->repeats; k++)
        count += run_repeat(run, k)->state->last.to == state;
    return count;
}

struct shares shares_now(const struct run *run)
{
    const struct plan *plan = run->plan;
    struct shares shares = {0};
    markov_law_after(&plan->chain, plan->start.chance, run->step, shares.chance);
    for (size_t i = 0; i < plan->chain.size; i++) {
        shares.time[i] = share_of_time(run, i);
        shares.runs[i] = (double)runs_in(run, i) / (double)run->repeats;
    }
    return shares;
}

void shares_rows(const struct run *run, struct rows *out)
{
    struct shares shares = shares_now(run);
    for (size_t i = 0; i < run->plan->chain.size; i++) {
        struct fields *row = rows_add(out);
        field_count(row, "state", i + 1, "from 1");
        field_real(row, "occupation", shares.time[i], "its share of X₁ … Xₙ, in the first run");
        field_real(row, "stationary", run->plan->stationary.law[i],
                   "the limit of that, if there is just one");
        field_real(row, "runs", shares.runs[i], "the share of the runs that are in it at step n");
        field_real(row, "law", shares.chance[i], "the chance of that");
    }
}

/* Successive states are dependent, so the error comes from the chain's own variance. That holds in
 * the long run only: once the error is small beside the share and the rest of the time, and large
 * beside the time spent on the way into the closed class. */
static struct reading read_share(const struct run *run)
{
    const struct plan *plan = run->plan;
    double n = (double)run->step, limit = plan->stationary.law[plan->watched],
           error = sqrt(plan->share_variance / n);
    bool holds = error > 0 && 2 * error < fmin(limit, 1 - limit) &&
                 (double)run->state->transient / n < error / 2;
    return (struct reading){share_of_time(run, plan->watched), holds ? error : NAN,
                            holds ? INFINITY : NAN, run->step};
}

struct estimate_design shares_design(const struct plan *plan)
{
    return (struct estimate_design){.symbol = "π",
                                    .title = show("share of time in state %zu", plan->watched + 1),
                                    .truth = plan->stationary.law[plan->watched],
                                    .deviation =
                                        plan->share_variance > 0 ? sqrt(plan->share_variance) : 0.5,
                                    .read = read_share};
}

bool shares_is_absorbed(const struct run *run)
{
    return run->plan->stationary.absorbing >> run->state->last.to & 1;
}

void shares_tell_absorption(const struct run *run, struct text *out)
{
    size_t absorbed = 0, named = 0;
    double steps = 0;
    for (size_t k = 0; k < run->repeats; k++) {
        if (shares_is_absorbed(run_repeat(run, k))) {
            absorbed++;
            steps += (double)run_repeat(run, k)->state->transient;
        }
    }
    if (absorbed == 0)
        return;
    if (run->repeats == 1) {
        text_add(out, "The path was absorbed in state %zu at step %s.", run->state->last.to + 1,
                 show_count(run->state->transient).s);
        return;
    }
    text_add(out, "By step %s, %zu of %zu runs had been absorbed, on average at step %s:",
             show_count(run->step).s, absorbed, run->repeats,
             show_real(steps / (double)absorbed, 3).s);
    for (size_t i = 0; i < run->plan->chain.size && named <= NAMED_MAX; i++) {
        if (!(run->plan->stationary.absorbing >> i & 1) || runs_in(run, i) == 0)
            continue;
        if (named < NAMED_MAX)
            text_add(out, "%s %zu in state %zu", named > 0 ? "," : "", runs_in(run, i), i + 1);
        else
            text_add(out, ", and the rest elsewhere");
        named++;
    }
    text_add(out, ".");
}
