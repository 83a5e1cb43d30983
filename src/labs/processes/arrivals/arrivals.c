/* The arrivals lab: realisations of a Poisson process, and the law of their counts. */
#include "labs/processes/arrivals/arrivals_lab.h"

#include <string.h>

enum { USUAL_REALISATIONS = 1000, USUAL_CANDIDATES_MAX = 10000000 };

static const struct param params[] = {
    [RATE] = {"rate", PARAM_TEXT, "3+2sin(t)", "arrivals in a unit of time, as a formula in t",
              .flags = 0},
    [TIME] = {"time", PARAM_REAL, "10", "how long the process is watched", .least = 1e-9,
              .most = 1e12, .flags = PARAM_SCALES},
    [METHOD] = {"method", PARAM_CHOICE, NULL,
                "how a realisation is made; unless given, gaps for a constant rate, thinning for "
                "a bounded one, and otherwise inversion",
                .choices = "gaps|order|thinning|inversion"},
    [BOUND] = {"bound", PARAM_REAL, NULL,
               "the rate of thinning's candidates; unless given, the highest rate that is found, "
               "rounded up",
               .most = 1e100, .nudge = 1, .flags = PARAM_ABOVE_LEAST},
    [POINT] = {"point", PARAM_COUNT, "1", "the point of the realisation that the caption follows",
               .least = 1, .most = POINTS_HELD, .flags = PARAM_DISPLAY | PARAM_HIDDEN},
    {0},
};

static bool prepare(struct run *run, struct fault *fault)
{
    if (!arrivals_lab_plan(run, fault))
        return false;
    const struct arrivals *process = &run->plan->process;
    run_make_state(run, sizeof *run->state, 0);
    sample_open(run, &(struct sample_design){"N", "count N", .noun = "count",
                                             .subject = "N against the Poisson distribution",
                                             .law = &process->count});
    struct estimate_design design = sample_mean_design(run);
    design.symbol = "Λ";
    design.title = show("mean count");
    design.brief = false;
    estimate_open(run, design);
    double usual = fmin(USUAL_REALISATIONS, USUAL_CANDIDATES_MAX / arrivals_work(process));
    struct run_needs needs = {.usual_steps = (uint64_t)usual, .per_step = 1, .varies = true};
    return run_plan(run, &needs, fault);
}

static void release(struct plan *plan)
{
    rate_close(&plan->process.rate);
    formula_free(plan->formula);
}

/* Sorts it in among the earliest. */
static void hold(struct state *state, const struct arrival *arrival)
{
    size_t place = state->held;
    while (place > 0 && state->point[place - 1].t > arrival->t)
        place--;
    if (place == POINTS_HELD)
        return;
    if (state->held < POINTS_HELD)
        state->held++;
    memmove(&state->point[place + 1], &state->point[place],
            (state->held - 1 - place) * sizeof *arrival);
    state->point[place] = *arrival;
}

static void see(void *context, const struct arrival *arrival)
{
    struct run *run = context;
    int bin = (int)(TIME_BINS * arrival->t / run->plan->process.rate.time);
    run->state->in_bin[int_clamp(bin, 0, TIME_BINS - 1)] += arrival->kept;
    hold(run->state, arrival);
}

static void step(struct run *run)
{
    struct state *state = run->state;
    state->held = 0;
    state->last =
        arrivals_realise(&run->plan->process, run->rng[0], (struct arrivals_observer){see, run});
    state->candidates += state->last.candidates;
    sample_add(run, 0, (double)state->last.count);
    if (state->last.flaw == REALISATION_STUCK)
        run_fail(run,
                 show("time has stalled at t = %s, because the generator's numbers stay near 0",
                      show_real(state->last.flaw_time, 4).s)
                     .s);
    if (state->last.flaw == REALISATION_ABOVE_BOUND)
        run_fail(run, show("the rate is above the bound at t = %s; give a higher bound=",
                           show_real(state->last.flaw_time, 7).s)
                          .s);
}

static void explain_point(const struct run *run, size_t index, struct text *out)
{
    const struct arrivals *process = &run->plan->process;
    const struct arrival *point = &run->state->point[index];
    struct arrival before = index > 0 ? point[-1] : (struct arrival){0};
    struct shown u = show_real(point->u, 3), t = show_real(point->t, 4);
    struct shown height = show_real(point->height, 4);
    text_add(out, "\nPoint %zu: ", index + 1);
    switch (process->method) {
    case ARRIVALS_GAPS:
        text_add(out, "t = %s − ln(1 − " NOW("%s") ")/%s = " NOW("%s") ".",
                 show_real(before.t, 4).s, u.s, show_real(process->rate.peak, 4).s, t.s);
        break;
    case ARRIVALS_ORDER:
        text_add(out, "Λ(t) = " NOW("%s") " × %s = %s, which gives t = " NOW("%s") ".", u.s,
                 show_real(process->rate.total, 4).s, height.s, t.s);
        break;
    case ARRIVALS_THINNING:
        text_add(out, "t = %s − ln(1 − " NOW("%s") ")/%s = " NOW("%s") ". ",
                 show_real(before.t, 4).s, u.s, show_real(process->bound, 4).s, t.s);
        text_add(out, "Its height " NOW("%s") " × %s = %s is %s λ(t) = %s, so it is %s.",
                 show_real(point->height / process->bound, 3).s, show_real(process->bound, 4).s,
                 show_real(point->height, 3).s, point->kept ? "below" : "not below",
                 show_real(function_at(process->rate.at, point->t), 3).s,
                 point->kept ? GOOD("kept") : BAD("thinned"));
        break;
    case ARRIVALS_INVERSION:
        text_add(out, "Λ(t) = %s − ln(1 − " NOW("%s") ") = %s, which gives t = " NOW("%s") ".",
                 show_real(before.height, 4).s, u.s, height.s, t.s);
        break;
    }
}

