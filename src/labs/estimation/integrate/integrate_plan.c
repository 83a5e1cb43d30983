/* The settings of the integrate lab, and the plan that they make. */
#include "labs/estimation/integrate/integrate.h"

#include "bench/edits.h"
#include "engine/law/tabulated.h"
#include "input/law_call.h"
#include "input/values.h"
#include "language/formula_curve.h"

#include <stdlib.h>
#include <string.h>

enum {
    F,
    FROM,
    TO,
    METHOD,
    DIM,
    CONTROL,
    KNOWN,
    DENSITY,
    TARGET,
    WEIGHTS,
    STRATA,
    SHIFTS,
    BOTTOM,
    TOP,
    BATCH,
    EXACT
};
enum { WEIGHTS_PLAIN, WEIGHTS_SELF_NORMALISED };
enum { SLICES_MAX = 100000 }; /* of the Latin hypercubes, over all axes and runs */

const struct param integrate_params[] = {
    [F] = {"f", PARAM_TEXT, "exp(sqrt(x))", "the integrand, in x, y, z or x1…x100", .flags = 0},
    [FROM] = {"from", PARAM_REALS, "0", "the lower limit, or one for each variable; may be -inf",
              .least = -INFINITY, .most = INFINITY, .flags = PARAM_OR_FORMULAS},
    [TO] = {"to", PARAM_REALS, "1", "the upper limit, or one for each variable; may be inf",
            .least = -INFINITY, .most = INFINITY, .flags = PARAM_OR_FORMULAS},
    [METHOD] = {"method", PARAM_CHOICE, "mean", "how the points are chosen, and what is averaged",
                .choices = INTEGRATE_METHODS},
    [DIM] = {"dim", PARAM_COUNT, NULL,
             "the number of variables; by default, what f and the limits need", .least = 1,
             .most = INTEGRAL_DIM_MAX, .flags = PARAM_HIDDEN},
    [CONTROL] = {"control", PARAM_TEXT, NULL,
                 "the control variate; by default the mean of the uniforms, which acts as x does",
                 .flags = PARAM_HIDDEN},
    [KNOWN] = {"known", PARAM_REAL, NULL, "the integral of the control; by default, by quadrature",
               .least = -1e100, .most = 1e100, .flags = PARAM_HIDDEN},
    [DENSITY] = {"density", PARAM_TEXT, NULL,
                 "in one variable, a density g to draw from, which need not be normalised; by "
                 "default, importance takes a "
                 "straight line on each axis, fitted to |f| at two points",
                 .flags = PARAM_HIDDEN},
    [TARGET] = {"target", PARAM_TEXT, NULL,
                "a density p, known up to a factor, under which the mean of f is wanted",
                .flags = PARAM_HIDDEN},
    [WEIGHTS] = {"weights", PARAM_CHOICE, "plain",
                 "divides Σw·f by n, which gives the integral of f·p; or by Σw, as it does by "
                 "default with a target",
                 .choices = "plain|self-normalised", .flags = PARAM_HIDDEN},
    [STRATA] = {"strata", PARAM_COUNT, "10",
                "equally likely cells, each of which gets one point in a sweep; for latin, the "
                "slices of each axis",
                .least = 1, .most = 1e6, .flags = PARAM_HIDDEN | PARAM_SCALES},
    [SHIFTS] = {"shifts", PARAM_COUNT, "10",
                "randomly shifted copies of Halton's or Sobol's points", .least = 1,
                .most = ESTIMATOR_SHIFTS_MAX, .flags = PARAM_HIDDEN},
    [BOTTOM] = {"bottom", PARAM_REAL, NULL,
                "the floor of the hit-or-miss box; by default the least f, or 0", .least = -1e100,
                .most = 0, .flags = PARAM_HIDDEN},
    [TOP] = {"top", PARAM_REAL, NULL, "its ceiling; by default the greatest f, or 0", .least = 0,
             .most = 1e100, .flags = PARAM_HIDDEN},
    [BATCH] = {"batch", PARAM_COUNT, "100", "evaluations in each short run of the intervals view",
               .least = 2, .most = 1e9, .flags = PARAM_HIDDEN | PARAM_SCALES},
    [EXACT] = {"exact", PARAM_REAL, NULL, "the true value, if you know it, for measuring errors",
               .least = -1e100, .most = 1e100, .flags = PARAM_HIDDEN},
    {0},
};

