/* The integrate lab: estimates the integral of a typed formula, with an error bar. The other
 * methods, and a series of short runs, keep pace on copies of the generator. */
#include "labs/estimation/integrate/integrate.h"

#include "input/values.h"

enum { USUAL_POINTS = 10000, KEPT_TRIALS = 4096, JUDGED_POINTS_MIN = 100 };

struct standings *integrate_standings(const struct run *run)
{
    return (struct standings *)run->state;
}

static const struct estimator *estimator_of(const struct run *run, enum method method)
{
    return contest_estimator(&run->plan->contest, integrate_standings(run), method);
}

const struct estimator *integrate_estimator(const struct run *run)
{
    return estimator_of(run, run->plan->problem.method);
}

struct estimate integrate_estimate(const struct run *run)
{
    return estimator_estimate(integrate_estimator(run), &run->plan->problem.design);
}

bool integrate_is_astray(const struct run *run, struct estimate estimate)
{
    double truth = run->plan->truth;
    return run->step >= JUDGED_POINTS_MIN &&
           estimate_is_astray(estimate, truth, integration_slack(&run->plan->problem, truth));
}

static struct estimate_point interval_of(const struct run *run, struct estimate estimate)
{
    return estimate_interval(
        run, (struct reading){estimate.value, estimate.std_error, estimate.freedom, 0});
}

/* The copies of a sequence are few however long the run, so there every point counts. */
static struct reading read_integral(const struct run *run)
{
    const struct estimator *chosen = integrate_estimator(run);
    struct estimate estimate = integrate_estimate(run);
    return (struct reading){estimate.value, estimate.std_error, estimate.freedom,
                            method_has_copies(chosen->method) ? chosen->evaluations
                                                              : chosen->scores.count};
}

/* NAN where the plain mean is the chosen method, or has no error bar to go by. */
static double plain_deviation(const struct run *run)
{
    struct estimate plain =
        estimator_estimate(estimator_of(run, METHOD_MEAN), &run->plan->problem.design);
    if (run->plan->problem.method == METHOD_MEAN || isnan(plain.freedom))
        return NAN;
    return plain.std_error * sqrt((double)estimator_of(run, METHOD_MEAN)->evaluations);
}

static void compare_scores(const struct run *run, struct comparisons *out)
{
    const struct integration *problem = &run->plan->problem;
    double expected =
        problem->design.target.at ? wide_double(problem->of_f.value) : run->plan->truth;
    comparison_add(out, "mean observation", sample_mean(sample_at(run, 0)),
                   isnan(expected) ? INFINITY : expected);
}

/* Shifted and antithetic points take no fixed number of uniforms for each step. */
static bool plan_steps(struct run *run, struct fault *fault)
{
    const struct contest *contest = &run->plan->contest;
    uint64_t reach = contest->reach[contest->method];
    struct run_needs needs = {.usual_steps = USUAL_POINTS,
                              .per_step = estimator_uniforms(contest->method, contest->design, 1),
                              .copies = METHOD_COUNT};
    if (method_has_copies(contest->method) ||
        (contest->method == METHOD_ANTITHETIC && run->source.is_given)) {
        if (run->length.given && run->length.count > reach && !run->may_stop)
            return refuse(fault, "n=%s: the numbers given last for %s; lower n, or leave it out",
                          show_safe(run->length.text).s, show_plural(reach, "step").s);
        needs.usual_steps = reach < UINT64_MAX ? reach : USUAL_POINTS;
        needs.per_step = 0;
    }
    if (!run_plan(run, &needs, fault))
        return false;
    if (contest->method == METHOD_ANTITHETIC && run->fresh_steps < UINT64_MAX / 2)
        run->fresh_steps *= 2;
    run->steps = run->steps < reach ? run->steps : reach;
    /* So that each of the runs starts just where the one before ends. */
    run->stride = 0;
    run->lead = estimator_uniforms(contest->method, contest->design, run->steps);
    return true;
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    if (!integrate_plan(run, fault))
        return false;
    enum method method = plan->problem.method;
    uint64_t supply = run->source.is_given ? run->source.given_count : run->source.start->supply;
    plan->contest = contest_plan(&plan->problem.design, method, run_value(run, "batch")->count,
                                 supply ? &(uint64_t){supply / run->repeats} : NULL);
    run_make_state(run, plan->contest.size, sizeof *run->trail);
    contest_start(&plan->contest, integrate_standings(run));
    estimate_open(
        run,
        (struct estimate_design){
            "I", show(plan->problem.design.target.at ? "mean of f" : "integral"), plan->truth, NAN,
            .has_no_variance = method != METHOD_HIT_OR_MISS && plan->problem.unreliable[method],
            .fitted_early = true, .read = read_integral, .plain_deviation = plain_deviation});
    const char *score = method == METHOD_CONTROL ? "uncorrected observation" : "observation";
    sample_open(run, &(struct sample_design){.title = score,
                                             .noun = "observation",
                                             .window = integration_score_range(&plan->problem),
                                             .unreported = true,
                                             .compare = compare_scores});
    log_open(run, sizeof(struct trial), KEPT_TRIALS);
    return plan_steps(run, fault);
}

