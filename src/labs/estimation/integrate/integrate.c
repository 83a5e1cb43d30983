/* The integrate lab: estimates the integral of a typed formula, with an error bar. The other
 * methods, and a series of short runs, keep pace on copies of the generator. */
#include "labs/estimation/integrate/integrate.h"

#include "bench/edits.h"

enum {
    USUAL_POINTS = 10000,
    KEPT_TRIALS = 4096,
    JUDGED_POINTS_MIN = 100,
    SHORT_RUNS = METHOD_COUNT
};

static struct estimator *estimator_of(const struct run *run, size_t which)
{
    return (struct estimator *)((char *)run->state->estimators + run->plan->place[which]);
}

static struct estimate estimate_of(const struct run *run, size_t which)
{
    return estimator_estimate(estimator_of(run, which), &run->plan->design);
}

const struct estimator *integrate_estimator(const struct run *run)
{
    return estimator_of(run, run->plan->method);
}

struct estimate integrate_estimate(const struct run *run)
{
    return estimate_of(run, run->plan->method);
}

static bool is_astray(const struct run *run, struct estimate estimate)
{
    return run->step >= JUDGED_POINTS_MIN &&
           estimate_is_astray(estimate, run->plan->truth, run->plan->slack);
}

bool integrate_is_astray(const struct run *run)
{
    return is_astray(run, integrate_estimate(run));
}

/* The copies of a sequence are few however long the run, so there every point counts. */
static struct reading reading_of(const struct estimator *estimator, struct estimate estimate)
{
    uint64_t scores =
        method_has_copies(estimator->method) ? estimator->evaluations : estimator->scores.count;
    return (struct reading){estimate.value, estimate.std_error, estimate.freedom, scores};
}

static struct reading read_integral(const struct run *run)
{
    return reading_of(integrate_estimator(run), integrate_estimate(run));
}

/* NAN where the plain mean is the chosen method, or has no error bar to go by. */
static double plain_deviation(const struct run *run)
{
    struct estimate plain = estimate_of(run, METHOD_MEAN);
    if (run->plan->method == METHOD_MEAN || isnan(plain.freedom))
        return NAN;
    return plain.std_error * sqrt((double)estimator_of(run, METHOD_MEAN)->evaluations);
}

/* A score is a height times the volume, or for a dart the whole box. Dividing by a typed density
 * can lift it beyond that. */
static struct interval score_window(const struct plan *plan)
{
    struct integral_box box = plan->design.box;
    double span = box.top - box.bottom;
    double scale = plan->design.volume * (plan->design.by_density[plan->method] ? 2 : 1);
    if (plan->method == METHOD_HIT_OR_MISS)
        box = (struct integral_box){.bottom = box.bottom < 0 ? -span : 0,
                                    .top = box.top > 0 ? span : 0};
    struct interval window = {scale * box.bottom, scale * box.top};
    return window.from < window.to ? window : (struct interval){0, 1};
}

static size_t compare_scores(const struct run *run, struct comparison *out)
{
    const struct plan *plan = run->plan;
    double expected = plan->design.target.at ? wide_double(plan->of_f.value) : plan->truth;
    *out = (struct comparison){"mean observation", moments_mean(&sample_at(run, 0).tally->moments),
                               isnan(expected) ? INFINITY : expected};
    return 1;
}

/* The methods use uniforms at different rates, so a limited supply is shared out here. */
static void share_supply(struct run *run)
{
    struct plan *plan = run->plan;
    const struct design *design = &plan->design;
    uint64_t supply = run->source.is_given ? run->source.given_count : run->source.start->supply;
    uint64_t share = supply / run->repeats,
             shift_sets = share / design->integral.dim / design->shifts;
    for (enum method method = 0; method < METHOD_COUNT; method++)
        plan->reach[method] = supply ? estimator_reach(method, design, share) : UINT64_MAX;
    if (design->target.at)
        plan->reach[METHOD_CONTROL] = 0;
    plan->batches = INTEGRATE_BATCHES_MAX;
    if (supply && method_has_copies(plan->method) && shift_sets < plan->batches)
        plan->batches = shift_sets;
}

