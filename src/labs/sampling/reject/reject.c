/* The reject lab: throws points under an envelope, and keeps those that fall under the density. */
#include "bench/fit.h"
#include "labs/sampling/reject/reject_plan.h"
#include "labs/sampling/reject/trials.h"

#include <math.h>

enum { USUAL_TRIALS = 5000, RECENT = 32, TRAIL = 4096, SCORE_ROWS = 4, LOG_ROWS = 7 };

static const struct param params[] = {
    DISTRIBUTION_PARAM_ROWS("beta"),
    [BOUND] = {"bound", PARAM_REAL, NULL, "C in f ≤ C·g; the smallest valid one unless given",
               .least = 0.001, .most = 1e9, .nudge = 0.1},
    [PROPOSAL] =
        {"proposal", PARAM_CHOICE, "uniform",
         "the density g of the candidates, or a formula; for an infinite range, one that fits",
         .choices = "uniform|polygon|exponential|cauchy", .flags = PARAM_OR_TEXT},
    [PLACE] = {"place", PARAM_REAL, NULL, "where g is centred, or starts; to suit f unless given",
               DIST_PLACE, .when = "proposal=cauchy|exponential"},
    [SCALE] = {"scale", PARAM_REAL, NULL, "g's half width, or mean length; to suit f unless given",
               .least = 1e-100, .most = 1e100, .nudge = 0.1, .when = "proposal=cauchy|exponential"},
    {0},
};

struct state {
    struct reject_tally tally;
    struct reject_trial recent[RECENT]; /* trial i is at i % RECENT */
};

struct trail {
    struct reject_trial trial[TRAIL]; /* from trial 1 on */
    struct fit_sample sample;
};

static const struct envelope *envelope_of(const struct run *run)
{
    return &((const struct reject_plan *)run->plan)->envelope;
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct envelope *envelope = &((struct reject_plan *)run->plan)->envelope;
    if (!reject_plan_prepare(run->plan, run, fault))
        return false;
    if (run->values[BOUND].given)
        envelope_set_bound(envelope, run->values[BOUND].real);
    else
        run_settle(run, BOUND, envelope->bound);
    if (!envelope->valid)
        run_note(run, "The bound is below %s: C·g cuts off %s%% of f and distorts the sample.",
                 show_real(envelope->smallest, 6).s, show_real(100 * envelope->uncovered, 3).s);
    reject_tally_init(&((struct state *)run->state)->tally, envelope);
    return run_plan(run, &(struct run_needs){.usual_steps = USUAL_TRIALS, .per_step = 2}, fault);
}

static void release(void *plan)
{
    reject_plan_free(plan);
}

static void step(struct run *run)
{
    struct state *state = run->state;
    struct reject_trial trial = reject_try(envelope_of(run), run->rng[0]);
    if (trial.accepted)
        fit_keep(&((struct trail *)run->trail)->sample, state->tally.moments.count,
                 trial.candidate);
    reject_tally_add(&state->tally, &trial);
    state->recent[run->step % RECENT] = trial;
    if (run->step <= TRAIL)
        ((struct trail *)run->trail)->trial[run->step - 1] = trial;
}

static const struct reject_tally *tally_of(const struct run *run)
{
    return &((const struct state *)run->state)->tally;
}

static const struct reject_trial *recent(const struct run *run, uint64_t i)
{
    return &((const struct state *)run->state)->recent[i % RECENT];
}

static void explain(const struct run *run, struct text *out)
{
    if (run->step == 0) {
        text_add(out, "Each trial draws a candidate x from g, then a uniform u. It keeps x if the "
                      "point at height u·C·g(x) lies under f, that is if u ≤ f(x)/(C·g(x)).");
        return;
    }
    const struct reject_trial *trial = recent(run, run->step);
    struct shown u = show_real(trial->u, 4), ratio = show_real(trial->ratio, 4);
    text_add(out, "Candidate x = " NOW("%s") " has ratio f/(C·g) = %s/%s = %s.\n",
             show_real(trial->candidate, 4).s, show_real(trial->density, 4).s,
             show_real(trial->ceiling, 4).s, ratio.s);
    if (trial->accepted)
        text_add(out, "u = " NOW("%s") " ≤ %s: " GOOD("accepted") " as sample %s, which took %s.",
                 u.s, ratio.s, show_count(tally_of(run)->moments.count).s,
                 show_plural(tally_of(run)->wait, "trial").s);
    else if (trial->u <= trial->ratio)
        text_add(out, "u = " NOW("%s") ": " BAD("rejected") ", as is every x where f is 0.", u.s);
    else
        text_add(out, "u = " NOW("%s") " > %s: " BAD("rejected") ", for the point lies above f.",
                 u.s, ratio.s);
}