struct shown integrate_method_name(enum method method)
{
    return params_choice(INTEGRATE_METHODS, (int)method);
}

/* With nothing to say that there are several dimensions, a lone variable is the only one. */
static struct formula *compile_integrand(const struct run *run, const char *typed,
                                         struct fault *fault)
{
    const struct param_value *values = run->values;
    bool is_lone = values[DIM].given ? values[DIM].count == 1
                                     : values[FROM].real_count == 1 && values[TO].real_count == 1;
    struct formula *f =
        is_lone ? formula_compile_lone(typed, fault) : formula_compile(typed, 1, fault);
    return f ? f : formula_compile(typed, INTEGRAL_DIM_MAX, fault);
}

/* A control, a target or a density may use the integrand's name for a lone variable, or x. The last
 * two may also be a named law. */
static struct formula *compile_companion(const struct run *run, size_t param, struct fault *fault)
{
    size_t dim = run->plan->design.integral.dim;
    const char *typed = run->values[param].text, *name = formula_lone_name(run->plan->f);
    struct formula *formula =
        name ? formula_compile_in(typed, (const char *const[]){name, NULL}, fault) : NULL;
    if (formula)
        return formula;
    formula =
        param == DENSITY ? formula_compile_lone(typed, fault) : formula_compile(typed, dim, fault);
    if (formula || param == CONTROL || dim > 1 || !law_call_family(typed))
        return formula;
    struct text density = {0};
    text_add(&density, "pdf(%s, x)", typed);
    formula = formula_compile(density.data, 1, fault);
    text_free(&density);
    return formula;
}

/* to=1,5 may have been meant as 1.5. */
static void note_decimal_comma(struct run *run, size_t side)
{
    const char *typed = run->values[side].text, *digits = typed + (*typed == '-');
    size_t whole = strspn(digits, "0123456789");
    const char *fraction = digits + whole + (digits[whole] == ',');
    bool is_decimal =
        whole > 0 && digits[whole] == ',' && !fraction[strspn(fraction, "0123456789")];
    if (is_decimal && fraction[strspn(fraction, "0")])
        run_note(run, "%s=%s gives limits for two variables. For one number, write %.*s.%s.",
                 integrate_params[side].name, show_safe(typed).s, (int)(digits + whole - typed),
                 typed, fraction);
}

/* The integrand is f, or its product with the target. Each is first read alone, so that a fault
 * names its place in what was typed. */
static bool compile_product(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    const struct param_value *values = run->values;
    plan->f = compile_integrand(run, values[F].text, fault);
    if (!plan->f)
        return edits_blame(run, F, fault);
    if (!values[TARGET].given)
        return true;
    struct formula *alone = compile_integrand(run, values[TARGET].text, fault);
    if (!alone)
        return edits_blame(run, TARGET, fault);
    formula_free(alone);
    formula_free(plan->f);
    struct text product = {0};
    text_add(&product, "(%s)*(%s)", values[F].text, values[TARGET].text);
    plan->f = compile_integrand(run, product.data, fault);
    text_free(&product);
    return plan->f || edits_blame(run, TARGET, fault);
}

