#include "labs/sampling/markov/markov_plan.h"

#include "engine/law/weights.h"
#include "input/matrix.h"

#include <stdlib.h>

static bool read_chain(struct markov *chain, const char *typed, struct fault *fault)
{
    double entry[MARKOV_STATES_MAX * MARKOV_STATES_MAX];
    size_t size = 0;
    if (matrix_read(entry, &size, MARKOV_STATES_MAX, typed, fault) &&
        markov_init(chain, entry, size, fault))
        return true;
    fault_prefix(fault, "matrix=%s: ", show_safe(typed).s);
    return false;
}

static bool read_start(struct plan *plan, const struct param_value *value, struct fault *fault)
{
    size_t size = plan->chain.size;
    struct shown name = show("start=%s: it", show_safe(value->text).s);
    plan->start_is_drawn = value->real_count > 1;
    if (value->real_count == size && size > 1)
        return markov_row_init(&plan->start, value->reals, size, name.s, fault);
    double state = value->real_count == 1 ? value->reals[0] : 0;
    if (!(state >= 1 && state <= (double)size && state == floor(state)))
        return refuse(fault,
                      "%s is neither a state nor a law on the states; give a whole number from 1 "
                      "to %zu, or %s with sum 1",
                      name.s, size, show_plural(size, "chance").s);
    double certain[MARKOV_STATES_MAX] = {0};
    certain[(size_t)state - 1] = 1;
    return markov_row_init(&plan->start, certain, size, name.s, fault);
}

static bool has_choice(const struct plan *plan, size_t state)
{
    const struct markov_row *row = &plan->chain.row[state];
    return row->chance[markov_row_invert(row, 0)] < 1;
}

/* X₀ of the first run, from a copy of the generator. */
static size_t foresee_first(const struct run *run)
{
    struct rng *rng = rng_clone(run->source.start);
    double u = run->plan->start_is_drawn ? rng_uniform(rng) : 0;
    free(rng);
    return markov_row_invert(&run->plan->start, u);
}

/* The most frequent of the states that have a choice. Where that leaves a tie, X₀ is preferred. */
static size_t busiest_choice(const struct run *run)
{
    const struct plan *plan = run->plan;
    const double *law = plan->stationary.law;
    size_t best = foresee_first(run);
    for (size_t i = 0; i < plan->chain.size; i++)
        if (has_choice(plan, i) && (!has_choice(plan, best) || law[i] > law[best]))
            best = i;
    return best;
}

static bool read_state(const struct run *run, size_t param, size_t *state, struct fault *fault)
{
    const char *name = run->lab->params[param].name;
    *state = run->values[param].count - 1;
    return *state < run->plan->chain.size ||
           refuse(fault, "%s=%zu: the matrix has no such %s; give 1 to %zu", name, *state + 1, name,
                  run->plan->chain.size);
}

static void note_rescaling(struct run *run, const struct plan *plan)
{
    size_t first = 0, count = 0;
    for (size_t i = plan->chain.size; i-- > 0;) {
        if (weights_need_rescaling(plan->chain.row[i].total)) {
            first = i;
            count++;
        }
    }
    if (count > 0)
        run_note(run, "Row %zu sums to %s, as if rounded, so it is rescaled to sum to 1%s.",
                 first + 1, show_real(plan->chain.row[first].total, 11).s,
                 count > 1 ? show(", as %s", count == 2 ? "is one other row" : "are other rows").s
                           : "");
    if (weights_need_rescaling(plan->start.total))
        run_note(run, "start= sums to %s, as if rounded, so it is rescaled to sum to 1.",
                 show_real(plan->start.total, 11).s);
}

bool markov_plan_read(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    if (!read_chain(&plan->chain, run->values[MARKOV_MATRIX].text, fault) ||
        !read_start(plan, &run->values[MARKOV_START], fault))
        return false;
    note_rescaling(run, plan);
    plan->stationary = stationary_find(&plan->chain);
    if (!run->values[MARKOV_ROW].known)
        run_settle(run, MARKOV_ROW, (double)busiest_choice(run) + 1);
    if (!read_state(run, MARKOV_ROW, &plan->tested, fault) ||
        !read_state(run, MARKOV_STATE, &plan->watched, fault))
        return false;
    plan->share_variance =
        stationary_share_variance(&plan->stationary, &plan->chain, plan->watched);
    plan->fit_subject = show("moves from %zu against its row", plan->tested + 1);
    if (!has_choice(plan, plan->tested))
        plan->no_fit =
            show("Row %zu leaves nothing to chance, and so nothing to test.", plan->tested + 1);
    return true;
}
