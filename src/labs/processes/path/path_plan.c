#include "labs/processes/path/path_plan.h"

#include "engine/process/path_law.h"
#include "engine/tuned/quick_law.h"
#include "input/values.h"
#include "labs/processes/path/path_batch.h"
#include "labs/processes/path/path_dates.h"
#include "labs/processes/path/path_pilot.h"
#include "language/formula.h"

#include <stdlib.h>
#include <strings.h>

enum { USUAL_PATHS = 1000, LADDER_INCREMENTS = 1 << 21, INCREMENTS_OF_A_STEP = 4 };

static const char *const statistics[PATH_STATISTICS + 1] = {
    [PATH_LAST] = "last",     [PATH_AVERAGE] = "average", [PATH_HIGHEST] = "highest",
    [PATH_LOWEST] = "lowest", [PATH_ARGMAX] = "argmax",   [PATH_GEOMEAN] = "geomean"};

static const struct usual {
    double start, mu, sigma;
} usual[] = {
    [PATH_WALK] = {0, 0, 0},      [PATH_BROWNIAN] = {0, 0, 1},
    [PATH_BRIDGE] = {0, 0, 1},    [PATH_GEOMETRIC] = {100, 0.05, 0.2},
    [PATH_REVERTING] = {0, 0, 1}, [PATH_JUMP] = {100, 0.05, 0.2},
    [PATH_SDE] = {1, 0, 0},
};

/* What was given, or else the fallback; 0 if the process has no such parameter. */
static double real_or(struct run *run, size_t param, double fallback)
{
    if (run->values[param].applies && !run->values[param].given)
        run_settle(run, param, fallback);
    return run->values[param].real;
}

static struct formula *read_formula(struct run *run, size_t param, const char *const *names,
                                    struct fault *fault)
{
    struct formula *formula = formula_compile_in(run->values[param].text, names, fault);
    if (!formula)
        edits_blame(run, param, fault);
    return run_own_formula(run, formula);
}

static void put_oldest_first(struct run *run, struct param_value *prices)
{
    if (!prices->from_file || !path_dates_descend(prices->text))
        return;
    for (size_t first = 0, last = prices->real_count - 1; first < last; first++, last--) {
        double newer = prices->reals[first];
        prices->reals[first] = prices->reals[last];
        prices->reals[last] = newer;
    }
    run_note(run,
             "The file's dates run from the newest to the oldest, so its prices were reversed.");
}

static bool read_prices(struct run *run, struct usual *defaults, struct fault *fault)
{
    const struct param_value *prices = &run->values[OBSERVED];
    run->plan->fit = (struct prices_fit){NAN, NAN, NAN, NAN};
    if (!prices->given) {
        run_set_aside(run, SPACING, "no observed prices", NULL);
        return true;
    }
    if (prices->real_count < 3)
        return edits_refuse(run, OBSERVED, fault, "μ and σ need three prices at least");
    for (size_t i = 0; i < prices->real_count; i++)
        if (prices->reals[i] <= 0)
            return edits_refuse(run, OBSERVED, fault,
                                "price %s is %s, and must be above 0; give prices, not returns",
                                show_count(i + 1).s, show_real(prices->reals[i], 6).s);
    put_oldest_first(run, &run->values[OBSERVED]);
    struct prices_fit fit =
        prices_fit(prices->reals, prices->real_count, run->values[SPACING].real);
    *defaults = (struct usual){prices->reals[prices->real_count - 1], fit.mu, fit.sigma};
    run->plan->fit = fit;
    return true;
}

static bool read_equation(struct run *run, struct fault *fault)
{
    static const char *const names[] = {"x", "t", NULL};
    struct path_model *model = &run->plan->model;
    struct param_value *scheme = &run->values[SCHEME];
    if (scheme->given && model->scheme == PATH_EXACT)
        return edits_refuse(run, SCHEME, fault,
                            "a typed equation has no exact move; choose euler or milstein");
    if (!scheme->given) {
        value_clear(scheme);
        *scheme = (struct param_value){.applies = true};
        value_read(scheme, &run->lab->params[SCHEME], "euler", fault);
        model->scheme = PATH_EULER;
    }
    for (size_t param = DRIFT; param <= DIFFUSION; param++) {
        struct formula *formula = read_formula(run, param, names, fault);
        if (!formula)
            return false;
        struct function f = formula_function(formula);
        if (!isfinite(function_at_point(f, (const double[]){model->start, 0})))
            return edits_refuse(run, param, fault,
                                "this has no finite value at the start, where x = %s and t = 0",
                                show_real(model->start, 6).s);
        *(param == DRIFT ? &model->drift : &model->diffusion) = f;
    }
    return true;
}