static bool read_integrand(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    const struct param_value *values = run->values;
    if (!compile_product(run, fault))
        return false;
    size_t used = formula_variables_used(plan->f), dim = used;
    for (size_t side = FROM; side <= TO; side++)
        dim = values[side].real_count > dim ? values[side].real_count : dim;
    dim = values[DIM].given ? values[DIM].count : dim < INTEGRAL_DIM_MAX ? dim : INTEGRAL_DIM_MAX;
    if (dim < used)
        return refuse(fault, "dim=%zu: f has %zu variables; raise dim, or leave it out", dim, used);
    if (!values[DIM].given)
        run_settle(run, DIM, (double)dim);
    for (size_t side = FROM; side <= TO && used == 1 && !values[DIM].given; side++)
        note_decimal_comma(run, side);
    law_choice_note_variable(plan->f, &run->notes);
    plan->design.integral = (struct integral){.f = formula_function(plan->f), .dim = dim};
    return true;
}

/* The limit on one side of variable k: a number, or a formula in the variables before it. */
static bool read_limit(struct run *run, size_t side, size_t k, struct fault *fault)
{
    struct integral *integral = &run->plan->design.integral;
    const struct param_value *limits = &run->values[side];
    double number = limits->reals[k % limits->real_count];
    (side == FROM ? integral->from : integral->to)[k] = number;
    if (!isnan(number))
        return true;
    char *typed = value_item(limits, k % limits->real_count);
    struct formula *formula = formula_compile(typed, INTEGRAL_DIM_MAX, fault);
    free(typed);
    run->plan->limit[side - FROM][k] = formula;
    (side == FROM ? integral->lower : integral->upper)[k] = formula_function(formula);
    if (formula_variables_used(formula) <= k)
        return true;
    fault_set(
        fault, FAULT_INPUT,
        "limit %zu may use only the variables before its own; list the outer limits first, as "
        "in %s",
        k + 1, side == FROM ? "from=0,x" : "to=1,x");
    return edits_blame(run, side, fault);
}

static bool check_side(const struct integral *integral, size_t k, struct fault *fault)
{
    double from = integral->from[k], to = integral->to[k];
    if (from >= to || from == INFINITY || to == -INFINITY)
        return refuse(fault, "from=%s to=%s: the range is empty; make from less than to",
                      isnan(from) ? "…" : show_real(from, 6).s,
                      isnan(to) ? "…" : show_real(to, 6).s);
    if ((isfinite(from) && fabs(from) > 1e100) || (isfinite(to) && fabs(to) > 1e100) ||
        integral_volume(integral) > 1e100)
        return refuse(fault, "from=%s to=%s: the range is too vast; use inf, or rescale x",
                      isnan(from) ? "…" : show_real(from, 6).s,
                      isnan(to) ? "…" : show_real(to, 6).s);
    return true;
}

static bool read_limits(struct run *run, struct integral *integral, struct fault *fault)
{
    for (size_t side = FROM; side <= TO; side++) {
        const struct param_value *limits = &run->values[side];
        if (limits->real_count != 1 && limits->real_count != integral->dim)
            return refuse(fault, "%s=%s: these are %zu limits for %s; give one, or one for each",
                          integrate_params[side].name, show_safe(limits->text).s,
                          limits->real_count, show_plural(integral->dim, "variable").s);
        for (size_t k = 0; k < integral->dim; k++)
            if (!read_limit(run, side, k, fault))
                return false;
    }
    for (size_t k = 0; k < integral->dim; k++)
        if (!check_side(integral, k, fault))
            return false;
    return true;
}

static bool find_value(struct quadrature *found, struct integral *integral, struct formula *formula,
                       struct fault *fault)
{
    if (integral->dim == 1)
        return quadrature_of_curve(found, integral, formula_curve(formula), fault);
    quadrature_of_many(found, integral);
    return true;
}

static bool read_control(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    struct design *design = &plan->design;
    const struct param_value *known = &run->values[KNOWN];
    if (!run->values[CONTROL].given)
        return !known->given ||
               refuse(fault, "known=%s: this is the integral of a control; give control=… too",
                      show_safe(known->text).s);
    plan->control = compile_companion(run, CONTROL, fault);
    if (!plan->control)
        return edits_blame(run, CONTROL, fault);
    design->control = design->integral;
    design->control.f = formula_function(plan->control);
    if (!find_value(&plan->of_control, &design->control, plan->control, fault) && !known->given)
        return edits_blame(run, CONTROL, fault);
    design->control_integral = known->given ? known->real : wide_double(plan->of_control.value);
    return isfinite(design->control_integral) ||
           refuse(fault, "control=%s: its integral could not be worked out; give that as known=…",
                  show_safe(run->values[CONTROL].text).s);
}

