/* The reject lab's proposal, and the envelope that it makes over the target. */
#include "engine/sample/proposal_fit.h"
#include "input/law_call.h"
#include "input/values.h"
#include "labs/sampling/reject/reject_run.h"
#include "language/formula_curve.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void name_proposal(struct run *run, const char *name)
{
    bool given = run->values[PROPOSAL].given;
    char *copy = memory_string(name); /* it may be the present one */
    value_clear(&run->values[PROPOSAL]);
    value_read(&run->values[PROPOSAL], &run->lab->params[PROPOSAL], copy, &(struct fault){0});
    run->values[PROPOSAL].given = given;
    free(copy);
}

/* Names the target, and the mend, round the reason that it is not covered. Returns false. */
static bool advise(const struct run *run, struct fault *fault)
{
    const struct law *target = &run->chosen.law;
    const char *bounded_if = target->family->bounded_if;
    struct fault cause = *fault;
    return refuse(fault, "%s: %s; %s", law_choice_settings(&run->chosen).s, cause.message,
                  bounded_if && isinf(law_density(target, run->plan->envelope.peak))
                      ? show("make %s", bounded_if).s
                      : "choose a proposal with more weight there");
}

static bool cover(struct run *run, const struct law *proposal, struct fault *fault)
{
    return envelope_init(&run->plan->envelope, &run->chosen.law, proposal, fault) ||
           advise(run, fault);
}

static bool open_formula(struct run *run, struct fault *fault)
{
    struct law_choice *called = &run->plan->called;
    const struct law *target = &run->chosen.law;
    law_choice_close(called);
    const char *typed = run->values[PROPOSAL].text;
    /* A word by itself is a slip in the name of a law, and not a variable. */
    bool is_word =
        strlen(typed) > 1 && typed[strspn(typed, "abcdefghijklmnopqrstuvwxyz-_")] == '\0';
    called->formula =
        is_word ? formula_compile(typed, 1, fault) : formula_compile_lone(typed, fault);
    if (!called->formula)
        fault_prefix(
            fault, "it is not polygon or one of `montelab list distributions`, and as a formula: ");
    else
        called->table = tabulated_from_density(formula_curve(called->formula),
                                               (struct interval){target->from, target->to}, fault);
    if (!called->table)
        return edits_blame(run, PROPOSAL, fault);
    called->law = tabulated_law(called->table);
    if (!run->chosen.formula || !formula_lone_name(run->chosen.formula))
        law_choice_note_variable(called->formula, &run->notes);
    return cover(run, &called->law, fault);
}

static bool open_call(struct run *run, struct fault *fault)
{
    struct law_choice *called = &run->plan->called;
    if (!law_choice_open_call(called, run->values[PROPOSAL].text, &run->notes, fault))
        return edits_blame(run, PROPOSAL, fault);
    name_proposal(run, called->dist.text);
    if (called->law.has_atoms || called->law.family->discrete != called->family->discrete)
        return refuse(fault, "proposal=%s: it has jumps, and so no density; choose another",
                      show_safe(called->dist.text).s);
    return cover(run, &called->law, fault);
}

static bool fit_endless(struct run *run, const struct law_family *family, struct fault *fault)
{
    struct proposal_fit fit = {&run->plan->envelope, &run->plan->standard, &run->chosen.law, family,
                               .placing = {run_given(run, PLACE), run_given(run, SCALE)}};
    if (!proposal_fit(&fit, fault))
        return advise(run, fault);
    struct shown placing = show("starting at %s", show_real(fit.placing.origin, 10).s);
    if (!family->discrete) {
        run_default(run, PLACE, fit.placing.origin);
        run_default(run, SCALE, fit.placing.scale);
        placing = show("moved by place and stretched by scale");
    }
    if (fit.param != SIZE_MAX)
        run_note(run, "g is the %s distribution with %s = %s, %s.", family->name,
                 family->params[fit.param].name, show_real(fit.standard->param[fit.param], 4).s,
                 placing.s);
    return true;
}