static void draw_heading(const struct run *run, struct scene *scene, struct rect head,
                         uint64_t shown, bool as_symbols)
{
    const struct envelope *envelope = envelope_of(run);
    const char *curves = THEORY("─ f") "  " DATA("─ C·g");
    const char *marks = !envelope->valid && !envelope->discrete ? WARN("▒ cut off")
                        : as_symbols ? GOOD("● kept") "  " BAD("✗ rejected")
                                     : GOOD("· kept") " " BAD("· rejected");
    struct shown title =
        shown < run->step ? show("First %s%s", show_count(shown).s, head.w >= 52 ? " trials" : "")
                          : show("Trials");
    struct shown legend = show("%s  %s", curves, marks);
    bool fits = scene_width(scene, title.s) + scene_width(scene, legend.s) + 4 <= head.w;
    scene_panel(scene, head, title.s, fits ? legend.s : curves);
}

/* Returns the room that the plot leaves beneath it. */
static struct rect draw_trials(const struct run *run, struct scene *scene, struct rect area)
{
    const struct envelope *envelope = envelope_of(run);
    struct rect head = rect_take_top(&area, 1);
    struct axes axes = trials_axes(envelope);
    struct plot plot = plot_open(scene, area, &axes);
    uint64_t room = (uint64_t)int_min((int)plot_capacity(&plot) * 2 / 5, TRAIL);
    uint64_t shown = run->step < room ? run->step : room;
    bool few = run->step * 10 <= (uint64_t)plot.area.w * (uint64_t)plot.area.h;
    draw_heading(run, scene, head, shown, few);
    if (!envelope->valid)
        trials_draw_uncovered(&plot, envelope);
    const struct reject_trial *past = ((const struct trail *)run->trail)->trial;
    for (uint64_t i = 1; !few && i <= shown && i < run->step; i++)
        trials_draw_point(&plot, &past[i - 1], false);
    trials_draw_curves(&plot, envelope);
    for (uint64_t i = 1; few && i <= shown && i < run->step; i++)
        trials_draw_point(&plot, &past[i - 1], true);
    if (run->step > 0)
        trials_draw_last(&plot, recent(run, run->step));
    rect_take_top(&area, plot.area.h + 2);
    return area;
}

static void draw_log(const struct run *run, struct scene *scene, struct rect area)
{
    uint64_t first = run_first_recent(run, RECENT);
    struct table table = {.current = run->step + 1 - first};
    table_row(&table, "trial\tx\tu\tratio\t");
    for (uint64_t i = first; i <= run->step; i++) {
        const struct reject_trial *trial = recent(run, i);
        const char *verdict = trial->accepted ? GOOD("accept") : BAD("reject");
        table_row(&table, "%s\t%s\t%s\t%s\t%s", show_count(i).s,
                  (fabs(trial->candidate) < 1e7 ? show_fixed : show_real)(trial->candidate, 4).s,
                  show_fixed(trial->u, 4).s, show_fixed(trial->ratio, 4).s,
                  i == run->step && scene->phase < TRIALS_VERDICT_PHASE ? "      " : verdict);
    }
    if (run->step > 0)
        panel_centre_table(scene, area, &table);
    table_free(&table);
}

static struct shown show_figure(double value)
{
    if (isnan(value))
        return show("–");
    double size = fabs(value);
    return size == 0 || (size >= 1e-3 && size < 100) ? show_fixed(value, size < 10 ? 4 : 2)
                                                     : show_real(value, 2);
}

static void draw_score(const struct run *run, struct scene *scene, struct rect area)
{
    const struct envelope *envelope = envelope_of(run);
    const struct reject_tally *tally = tally_of(run);
    struct table table = {.left_aligned = 1};
    table_row(&table, "\tobserved\ttheory");
    table_row(&table, "efficiency\t" STRONG("%s") "\t" THEORY("%s"),
              show_figure(reject_observed_efficiency(tally)).s,
              show_figure(envelope->efficiency).s);
    table_row(&table, "trials/sample\t" STRONG("%s") "\t" THEORY("%s"),
              show_figure(reject_trials_per_sample(tally)).s,
              show_figure(1 / envelope->efficiency).s);
    if (envelope->valid && area.h >= SCORE_ROWS)
        table_row(&table, "mean of x\t" STRONG("%s") "\t" THEORY("%s"),
                  show_figure(moments_mean(&tally->moments)).s,
                  show_figure(envelope->target.mean).s);
    panel_centre_table(scene, area, &table);
    table_free(&table);
}