/* Of the two parts of a ratio. */
static enum finiteness worse(enum finiteness a, enum finiteness b)
{
    if (a == KNOWN_INFINITE || b == KNOWN_INFINITE)
        return KNOWN_INFINITE;
    return a == b ? a : FINITENESS_UNKNOWN;
}

/* For self-normalised weights, whose estimate is the integral of f·p over that of p. */
static bool read_target(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    struct integral *integral = &plan->target_integral;
    if (run->values[WEIGHTS].choice == WEIGHTS_PLAIN)
        return true;
    if (!run->values[TARGET].given)
        return edits_refuse(run, WEIGHTS, fault,
                            "these need a density to aim at; give target=… too");
    if (plan->method == METHOD_CONTROL)
        return edits_refuse(
            run, METHOD, fault,
            "a control does not go with self-normalised weights; choose another method");
    plan->target = compile_companion(run, TARGET, fault);
    if (!plan->target)
        return edits_blame(run, TARGET, fault);
    *integral = plan->design.integral;
    integral->f = formula_function(plan->target);
    if (!find_value(&plan->of_target, integral, plan->target, fault))
        return edits_blame(run, TARGET, fault);
    struct integral_box box = integral_find_box(integral);
    double total = wide_double(plan->of_target.value);
    if (box.bottom < -1e-9 * box.top)
        return edits_refuse(run, TARGET, fault, "it falls to %s, but a density is never negative",
                            show_real(box.bottom, 4).s);
    if (total < 1e-100 || total > 1e100)
        return edits_refuse(run, TARGET, fault,
                            "its integral is %s; scale it to between 10⁻¹⁰⁰ and 10¹⁰⁰",
                            wide_show(plan->of_target.value, 4).s);
    plan->design.target = integral->f;
    plan->reference /= total;
    plan->variance = worse(plan->variance, plan->of_target.variance);
    return true;
}

static bool check_sight(struct run *run, const struct integral *integral, const char *name,
                        struct fault *fault)
{
    double blind = estimator_blind_spot(integral, &run->plan->design.density);
    return isnan(blind) ||
           edits_refuse(run, DENSITY, fault,
                        "it is 0 at x = %s, where %s is not, so part of the integral would "
                        "be missed; choose one that is above 0 there",
                        show_real(blind, 4).s, name);
}

static bool read_density(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    struct design *design = &plan->design;
    if (!run->values[DENSITY].given)
        return true;
    if (design->integral.dim > 1)
        return edits_refuse(run, DENSITY, fault,
                            "a typed density needs an f of one variable; leave it out");
    plan->density = compile_companion(run, DENSITY, fault);
    if (plan->density)
        plan->table = tabulated_from_density(
            formula_curve(plan->density),
            (struct interval){design->integral.from[0], design->integral.to[0]}, fault);
    if (!plan->table)
        return edits_blame(run, DENSITY, fault);
    design->density = tabulated_law(plan->table);
    plan->importance_variance =
        quadrature_importance_variance(formula_curve(plan->f), &design->density);
    if (plan->target)
        plan->importance_variance =
            worse(plan->importance_variance,
                  quadrature_importance_variance(formula_curve(plan->target), &design->density));
    design->by_density[METHOD_IMPORTANCE] = true;
    design->by_density[plan->method] = integrate_methods[plan->method].takes_density;
    for (enum method method = 0; method < METHOD_COUNT; method++)
        if (design->by_density[method])
            plan->error_unreliable[method] = plan->importance_variance == KNOWN_INFINITE;
    if (plan->target)
        return check_sight(run, &plan->target_integral, "the target", fault);
    return check_sight(run, &design->integral, "f", fault);
}

