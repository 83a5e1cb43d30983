/* The integrate lab: estimates the integral of a typed formula, with an error bar. The other six
 * methods, and a series of short runs, keep pace on copies of the generator. */
#include "labs/estimation/integrate/integrate.h"

#include "engine/estimate/quadrature.h"
#include "engine/law/tabulated.h"
#include "input/formula.h"
#include "input/values.h"

#include <math.h>

enum { USUAL_POINTS = 10000, BATCH_STREAM = METHOD_COUNT, STOP_GROWTH = 12 };

enum {
    F,
    FROM,
    TO,
    METHOD,
    DIM,
    CONTROL,
    KNOWN,
    DENSITY,
    STRATA,
    SHIFTS,
    BOTTOM,
    TOP,
    BATCH,
    EXACT
};
static const struct param params[] = {
    [F] = {"f", PARAM_TEXT, "exp(sqrt(x))", "the integrand, in x, y, z or x1…x20", .flags = 0},
    [FROM] = {"from", PARAM_REALS, "0", "the lower limit, or one for each variable; may be -inf",
              .least = -INFINITY, .most = INFINITY},
    [TO] = {"to", PARAM_REALS, "1", "the upper limit, or one for each variable; may be inf",
            .least = -INFINITY, .most = INFINITY},
    [METHOD] = {"method", PARAM_CHOICE, "mean", "how the points are chosen and scored",
                .choices = "mean|hit-or-miss|antithetic|control|stratified|importance|halton"},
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
         "for importance in one variable, a density that need not be normalised; by default a "
         "straight line on each axis, fitted to |f| at two points",
         .flags = PARAM_HIDDEN},
    [STRATA] = {"strata", PARAM_COUNT, "10", "equal cells, each of which gets one point in a sweep",
                .least = 1, .most = 1e6, .flags = PARAM_HIDDEN | PARAM_SCALES},
    [SHIFTS] = {"shifts", PARAM_COUNT, "10", "randomly shifted copies of the Halton points",
                .least = 1, .most = ESTIMATOR_SHIFTS_MAX, .flags = PARAM_HIDDEN},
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
    return params_choice(params[METHOD].choices, (int)method);
}

/* Names the parameter in a fault, and returns false. */
static bool blame(const struct run *run, size_t param, struct fault *fault)
{
    fault_prefix(fault, "%s=%s: ", params[param].name, show_safe(run->values[param].text).s);
    return false;
}

/* A formula in one variable may call it u or t, which one in several may not. */
static bool read_integrand(struct run *run, struct fault *fault)
{
    struct integrate_plan *plan = run->plan;
    const struct param_value *values = run->values;
    plan->f = formula_compile(values[F].text, 1, fault);
    plan->f = plan->f ? plan->f : formula_compile(values[F].text, INTEGRAL_DIM_MAX, fault);
    if (!plan->f)
        return blame(run, F, fault);
    size_t used = formula_variables_used(plan->f), dim = used;
    for (size_t side = FROM; side <= TO; side++)
        dim = values[side].real_count > dim ? values[side].real_count : dim;
    dim = values[DIM].given ? values[DIM].count : dim < INTEGRAL_DIM_MAX ? dim : INTEGRAL_DIM_MAX;
    if (dim < used)
        return refuse(fault, "dim=%zu: f has %zu variables; raise dim, or leave it out", dim, used);
    if (!values[DIM].given)
        run_settle(run, DIM, (double)dim);
    plan->design.integral = (struct integral){.f = formula_function(plan->f), .dim = dim};
    return true;
}

static bool read_limits(struct run *run, struct integral *integral, struct fault *fault)
{
    for (size_t side = FROM; side <= TO; side++) {
        const struct param_value *limits = &run->values[side];
        if (limits->real_count != 1 && limits->real_count != integral->dim)
            return refuse(fault, "%s=%s: these are %zu limits for %s; give one, or one for each",
                          params[side].name, show_safe(limits->text).s, limits->real_count,
                          show_plural(integral->dim, "variable").s);
        for (size_t k = 0; k < integral->dim; k++)
            (side == FROM ? integral->from : integral->to)[k] =
                limits->reals[k % limits->real_count];
    }
    for (size_t k = 0; k < integral->dim; k++) {
        double from = integral->from[k], to = integral->to[k];
        if (!(from < to))
            return refuse(fault, "from=%s to=%s: the range is empty; make from less than to",
                          show_real(from, 6).s, show_real(to, 6).s);
        if ((isfinite(from) && fabs(from) > 1e100) || (isfinite(to) && fabs(to) > 1e100) ||
            integral_volume(integral) > 1e100)
            return refuse(fault, "from=%s to=%s: the range is too vast; use inf, or rescale x",
                          show_real(from, 6).s, show_real(to, 6).s);
    }
    return true;
}

