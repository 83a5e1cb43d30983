#include "bench/instruments/estimate.h"

#include "bench/report.h"
#include "engine/law/quantile.h"

#include <float.h>
#include <gsl/gsl_cdf.h>

enum {
    DECADES = 15, /* n is at most 10¹⁵ */
    STOPS_PER_DECADE = 30,
    STOPS_MAX = DECADES * STOPS_PER_DECADE + 1,
    SCORES_MIN = 100,
    FLAT_SCORES_MAX = 1000000, /* without any spread, after which tolerance= gives up */
};

/* No interval is narrower than this share of its value. */
static const double ROUNDING = 8 * DBL_EPSILON;

static const struct param params[] = {
    {"level", PARAM_REAL, "0.95", "the level of every confidence interval", .least = 0.01,
     .most = 0.999999, .nudge = 0.01, .flags = PARAM_HIDDEN | PARAM_SHARED},
    {"tolerance", PARAM_REAL, NULL,
     "stops once the confidence interval's half-width is below it, after 100 observations at "
     "least; n is then only a ceiling",
     .least = 0, .most = 1e100,
     .flags = PARAM_HIDDEN | PARAM_SHARED | PARAM_SCALES | PARAM_ABOVE_LEAST},
    ESTIMATE_RUNS_PARAM(PARAM_HIDDEN | PARAM_SHARED),
    {0},
};

struct estimate_plan {
    struct estimate_design design;
    double level, tolerance; /* 0 for none */
    double normal_factor;    /* standard errors in half an interval, where the freedom is endless */
};

struct estimate_state {
    size_t stops, rung; /* recorded so far; and the next one's place among STOPS_MAX */
    uint64_t next_check;
};

struct stop {
    uint64_t n, tally;
    struct reading reading;
};

static const struct run_part *part_of(const struct run *run)
{
    return run_part(run, &estimate_instrument);
}

static const struct estimate_plan *plan_of(const struct run *run)
{
    return part_of(run)->plan;
}

const struct estimate_design *estimate_design_of(const struct run *run)
{
    return &plan_of(run)->design;
}

static bool configure(struct run *run, struct fault *fault)
{
    (void)fault;
    run->repeats = run_value(run, "runs")->count;
    run->may_stop = run->may_stop || run_value(run, "tolerance")->given;
    return true;
}

void estimate_open(struct run *run, struct estimate_design design)
{
    struct estimate_plan *plan =
        run_add_part(run, &estimate_instrument, sizeof *plan, sizeof(struct estimate_state),
                     STOPS_MAX * sizeof(struct stop))
            ->plan;
    double level = run_value(run, "level")->real;
    double factor = design.normal && level == 0.95 ? 1.96 : gsl_cdf_ugaussian_Qinv((1 - level) / 2);
    *plan = (struct estimate_plan){design, level, run_value(run, "tolerance")->real, factor};
}

void estimate_learn_truth(struct run *run, double truth)
{
    struct estimate_plan *plan = part_of(run)->plan;
    plan->design.truth = truth;
}

static bool check(struct run *run, struct fault *fault)
{
    const struct estimate_plan *plan = plan_of(run);
    if (plan->tolerance > 0 && plan->design.has_no_variance)
        return refuse(fault,
                      "tolerance=%s: the observations have no finite variance, so the %s has no "
                      "interval to narrow; give n or samples",
                      show_real(plan->tolerance, 6).s, plan->design.title.s);
    return true;
}

struct reading estimate_read_moments(const struct moments *scores)
{
    return (struct reading){moments_mean(scores),
                            sqrt(moments_variance(scores) / (double)scores->count),
                            scores->squares > 0 ? (double)scores->count - 1 : NAN, scores->count};
}

/* Far out, Student's quantile is the normal one and two terms of Fisher's series. */
static double factor_for(const struct estimate_plan *plan, double freedom)
{
    double z = plan->normal_factor, square = z * z;
    if (isnan(freedom))
        return NAN;
    if (plan->design.normal)
        return z;
    if (freedom > 20000)
        return z * (1 + (square + 1) / (4 * freedom) +
                    ((5 * square + 16) * square + 3) / (96 * freedom * freedom));
    struct law student = law_named("student", freedom, 0);
    return -law_quantile(&student, (1 - plan->level) / 2);
}