/* Where the hypercubes only keep pace, they are made no larger than they can be. */
static bool read_groups(struct run *run, struct fault *fault)
{
    struct design *design = &run->plan->design;
    uint64_t most = SLICES_MAX / design->integral.dim / run->repeats;
    design->shifts = run->values[SHIFTS].count;
    design->strata = run->values[STRATA].count;
    design->slices = design->strata < most ? design->strata : most;
    return run->plan->method != METHOD_LATIN || design->strata <= most ||
           edits_refuse(
               run, STRATA, fault,
               "for a Latin hypercube, strata × dim × runs may be 10⁵ at most; use %s or fewer",
               show_count(most).s);
}

static void choose_box(struct run *run)
{
    struct plan *plan = run->plan;
    struct integral_box found = integral_find_box(&plan->design.integral), *box = &plan->design.box;
    *box = found;
    box->bottom = run->values[BOTTOM].given ? run->values[BOTTOM].real : found.bottom;
    box->top = run->values[TOP].given ? run->values[TOP].real : found.top;
    bool infinite = plan->variance == KNOWN_INFINITE;
    bool has_pole = plan->of_f.height == KNOWN_INFINITE;
    for (size_t method = 0; method < METHOD_COUNT; method++)
        plan->error_unreliable[method] = infinite;
    double hair = 1e-9 * (found.top - found.bottom);
    bool over = found.top > box->top + hair, under = found.bottom < box->bottom - hair;
    plan->error_unreliable[METHOD_HIT_OR_MISS] = has_pole || found.unbounded || over || under;
    if (plan->method != METHOD_HIT_OR_MISS)
        return;
    if (has_pole)
        run_note(run, "The curve is unbounded near x = %s: no box holds it. Use another method.",
                 show_real(plan->of_f.pole + 0.0, 4).s);
    else if (found.unbounded)
        run_note(run, "The curve's height near x = %s could not be worked out. Use another method.",
                 show_real(found.pole + 0.0, 4).s);
    else if (over || under)
        run_note(run, "The curve reaches %s, and leaves the box: the part outside is not counted.",
                 show_real(over ? found.top : found.bottom, 4).s);
}

/* Quadrature is good to six digits, and to fewer where parts of opposite signs cancel. */
static double find_slack(const struct plan *plan)
{
    double cancelled = plan->design.volume * fmin(plan->design.box.top, -plan->design.box.bottom);
    if (plan->target && isfinite(plan->reference))
        cancelled /= wide_double(plan->of_target.value);
    return 1e-6 * fabs(plan->truth) + 1e-12 * cancelled;
}

/* Typing a control or a density chooses its method, unless a method was typed as well. A target
 * chooses its weights likewise. */
static enum method choose_method(struct run *run)
{
    const struct param_value *values = run->values;
    if (!values[METHOD].given && values[CONTROL].given != values[DENSITY].given)
        run_adjust(run, METHOD, values[CONTROL].given ? "control" : "importance");
    if (!values[WEIGHTS].given && values[TARGET].given)
        run_adjust(run, WEIGHTS, "self-normalised");
    return (enum method)values[METHOD].choice;
}

/* An exact value belongs to one integral, and goes when an edit changes that. */
static void settle_truth(struct run *run)
{
    static const char *const defining[] = {"f", "from", "to", "dim", "target", "weights"};
    struct plan *plan = run->plan;
    const struct setting *exact = settings_find(&run->settings, "exact");
    bool stale = false;
    for (size_t i = 0; exact && exact->inherited && i < COUNT_OF(defining); i++) {
        const struct setting *setting = settings_find(&run->settings, defining[i]);
        stale = stale || (setting && !setting->inherited);
    }
    if (stale) {
        settings_remove(&run->settings, "exact");
        run->values[EXACT].given = run->values[EXACT].known = false;
    }
    plan->truth = run->values[EXACT].given ? run->values[EXACT].real : plan->reference;
    if (fabs(plan->truth - plan->reference) > 1e-3 * fabs(plan->reference) + 1e-9)
        run_note(run, "exact = %s, but quadrature gives %s.", show_real(plan->truth, 6).s,
                 show_real(plan->reference, 6).s);
}