static bool read_control(struct run *run, struct fault *fault)
{
    struct integrate_plan *plan = run->plan;
    struct design *design = &plan->design;
    const struct param_value *known = &run->values[KNOWN];
    if (!run->values[CONTROL].given)
        return !known->given ||
               refuse(fault, "known=%s: this is the integral of a control; give control=… too",
                      show_safe(known->text).s);
    plan->control = formula_compile(run->values[CONTROL].text, design->integral.dim, fault);
    if (!plan->control)
        return blame(run, CONTROL, fault);
    design->control = design->integral;
    design->control.f = formula_function(plan->control);
    integral_mend(&design->control, &plan->mended_control);
    design->control_integral = known->real;
    if (!known->given && !quadrature_value(&design->control, &design->control_integral, fault))
        return blame(run, CONTROL, fault);
    return !isnan(design->control_integral) ||
           refuse(fault, "control=%s: quadrature cannot find its integral; give that as known=…",
                  show_safe(run->values[CONTROL].text).s);
}

static bool read_density(struct run *run, struct fault *fault)
{
    struct integrate_plan *plan = run->plan;
    struct design *design = &plan->design;
    const char *typed = run->values[DENSITY].text;
    if (!run->values[DENSITY].given)
        return true;
    if (design->integral.dim > 1)
        return refuse(fault, "density=%s: a typed density needs an f of one variable; leave it out",
                      show_safe(typed).s);
    plan->density = formula_compile(typed, 1, fault);
    if (plan->density)
        plan->table =
            tabulated_from_density(formula_function(plan->density), design->integral.from[0],
                                   design->integral.to[0], fault);
    if (!plan->table)
        return blame(run, DENSITY, fault);
    design->density = tabulated_law(plan->table);
    plan->error_unreliable[METHOD_IMPORTANCE] =
        quadrature_variance_infinite(&design->integral, &design->density);
    double blind = estimator_blind_spot(design);
    return isnan(blind) ||
           refuse(fault,
                  "density=%s: it is 0 at x = %s, where f is not, so part of the integral would "
                  "be missed; choose one that is above 0 there",
                  show_safe(typed).s, show_real(blind, 4).s);
}

static void choose_box(struct run *run)
{
    struct integrate_plan *plan = run->plan;
    struct integral_box found = integral_find_box(&plan->design.integral), *box = &plan->design.box;
    *box = found;
    box->bottom = run->values[BOTTOM].given ? run->values[BOTTOM].real : found.bottom;
    box->top = run->values[TOP].given ? run->values[TOP].real : found.top;
    bool infinite = found.unbounded && quadrature_variance_infinite(&plan->design.integral, NULL);
    for (size_t method = 0; method < METHOD_COUNT; method++)
        plan->error_unreliable[method] = infinite;
    double hair = 1e-9 * (found.top - found.bottom);
    bool over = found.top > box->top + hair, under = found.bottom < box->bottom - hair;
    plan->error_unreliable[METHOD_HIT_OR_MISS] = found.unbounded || over || under;
    if (plan->method != METHOD_HIT_OR_MISS)
        return;
    if (found.unbounded)
        run_note(run, "The curve is unbounded near x = %s: no box holds it. Use another method.",
                 show_real(found.pole + 0.0, 4).s);
    else if (over || under)
        run_note(run, "The curve reaches %s, and leaves the box: the part outside is not counted.",
                 show_real(over ? found.top : found.bottom, 4).s);
}

