#include "labs/sampling/reject/reject_plan.h"

#include "input/law_call.h"
#include "input/values.h"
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

static bool cover(struct run *run, const struct law *proposal, struct fault *fault)
{
    struct envelope *envelope = &run->plan->envelope;
    const struct law *target = &run->chosen.law;
    const char *bounded_if = target->family->bounded_if;
    struct fault cause;
    if (envelope_init(envelope, target, proposal, &cause))
        return true;
    return refuse(fault, "%s: %s; %s", law_choice_settings(&run->chosen).s, cause.message,
                  bounded_if && isinf(law_density(target, envelope->peak))
                      ? show("make %s", bounded_if).s
                      : "choose a proposal with more weight there");
}

static bool blame(const struct run *run, struct fault *fault)
{
    fault_prefix(fault, "proposal=%s: ", show_safe(run->values[PROPOSAL].text).s);
    return false;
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
        return blame(run, fault);
    called->law = tabulated_law(called->table);
    if (!run->chosen.formula || !formula_lone_name(run->chosen.formula))
        law_choice_note_variable(called->formula, &run->notes);
    return cover(run, &called->law, fault);
}

static bool open_call(struct run *run, struct fault *fault)
{
    struct law_choice *called = &run->plan->called;
    if (!law_choice_open_call(called, run->values[PROPOSAL].text, &run->notes, fault))
        return blame(run, fault);
    name_proposal(run, called->dist.text);
    if (called->law.has_atoms || called->law.family->discrete != called->family->discrete)
        return refuse(fault, "proposal=%s: it has jumps, and so no density; choose another",
                      show_safe(called->dist.text).s);
    return cover(run, &called->law, fault);
}

/* The standard member of a family, with one parameter changed, placed over the target. */
struct fitting {
    size_t param;
    double value;
    struct placing placing;
};

static bool try_fitting(struct run *run, const struct law_family *family, struct fitting fitting,
                        struct fault *fault)
{
    struct law *standard = &run->plan->standard;
    *standard = proposal_standard(family);
    if (!isnan(fitting.value)) {
        standard->param[fitting.param] = fitting.value;
        *standard = law_make(family, standard->param);
    }
    struct law proposal = proposal_placed(standard, fitting.placing);
    return cover(run, &proposal, fault);
}

/* Leaves the envelope at the one with the smallest bound, and returns it; NULL if none covers f. */
static const struct fitting *choose_fitting(struct run *run, const struct law_family *family,
                                            const struct fitting *fittings, size_t count,
                                            struct fault *fault)
{
    const struct fitting *best = NULL;
    double least = INFINITY;
    for (size_t i = 0; count > 1 && i < count; i++) {
        if (try_fitting(run, family, fittings[i], fault) && run->plan->envelope.smallest < least) {
            least = run->plan->envelope.smallest;
            best = &fittings[i];
        }
    }
    best = best ? best : fittings;
    return try_fitting(run, family, *best, fault) ? best : NULL;
}

static const double stretches[] = {1, 0.5, 0.63, 0.8, 1.25, 1.6, 2, 3, 5};

static double given_or_nan(const struct run *run, size_t param)
{
    return run->values[param].given ? run->values[param].real : NAN;
}

/* The exponential and the Cauchy go by the target's moments alone. The others are tried at several
 * scales, and with the shape 1 as well as their usual one. */
static bool fit_endless(struct run *run, const struct law_family *family, struct fault *fault)
{
    struct law standard = proposal_standard(family);
    struct placing placing =
        proposal_place(&standard, &run->chosen.law,
                       (struct placing){given_or_nan(run, PLACE), given_or_nan(run, SCALE)});
    bool costly = run->chosen.table && tabulated_is_costly(run->chosen.table);
    bool plain = costly || run->values[SCALE].given || family == law_family_find("exponential") ||
                 family == law_family_find("cauchy");
    bool shaped = params_find(family->params, "shape") == 0;
    struct fitting fittings[2 * COUNT_OF(stretches)];
    size_t count = 0;
    for (size_t i = 0; i < (plain ? 1 : COUNT_OF(stretches)); i++)
        for (int flat = 0; flat <= shaped; flat++)
            fittings[count++] =
                (struct fitting){0, flat ? 1 : NAN, {placing.origin, placing.scale * stretches[i]}};
    const struct fitting *best = choose_fitting(run, family, fittings, count, fault);
    if (!best)
        return false;
    for (size_t param = PLACE; param <= SCALE; param++)
        if (!run->values[param].given)
            run_settle(run, param, param == PLACE ? best->placing.origin : best->placing.scale);
    if (params_find(family->params, "shape") == 0 || strncmp(family->params[0].name, "df", 2) == 0)
        run_note(
            run, "g is the %s distribution with %s = %s, moved by place and stretched by scale.",
            family->name, family->params[0].name, show_real(run->plan->standard.param[0], 4).s);
    return true;
}

/* A family of counts starts where the target does, with its last parameter set for a like mean. */
static bool fit_counts(struct run *run, const struct law_family *family, struct fault *fault)
{
    const struct law *target = &run->chosen.law;
    struct law standard = proposal_standard(family);
    size_t last = params_count(family->params) - 1;
    bool by_chance = strcmp(family->params[last].name, "p") == 0;
    double spacing = target->spacing > 0 ? target->spacing : 1,
           mean = fmax(1e-3, (target->mean - target->from) / spacing);
    struct fitting fittings[COUNT_OF(stretches)];
    for (size_t i = 0; i < COUNT_OF(stretches); i++) {
        double wanted = mean * stretches[i], successes = last > 0 ? standard.param[0] : 1;
        fittings[i] = (struct fitting){
            last, by_chance ? successes / (successes + wanted) : wanted, {target->from, spacing}};
    }
    const struct fitting *best = choose_fitting(run, family, fittings, COUNT_OF(fittings), fault);
    if (best)
        run_note(run, "g is the %s distribution with %s = %s, starting at %s.", family->name,
                 family->params[last].name, show_real(best->value, 4).s,
                 show_real(target->from, 10).s);
    return best != NULL;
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
        return (family->discrete ? fit_counts : fit_endless)(run, family, fault);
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
