/* The reject lab: throws points under an envelope, and keeps those that fall under the density. */
#include "bench/instruments.h"
#include "engine/tuned/quick_law.h"
#include "labs/sampling/reject/reject_plan.h"
#include "labs/sampling/reject/trials.h"

#include <stdlib.h>

enum {
    USUAL_TRIALS = 5000,
    KEPT_TRIALS = 4096,
    LOG_ROWS = 7,
    SIDE_COLUMNS = 32,
    TABLE_ROOM_ROWS = 16
};

static const struct param params[] = {
    [BOUND] = {"bound", PARAM_REAL, NULL, "C in f ≤ C·g; the smallest valid one unless given",
               .least = 0.001, .most = 1e9, .nudge = 0.1},
    [PROPOSAL] = {"proposal", PARAM_CHOICE, "uniform",
                  "the density g of the candidates: any of `montelab list distributions`, a call, "
                  "or a formula; for an infinite range, one that fits",
                  .choices = "uniform|polygon|exponential|cauchy", .flags = PARAM_OR_TEXT},
    [PLACE] = {"place", PARAM_REAL, NULL,
               "where an endless g is centred, or starts; to suit f unless given", LAW_PLACE},
    [SCALE] = {"scale", PARAM_REAL, NULL, "how far it is stretched; to suit f unless given",
               .least = 1e-100, .most = 1e100, .nudge = 0.1},
    {0},
};

struct state {
    struct reject_tally tally;
};

static size_t compare(const struct run *run, struct comparison *out)
{
    const struct envelope *envelope = &run->plan->envelope;
    const struct reject_tally *tally = &run->state->tally;
    out[0] =
        (struct comparison){"efficiency", reject_observed_efficiency(tally), envelope->efficiency};
    out[1] = (struct comparison){"trials/sample", reject_trials_per_sample(tally),
                                 1 / envelope->efficiency};
    out[2] = (struct comparison){"mean of x", moments_mean(&sample_at(run, 0).tally->moments),
                                 envelope->target.mean};
    return envelope->valid && isfinite(envelope->target.mean) ? 3 : 2;
}

static void quicken(struct run *run)
{
    struct plan *plan = run->plan;
    struct envelope *quick = &plan->quick;
    *quick = plan->envelope;
    run_own(run, quick_law_make(&quick->target, QUICK_TO_WEIGH, run->cost), free);
    if (quick->proposal.data == &plan->standard)
        run_own(run, quick_law_make(&plan->standard, QUICK_TO_DRAW, run->cost), free);
    run_own(run, quick_law_make(&quick->proposal, QUICK_TO_DRAW, run->cost), free);
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct envelope *envelope = &run->plan->envelope;
    if (!reject_plan_prepare(run, fault))
        return false;
    if (run->values[BOUND].given)
        envelope_set_bound(envelope, run->values[BOUND].real);
    else
        run_settle(run, BOUND, envelope->bound);
    if (!envelope->valid)
        run_note(run, "The bound is below %s: C·g cuts off %s%% of f and distorts the sample.",
                 show_real(envelope->smallest, 6).s, show_real(100 * envelope->uncovered, 3).s);
    run_make_state(run, sizeof *run->state, 0);
    reject_tally_init(&run->state->tally, envelope);
    sample_open(run, &(struct sample_design){"x", .subject = "accepted x against f",
                                             .law = &envelope->target, .compare = compare});
    estimate_open(run, sample_mean_design(run));
    log_open(run, sizeof(struct reject_trial), KEPT_TRIALS);
    if (!run_plan(run, &(struct run_needs){.usual_steps = USUAL_TRIALS, .per_step = 2}, fault))
        return false;
    quicken(run);
    return true;
}

static void release(struct plan *plan)
{
    law_choice_close(&plan->called);
}