/* The methods use uniforms at different rates, so a limited supply is shared out here. */
static bool plan_steps(struct run *run, struct fault *fault)
{
    struct integrate_plan *plan = run->plan;
    const struct design *design = &plan->design;
    uint64_t supply = run->source.is_given ? run->source.given_count : run->source.start->supply;
    for (enum method method = 0; method < METHOD_COUNT; method++)
        plan->reach[method] = supply ? estimator_reach(method, design, supply) : UINT64_MAX;
    uint64_t reach = plan->reach[plan->method];
    struct run_needs needs = {.usual_steps = USUAL_POINTS,
                              .per_step =
                                  design->integral.dim + (plan->method == METHOD_HIT_OR_MISS)};
    if (plan->method == METHOD_HALTON ||
        (plan->method == METHOD_ANTITHETIC && run->source.is_given)) {
        if (run->length.given && run->length.count > reach)
            return refuse(fault, "n=%s: the numbers given last for %s; lower n, or leave it out",
                          show_safe(run->length.text).s, show_plural(reach, "step").s);
        needs = (struct run_needs){.usual_steps = reach < UINT64_MAX ? reach : USUAL_POINTS};
    }
    if (!run_plan(run, &needs, fault))
        return false;
    if (plan->method == METHOD_ANTITHETIC && run->fresh_steps < UINT64_MAX / 2)
        run->fresh_steps *= 2;
    plan->batches = INTEGRATE_BATCHES_MAX;
    if (supply && plan->method == METHOD_HALTON &&
        supply / design->integral.dim / design->shifts < plan->batches)
        plan->batches = supply / design->integral.dim / design->shifts;
    while (run->streams <= BATCH_STREAM)
        run->rng[run->streams++] = rng_clone(run->rng[0]);
    return true;
}

/* Typing a control or a density chooses its method, unless a method was typed as well. */
static enum method choose_method(struct run *run)
{
    const struct param_value *values = run->values;
    if (!values[METHOD].given && values[CONTROL].given != values[DENSITY].given)
        run_adjust(run, METHOD, values[CONTROL].given ? "control" : "importance");
    return (enum method)values[METHOD].choice;
}

/* An exact value belongs to one integral, and goes when an edit changes that. */
static void settle_truth(struct run *run)
{
    static const char *const defining[] = {"f", "from", "to", "dim"};
    struct integrate_plan *plan = run->plan;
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
    static const struct {
        size_t param;
        enum method method;
    } owners[] = {{CONTROL, METHOD_CONTROL},    {KNOWN, METHOD_CONTROL},
                  {DENSITY, METHOD_IMPORTANCE}, {STRATA, METHOD_STRATIFIED},
                  {SHIFTS, METHOD_HALTON},      {BOTTOM, METHOD_HIT_OR_MISS},
                  {TOP, METHOD_HIT_OR_MISS}};
    for (size_t i = 0; i < COUNT_OF(owners); i++)
        if (owners[i].method != chosen)
            run_set_aside(
                run, owners[i].param, show("method=%s", integrate_method_name(chosen).s).s,
                show("the %s row of the methods view", integrate_method_name(owners[i].method).s)
                    .s);
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct integrate_plan *plan = run->plan;
    struct integrate_state *state = run->state;
    struct design *design = &plan->design;
    plan->method = choose_method(run);
    set_aside_other_methods(run, plan->method);
    if (!read_integrand(run, fault) || !read_limits(run, &design->integral, fault))
        return false;
    integral_mend(&design->integral, &plan->mended_f);
    if (!quadrature_value(&design->integral, &plan->reference, fault))
        return blame(run, F, fault);
    settle_truth(run);
    plan->batch = run->values[BATCH].count;
    design->strata = run->values[STRATA].count;
    design->shifts = run->values[SHIFTS].count;
    choose_box(run);
    if (fabs(plan->reference) > INTEGRAL_VALUE_MAX / 1e10)
        return refuse(fault, "f=%s: its values are too large to square; divide it by a constant",
                      show_safe(run->values[F].text).s);
    if (!read_control(run, fault) || !read_density(run, fault))
        return false;
    estimator_design(design);
    if (plan->method != METHOD_HIT_OR_MISS && plan->error_unreliable[plan->method])
        run_note(run, "The scores have infinite variance, so the error bar is not to be trusted.");
    else if (plan->method != METHOD_HIT_OR_MISS && design->box.unbounded && isnan(plan->reference))
        run_note(run, "The integrand is unbounded: the integral or its variance may be infinite.");
    for (enum method method = 0; method < METHOD_COUNT; method++)
        state->estimator[method].method = method;
    state->batch.method = plan->method;
    return plan_steps(run, fault);
}

