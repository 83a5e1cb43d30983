/* The parameters of the markov lab, and the plan that they make. */
#include "engine/law/weights.h"
#include "input/matrix.h"
#include "labs/sampling/markov/markov_run.h"

#include <stdlib.h>

enum { MATRIX, START, ROW, STATE };

const struct param markov_params[] = {
    [MATRIX] = {"matrix", PARAM_TEXT, "0.8,0.2,0;0.2,0.5,0.3;0.4,0.2,0.4",
                "P, with ; between its rows; row i holds the probabilities of going from state i "
                "to each state, and sums to 1; up to 32 states",
                .flags = 0},
    [START] = {"start", PARAM_REALS, "1",
               "a state, numbered from 1; or a probability for each state, and then the first "
               "uniform chooses X₀",
               .least = -INFINITY, .most = INFINITY},
    [ROW] = {"row", PARAM_COUNT, NULL,
             "the state whose moves the fit view tests; unless given, the most frequent of those "
             "that have a choice",
             .least = 1, .most = MARKOV_STATES_MAX, .flags = PARAM_HIDDEN},
    [STATE] = {"state", PARAM_COUNT, "1", "the state whose fraction of time is estimated",
               .least = 1, .most = MARKOV_STATES_MAX, .flags = PARAM_HIDDEN},
    {0},
};

/* X₀ of the first run, from a copy of the generator. */
static size_t foresee_first(const struct run *run)
{
    struct rng *rng = rng_clone(run->source.start);
    double u = run->plan->start_is_drawn ? rng_uniform(rng) : 0;
    free(rng);
    return markov_row_invert(&run->plan->start, u);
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
    double entry[MARKOV_STATES_MAX * MARKOV_STATES_MAX];
    size_t size = 0;
    if (!matrix_read(entry, &size, MARKOV_STATES_MAX, run->values[MATRIX].text, fault) ||
        !markov_init(&plan->chain, entry, size, fault))
        return edits_blame(run, MATRIX, fault);
    const struct param_value *start = &run->values[START];
    plan->start_is_drawn = start->real_count > 1;
    if (!markov_start_init(&plan->start, size, start->reals, start->real_count, fault))
        return edits_blame(run, START, fault);
    note_rescaling(run, plan);
    plan->stationary = stationary_find(&plan->chain);
    size_t busiest = stationary_busiest_choice(&plan->stationary, &plan->chain, foresee_first(run));
    run_default(run, ROW, (double)busiest + 1);
    if (!read_state(run, ROW, &plan->tested, fault) ||
        !read_state(run, STATE, &plan->watched, fault))
        return false;
    plan->share_variance =
        stationary_share_variance(&plan->stationary, &plan->chain, plan->watched);
    plan->fit_subject = show("moves from %zu against its row", plan->tested + 1);
    if (!markov_row_has_choice(&plan->chain.row[plan->tested]))
        plan->no_fit =
            show("Row %zu leaves nothing to chance, and so nothing to test.", plan->tested + 1);
    return true;
}