static void set_aside_other_methods(struct run *run, enum method chosen)
{
    const struct {
        size_t param;
        enum method method;
        const char *rows; /* of the methods view, which it still affects */
        bool shared;      /* the chosen method uses it too */
    } owners[] = {
        {CONTROL, METHOD_CONTROL, "control row", false},
        {KNOWN, METHOD_CONTROL, "control row", false},
        {DENSITY, METHOD_IMPORTANCE, "importance row", integrate_methods[chosen].takes_density},
        {STRATA, METHOD_STRATIFIED, "stratified and latin rows", chosen == METHOD_LATIN},
        {SHIFTS, METHOD_HALTON, "halton and sobol rows", chosen == METHOD_SOBOL},
        {BOTTOM, METHOD_HIT_OR_MISS, "hit-or-miss row", false},
        {TOP, METHOD_HIT_OR_MISS, "hit-or-miss row", false}};
    for (size_t i = 0; i < COUNT_OF(owners); i++)
        if (owners[i].method != chosen && !owners[i].shared)
            run_set_aside(run, owners[i].param,
                          show("method=%s", integrate_method_name(chosen).s).s,
                          show("the %s of the methods view", owners[i].rows).s);
}

static void note_doubts(struct run *run)
{
    const struct plan *plan = run->plan;
    bool by_density = plan->design.by_density[plan->method];
    enum finiteness variance = by_density ? plan->importance_variance : plan->variance;
    if (plan->design.integral.dim == 1 && isnan(plan->reference))
        run_note(run, "The integral could not be worked out by quadrature.");
    else if (plan->reference == 0 && plan->of_f.value.fraction != 0)
        run_note(run, "The integral is %s, too small to average; multiply f by a constant.",
                 wide_show(plan->of_f.value, 6).s);
    if (plan->method == METHOD_HIT_OR_MISS || variance == KNOWN_FINITE)
        return;
    if (variance == KNOWN_INFINITE)
        run_note(run, "The observations have infinite variance, so do not trust the error bar.");
    else if (by_density)
        run_note(run, "Whether the observations have a finite variance could not be worked out.");
    else if (plan->design.box.unbounded)
        run_note(run,
                 "The integrand seems unbounded: the integral or its variance may be infinite.");
}

bool integrate_plan(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    struct design *design = &plan->design;
    plan->method = choose_method(run);
    set_aside_other_methods(run, plan->method);
    if (!read_integrand(run, fault) || !read_limits(run, &design->integral, fault))
        return false;
    if (!find_value(&plan->of_f, &design->integral, plan->f, fault))
        return edits_blame(run, F, fault);
    plan->reference = wide_double(plan->of_f.value);
    plan->variance = plan->of_f.variance;
    if (!read_target(run, fault) || !read_groups(run, fault))
        return false;
    settle_truth(run);
    plan->batch = run->values[BATCH].count;
    choose_box(run);
    if (fabs(plan->reference) > INTEGRAL_VALUE_MAX / 1e10)
        return refuse(fault, "f=%s: its values are too large to square; divide it by a constant",
                      show_safe(run->values[F].text).s);
    if (!read_control(run, fault) || !read_density(run, fault))
        return false;
    estimator_design(design);
    plan->slack = find_slack(plan);
    note_doubts(run);
    return true;
}

void integrate_release(struct plan *plan)
{
    tabulated_free(plan->table);
    formula_free(plan->f);
    formula_free(plan->control);
    formula_free(plan->density);
    formula_free(plan->target);
    for (size_t k = 0; k < INTEGRAL_DIM_MAX; k++) {
        formula_free(plan->limit[0][k]);
        formula_free(plan->limit[1][k]);
    }
}
