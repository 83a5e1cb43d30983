/* The path lab: draws random paths, and estimates the mean of a payoff that depends on them. */
#include "input/values.h"
#include "labs/processes/path/path_batch.h"
#include "labs/processes/path/path_caption.h"
#include "labs/processes/path/path_plan.h"
#include "labs/processes/path/path_views.h"

#define A_VALUE .least = -1e12, .most = 1e12
#define WITH_JUMPS .when = "process=jump"

static const struct param params[] = {
    [PROCESS] = {"process", PARAM_CHOICE, "brownian", "what the paths follow",
                 .choices = "walk|brownian|bridge|geometric|ornstein-uhlenbeck|jump|sde"},
    [STEPS] = {"steps", PARAM_COUNT, "64", "the increments of a path", .least = 1,
               .most = PATH_STEPS_MAX, .flags = PARAM_SCALES},
    [PAYOFF] = {"payoff", PARAM_TEXT, "last",
                "a formula in last, average, highest, lowest, argmax (the time of the highest) "
                "and geomean (the geometric mean); the start is not counted in them"},
    [START] = {"start", PARAM_REAL, NULL,
               "the value at time 0; unless given 0, but 100 for geometric and jump, and 1 for sde",
               A_VALUE, .nudge = 1},
    [END] = {"end", PARAM_REAL, NULL, "where the bridge ends; at its start unless given", A_VALUE,
             .nudge = 0.5, .when = "process=bridge"},
    [CHANCE] = {"p", PARAM_REAL, "0.5", "the probability of a step up", .most = 1, .nudge = 0.05,
                .when = "process=walk"},
    [MU] = {"mu", PARAM_REAL, NULL,
            "the drift μ, or the level to which the path reverts; unless given 0, but 0.05 for "
            "geometric and jump",
            A_VALUE, .nudge = 0.05, .when = "process=brownian|geometric|ornstein-uhlenbeck|jump"},
    [SIGMA] = {"sigma", PARAM_REAL, NULL,
               "the volatility σ; unless given 1, but 0.2 for geometric and jump", .most = 1e12,
               .nudge = 0.1, .when = "process=brownian|bridge|geometric|ornstein-uhlenbeck|jump"},
    [THETA] = {"theta", PARAM_REAL, "1", "the rate θ at which the path reverts to μ",
               .least = 1e-12, .most = 1e12, .when = "process=ornstein-uhlenbeck",
               .flags = PARAM_SCALES},
    [RATE] = {"rate", PARAM_REAL, "1", "the mean number of jumps in a unit of time", .most = 1e4,
              .nudge = 0.5, WITH_JUMPS},
    [JUMP_MEAN] = {"jump_mean", PARAM_REAL, "-0.1", "the mean of the logarithm of a jump's factor",
                   .least = -10, .most = 10, .nudge = 0.05, WITH_JUMPS},
    [JUMP_SD] = {"jump_sd", PARAM_REAL, "0.15", "its standard deviation", .most = 10, .nudge = 0.05,
                 WITH_JUMPS},
    [DRIFT] = {"drift", PARAM_TEXT, "x-x^3", "the a of dX = a dt + b dW, as a formula in x and t",
               .when = "process=sde"},
    [DIFFUSION] = {"diffusion", PARAM_TEXT, "1", "its b", .when = "process=sde"},
    [TIME] = {"time", PARAM_REAL, NULL,
              "when a path ends; unless given 1, but for a walk the number of steps", .least = 1e-9,
              .most = 1e6, .flags = PARAM_SCALES},
    [SCHEME] = {"scheme", PARAM_CHOICE, "exact", "how a move is made; for sde, euler unless given",
                .choices = "exact|euler|milstein",
                .when = "process=brownian|bridge|geometric|ornstein-uhlenbeck|jump|sde"},
    [DISCOUNT] = {"discount", PARAM_REAL, "0", "the payoff is multiplied by e^(−discount·time)",
                  .least = -100, .most = 100, .nudge = 0.01},
    [METHOD] = {"method", PARAM_CHOICE, "mean",
                "the plain mean; 1 − u for each u in every second path; or a control variate",
                .choices = "mean|antithetic|control"},
    [CONTROL] = {"control", PARAM_TEXT, "last", "a formula like the payoff, whose mean is known",
                 .when = "method=control"},
    [KNOWN] = {"known", PARAM_REAL, NULL,
               "that mean, not discounted; it is worked out where theory has it", .least = -1e100,
               .most = 1e100, .when = "method=control"},
    [OBSERVED] = {"observed", PARAM_REALS, NULL,
                  "prices, as a list or FILE:COLUMN, oldest first unless dated; they give mu, "
                  "sigma and start",
                  .least = -1e100, .most = 1e100, .when = "process=geometric",
                  .flags = PARAM_HIDDEN | PARAM_OR_FILE},
    [SPACING] = {"spacing", PARAM_REAL, "1/252",
                 "the time between those prices; a trading day is 1/252 of a year", .least = 1e-9,
                 .most = 1e6, .when = "process=geometric", .flags = PARAM_HIDDEN},
    [INCREMENT] = {"increment", PARAM_COUNT, NULL,
                   "shows the newest path only as far as this increment, with its arithmetic",
                   .least = 1, .most = PATH_STEPS_MAX,
                   .flags = PARAM_HIDDEN | PARAM_DISPLAY | PARAM_SHARED},
    [OF_PATH] = {"of", PARAM_COUNT, NULL, "confines increment= to the path with this number",
                 .least = 1, .most = 1e15, .flags = PARAM_HIDDEN | PARAM_DISPLAY | PARAM_SHARED},
    {0},
};