/* Shifted and antithetic points take no fixed number of uniforms for each step. */
static bool plan_steps(struct run *run, struct fault *fault)
{
    const struct plan *plan = run->plan;
    uint64_t reach = plan->reach[plan->method];
    struct run_needs needs = {.usual_steps = USUAL_POINTS,
                              .per_step = estimator_uniforms(plan->method, &plan->design, 1),
                              .copies = METHOD_COUNT};
    if (method_has_copies(plan->method) ||
        (plan->method == METHOD_ANTITHETIC && run->source.is_given)) {
        if (run->length.given && run->length.count > reach && !run->may_stop)
            return refuse(fault, "n=%s: the numbers given last for %s; lower n, or leave it out",
                          show_safe(run->length.text).s, show_plural(reach, "step").s);
        needs.usual_steps = reach < UINT64_MAX ? reach : USUAL_POINTS;
        needs.per_step = 0;
    }
    if (!run_plan(run, &needs, fault))
        return false;
    if (plan->method == METHOD_ANTITHETIC && run->fresh_steps < UINT64_MAX / 2)
        run->fresh_steps *= 2;
    run->steps = run->steps < reach ? run->steps : reach;
    /* So that each of the runs starts just where the one before ends. */
    run->stride = 0;
    run->lead = estimator_uniforms(plan->method, &plan->design, run->steps);
    return true;
}

static void make_state(struct run *run)
{
    struct plan *plan = run->plan;
    size_t size = 0;
    for (size_t which = 0; which <= SHORT_RUNS; which++) {
        plan->place[which] = size;
        size +=
            estimator_size(which == SHORT_RUNS ? plan->method : (enum method)which, &plan->design);
    }
    run_make_state(run, sizeof *run->state + size, sizeof *run->trail);
    for (enum method method = 0; method < METHOD_COUNT; method++)
        estimator_start(estimator_of(run, method), method);
    estimator_start(estimator_of(run, SHORT_RUNS), plan->method);
}

static bool prepare(struct run *run, struct fault *fault)
{
    const struct plan *plan = run->plan;
    if (!integrate_plan(run, fault))
        return false;
    make_state(run);
    const char *title = plan->design.target.at ? "mean of f" : "integral";
    bool wild = plan->method != METHOD_HIT_OR_MISS && plan->error_unreliable[plan->method];
    estimate_open(run, (struct estimate_design){"I", show("%s", title), plan->truth, NAN,
                                                .has_no_variance = wild, .fitted_early = true,
                                                .read = read_integral,
                                                .plain_deviation = plain_deviation});
    sample_open(run, &(struct sample_design){.title = plan->method == METHOD_CONTROL
                                                          ? "uncorrected observation"
                                                          : "observation",
                                             .noun = "observation",
                                             .window = score_window(plan),
                                             .unreported = true,
                                             .compare = compare_scores});
    log_open(run, sizeof(struct trial), KEPT_TRIALS);
    share_supply(run);
    return plan_steps(run, fault);
}