static bool read_model(struct run *run, struct fault *fault)
{
    const struct param_value *values = run->values;
    struct path_model *model = &run->plan->model;
    enum path_process process = (enum path_process)values[PROCESS].choice;
    struct usual defaults = usual[process];
    if (!read_prices(run, &defaults, fault))
        return false;
    *model = (struct path_model){.process = process,
                                 .scheme = (enum path_scheme)values[SCHEME].choice,
                                 .p = values[CHANCE].real,
                                 .theta = values[THETA].real,
                                 .rate = values[RATE].real,
                                 .jump_mean = values[JUMP_MEAN].real,
                                 .jump_sd = values[JUMP_SD].real};
    model->start = real_or(run, START, defaults.start);
    model->end = real_or(run, END, model->start);
    model->mu = real_or(run, MU, defaults.mu);
    model->sigma = real_or(run, SIGMA, defaults.sigma);
    model->time = real_or(run, TIME, process == PATH_WALK ? (double)values[STEPS].count : 1);
    path_set_steps(model, values[STEPS].count);
    if (path_is_geometric(model) && model->start <= 0)
        return edits_refuse(run, START, fault, "a geometric motion must start above 0");
    return process != PATH_SDE || read_equation(run, fault);
}

static bool is_just(const char *typed, enum path_statistic statistic)
{
    return strcasecmp(typed, statistics[statistic]) == 0;
}

/* Theory serves for a formula in a single statistic whose law is known; otherwise NAN. */
static double true_mean(const struct path_model *model, const char *typed)
{
    if (is_just(typed, PATH_AVERAGE))
        return path_mean_average(model);
    for (enum path_statistic each = 0; each < PATH_STATISTICS; each++) {
        struct law law;
        if (!path_law_of(model, each, &law))
            continue;
        if (is_just(typed, each))
            return law.mean;
        const char *const alone[] = {statistics[each], NULL};
        struct formula *formula = formula_compile_in(typed, alone, &(struct fault){0});
        if (!formula)
            continue;
        double mean = path_expectation(&law, formula_function(formula));
        formula_free(formula);
        return mean;
    }
    return NAN;
}

static bool read_on_summary(struct run *run, size_t param, struct function *f, struct fault *fault)
{
    struct formula *formula = read_formula(run, param, statistics, fault);
    if (!formula)
        return false;
    *f = formula_function(formula);
    if (formula_variables_used(formula) > PATH_GEOMEAN)
        run->plan->payoff.with_geomean = true;
    return true;
}

static bool read_control(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    if (!read_on_summary(run, CONTROL, &plan->control, fault))
        return false;
    double theory = true_mean(&plan->model, run->values[CONTROL].text);
    if (!run->values[KNOWN].given && !isfinite(theory))
        return edits_refuse(run, CONTROL, fault,
                            "its mean could not be worked out; give that with known=");
    plan->known = real_or(run, KNOWN, theory);
    if (fabs(plan->known - theory) > 1e-3 * fmax(1, fabs(theory)))
        run_note(run, "known=%s, but in theory the control's mean, not discounted, is %s.",
                 show_real(plan->known, 7).s, show_real(theory, 7).s);
    return true;
}

static bool read_payoff(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    plan->method = (enum path_method)run->values[METHOD].choice;
    plan->payoff.factor = exp(-run->values[DISCOUNT].real * plan->model.time);
    plan->pays_argmax = is_just(run->values[PAYOFF].text, PATH_ARGMAX) && plan->payoff.factor == 1;
    if (plan->payoff.factor > PATH_VALUE_MAX)
        return edits_refuse(run, DISCOUNT, fault, "e^(−discount·time) overflows");
    return read_on_summary(run, PAYOFF, &plan->payoff.f, fault) &&
           (plan->method != BY_CONTROL || read_control(run, fault));
}