static bool is_dominated(const struct run *run)
{
    const struct moments *moments = sample_moments(run, 0);
    struct interval scores = run->state->scores;
    double farthest = fmax(scores.to - moments->mean, moments->mean - scores.from);
    return scores.from < scores.to && moments_are_dominated(moments, farthest * farthest);
}

static void notes(const struct run *run, struct text *out)
{
    const struct state *state = run->state;
    if (state->lost > 0)
        text_add(out,
                 "%s overflowed, or met u = 0 or an undefined formula. The estimate is of the rest "
                 "alone.\n",
                 show_plural(state->lost, "path").s);
    if (state->unpaid > 0)
        text_add(out, "%s had no finite payoff%s. The estimate is of the rest alone.\n",
                 show_plural(state->unpaid, "path").s,
                 run->plan->method == BY_CONTROL ? " or control" : "");
    if (is_dominated(run))
        text_add(out, "One path makes most of the variance: the error bar is a poor guide.\n");
}

static void results(const struct run *run, struct fields *out)
{
    const struct plan *plan = run->plan;
    struct sample scores = sample_at(run, 0);
    field_real(out, "sd", sqrt(sample_variance(scores)),
               "the standard deviation of one path's discounted payoff");
    field_count(out, "kept", scores.tally->moments.count, "the paths that had a finite payoff");
    field_real(out, "gain", path_gain(run),
               "the variance of a plain mean of as many paths, over that of this estimate");
    field_real(out, "slope", plan->method == BY_CONTROL ? path_control_slope(run) : NAN,
               "the fitted multiple of the control's error that is taken away");
    field_real(out, "fitted_mu", plan->fit.mu, "μ, as estimated from observed=");
    field_real(out, "fitted_mu_std_error", plan->fit.mu_error, "its standard error");
    field_real(out, "fitted_sigma", plan->fit.sigma, "σ, as estimated from observed=");
    field_real(out, "fitted_sigma_std_error", plan->fit.sigma_error, "its standard error");
}

static void answer(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    estimate_instrument.answer(run, out);
    if (plan->model.scheme != PATH_EXACT)
        text_add(out, " The interval does not allow for the bias of the scheme.");
    if (!isnan(plan->fit.mu))
        text_add(out, " The prices give μ = %s and σ = %s, with standard errors.",
                 estimate_show_with_error(plan->fit.mu, plan->fit.mu_error).s,
                 estimate_show_with_error(plan->fit.sigma, plan->fit.sigma_error).s);
}