static uint64_t smaller(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static void finish_batch(struct run *run)
{
    struct state *state = run->state;
    struct estimator *batch = estimator_of(run, SHORT_RUNS);
    struct estimate estimate = estimate_of(run, SHORT_RUNS);
    struct estimate_point *point = &run->trail->batch[state->batches++];
    *point = estimate_interval(run, reading_of(batch, estimate));
    point->n = run->plan->batch;
    state->flat_batches += estimate.flat;
    estimator_start(batch, run->plan->method);
}

static void catch_up(struct run *run, struct estimator *estimator, uint64_t evaluations)
{
    if (estimator->evaluations < evaluations)
        estimator_advance(estimator, &run->plan->design, run->rng[1 + estimator->method],
                          evaluations - estimator->evaluations, (struct estimator_watcher){0});
}

/* Brings the others up to the chosen method. Each has a copy of the generator, and that of the
 * chosen one serves the short runs. */
static void keep_pace(struct run *run)
{
    const struct plan *plan = run->plan;
    struct state *state = run->state;
    struct estimator *batch = estimator_of(run, SHORT_RUNS);
    uint64_t made = integrate_estimator(run)->evaluations;
    if (run->is_repeat)
        return;
    for (size_t other = 0; other < METHOD_COUNT; other++)
        catch_up(run, estimator_of(run, other),
                 smaller(smaller(made, INTEGRATE_COMPARED), plan->reach[other]));
    while (state->batches < plan->batches) {
        catch_up(run, batch, smaller(plan->batch, made - state->batches * plan->batch));
        if (batch->evaluations < plan->batch)
            break;
        finish_batch(run);
    }
}

static void note_compared(struct run *run)
{
    if (integrate_estimator(run)->evaluations == INTEGRATE_COMPARED)
        run->state->compared = integrate_estimate(run);
}

static void step(struct run *run)
{
    const struct plan *plan = run->plan;
    struct trial trial =
        estimator_step(estimator_of(run, plan->method), &plan->design, run->rng[0]);
    log_add(run, &trial);
    sample_add(run, 0, trial.score);
    note_compared(run);
}

static void see_scores(void *run, const double *scores, size_t count)
{
    sample_add_many(run, 0, scores, count);
}

/* It pauses where the methods are compared. */
static void advance(struct run *run, uint64_t count)
{
    struct estimator *chosen = estimator_of(run, run->plan->method);
    for (uint64_t end = run->step + count; chosen->evaluations < end;) {
        uint64_t made = chosen->evaluations;
        uint64_t pause = made < INTEGRATE_COMPARED ? smaller(end, INTEGRATE_COMPARED) : end;
        estimator_advance(chosen, &run->plan->design, run->rng[0], pause - made,
                          (struct estimator_watcher){see_scores, run});
        note_compared(run);
    }
}

static struct estimate compared_estimate(const struct run *run, enum method method)
{
    const struct plan *plan = run->plan;
    if (method == plan->method && run->step >= INTEGRATE_COMPARED)
        return run->state->compared;
    if (plan->reach[method] < INTEGRATE_COMPARED && run->step > plan->reach[method])
        return (struct estimate){NAN, NAN, NAN, NAN, NAN, .flat = false};
    return estimate_of(run, method);
}

struct compared_method integrate_compared(const struct run *run, enum method method)
{
    struct estimate estimate = compared_estimate(run, method);
    bool refuted = estimate.dominated || estimate.degenerate || is_astray(run, estimate);
    return (struct compared_method){
        estimate_interval(run, reading_of(estimator_of(run, method), estimate)),
        refuted ? NAN : estimate_gain(compared_estimate(run, METHOD_MEAN), estimate),
        run->plan->error_unreliable[method] || refuted};
}

size_t integrate_batches_holding(const struct run *run, double value)
{
    size_t held = 0;
    for (size_t i = 0; i < run->state->batches; i++)
        held += estimate_holds(run->trail->batch[i], value);
    return held;
}

/* A control does not go with self-normalised weights. */
static bool next_method(const struct run *run, struct text *out)
{
    if (!run->plan->design.target.at || run->plan->method + 1 != METHOD_CONTROL)
        return edits_next_method(run, out);
    text_add(out, "method=%s", integrate_method_name(METHOD_CONTROL + 1).s);
    return true;
}

static void write_companions(const struct run *run, struct fields *out)
{
    size_t batches = run->state->batches, held = integrate_batches_holding(run, run->plan->truth);
    bool judged = !isnan(run->plan->truth) && run->state->flat_batches < batches;
    field_count(out, "batches", batches, "short runs of `batch` evaluations, up to 10,000 of them");
    field_real(out, "coverage", judged ? (double)held / (double)batches : NAN,
               "the fraction of those whose confidence interval holds the true value");
    double estimates[METHOD_COUNT], errors[METHOD_COUNT], gains[METHOD_COUNT];
    for (enum method method = 0; method < METHOD_COUNT; method++) {
        struct compared_method compared = integrate_compared(run, method);
        estimates[method] = compared.point.value;
        errors[method] = compared.point.std_error;
        gains[method] = compared.gain;
    }
    field_reals(out, "estimates", estimates, METHOD_COUNT, INTEGRATE_METHODS,
                "by each method, in the order listed, at n evaluations or 100,000 if that is less");
    field_reals(out, "std_errors", errors, METHOD_COUNT, INTEGRATE_METHODS,
                "their standard errors");
    field_reals(out, "gains", gains, METHOD_COUNT, INTEGRATE_METHODS,
                "the variance of the plain mean over that of each; null if exact, unknown or not "
                "to be trusted");
}

static void results(const struct run *run, struct fields *out)
{
    const struct estimator *estimator = estimator_of(run, run->plan->method);
    struct estimate estimate = integrate_estimate(run);
    json_object_del(out->record, "estimates"); /* here they are the methods', not the runs' */
    json_object_del(out->meanings, "estimates");
    field_real(out, "reference", run->plan->reference,
               "the integral by quadrature; null where it could not be worked out");
    field_real(out, "error", estimate.value - run->plan->truth,
               "estimate − exact, or estimate − reference");
    field_real(out, "slope", estimate.slope, "the fitted coefficient of the control");
    field_real(out, "ess", estimate.effective,
               "the effective sample size (Σw)²/Σw² of the weights; with no target, that of the "
               "observations, if they are independent and of one sign");
    field_count(out, "undefined", estimator->undefined, "points at which f had no finite value");
    field_count(out, "outside", estimator->outside,
                "hit-or-miss: points at which f was outside the box");
    if (!run->is_repeat)
        write_companions(run, out);
}

static void point_row(const struct run *run, struct fields *out)
{
    const struct trial *trial = log_last(run);
    struct reading reading = read_integral(run);
    field_count(out, "i", run->step, "evaluations so far");
    field_real(out, "x", trial->x[0], "the point, or its first coordinate");
    field_real(out, "score", trial->score,
               "what it adds to the average, before a control corrects it");
    if (run->plan->design.target.at)
        field_real(out, "weight", trial->weight, "the target over the density of the point");
    field_real(out, "estimate", reading.value, "the estimate so far");
    field_real(out, "std_error", reading.std_error, "its standard error");
}

static void method_rows(const struct run *run, struct rows *out)
{
    for (enum method method = 0; method < METHOD_COUNT; method++) {
        struct compared_method compared = integrate_compared(run, method);
        struct fields *row = rows_add(out);
        field_text(row, "method", integrate_method_name(method).s, "its name");
        field_real(row, "estimate", compared.point.value, "at n evaluations, or 100,000 if less");
        field_real(row, "std_error", compared.point.std_error, "its standard error");
        field_real(row, "gain", compared.gain, "as in gains");
    }
}

static const struct instrument cautions = {.notes = integrate_notes};

const struct lab integrate_lab = {
    .name = "integrate",
    .title = "Monte Carlo integration",
    .summary = "Average a formula at random points, and shrink the error bar",
    .about =
        "A step evaluates f once, at x = from + (to − from)·u; hit-or-miss then draws a height. An "
        "infinite side uses x = from + u/(1 − u), x = to − (1 − u)/u, or x = t/(1 − t²) with t = "
        "2u − 1, and f is multiplied by dx/du. Error bars come from independent groups: pairs, "
        "sweeps of the strata, Latin hypercubes, or shifted copies of Halton's or Sobol's points; "
        "an unfinished group is left out. With density=, the methods importance, stratified, sobol "
        "and latin invert it at u, and observe f/g. With target=p, the estimate is the mean of f "
        "under p: Σw·f/Σw, with the weights w = p/g. In one variable, an f that is undefined over "
        "part of the range, or whose size has no finite integral, is refused. Any other value that "
        "is not finite is taken as 0, and counted. A limit may be a formula in the earlier "
        "variables, as in to=1,x. Quadrature gives a reference in up to six variables; like the "
        "search for the box, it can miss a very narrow spike.",
    .examples =
        "f=sin(x) to=5 method=hit-or-miss\nf=x/(1+x^2)^2 to=inf\nf=exp(x*y*z) view=methods\n"
        "density=1+x view=intervals\nf=exp(x*y*z) method=sobol n=10240 view=error\n"
        "f=x target=x^3*(1-x)^7 weights=self-normalised",
    .step_name = "point",
    .rival = "method=hit-or-miss",
    .instruments = {&estimate_instrument, &sample_instrument, &log_instrument, &cautions},
    .params = integrate_params,
    .views = integrate_views,
    .actions = (const struct lab_action[]){{'m', "method", "the next method", next_method}, {0}},
    .tables =
        (const struct lab_table[]){
            {"points", "each evaluation", .row = point_row},
            {"methods", "all the methods at equal numbers of evaluations", .rows = method_rows},
            {0},
        },
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .release = integrate_release,
    .step = step,
    .advance = advance,
    .catch_up = keep_pace,
    .explain = integrate_explain,
    .results = results,
    .answer = integrate_answer,
};