static void step(struct run *run)
{
    struct reject_trial trial = reject_try(&run->plan->quick, run->rng[0]);
    reject_tally_add(&run->state->tally, &trial);
    log_add(run, &trial);
    if (trial.accepted)
        sample_add(run, 0, trial.candidate);
}

static void try_block(const void *context, struct pipeline_block *block)
{
    const struct run *run = context;
    reject_try_block(&run->plan->quick, block);
}

static void gather_block(void *context, const struct pipeline_block *block)
{
    struct run *run = context;
    reject_tally_add_block(&run->state->tally, block);
    sample_add_many(run, 0, block->value, block->values);
}

static void advance(struct run *run, uint64_t count)
{
    pipeline_run(&(struct pipeline){2, try_block, gather_block, run}, run->rng[0], count);
}

static void explain(const struct run *run, struct text *out)
{
    if (run->step == 0) {
        text_add(out, "Each trial draws a candidate x from g, then a uniform u. It keeps x if the "
                      "point at height u·C·g(x) lies under f, that is if u ≤ f(x)/(C·g(x)).");
        return;
    }
    const struct reject_trial *trial = log_last(run);
    struct shown u = show_real(trial->u, 4), ratio = show_real(trial->ratio, 4);
    text_add(out, "Candidate x = " NOW("%s") " has ratio f/(C·g) = %s/%s = %s.\n",
             show_real(trial->candidate, 4).s, show_real(trial->density, 4).s,
             show_real(trial->ceiling, 4).s, ratio.s);
    if (trial->accepted)
        text_add(out, "u = " NOW("%s") " ≤ %s: " GOOD("accepted") " as sample %s, which took %s.",
                 u.s, ratio.s, show_count(run->state->tally.samples).s,
                 show_plural(run->state->tally.wait, "trial").s);
    else if (trial->u <= trial->ratio)
        text_add(out, "u = " NOW("%s") ": " BAD("rejected") ", as is every x where f is 0.", u.s);
    else
        text_add(out, "u = " NOW("%s") " > %s: " BAD("rejected") ", for the point lies above f.",
                 u.s, ratio.s);
}

static void draw_heading(const struct run *run, struct scene *scene, struct rect head,
                         uint64_t shown, bool as_symbols)
{
    const struct envelope *envelope = &run->plan->envelope;
    const char *curves = THEORY("─ f") "  " DATA("─ C·g");
    const char *marks = !envelope->valid && !envelope->target.family->discrete ? WARN("▒ cut off")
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
    const struct envelope *envelope = &run->plan->envelope;
    struct rect head = rect_take_top(&area, 1);
    struct axes axes = trials_axes(envelope);
    struct plot plot = plot_open(scene, area, &axes);
    uint64_t shown = log_kept(run, plot_capacity(&plot) * 2 / 5);
    bool few = run->step * 10 <= (uint64_t)plot.area.w * (uint64_t)plot.area.h;
    draw_heading(run, scene, head, shown, few);
    if (!envelope->valid)
        trials_draw_uncovered(&plot, envelope);
    if (few)
        trials_draw_curves(&plot, envelope);
    for (uint64_t i = 1; i <= shown && i < run->step; i++)
        trials_draw_point(&plot, log_at(run, i), few);
    if (!few)
        trials_draw_curves(&plot, envelope);
    if (run->step > 0)
        trials_draw_last(&plot, envelope, log_last(run));
    rect_take_top(&area, plot.area.h + 2);
    return area;
}

static double sampled_at(double x, const void *envelope)
{
    return envelope_sampled_density(envelope, x);
}

static void draw_histogram(const struct run *run, struct scene *scene, struct rect area)
{
    const struct envelope *envelope = &run->plan->envelope;
    bool distorted = !envelope->valid && !envelope->target.family->discrete;
    struct plot plot = sample_draw(run, 0, scene, area, distorted ? STRONG("─ cut f") : NULL);
    if (distorted)
        plot_curve(&plot, sampled_at, envelope, INK_STRONG);
}