static void path_row(const struct run *run, struct fields *out)
{
    const struct sketch *sketch = log_last(run);
    field_count(out, "i", run->step, "the path");
    field_real(out, "last", sketch->summary[PATH_LAST], "its last value");
    field_real(out, "average", sketch->summary[PATH_AVERAGE], "the mean of its values");
    field_real(out, "highest", sketch->summary[PATH_HIGHEST], "the highest of them");
    field_real(out, "lowest", sketch->summary[PATH_LOWEST], "the lowest");
    field_real(out, "payoff", sketch->score, "its discounted payoff; null if it was left out");
}

static void value_rows(const struct run *run, struct rows *out)
{
    const struct path_model *model = &run->plan->model;
    const double *x = run->step > 0 ? path_recall(run)->x : &model->start;
    for (size_t k = 0; k <= (run->step > 0 ? model->steps : 0); k++) {
        struct fields *row = rows_add(out);
        field_real(row, "t", model->time * (double)k / (double)model->steps, "the time");
        field_real(row, "x", x[k], "the last path's value then");
    }
}

static bool next_scheme(const struct run *run, struct text *out)
{
    const struct path_model *model = &run->plan->model;
    int next = ((int)model->scheme + 1) % (PATH_MILSTEIN + 1);
    if (model->process == PATH_WALK)
        return lab_decline(out, "A walk has no equation, and so needs no scheme.");
    if (model->process == PATH_SDE && next == PATH_EXACT)
        next = PATH_EULER;
    text_add(out, "scheme=%s", params_choice(params[SCHEME].choices, next).s);
    return true;
}

const struct lab path_lab = {
    .name = "path",
    .title = "Random paths",
    .summary = "Draw Brownian motion and its relatives, and price an option",
    .about = "Each increment inverts one uniform; with jumps, two more give their number and size. "
             "geometric is dX = μX dt + σX dW, jump adds jumps that each multiply X by the "
             "exponential of a normal, and ornstein-uhlenbeck is dX = θ(μ − X) dt + σ dW. "
             "The estimate is of the mean of Y = e^(−discount·time)·payoff. The reference is that "
             "of the true process, so Euler's or Milstein's scheme misses it by its bias. It is "
             "known for a formula in last alone, in average alone for Brownian motion, or in "
             "geomean alone for geometric motion. For sde, the bands come from a few trial paths.",
    .examples = "process=geometric discount=0.05 steps=12 payoff='max(last-100,0)'\n"
                "process=geometric discount=0.05 steps=12 payoff='max(average-100,0)' "
                "control='max(geomean-100,0)'\n"
                "process=geometric mu=1 sigma=0.8 scheme=euler view=bias\n"
                "drift=x-x^3 diffusion=0.7 time=10 steps=200 n=200\n"
                "observed=100,102,99,101,104,103 spacing=1/52",
    .step_name = "path",
    .rival = "method=antithetic",
    .flags = LAB_ANIMATED,
    .instruments = {&estimate_instrument, &sample_instrument, &log_instrument,
                    &(const struct instrument){.notes = notes}},
    .params = params,
    .views = LAB_VIEWS(
        {"paths", "the newest path over earlier ones, beside the distribution of the end point",
         path_view_paths},
        {"payoff", "the histogram of the payoffs", path_view_payoff},
        {"bias", "a scheme's bias and strong error against its step size", path_view_bias}),
    .actions = LAB_ACTIONS({'d', "increment", "follow the newest path, an increment at a time",
                            .edit = path_next_increment},
                           {'m', "method", "try the next method", .edit = edits_next_method},
                           {'e', "scheme", "try the next scheme", .edit = next_scheme}),
    .tables = LAB_TABLES({"paths", "each path", .row = path_row},
                         {"path", "each value of the last path", .rows = value_rows},
                         {"bias", "the errors of Euler's or Milstein's scheme, at each step size",
                          .rows = path_bias_rows}),
    .plan_size = sizeof(struct plan),
    .vet = path_vet,
    .prepare = path_prepare,
    .step = path_step,
    .advance = path_advance,
    .explain = path_explain,
    .results = results,
    .answer = answer,
};
