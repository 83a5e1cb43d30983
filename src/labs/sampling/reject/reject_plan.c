#include "labs/sampling/reject/reject_plan.h"

#include "input/values.h"

#include <string.h>

static bool open_typed(struct proposal *out, struct reject_plan *plan, const char *typed,
                       struct fault *fault)
{
    const struct target *target = &plan->distribution.target;
    plan->formula = formula_compile(typed, 1, fault);
    if (!plan->formula) {
        fault_prefix(fault,
                     "it is not uniform, polygon, exponential or cauchy, and as a formula: ");
        return false;
    }
    plan->table =
        tabulated_from_density(formula_function(plan->formula), target->from, target->to, fault);
    if (!plan->table)
        return false;
    struct target g = tabulated_target(plan->table);
    *out = proposal_typed(&g);
    return true;
}

static double given_or_nan(const struct run *run, size_t param)
{
    return run->values[param].given ? run->values[param].real : NAN;
}

static bool open_proposal(struct proposal *out, struct reject_plan *plan, const struct run *run,
                          struct fault *fault)
{
    const struct target *target = &plan->distribution.target;
    const struct param_value *choice = &run->values[PROPOSAL];
    bool endless = isinf(target->to - target->from);
    const struct proposal_family *family = proposal_find(choice->text);
    if (!family)
        return open_typed(out, plan, choice->text, fault);
    if (family->growth && endless)
        return refuse(
            fault,
            "f goes on to x = %s, and no box is that wide; use cauchy, exponential or a formula",
            isinf(target->to) ? "∞" : "−∞");
    *out = family->growth
               ? proposal_make(family, target->from, target->to)
               : proposal_place(family, target, given_or_nan(run, PLACE), given_or_nan(run, SCALE));
    return true;
}

static struct shown mend(const struct envelope *envelope)
{
    const char *bounded_if = envelope->target.family->bounded_if;
    if (bounded_if && isinf(target_density(&envelope->target, envelope->peak)))
        return show("make %s", bounded_if);
    return show("choose a proposal with more weight there");
}

static bool open_envelope(struct reject_plan *plan, struct run *run, struct fault *fault)
{
    struct proposal proposal;
    struct fault cause;
    if (!open_proposal(&proposal, plan, run, fault)) {
        fault_prefix(fault, "proposal=%s: ", show_safe(run->values[PROPOSAL].text).s);
        return false;
    }
    return envelope_init(&plan->envelope, &plan->distribution.target, &proposal, &cause) ||
           refuse(fault, "%s: %s; %s", distribution_settings(run).s, cause.message,
                  mend(&plan->envelope).s);
}

/* For an infinite range: the first that covers f, of proposals with ever heavier tails. */
static bool try_proposals(struct reject_plan *plan, struct run *run, struct fault *fault)
{
    static const char *const names[] = {"exponential", "cauchy", "(1+abs(x))^-1.1"};
    bool has_start = isfinite(plan->distribution.target.from);
    for (size_t i = has_start ? 0 : 1; i < COUNT_OF(names); i++) {
        value_clear(&run->values[PROPOSAL]);
        value_read(&run->values[PROPOSAL], &run->lab->params[PROPOSAL], names[i], fault);
        if (open_envelope(plan, run, fault))
            return true;
    }
    return false;
}

bool reject_plan_prepare(struct reject_plan *plan, struct run *run, struct fault *fault)
{
    if (!distribution_prepare(&plan->distribution, run, fault))
        return false;
    if (plan->distribution.is_discrete) {
        envelope_init_discrete(&plan->envelope, &plan->distribution.discrete);
        return strcmp(run->values[PROPOSAL].text, "uniform") == 0 ||
               refuse(fault,
                      "proposal=%s: the candidates for a discrete target are uniform over its "
                      "values; use proposal=uniform",
                      show_safe(run->values[PROPOSAL].text).s);
    }
    const struct target *target = &plan->distribution.target;
    bool unchosen = isinf(target->to - target->from) && !run->values[PROPOSAL].given;
    if (!(unchosen ? try_proposals : open_envelope)(plan, run, fault))
        return false;
    const struct proposal *proposal = &plan->envelope.proposal;
    bool placed = proposal->family && !proposal_is_box(proposal);
    if (placed && !run->values[PLACE].given)
        run_settle(run, PLACE, proposal->origin);
    if (placed && !run->values[SCALE].given)
        run_settle(run, SCALE, proposal->scale);
    return true;
}

void reject_plan_free(struct reject_plan *plan)
{
    tabulated_free(plan->table);
    formula_free(plan->formula);
    distribution_free(&plan->distribution);
}
