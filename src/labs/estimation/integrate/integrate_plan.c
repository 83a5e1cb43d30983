/* The settings of the integrate lab, and the plan that they make. */
#include "labs/estimation/integrate/integrate.h"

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
    [DENSITY] =
        {"density", PARAM_TEXT, NULL,
         "in one variable, a density g to draw from, which need not be normalised; by "
         "default, importance takes a straight line on each axis, fitted to |f| at two points",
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

/* With nothing to say that there are several dimensions, a lone variable is the only one. */
static struct formula *compile_integrand(struct run *run, const char *typed, struct fault *fault)
{
    const struct param_value *values = run->values;
    bool is_lone = values[DIM].given ? values[DIM].count == 1
                                     : values[FROM].real_count == 1 && values[TO].real_count == 1;
    struct formula *f =
        is_lone ? formula_compile_lone(typed, fault) : formula_compile(typed, 1, fault);
    return run_own_formula(run, f ? f : formula_compile(typed, INTEGRAL_DIM_MAX, fault));
}

/* A control, a target or a density may use the integrand's name for a lone variable, or x. The last
 * two may also be a named law. */
static struct formula *compile_companion(const struct run *run, size_t param, struct fault *fault)
{
    size_t dim = run->plan->problem.design.integral.dim;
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
    const struct param_value *f = &run->values[F], *target = &run->values[TARGET];
    run->plan->f = compile_integrand(run, f->text, fault);
    if (!run->plan->f || !target->given)
        return run->plan->f || edits_blame(run, F, fault);
    struct text product = {0};
    text_add(&product, "(%s)*(%s)", f->text, target->text);
    run->plan->f = compile_integrand(run, target->text, fault)
                       ? compile_integrand(run, product.data, fault)
                       : NULL;
    text_free(&product);
    return run->plan->f || edits_blame(run, TARGET, fault);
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
    run_default(run, DIM, (double)dim);
    for (size_t side = FROM; side <= TO && used == 1 && !values[DIM].given; side++)
        note_decimal_comma(run, side);
    law_choice_note_variable(plan->f, &run->notes);
    plan->problem.design.integral.dim = dim;
    return true;
}

/* The limit on one side of variable k: a number, or a formula in the variables before it. */
static bool read_limit(struct run *run, size_t side, size_t k, struct fault *fault)
{
    struct integral *integral = &run->plan->problem.design.integral;
    const struct param_value *limits = &run->values[side];
    double number = limits->reals[k % limits->real_count];
    (side == FROM ? integral->from : integral->to)[k] = number;
    if (!isnan(number))
        return true;
    char *typed = value_item(limits, k % limits->real_count);
    struct formula *formula = run_own_formula(run, formula_compile(typed, INTEGRAL_DIM_MAX, fault));
    free(typed);
    (side == FROM ? integral->lower : integral->upper)[k] = formula_function(formula);
    return formula_variables_used(formula) <= k ||
           edits_refuse(run, side, fault,
                        "limit %zu may use only the variables before its own; list the outer "
                        "limits first, as in %s",
                        k + 1, side == FROM ? "from=0,x" : "to=1,x");
}

static bool read_limits(struct run *run, struct integral *integral, struct fault *fault)
{
    for (size_t side = FROM; side <= TO; side++) {
        const struct param_value *limits = &run->values[side];
        if (limits->real_count != 1 && limits->real_count != integral->dim)
            return edits_refuse(run, side, fault,
                                "these are %zu limits for %s; give one, or one for each",
                                limits->real_count, show_plural(integral->dim, "variable").s);
        for (size_t k = 0; k < integral->dim; k++)
            if (!read_limit(run, side, k, fault))
                return false;
    }
    return integral_check(integral, fault);
}

static bool read_control(struct run *run, struct fault *fault)
{
    if (!run->values[CONTROL].given)
        return !run->values[KNOWN].given ||
               edits_refuse(run, KNOWN, fault,
                            "this is the integral of a control; give control=… too");
    struct formula *control = run_own_formula(run, compile_companion(run, CONTROL, fault));
    return (control && integration_add_control(&run->plan->problem, formula_curve(control),
                                               run_given(run, KNOWN), fault)) ||
           edits_blame(run, CONTROL, fault);
}

static bool read_target(struct run *run, struct fault *fault)
{
    if (run->values[WEIGHTS].choice == WEIGHTS_PLAIN)
        return true;
    if (!run->values[TARGET].given)
        return edits_refuse(run, WEIGHTS, fault,
                            "these need a density to aim at; give target=… too");
    if (run->plan->problem.method == METHOD_CONTROL)
        return edits_refuse(
            run, METHOD, fault,
            "a control does not go with self-normalised weights; choose another method");
    struct formula *target = run_own_formula(run, compile_companion(run, TARGET, fault));
    return (target && integration_add_target(&run->plan->problem, formula_curve(target), fault)) ||
           edits_blame(run, TARGET, fault);
}

static bool read_density(struct run *run, struct fault *fault)
{
    if (!run->values[DENSITY].given)
        return true;
    if (run->plan->problem.design.integral.dim > 1)
        return edits_refuse(run, DENSITY, fault,
                            "a typed density needs an f of one variable; leave it out");
    struct formula *density = run_own_formula(run, compile_companion(run, DENSITY, fault));
    return (density &&
            integration_add_density(&run->plan->problem, formula_curve(density), fault)) ||
           edits_blame(run, DENSITY, fault);
}

/* Where the hypercubes only keep pace, they are made no larger than they can be. */
static bool read_groups(struct run *run, struct fault *fault)
{
    struct design *design = &run->plan->problem.design;
    uint64_t most = SLICES_MAX / design->integral.dim / run->repeats;
    design->shifts = run->values[SHIFTS].count;
    design->strata = run->values[STRATA].count;
    design->slices = design->strata < most ? design->strata : most;
    return run->plan->problem.method != METHOD_LATIN || design->strata <= most ||
           edits_refuse(
               run, STRATA, fault,
               "for a Latin hypercube, strata × dim × runs may be 10⁵ at most; use %s or fewer",
               show_count(most).s);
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
    plan->truth = run->values[EXACT].given ? run->values[EXACT].real : plan->problem.reference;
    if (fabs(plan->truth - plan->problem.reference) > 1e-3 * fabs(plan->problem.reference) + 1e-9)
        run_note(run, "exact = %s, but quadrature gives %s.", show_real(plan->truth, 6).s,
                 show_real(plan->problem.reference, 6).s);
}

static void set_aside_other_methods(struct run *run, enum method chosen)
{
    const struct {
        size_t param;
        enum method method;
        const char *rows; /* of the methods view, which it still affects */
        bool shared;      /* the chosen method uses it too */
    } owners[] = {{CONTROL, METHOD_CONTROL, "control row", false},
                  {KNOWN, METHOD_CONTROL, "control row", false},
                  {DENSITY, METHOD_IMPORTANCE, "importance row", method_takes_density(chosen)},
                  {STRATA, METHOD_STRATIFIED, "stratified and latin rows", chosen == METHOD_LATIN},
                  {SHIFTS, METHOD_HALTON, "halton and sobol rows", chosen == METHOD_SOBOL},
                  {BOTTOM, METHOD_HIT_OR_MISS, "hit-or-miss row", false},
                  {TOP, METHOD_HIT_OR_MISS, "hit-or-miss row", false}};
    for (size_t i = 0; i < COUNT_OF(owners); i++)
        if (owners[i].method != chosen && !owners[i].shared)
            run_set_aside(run, owners[i].param, show("method=%s", run->values[METHOD].text).s,
                          show("the %s of the methods view", owners[i].rows).s);
}

bool integrate_plan(struct run *run, struct fault *fault)
{
    struct integration *problem = &run->plan->problem;
    problem->method = choose_method(run);
    set_aside_other_methods(run, problem->method);
    if (!read_integrand(run, fault) || !read_limits(run, &problem->design.integral, fault))
        return false;
    if (!integration_open(problem, formula_curve(run->plan->f), fault))
        return edits_blame(run, F, fault);
    if (!read_target(run, fault) || !read_groups(run, fault))
        return false;
    settle_truth(run);
    if (!integration_set_box(problem, run_given(run, BOTTOM), run_given(run, TOP), fault))
        return edits_blame(run, F, fault);
    if (!read_control(run, fault) || !read_density(run, fault))
        return false;
    estimator_design(&problem->design);
    integration_cautions(problem, &run->notes);
    return true;
}