static void release(void *memory)
{
    struct integrate_plan *plan = memory;
    tabulated_free(plan->table);
    formula_free(plan->f);
    formula_free(plan->control);
    formula_free(plan->density);
}

struct estimate integrate_estimate(const struct run *run)
{
    const struct integrate_state *state = run->state;
    return estimator_estimate(
        &state->estimator[((const struct integrate_plan *)run->plan)->method]);
}

struct estimate integrate_compared(const struct run *run, enum method method)
{
    const struct integrate_plan *plan = run->plan;
    const struct integrate_state *state = run->state;
    if (method == plan->method && run->step >= INTEGRATE_COMPARED)
        return state->compared;
    if (plan->reach[method] < INTEGRATE_COMPARED && run->step > plan->reach[method])
        return (struct estimate){NAN, NAN, NAN, NAN, .flat = false};
    return estimator_estimate(&state->estimator[method]);
}

static void step_batch(struct run *run)
{
    const struct integrate_plan *plan = run->plan;
    struct integrate_state *state = run->state;
    estimator_step(&state->batch, &plan->design, run->rng[BATCH_STREAM]);
    if (state->batch.evaluations < plan->batch)
        return;
    ((struct integrate_trail *)run->trail)->batch[state->batches++] =
        estimator_estimate(&state->batch);
    state->batch = (struct estimator){.method = plan->method};
}

/* Stops are log-spaced, and take in every power of ten. */
static void record_stop(struct run *run)
{
    struct integrate_state *state = run->state;
    struct integrate_trail *trail = run->trail;
    struct estimate estimate = integrate_estimate(run);
    if (!isnan(estimate.value))
        trail->stop[state->stops++] = (struct integrate_stop){run->step, estimate};
    uint64_t power = 10, next = run->step + run->step / STOP_GROWTH + 1;
    while (power <= run->step)
        power *= 10;
    state->next_stop = next < power ? next : power;
}

static void step(struct run *run)
{
    const struct integrate_plan *plan = run->plan;
    struct integrate_state *state = run->state;
    state->last =
        estimator_step(&state->estimator[plan->method], &plan->design, run->rng[plan->method]);
    if (run->step <= INTEGRATE_KEPT)
        ((struct integrate_trail *)run->trail)->trial[run->step - 1] = state->last;
    for (size_t other = 0; other < METHOD_COUNT && run->step <= INTEGRATE_COMPARED; other++)
        if (other != plan->method && run->step <= plan->reach[other])
            estimator_step(&state->estimator[other], &plan->design, run->rng[other]);
    if (run->step == INTEGRATE_COMPARED)
        state->compared = integrate_estimate(run);
    if (state->batches < plan->batches)
        step_batch(run);
    if (run->step >= state->next_stop)
        record_stop(run);
}

static bool next_method(const struct run *run, struct text *out)
{
    enum method method = ((const struct integrate_plan *)run->plan)->method;
    text_add(out, "method=%s", integrate_method_name((method + 1) % METHOD_COUNT).s);
    return true;
}

static void record_comparison(const struct run *run, json_t *record)
{
    json_t *estimates = json_array(), *errors = json_array(), *gains = json_array();
    struct estimate plain = integrate_compared(run, METHOD_MEAN);
    for (enum method method = 0; method < METHOD_COUNT; method++) {
        struct estimate estimate = integrate_compared(run, method);
        json_array_append_new(estimates, record_new_real(estimate.value));
        json_array_append_new(errors, record_new_real(estimate.std_error));
        json_array_append_new(gains, record_new_real(estimate_gain(plain, estimate)));
    }
    json_object_set_new(record, "estimates", estimates);
    json_object_set_new(record, "std_errors", errors);
    json_object_set_new(record, "gains", gains);
}