static bool fit_named(struct run *run, const struct law_family *family, struct fault *fault)
{
    const struct law *target = &run->chosen.law;
    bool even = family == law_family_find("uniform") || family == law_family_find("integers");
    if (!family->prepare)
        return refuse(fault,
                      "proposal=%s: this distribution cannot fit itself; write it as a call, with "
                      "its parameters",
                      family->name);
    struct law *standard = &run->plan->standard;
    *standard = proposal_standard(family);
    if (isinf(standard->to))
        return fit_endless(run, family, fault);
    if (isinf(target->to - target->from))
        return refuse(fault, "proposal=%s: f goes on to x = %s, and no box is that wide; use %s",
                      family->name, isinf(target->to) ? "∞" : "−∞",
                      target->family->discrete ? "geometric" : "cauchy, exponential or a formula");
    if (!target->family->discrete) {
        struct law proposal = proposal_laid_over(standard, target);
        return cover(run, &proposal, fault);
    }
    return even ? cover(run, &(struct law){0}, fault)
                : refuse(fault,
                         "proposal=%s: write it as a call, with its parameters, as in binomial(10, "
                         "0.3)",
                         family->name);
}

static bool is_formula_in_x(const char *typed)
{
    struct formula *formula =
        strchr(typed, 'x') ? formula_compile(typed, 1, &(struct fault){0}) : NULL;
    bool compiled = formula != NULL;
    formula_free(formula);
    return compiled;
}

static bool open_envelope(struct run *run, struct fault *fault)
{
    const char *typed = run->values[PROPOSAL].text;
    const struct law_family *family =
        strcasecmp(typed, "polygon") == 0 ? &polygon_law : law_call_family(typed);
    if (family && is_formula_in_x(typed)) /* as gamma(x) is */
        family = NULL;
    bool discrete = family && family->discrete, call = family && strchr(typed, '(');
    bool either = !call && family == law_family_find("uniform");
    if (discrete != run->chosen.law.family->discrete && !either)
        return refuse(fault, "proposal=%s: a %s", show_safe(typed).s,
                      discrete ? "continuous target needs a continuous proposal"
                               : "discrete target needs a discrete proposal, or proposal=uniform");
    return !family ? open_formula(run, fault)
           : call  ? open_call(run, fault)
                   : fit_named(run, family, fault);
}

/* With no proposal named: the first that covers f, of those with ever heavier tails. */
static bool try_proposals(struct run *run, struct fault *fault)
{
    const struct law *target = &run->chosen.law;
    bool endless = isinf(target->to - target->from), counts = target->family->discrete;
    bool placed = run->values[PLACE].given || run->values[SCALE].given;
    const struct {
        const char *name;
        bool suits;
    } choices[] = {
        {"uniform", !endless && !placed},
        {"geometric", endless && counts},
        {"exponential", endless && !counts && !placed && isfinite(target->from)},
        {"cauchy", (endless || placed) && !(endless && counts)},
        {"(1+abs(x))^-1.1", endless && !counts && !placed},
    };
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        if (!choices[i].suits)
            continue;
        name_proposal(run, choices[i].name);
        if (open_envelope(run, fault))
            return true;
    }
    return false;
}

bool reject_plan_prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    if (run->chosen.law.has_atoms)
        return refuse(fault,
                      "%s: it has jumps, and so no density for an envelope to cover; draw from it "
                      "with inverse",
                      law_choice_settings(&run->chosen).s);
    if (!(run->values[PROPOSAL].given ? open_envelope : try_proposals)(run, fault))
        return false;
    const struct law *proposal = &plan->envelope.proposal;
    bool placed =
        proposal->data == &plan->standard && isinf(proposal->to) && !proposal->family->discrete;
    for (size_t param = PLACE; !placed && param <= SCALE; param++) {
        const struct setting *setting = settings_find(&run->settings, run->lab->params[param].name);
        if (setting && !setting->inherited)
            return refuse(fault,
                          "%s=%s: this applies only to an endless proposal that is named without "
                          "parameters, such as proposal=cauchy; a target's own goes in a call, as "
                          "in dist='gamma(2, scale=3)'",
                          setting->key, show_safe(setting->value).s);
        settings_remove(&run->settings, run->lab->params[param].name);
        run->values[param].applies = false;
    }
    if (run->values[SCALE].given && placed &&
        params_find(run->chosen.family->params, "scale") >= 0 &&
        !strchr(run->chosen.dist.text, '('))
        run_note(run, "scale= is the proposal's. For the target's, write dist='%s(…, scale=…)'.",
                 run->chosen.family->name);
    return true;
}