/* Puts the score at the foot of the area, if that leaves room for a plot. */
static struct rect above_score(const struct run *run, struct scene *scene, struct rect area)
{
    if (scene->concealing)
        return area;
    bool tall = area.h >= 15 && envelope_of(run)->valid;
    draw_score(run, scene, rect_take_bottom(&area, tall ? SCORE_ROWS : SCORE_ROWS - 1));
    rect_take_bottom(&area, area.h >= 16 ? 1 : 0);
    return area;
}

static int side_columns(struct rect area)
{
    return int_max(32, area.w * 2 / 5);
}

static void view_trials(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w < LAB_COLUMNS_WIDE) {
        draw_trials(run, scene, area.h >= 13 ? above_score(run, scene, area) : area);
        return;
    }
    struct rect left = rect_take_column(&area, area.w - side_columns(area) - RECT_GUTTER);
    int log_rows = left.h >= 4 * LOG_ROWS ? LOG_ROWS : 0;
    left.h -= log_rows;
    struct rect rest = draw_trials(run, scene, left);
    rest.h += log_rows;
    rect_take_top(&rest, rest.h > 4 ? 1 : 0);
    draw_log(run, scene, rest);
    trials_draw_sample(scene, above_score(run, scene, area), envelope_of(run), tally_of(run));
}

static void view_sample(const struct run *run, struct scene *scene, struct rect area)
{
    trials_draw_sample(scene, area.h >= 13 ? above_score(run, scene, area) : area, envelope_of(run),
                       tally_of(run));
}

static void draw_wait_table(const struct run *run, struct scene *scene, struct rect area)
{
    const struct reject_tally *tally = tally_of(run);
    struct table table = {0};
    area = scene_panel(scene, area, "Shares", NULL);
    table_row(&table, "trials\tobserved\ttheory");
    for (uint64_t i = 0; i < tally->classes && (int)i + 1 < area.h; i++) {
        struct reject_class group = reject_wait_class(tally, envelope_of(run), i);
        struct shown first = show_count(group.first);
        struct shown name = group.last == 0 ? show("%s+", first.s)
                            : group.last == group.first
                                ? first
                                : show("%s–%s", first.s, show_count(group.last).s);
        table_row(&table, "%s\t%s\t" THEORY("%s"), name.s,
                  isnan(group.observed) ? "–" : show_fixed(group.observed, 4).s,
                  show_fixed(group.expected, 4).s);
    }
    panel_centre_table(scene, area, &table);
    table_free(&table);
}

static void draw_waits(const struct run *run, struct scene *scene, struct rect area)
{
    const struct reject_tally *tally = tally_of(run);
    double width = (double)tally->class_width;
    double top = fmin(1, 1.25 * reject_wait_class(tally, envelope_of(run), 0).expected);
    area = scene_panel(scene, area, "Trials per sample", THEORY("◆ geometric law"));
    struct plot plot = plot_open(
        scene, area,
        &(struct axes){{0.5, 0.5 + width * (double)(tally->classes - 1), "k", .whole = true},
                       {.from = 0, .to = top},
                       .bare = false});
    for (uint64_t i = 0; i + 1 < tally->classes; i++) {
        struct reject_class group = reject_wait_class(tally, envelope_of(run), i);
        double middle = (double)(group.first + group.last) / 2;
        plot_bar(&plot, middle - 0.35 * width, middle + 0.35 * width, group.observed, INK_FILL);
        plot_symbol(&plot, middle, group.expected, INK_THEORY, "◆");
    }
}

static void view_waits(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w < LAB_COLUMNS_WIDE) {
        draw_waits(run, scene, area.h >= 13 ? above_score(run, scene, area) : area);
        return;
    }
    draw_waits(run, scene, rect_take_column(&area, area.w - 32 - RECT_GUTTER));
    area.h = int_min(area.h, (int)tally_of(run)->classes + 3 + SCORE_ROWS);
    draw_wait_table(run, scene, above_score(run, scene, area));
}

static struct fit fit_of(const struct run *run)
{
    const struct discrete *law = envelope_of(run)->discrete;
    const char *subject = "accepted x against f";
    if (law)
        return (struct fit){subject, .observed = tally_of(run)->counts, .chance = law->chance,
                            .cells = law->count};
    return (struct fit){subject, &((const struct trail *)run->trail)->sample,
                        tally_of(run)->moments.count, distribution_cdf_at,
                        .context = &envelope_of(run)->target};
}

