/* The reject lab: throws points under an envelope, and keeps those that fall under the density. */
#include "engine/tuned/quick_law.h"
#include "labs/sampling/reject/reject_run.h"

#include <stdlib.h>

enum { USUAL_TRIALS = 5000, KEPT_TRIALS = 4096 };
enum { LOG_ROWS = 7, SIDE_COLUMNS = 32, TABLE_ROOM_ROWS = 16 };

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

static void compare(const struct run *run, struct comparisons *out)
{
    const struct envelope *envelope = &run->plan->envelope;
    if (envelope->valid && isfinite(envelope->target.mean))
        comparison_add(out, "mean of x", sample_mean(sample_at(run, 0)), envelope->target.mean);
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
    acceptance_open(run, envelope->efficiency);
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
    reject_tally_add(acceptance_tally(run), trial.accepted);
    log_add(run, &trial);
    if (trial.accepted)
        sample_add(run, 0, trial.candidate);
}

static void try_block(const void *context, struct pipeline_block *block)
{
    const struct run *run = context;
    reject_try_block(&run->plan->quick, block);
}

static void gather_block(void *run, const struct pipeline_block *block)
{
    reject_tally_add_block(acceptance_tally(run), block);
    sample_gather(run, block);
}

static void advance(struct run *run, uint64_t count)
{
    pipeline_run(&(struct pipeline){2, try_block, gather_block, run}, run->rng[0], count);
}

static void explain(const struct run *run, struct text *out)
{
    const struct reject_trial *trial = log_last(run);
    const struct reject_tally *tally = acceptance_tally(run);
    caption_add(out, run,
                "Candidate x = {now candidate} has ratio f/(C·g) = %s/%s = {ratio}.\nu = {now u}",
                show_real(trial->density, 4).s, show_real(trial->ceiling, 4).s);
    if (trial->accepted)
        caption_add(out, run, " ≤ {ratio}: " GOOD("accepted") " as sample %s, which took %s.",
                    show_count(tally->samples).s, show_plural(tally->wait, "trial").s);
    else if (trial->u <= trial->ratio)
        text_add(out, ": " BAD("rejected") ", as is every x where f is 0.");
    else
        caption_add(out, run, " > {ratio}: " BAD("rejected") ", for the point lies above f.");
}

static double sampled_at(double x, const void *envelope)
{
    return envelope_sampled_density(envelope, x);
}

static void draw_histogram(const struct run *run, struct scene *scene, struct rect area)
{
    const struct envelope *envelope = &run->plan->envelope;
    bool distorted = envelope_cuts_density(envelope);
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
    struct rect rest = trials_draw(run, scene, area);
    rest.h += log_rows;
    rect_take_top(&rest, rest.h > 4 ? 1 : 0);
    struct run judged = *run; /* the last trial joins the log when its verdict is shown */
    judged.step -= run->step > 0 && scene->phase < TRIALS_VERDICT_PHASE;
    log_draw(&judged, scene, rest, NULL, "i candidate u ratio accepted");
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
    const struct reject_tally *tally = acceptance_tally(run);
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
             show_plural(acceptance_tally(run)->samples, "sample").s,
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
    .intro = "Each trial draws a candidate x from g, then a uniform u. It keeps x if the point at "
             "height u·C·g(x) lies under f, that is if u ≤ f(x)/(C·g(x)).",
    .examples =
        "alpha=4 beta=3 u=0.7621,0.9501,0.4565,0.2311\n"
        "dist=semicircle proposal=polygon\nbound=1.2 n=1e5\ndist=normal proposal=cauchy\n"
        "pdf=exp(-x^2/2) to=inf proposal=exponential\nprobs=0.2,0.5,0.3\ndist='beta(2.7,6.3)' "
        "proposal='beta(2,6)'\ndist=poisson mean=4 samples=500",
    .step_name = "trial",
    .rival = "proposal=polygon",
    .law = "beta",
    .flags = LAB_ANIMATED,
    .instruments = {&acceptance_instrument, &sample_instrument, &fit_instrument,
                    &estimate_instrument, &log_instrument},
    .params = params,
    .views = LAB_VIEWS(
        {"trials", "the points under the envelope, and the sample that they leave", view_trials},
        ACCEPTANCE_VIEW,
        {"sample", "the histogram of the sample, against the density", view_sample}),
    .actions = LAB_ACTIONS(
        {'f', "fit", "fit the envelope: restore the smallest valid bound", .edit = fit_bound}),
    .tables = LAB_TABLES({"trials", "each trial", .row = trial_row}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .release = release,
    .step = step,
    .advance = advance,
    .explain = explain,
    .results = results,
    .answer = answer,
};