static void results(const struct run *run, json_t *record)
{
    const struct integrate_plan *plan = run->plan;
    const struct integrate_state *state = run->state;
    const struct integrate_trail *trail = run->trail;
    struct estimate estimate = integrate_estimate(run);
    struct coverage coverage = estimate_coverage(trail->batch, state->batches, plan->truth);
    record_real(record, "estimate", estimate.value);
    record_real(record, "std_error", estimate.std_error);
    record_real(record, "reference", plan->reference);
    record_real(record, "error", estimate.value - plan->truth);
    record_real(record, "low", estimate.value - estimate.margin);
    record_real(record, "high", estimate.value + estimate.margin);
    record_real(record, "slope", estimate.slope);
    record_count(record, "undefined", state->estimator[plan->method].undefined);
    record_count(record, "outside", state->estimator[plan->method].outside);
    record_count(record, "batches", state->batches);
    record_real(record, "coverage",
                isnan(plan->truth) || coverage.flat == state->batches
                    ? NAN
                    : (double)coverage.held / (double)state->batches);
    record_comparison(run, record);
}

static void row(const struct run *run, json_t *record)
{
    const struct trial *trial = &((const struct integrate_state *)run->state)->last;
    struct estimate estimate = integrate_estimate(run);
    record_count(record, "i", run->step);
    record_real(record, "x", trial->x[0]);
    record_real(record, "score", trial->score);
    record_real(record, "estimate", estimate.value);
    record_real(record, "std_error", estimate.std_error);
}

const struct lab integrate_lab = {
    .name = "integrate",
    .title = "Monte Carlo integration",
    .summary = "Average a formula at random points, and shrink the error bar",
    .about =
        "A step evaluates f once, at x = from + (to − from)·u; hit-or-miss then draws a height. An "
        "infinite side uses x = from + u/(1 − u), x = to − (1 − u)/u, or x = t/(1 − t²) with t = "
        "2u − 1, and f is multiplied by dx/du. Error bars come from independent groups: pairs, "
        "sweeps of the strata, or shifted copies of the Halton points; an unfinished group is left "
        "out. In one variable, an f that is undefined over part of the range, or whose size has no "
        "finite integral, is refused. Any other value that is not finite is taken as 0, and "
        "counted. Quadrature gives a reference in up to six variables, where two rules agree; like "
        "the search for the box, it can miss a very narrow spike.",
    .examples =
        "f=sin(x) to=5 method=hit-or-miss\nf=x/(1+x^2)^2 to=inf\nf=exp(x*y*z) view=methods\n"
        "density=1+x view=intervals",
    .step_name = "point",
    .rival = "method=hit-or-miss",
    .params = params,
    .views = integrate_views,
    .actions = (const struct lab_action[]){{'m', "method", "the next method", next_method}, {0}},
    .fields =
        (const struct lab_field[]){
            {"estimate", "of the integral"},
            {"std_error", "its standard error"},
            {"reference", "the integral by quadrature; null where that is not reliable"},
            {"error", "estimate − exact, or estimate − reference"},
            {"low", "the lower end of the 95% interval, by Student's t; null if the scores have no "
                    "spread"},
            {"high", "its upper end"},
            {"slope", "the fitted coefficient of the control"},
            {"undefined", "points at which f had no finite value"},
            {"outside", "hit-or-miss: points at which f was outside the box"},
            {"batches", "short runs of `batch` evaluations, up to 10,000 of them"},
            {"coverage", "the share of those whose interval holds the true value"},
            {"estimates",
             "by each method, in the order listed, at n evaluations or 100,000 if that is less"},
            {"std_errors", "their standard errors"},
            {"gains", "the variance of the plain mean over that of each; null if exact or unknown"},
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"i", "evaluations so far"},
            {"x", "the point, or its first coordinate"},
            {"score", "what it adds to the average"},
            {"estimate", "the estimate so far"},
            {"std_error", "its standard error"},
            {0},
        },
    .plan_size = sizeof(struct integrate_plan),
    .state_size = sizeof(struct integrate_state),
    .trail_size = sizeof(struct integrate_trail),
    .prepare = prepare,
    .release = release,
    .step = step,
    .explain = integrate_explain,
    .legacy_results = results,
    .legacy_row = row,
};