static uint64_t tally_of(const struct run *run)
{
    const struct estimate_design *design = estimate_design_of(run);
    return design->tally ? design->tally(run) : 0;
}

struct estimate_point estimate_interval(const struct run *run, struct reading reading)
{
    double margin = factor_for(plan_of(run), reading.freedom) * reading.std_error;
    if (margin < ROUNDING * fabs(reading.value))
        margin = ROUNDING * fabs(reading.value);
    return (struct estimate_point){.n = run->step,
                                   .value = reading.value,
                                   .std_error = reading.std_error,
                                   .low = reading.value - margin,
                                   .high = reading.value + margin,
                                   .margin = margin,
                                   .tally = tally_of(run)};
}

struct estimate_point estimate_now(const struct run *run)
{
    return estimate_interval(run, plan_of(run)->design.read(run));
}

size_t estimate_points(const struct run *run)
{
    const struct estimate_state *state = part_of(run)->state;
    return run->step > 0 ? state->stops + 1 : 0;
}

uint64_t estimate_step_at(const struct run *run, size_t index)
{
    const struct stop *stops = part_of(run)->trail;
    return index + 1 < estimate_points(run) ? stops[index].n : run->step;
}

struct reading estimate_reading_at(const struct run *run, size_t index)
{
    const struct stop *stops = part_of(run)->trail;
    return index + 1 < estimate_points(run) ? stops[index].reading : plan_of(run)->design.read(run);
}

struct estimate_point estimate_point_at(const struct run *run, size_t index)
{
    if (index + 1 >= estimate_points(run))
        return estimate_now(run);
    const struct stop *stops = part_of(run)->trail;
    struct estimate_point point = estimate_interval(run, stops[index].reading);
    point.n = stops[index].n;
    point.tally = stops[index].tally;
    return point;
}

uint64_t estimate_next_row(const struct run *run, uint64_t n, uint64_t end)
{
    uint64_t next = 10;
    while (next <= n)
        next *= 10;
    if (n < run->step && run->step < next)
        return run->step;
    return n >= end ? 0 : next < end ? next : end;
}

struct estimate_point estimate_point_of(const struct run *run, uint64_t n)
{
    size_t index = 0;
    while (index + 1 < estimate_points(run) && estimate_step_at(run, index) != n)
        index++;
    return estimate_point_at(run, index);
}

/* Every power of ten is among them. */
static uint64_t stop_at(size_t rung)
{
    uint64_t power = 1;
    for (size_t decade = 0; decade < rung / STOPS_PER_DECADE; decade++)
        power *= 10;
    double within = (double)(rung % STOPS_PER_DECADE) / STOPS_PER_DECADE;
    return rung < STOPS_MAX ? (uint64_t)llround((double)power * pow(10, within)) : RUN_NEVER;
}

static uint64_t record_stop(struct run *run, struct estimate_state *state)
{
    struct stop *stops = part_of(run)->trail;
    if (run->step == stop_at(state->rung))
        stops[state->stops++] =
            (struct stop){run->step, tally_of(run), plan_of(run)->design.read(run)};
    while (stop_at(state->rung) <= run->step)
        state->rung++;
    return stop_at(state->rung);
}

/* Stops the run if the interval is narrow enough, and returns the step at which to look again. A
 * sum of squares never falls, so the interval cannot narrow faster than 1/n; and a step gives two
 * scores at most. */
static uint64_t check_tolerance(struct run *run)
{
    const struct estimate_plan *plan = plan_of(run);
    struct reading reading = plan->design.read(run);
    double scores = (double)reading.scores, least_needed = SCORES_MIN;
    bool flat = isnan(reading.freedom) && reading.scores >= FLAT_SCORES_MAX;
    if (!isnan(reading.freedom))
        least_needed =
            fmax(least_needed, scores * plan->normal_factor * reading.std_error / plan->tolerance);
    if (flat || (scores >= least_needed &&
                 factor_for(plan, reading.freedom) * reading.std_error < plan->tolerance)) {
        run_stop(run);
        return RUN_NEVER;
    }
    return run->step + (uint64_t)fmax(1, fmin(1e15, (least_needed - scores) / 2));
}