static void release(struct plan *plan)
{
    integration_close(&plan->problem);
}

static void keep_pace(struct run *run)
{
    struct standings *standings = integrate_standings(run);
    struct estimate batch;
    while (!run->is_repeat &&
           contest_keep_pace(&run->plan->contest, standings, run->rng + 1, &batch))
        run->trail->batch[standings->batches - 1] = interval_of(run, batch);
}

static void step(struct run *run)
{
    struct trial trial = contest_step(&run->plan->contest, integrate_standings(run), run->rng[0]);
    log_add(run, &trial);
    sample_add(run, 0, trial.score);
}

static void see_scores(void *run, const double *scores, size_t count)
{
    sample_add_many(run, 0, scores, count);
}

static void advance(struct run *run, uint64_t count)
{
    contest_advance(&run->plan->contest, integrate_standings(run), run->rng[0], count,
                    (struct estimator_watcher){see_scores, run});
}

/* The gain is NAN if the run itself shows the error bar to be wrong. */
struct method_gain integrate_compared(const struct run *run, enum method method)
{
    const struct contest *contest = &run->plan->contest;
    struct estimate estimate = contest_compared(contest, integrate_standings(run), method);
    struct estimate plain = contest_compared(contest, integrate_standings(run), METHOD_MEAN);
    bool refuted = estimate.dominated || estimate.degenerate || integrate_is_astray(run, estimate);
    return (struct method_gain){params_choice(INTEGRATE_METHODS, (int)method),
                                .point = interval_of(run, estimate),
                                refuted ? NAN : estimate_gain(plain, estimate),
                                run->plan->problem.unreliable[method] || refuted};
}

/* A control does not go with self-normalised weights. */
static bool next_method(const struct run *run, struct text *out)
{
    if (!run->plan->problem.design.target.at || run->plan->problem.method + 1 != METHOD_CONTROL)
        return edits_next_method(run, out);
    text_add(out, "method=stratified");
    return true;
}

static void write_companions(const struct run *run, struct fields *out)
{
    size_t batches = integrate_standings(run)->batches;
    struct estimate_intervals runs = {run->trail->batch, batches, .target = run->plan->truth};
    bool judged = !isnan(run->plan->truth) && integrate_standings(run)->flat_batches < batches;
    field_count(out, "batches", batches, "short runs of `batch` evaluations, up to 10,000 of them");
    field_real(out, "coverage",
               judged ? (double)estimate_count_holding(&runs) / (double)batches : NAN,
               "the fraction of those whose confidence interval holds the true value");
    double estimates[METHOD_COUNT], errors[METHOD_COUNT], gains[METHOD_COUNT];
    for (enum method method = 0; method < METHOD_COUNT; method++) {
        struct method_gain compared = integrate_compared(run, method);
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
    const struct estimator *estimator = integrate_estimator(run);
    struct estimate estimate = integrate_estimate(run);
    json_object_del(out->record, "estimates"); /* here they are the methods', not the runs' */
    json_object_del(out->meanings, "estimates");
    field_real(out, "reference", run->plan->problem.reference,
               "the integral by quadrature; null where it could not be worked out");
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
    if (run->plan->problem.design.target.at)
        field_real(out, "weight", trial->weight, "the target over the density of the point");
    field_real(out, "estimate", reading.value, "the estimate so far");
    field_real(out, "std_error", reading.std_error, "its standard error");
}

static void method_rows(const struct run *run, struct rows *out)
{
    for (enum method method = 0; method < METHOD_COUNT; method++) {
        struct method_gain compared = integrate_compared(run, method);
        struct fields *row = rows_add(out);
        field_text(row, "method", compared.name.s, "its name");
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
    .actions = LAB_ACTIONS({'m', "method", "the next method", .edit = next_method}),
    .tables = LAB_TABLES(
        {"points", "each evaluation", .row = point_row},
        {"methods", "all the methods at equal numbers of evaluations", .rows = method_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .release = release,
    .step = step,
    .advance = advance,
    .catch_up = keep_pace,
    .explain = integrate_explain,
    .results = results,
    .answer = integrate_answer,
};