static void view_fit(const struct run *run, struct scene *scene, struct rect area)
{
    struct fit fit = fit_of(run);
    fit_draw(scene, area, &fit);
}

static bool fit_bound(const struct run *run, struct text *out)
{
    bool given = run->values[BOUND].given;
    text_add(out, given ? "bound=auto" : "The bound is already the smallest that covers f.");
    return given;
}

static void results(const struct run *run, json_t *record)
{
    const struct envelope *envelope = envelope_of(run);
    const struct reject_tally *tally = tally_of(run);
    record_real(record, "bound", envelope->bound);
    record_real(record, "smallest_bound", envelope->smallest);
    record_real(record, "peak", envelope->peak);
    record_bool(record, "valid", envelope->valid);
    record_real(record, "uncovered", envelope->uncovered);
    record_real(record, "efficiency", envelope->efficiency);
    record_count(record, "accepted", tally->moments.count);
    record_real(record, "observed_efficiency", reject_observed_efficiency(tally));
    record_real(record, "trials_per_sample", reject_trials_per_sample(tally));
    record_real(record, "mean", moments_mean(&tally->moments));
    struct fit fit = fit_of(run);
    fit_record(record, &fit);
}

static void row(const struct run *run, json_t *record)
{
    const struct reject_trial *trial = recent(run, run->step);
    record_count(record, "i", run->step);
    record_real(record, "candidate", trial->candidate);
    record_real(record, "u", trial->u);
    record_real(record, "ratio", trial->ratio);
    record_bool(record, "accepted", trial->accepted);
}

const struct lab reject_lab = {
    .name = "reject",
    .title = "Accept-reject",
    .summary = "Sample a density by keeping the points that fall under it",
    .about =
        "Cover the target density f with an envelope C·g, where g is a density that is easy to "
        "sample. A trial takes two uniforms: the first gives a candidate x from g, by inversion, "
        "and the second, u, accepts it if u ≤ f(x)/(C·g(x)) and f(x) is not 0. The accepted "
        "candidates have density f, and each costs C trials on average. A bound that is too small "
        "still runs, to show how it distorts the sample. C is for f and g scaled to area 1, "
        "however they were typed. The polygon is a box with its corners cut; a typed g has the "
        "range of f; and a discrete target gets candidates that are uniform over its values.",
    .examples = "alpha=4 beta=3 u=0.7621,0.9501,0.4565,0.2311\n"
                "dist=semicircle proposal=polygon\nbound=1.2 n=1e5\ndist=normal proposal=cauchy\n"
                "pdf=exp(-x^2/2) to=inf proposal=exponential\nprobs=0.2,0.5,0.3",
    .step_name = "trial",
    .rival = "proposal=polygon",
    .flags = LAB_ANIMATED,
    .params = params,
    .views =
        (const struct lab_view[]){
            {"trials", "the points under the envelope, and the sample that they leave",
             view_trials},
            {"waits", "the trials that each sample took, against the geometric law", view_waits},
            {"sample", "the histogram of the sample, against the density", view_sample},
            FIT_VIEW(view_fit),
            {0},
        },
    .actions =
        (const struct lab_action[]){
            {'f', "fit", "fit the envelope: restore the smallest valid bound", fit_bound}, {0}},
    .fields =
        (const struct lab_field[]){
            {"bound", "C in f ≤ C·g"},
            {"smallest_bound", "the greatest value of f/g"},
            {"peak", "an x at which f/g is greatest; null if that is at infinity"},
            {"valid", "whether the bound reaches the smallest, to six digits"},
            {"uncovered", "the area of f above the envelope"},
            {"efficiency", "the chance that a trial is accepted: 1/C for a valid bound"},
            {"accepted", "the number of samples"},
            {"observed_efficiency", "samples divided by trials"},
            {"trials_per_sample", "trials divided by samples"},
            {"mean", "the mean of the samples"},
            FIT_FIELDS,
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"i", "the trial"},
            {"candidate", "the x drawn from g"},
            {"u", "the uniform that judges it"},
            {"ratio", "f(x)/(C·g(x))"},
            {"accepted", "whether x joins the sample"},
            {0},
        },
    .plan_size = sizeof(struct reject_plan),
    .state_size = sizeof(struct state),
    .trail_size = sizeof(struct trail),
    .prepare = prepare,
    .release = release,
    .step = step,
    .explain = explain,
    .results = results,
    .row = row,
};