/* An antithetic pair shares its uniforms. Where they are given, the run finds its own end. */
static struct run_needs needs_of(const struct run *run)
{
    size_t each = run->plan->uniforms;
    if (run->plan->method != BY_ANTITHETIC)
        return (struct run_needs){USUAL_PATHS, .per_step = each};
    if (run->source.is_given)
        return (struct run_needs){2 * run->source.given_count + 2, .varies = true};
    return (struct run_needs){USUAL_PATHS, .per_step = (each + 1) / 2, .lead = each};
}

static void open_instruments(struct run *run, struct interval scores)
{
    const struct plan *plan = run->plan;
    const char *typed = run->values[PAYOFF].text;
    bool is_discounted = plan->payoff.factor != 1;
    struct sample_design design = {"Y", .title = is_discounted ? "discounted payoff" : "payoff",
                                   .noun = "payoff", .window = scores, .unreported = true};
    if (plan->has_end_law && plan->end_law.deviation > 0 && is_just(typed, PATH_LAST) &&
        !is_discounted) {
        design.law = &plan->end_law;
        design.window = (struct interval){0};
    }
    if (plan->pays_argmax)
        design.window = (struct interval){plan->model.h / 2, plan->model.time + plan->model.h / 2};
    sample_open(run, &design);
    estimate_open(
        run, (struct estimate_design){.symbol = "E[Y]",
                                      .title = show("mean %s", design.title),
                                      .truth = plan->payoff.factor * true_mean(&plan->model, typed),
                                      .deviation = NAN,
                                      .read = path_read});
    log_open(run, sizeof(struct sketch), 0);
}

#define INTEREST_ADVICE "an interest rate goes in both discount= and mu="

bool path_vet(struct run *run, struct fault *fault)
{
    const struct setting *rate = settings_find(&run->settings, "rate");
    const struct setting *process = settings_find(&run->settings, "process");
    if (!rate || rate->inherited || (process && strcasecmp(process->value, "jump") == 0))
        return true;
    if (process && !process->inherited)
        return refuse(fault,
                      "rate=%s: this is the rate of jumps, and applies only with "
                      "process=jump; " INTEREST_ADVICE,
                      show_safe(rate->value).s);
    run_note(run, "rate= is the rate of jumps, so it chose process=jump; " INTEREST_ADVICE ".");
    return true;
}

/* A discounted mean is a price only if the mean of the stock grows at the rate of the discount. */
static void check_risk_neutral(struct run *run)
{
    const struct path_model *model = &run->plan->model;
    double discount = run->values[DISCOUNT].real;
    double by_jumps = model->rate * expm1(model->jump_mean + model->jump_sd * model->jump_sd / 2);
    double neutral = discount - by_jumps;
    if (discount != 0 && path_is_geometric(model) &&
        fabs(model->mu - neutral) > 1e-5 * fabs(neutral) + 1e-12)
        run_note(run, "With μ = %s this is no risk-neutral price; for that, give mu=%.6g.",
                 show_real(model->mu, 6).s, neutral);
}

bool path_prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    const struct path_model *model = &plan->model;
    if (!read_model(run, fault) || !read_payoff(run, fault))
        return false;
    check_risk_neutral(run);
    plan->uniforms = model->steps * path_uniforms_of_increment(model);
    struct run_needs needs = needs_of(run);
    if (!run_plan(run, &needs, fault))
        return false;
    double increments = run->cost * (double)model->steps;
    run->cost = fmax(run->cost, increments / INCREMENTS_OF_A_STEP);
    plan->sources = path_sources_of(model);
    run_own(run, quick_law_make(&plan->sources.normal, QUICK_TO_DRAW, increments), free);
    run_own(run, quick_law_make(&plan->sources.jumps, QUICK_TO_DRAW, increments), free);
    plan->has_end_law = path_law_of(model, PATH_LAST, &plan->end_law);
    plan->ladder_paths = model->scheme == PATH_EXACT ? 0 : LADDER_INCREMENTS / model->steps;
    path_batch_open(run);
    struct interval scores;
    if (!path_pilot(run, &scores, fault))
        return false;
    run_make_state(run, sizeof *run->state + plan->uniforms * sizeof(double), 0);
    run->state->with_control.size = 2;
    run->state->scores = (struct interval){INFINITY, -INFINITY};
    histogram_init(&run->state->ends, plan->window.from, plan->window.to);
    open_instruments(run, scores);
    return true;
}