static void explain(const struct run *run, struct text *out)
{
    static const char *const plans[] = {
        [ARRIVALS_GAPS] = "adds exponential gaps −ln(1 − u)/λ until the time is up",
        [ARRIVALS_ORDER] =
            "draws its Poisson count, then so many independent times, and sorts them",
        [ARRIVALS_THINNING] = "draws candidates at the steady rate of the bound, and keeps each "
                              "with probability λ(t)/bound",
        [ARRIVALS_INVERSION] = "draws points s at rate 1, and solves Λ(t) = s for each, where Λ is "
                               "the integral of the rate",
    };
    enum arrivals_method method = run->plan->process.method;
    const struct realisation *last = &run->state->last;
    if (run->step == 0) {
        text_add(out, "Each realisation %s.", plans[method]);
        return;
    }
    if (method == ARRIVALS_THINNING)
        text_add(out, "Thinning keeps " STRONG("N = %s") " of %s.", show_count(last->count).s,
                 show_plural(last->candidates, "candidate").s);
    else if (method == ARRIVALS_ORDER)
        text_add(out, "Inverting u = " NOW("%s") " gives the Poisson count " STRONG("N = %s") ".",
                 show_real(last->count_u, 3).s, show_count(last->count).s);
    else
        text_add(out, "The count is " STRONG("N = %s") ", since the next point falls too late.",
                 show_count(last->count).s);
    if (run->state->held > 0)
        explain_point(run, followed_point(run), out);
}

static bool next_point(const struct run *run, struct text *out)
{
    if (run->state->held == 0)
        return lab_decline(out, "There is no point to follow; Space makes a realisation.");
    text_add(out, "point=%zu", (followed_point(run) + 1) % run->state->held + 1);
    return true;
}

/* A rate that varies passes over the method of gaps. */
static bool next_method(const struct run *run, struct text *out)
{
    const struct arrivals *process = &run->plan->process;
    if (process->method != ARRIVALS_INVERSION || !process->rate.table)
        return edits_next_method(run, out);
    text_add(out, "method=order");
    return true;
}

static void results(const struct run *run, struct fields *out)
{
    field_count(out, "candidates", run->state->candidates, "the points drawn, kept or not");
}

static void realisation_row(const struct run *run, struct fields *out)
{
    field_count(out, "i", run->step, "the realisation");
    field_count(out, "count", run->state->last.count, "its arrivals");
    field_count(out, "candidates", run->state->last.candidates, "its points, kept or not");
}

static void point_rows(const struct run *run, struct rows *out)
{
    for (size_t i = 0; i < run->state->held; i++) {
        const struct arrival *point = &run->state->point[i];
        struct fields *row = rows_add(out);
        field_count(row, "point", i + 1, "its place in the order of time");
        field_real(row, "u", point->u, "the uniform that placed it");
        field_real(row, "t", point->t, "its time");
        field_real(row, "rate", function_at(run->plan->process.rate.at, point->t), "λ(t)");
        field_bool(row, "kept", point->kept, "whether it is an arrival");
    }
}

static void rate_rows(const struct run *run, struct rows *out)
{
    const struct rate *rate = &run->plan->process.rate;
    double width = rate->time / TIME_BINS;
    for (size_t bin = 0; bin < TIME_BINS; bin++) {
        double from = width * (double)bin, to = width * (double)(bin + 1);
        struct fields *row = rows_add(out);
        field_real(row, "from", from, "the start of a stretch of time");
        field_real(row, "to", to, "its end");
        field_real(row, "observed", observed_rate(run, bin), "its arrivals in a unit of time");
        field_real(row, "expected", (rate_integral(rate, to) - rate_integral(rate, from)) / width,
                   "the mean of the rate over it");
    }
}

const struct lab arrivals_lab = {
    .name = "arrivals",
    .title = "Poisson arrivals",
    .summary = "Make a Poisson process by gaps, order statistics, thinning or inversion",
    .about = "Events come at the rate λ(t), and their count up to the time T is Poisson with the "
             "mean Λ(T), the integral of the rate. A step is one whole realisation. The gaps and "
             "inversion methods take a uniform for each arrival, and one that overshoots T. "
             "Thinning takes a second for each candidate's height. The order method takes one for "
             "the count, and then one for each time.",
    .examples = "rate=2 time=1 u=0.3,0.5,0.9\nrate=3+4/(t+1) method=inversion\n"
                "rate=t<5?1:6 view=rate",
    .step_name = "realisation",
    .rival = "method=inversion",
    .flags = LAB_ANIMATED,
    .instruments = {&sample_instrument, &fit_instrument, &estimate_instrument},
    .params = params,
    .views = LAB_VIEWS(
        {"process", "the last realisation under the rate, and its counting staircase",
         arrivals_lab_view_process},
        SAMPLE_VIEW,
        {"rate", "the times of all the arrivals, against the rate", arrivals_lab_view_rate}),
    .actions = LAB_ACTIONS({'d', "point", "follow the next point", .edit = next_point},
                           {'m', "method", "the next method", .edit = next_method}),
    .tables = LAB_TABLES(
        {"realisations", "the count of each realisation", .row = realisation_row},
        {"points", "the first 250 points of the last realisation", .rows = point_rows},
        {"rate", "the observed rate in each of 40 stretches of time", .rows = rate_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .release = release,
    .step = step,
    .explain = explain,
    .results = results,
};