static uint64_t attend(struct run *run)
{
    struct estimate_state *state = part_of(run)->state;
    if (state->next_check <= run->step)
        state->next_check =
            plan_of(run)->tolerance > 0 && !run->is_repeat ? check_tolerance(run) : RUN_NEVER;
    uint64_t next_stop = record_stop(run, state);
    return next_stop < state->next_check ? next_stop : state->next_check;
}

static void notes(const struct run *run, struct text *out)
{
    double tolerance = plan_of(run)->tolerance;
    if (tolerance == 0 || run->step < run->steps)
        return;
    struct estimate_point now = estimate_now(run);
    if (isnan(now.low))
        text_add(out, "The run ended with no interval, so tolerance=%s could not be judged.\n",
                 show_real(tolerance, 6).s);
    else if (now.margin >= tolerance)
        text_add(out, "The run ended at ± %s, short of tolerance=%s.\n", show_real(now.margin, 3).s,
                 show_real(tolerance, 6).s);
}

struct shown estimate_level(const struct run *run)
{
    return show("%s%%", show_real(100 * plan_of(run)->level, 6).s);
}

struct shown estimate_show(double value, double error)
{
    if (isnan(value))
        return show("–");
    if (!(error > 1e-14 * fabs(value)) || !isfinite(value) || !isfinite(error))
        return show_real(value, 6);
    int decimals = 1 - (int)floor(log10(error));
    if (decimals >= 0 && decimals <= 9 && fabs(value) < 1e9)
        return show_fixed(value, decimals);
    return show_real(value,
                     int_clamp((int)floor(log10(fmax(fabs(value), error))) + 1 + decimals, 2, 15));
}

struct shown estimate_show_with_error(double value, double error)
{
    return show("%s ± %s", estimate_show(value, error).s, estimate_show(error, error).s);
}

double estimate_expected_error(const struct run *run, uint64_t n)
{
    double deviation = estimate_design_of(run)->deviation;
    return deviation > 0 ? deviation / sqrt((double)n) : estimate_point_of(run, n).std_error;
}

void estimate_add_confidence(const struct run *run, struct text *out, bool doubtful, bool rough)
{
    if (doubtful || run->step > run->fresh_steps)
        text_add(out, ", " BAD("a margin not to be trusted") ".");
    else if (rough)
        text_add(out, ", a rough margin with so few %ss.", run->lab->step_name);
    else
        text_add(out, " at %s confidence.", estimate_level(run).s);
}

static void sum_up_runs(const struct run *run, struct text *out)
{
    struct moments estimates = {0};
    size_t held = 0;
    double truth = estimate_design_of(run)->truth;
    for (size_t k = 0; k < run->repeats; k++) {
        struct estimate_point point = estimate_now(run_repeat(run, k));
        moments_add(&estimates, point.value);
        held += estimate_holds(point, truth);
    }
    double spread = sqrt(moments_variance(&estimates));
    if (!isfinite(spread))
        return;
    text_add(out,
             " That is the first of %zu runs, whose estimates have the mean %s and the standard "
             "deviation %s",
             run->repeats, estimate_show(estimates.mean, spread).s,
             estimate_show(spread, spread).s);
    text_add(out,
             isfinite(truth) ? "; the confidence interval holds the true value in %zu of them."
                             : ".",
             held);
}