static void view_sample(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.h >= TABLE_ROOM_ROWS)
        sample_draw_comparison(run, scene, &area);
    draw_histogram(run, scene, area);
}

static void view_trials(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE) {
        struct rect side = panel_take_side(&area, int_max(SIDE_COLUMNS, area.w * 2 / 5));
        sample_draw_comparison(run, scene, &side);
        draw_histogram(run, scene, side);
    } else if (area.h >= 13) {
        sample_draw_comparison(run, scene, &area);
    }
    int log_rows = area.h >= 4 * LOG_ROWS ? LOG_ROWS : 0;
    area.h -= log_rows;
    struct rect rest = draw_trials(run, scene, area);
    rest.h += log_rows;
    rect_take_top(&rest, rest.h > 4 ? 1 : 0);
    struct run judged = *run; /* the last trial joins the log when its verdict is shown */
    judged.step -= run->step > 0 && scene->phase < TRIALS_VERDICT_PHASE;
    log_draw(&judged, scene, rest, NULL, "i candidate u ratio accepted");
}

static void wait_rows(const struct run *run, struct rows *out)
{
    for (uint64_t i = 0; i < run->state->tally.classes; i++) {
        struct reject_class group = reject_wait_class(&run->state->tally, &run->plan->envelope, i);
        struct shown first = show_count(group.first);
        struct shown name = group.last > group.first
                                ? show("%s–%s", first.s, show_count(group.last).s)
                                : show("%s%s", first.s, group.last == 0 ? "+" : "");
        struct fields *row = rows_add(out);
        field_text(row, "trials", name.s, "that a sample took, the accepted one included");
        field_real(row, "observed", group.observed,
                   "the fraction of the samples that took so many");
        field_real(row, "theory", group.expected,
                   "its probability under the geometric distribution");
    }
}

static void view_waits(const struct run *run, struct scene *scene, struct rect area)
{
    const struct reject_tally *tally = &run->state->tally;
    const struct envelope *envelope = &run->plan->envelope;
    if (area.w >= LAB_COLUMNS_WIDE) {
        struct rect side = panel_take_side(&area, SIDE_COLUMNS);
        sample_draw_comparison(run, scene, &side);
        struct table table = tables_named(run, "waits", NULL);
        table.left_aligned = 0;
        table.from_top = true;
        panel_centre_table(scene, scene_panel(scene, side, "Frequencies", NULL), &table);
        table_free(&table);
    } else if (area.h >= 13) {
        sample_draw_comparison(run, scene, &area);
    }
    double width = (double)tally->class_width,
           top = fmin(1, 1.25 * reject_wait_class(tally, envelope, 0).expected);
    struct axes axes = {{0.5, 0.5 + width * (double)(tally->classes - 1), "k", .whole = true,
                         .title = "trials k that a sample took"},
                        {.to = top, .title = "relative frequency"},
                        .name = "waits"};
    struct plot plot = plot_open(
        scene, scene_panel(scene, area, "Trials per sample", THEORY("◆ geometric")), &axes);
    for (uint64_t i = 0; i + 1 < tally->classes; i++) {
        struct reject_class group = reject_wait_class(tally, envelope, i);
        double middle = (double)(group.first + group.last) / 2;
        plot_bar(&plot, middle - 0.35 * width, middle + 0.35 * width, group.observed, INK_FILL);
        plot_symbol(&plot, middle, group.expected, INK_THEORY, "◆");
    }
}

static bool fit_bound(const struct run *run, struct text *out)
{
    bool given = run->values[BOUND].given;
    text_add(out, given ? "bound=auto" : "The bound is already the smallest that covers f.");
    return given;
}

static void results(const struct run *run, struct fields *out)
{
    const struct envelope *envelope = &run->plan->envelope;
    const struct reject_tally *tally = &run->state->tally;
    field_real(out, "bound", envelope->bound, "C in f ≤ C·g");
    field_real(out, "smallest_bound", envelope->smallest, "the greatest value of f/g");
    field_real(out, "peak", envelope->peak,
               "an x at which f/g is greatest; null if that is at infinity");
    field_bool(out, "valid", envelope->valid,
               "whether the bound reaches the smallest, to six digits");
    field_real(out, "uncovered", envelope->uncovered, "the area of f above the envelope");
    field_real(out, "efficiency", envelope->efficiency,
               "the probability that a trial is accepted: 1/C for a valid bound");
    field_count(out, "accepted", tally->samples, "the number of samples");
    field_real(out, "observed_efficiency", reject_observed_efficiency(tally),
               "samples divided by trials");
    field_real(out, "trials_per_sample", reject_trials_per_sample(tally),
               "trials divided by samples");
}

static void answer(const struct run *run, struct text *out)
{
    const struct envelope *envelope = &run->plan->envelope;
    text_add(out, "With C = %s, %s gave %s; in theory %s are accepted. ",
             show_real(envelope->bound, 6).s, show_plural(run->step, "trial").s,
             show_plural(run->state->tally.samples, "sample").s,
             show_share(envelope->efficiency).s);
    estimate_instrument.answer(run, out);
}

static void trial_row(const struct run *run, struct fields *out)
{
    const struct reject_trial *trial = log_last(run);
    field_count(out, "i", run->step, "the trial");
    field_real(out, "candidate", trial->candidate, "the x drawn from g");
    field_real(out, "u", trial->u, "the uniform that judges it");
    field_real(out, "ratio", trial->ratio, "f(x)/(C·g(x))");
    field_bool(out, "accepted", trial->accepted, "whether x joins the sample");
}

const struct lab reject_lab = {
    .name = "reject",
    .title = "Accept-reject",
    .summary = "Sample a density by keeping the points that fall under it",
    .about = "Cover the target density f with an envelope C·g, where g is a density that is easy "
             "to sample. A trial takes two uniforms: the first gives a candidate x from g, by "
             "inversion, and the second, u, accepts it if u ≤ f(x)/(C·g(x)) and f(x) is not 0. The "
             "accepted candidates have density f, and each costs C trials on average. A bound that "
             "is too small still runs, to show how it distorts the sample. C is for f and g scaled "
             "to area 1, however they were typed. The polygon is a box with its corners cut; a "
             "typed g has the range of f; and for a discrete target, uniform is over its values. "
             "Any distribution may be the proposal: named alone it fits itself to f, and as a "
             "call, such as beta(2,6), it is taken as written.",
    .examples =
        "alpha=4 beta=3 u=0.7621,0.9501,0.4565,0.2311\n"
        "dist=semicircle proposal=polygon\nbound=1.2 n=1e5\ndist=normal proposal=cauchy\n"
        "pdf=exp(-x^2/2) to=inf proposal=exponential\nprobs=0.2,0.5,0.3\ndist='beta(2.7,6.3)' "
        "proposal='beta(2,6)'\ndist=poisson mean=4 samples=500",
    .step_name = "trial",
    .rival = "proposal=polygon",
    .law = "beta",
    .flags = LAB_ANIMATED,
    .instruments = SAMPLING_INSTRUMENTS,
    .params = params,
    .views =
        (const struct lab_view[]){
            {"trials", "the points under the envelope, and the sample that they leave",
             view_trials},
            {"waits", "the trials that each sample took, against the geometric distribution",
             view_waits},
            {"sample", "the histogram of the sample, against the density", view_sample},
            {0},
        },
    .actions =
        (const struct lab_action[]){
            {'f', "fit", "fit the envelope: restore the smallest valid bound", fit_bound}, {0}},
    .tables =
        (const struct lab_table[]){
            {"trials", "each trial", .row = trial_row},
            {"waits", "the trials that the samples took", .rows = wait_rows},
            {0},
        },
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .release = release,
    .step = step,
    .advance = advance,
    .explain = explain,
    .results = results,
    .answer = answer,
};