static void answer(const struct run *run, struct text *out)
{
    const struct estimate_design *design = estimate_design_of(run);
    struct estimate_point now = estimate_now(run);
    struct shown margin = estimate_show(now.margin, now.margin);
    text_add(out, "After %s, ", show_plural(run->step, run->lab->step_name).s);
    if (isnan(now.value)) {
        text_add(out, "there is no estimate yet.");
        return;
    }
    text_add(out, "the %s is %s", design->title.s, estimate_show(now.value, now.margin).s);
    if (isnan(now.margin))
        text_add(out, ", with no interval.");
    else if (run_wrapped_at(run) > 0)
        text_add(out, " ± %s, a margin not to be trusted.", margin.s);
    else
        text_add(out, " ± %s at %s confidence.", margin.s, estimate_level(run).s);
    if (isfinite(design->truth))
        text_add(out, " The true value is %s.", show_real(design->truth, 7).s);
    if (run->repeats > 1)
        sum_up_runs(run, out);
}

static void write_point(struct fields *out, struct estimate_point point, const char *meaning)
{
    field_real(out, "estimate", point.value, meaning);
    field_real(out, "std_error", point.std_error, "its standard error");
    field_real(
        out, "low", point.low,
        "the lower end of its confidence interval; null while the observations have no spread");
    field_real(out, "high", point.high, "the upper end");
}

static void results(const struct run *run, struct fields *out)
{
    const struct estimate_design *design = estimate_design_of(run);
    struct estimate_point now = estimate_now(run);
    double estimates[RUN_REPEATS_MAX];
    for (size_t k = 0; k < run->repeats; k++)
        estimates[k] = design->read(run_repeat(run, k)).value;
    write_point(out, now, show("of the %s", design->title.s).s);
    if (!design->brief) {
        field_real(out, "reference", design->truth, "the true value, where it is known");
        field_real(out, "error", now.value - design->truth, "the estimate less the true value");
    }
    if (!design->brief || run->repeats > 1)
        field_reals(out, "estimates", estimates, run->repeats, "run", "the estimate of each run");
}

static void convergence_rows(const struct run *run, struct rows *out)
{
    for (uint64_t n = 0; (n = estimate_next_row(run, n, run->step)) > 0;) {
        struct fields *row = rows_add(out);
        field_count(row, "n", n, "the steps so far");
        write_point(row, estimate_point_of(run, n), "the estimate then");
    }
}

static void spread_rows(const struct run *run, struct rows *out)
{
    for (uint64_t n = 0; (n = estimate_next_row(run, n, run->step)) > 0;) {
        struct fields *row = rows_add(out);
        field_count(row, "n", n, "the steps so far");
        field_real(row, "typical_error", estimate_expected_error(run, n),
                   "the standard error in theory, or else that of the first run");
        for (size_t k = 0; k < run->repeats; k++)
            field_real(row, show("run_%zu", k + 1).s,
                       estimate_point_of(run_repeat(run, k), n).value,
                       "the estimate of that run; the others follow");
    }
}

/* Every run is reported as a repeat that stands alone, so that all rows have the same fields. */
static void run_rows(const struct run *run, struct rows *out)
{
    for (size_t k = 0; k < run->repeats; k++) {
        struct fields *row = rows_add(out);
        field_count(row, "run", k + 1, "its number; the lab's results for it follow");
        struct fields unlisted = {.record = row->record};
        struct run alone = *run_repeat(run, k);
        alone.repeats = 1;
        alone.is_repeat = true;
        write_point(&unlisted, estimate_now(&alone), NULL);
        report_results(&alone, &unlisted);
        json_object_del(row->record, "estimates");
        json_object_del(row->record, "stopped_at");
    }
}

const struct instrument estimate_instrument = {
    .params = params,
    .views =
        LAB_VIEWS(ESTIMATE_VIEW,
                  {"runs", "the estimate of each run, and whether its confidence interval holds",
                   estimate_view_runs},
                  {"convergence", "the estimate and its confidence interval at each power of ten",
                   estimate_view_convergence}),
    .tables = LAB_TABLES(
        {"convergence", "the estimate at each power of ten, and at the end",
         .rows = convergence_rows},
        {"runs", "a row for each of the independent runs", .rows = run_rows},
        {"spread", "the runs side by side, with the typical error", .rows = spread_rows}),
    .configure = configure,
    .check = check,
    .attend = attend,
    .results = results,
    .notes = notes,
    .answer = answer,
};
