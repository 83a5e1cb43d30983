/* The decay lab: times the decays of a mixture of two kinds of particle. */
#include "bench/fit.h"
#include "engine/sample/mixture.h"
#include "engine/stats/moments.h"
#include "plot/comparison.h"

#include <math.h>

enum { USUAL_DECAYS = 10000, LIFETIMES_SHOWN = 3, BAR_TOPS_MAX = 30 };
enum { TAU1, TAU2, FRACTION, WINDOW };

static const struct param params[] = {
    [TAU1] = {"tau1", PARAM_REAL, "1", "the mean lifetime of kind 1", .least = 1e-30, .most = 1e30,
              .flags = PARAM_SCALES},
    [TAU2] = {"tau2", PARAM_REAL, "5", "the mean lifetime of kind 2", .least = 1e-30, .most = 1e30,
              .flags = PARAM_SCALES},
    [FRACTION] = {"fraction", PARAM_REAL, "0.7", "the share of kind 1; the rest are of kind 2",
                  .most = 1, .nudge = 0.05},
    [WINDOW] = {"window", PARAM_REAL, NULL,
                "the last time drawn; three of the longer lifetime unless given", .least = 1e-30,
                .most = 1e31, .flags = PARAM_SCALES},
    {0},
};

struct state {
    struct moments moments;
    struct histogram histogram;
    uint64_t first_kind;
    struct mixture_decay last;
};

static bool prepare(struct run *run, struct fault *fault)
{
    const struct param_value *values = run->values;
    *(struct mixture *)run->plan = (struct mixture){
        {values[FRACTION].real, 1 - values[FRACTION].real}, {values[TAU1].real, values[TAU2].real}};
    if (!values[WINDOW].given)
        run_settle(run, WINDOW, LIFETIMES_SHOWN * fmax(values[TAU1].real, values[TAU2].real));
    histogram_init(&((struct state *)run->state)->histogram, 0, values[WINDOW].real);
    return run_plan(run, &(struct run_needs){.usual_steps = USUAL_DECAYS, .per_step = 2}, fault);
}

static void step(struct run *run)
{
    struct state *state = run->state;
    state->last = mixture_step(run->plan, run->rng[0]);
    state->first_kind += state->last.kind == 0;
    moments_add(&state->moments, state->last.t);
    histogram_add(&state->histogram, state->last.t);
    fit_keep(run->trail, run->step - 1, state->last.t);
}

static void explain(const struct run *run, struct text *out)
{
    const struct mixture *mixture = run->plan;
    const struct mixture_decay *last = &((const struct state *)run->state)->last;
    if (run->step == 0) {
        text_add(out, "Each decay takes two uniforms. The first chooses the kind of particle, and "
                      "the second its time, t = −τ·ln(1 − u₂), with that kind's lifetime τ.");
        return;
    }
    struct shown tau = show_real(mixture->lifetime[last->kind], 4);
    text_add(out,
             "u₁ = " NOW("%s") " is %s the fraction %s, so this particle is of " STRONG(
                 "kind %zu") ".\n",
             show_real(last->u1, 4).s, last->kind == 0 ? "within" : "past",
             show_real(mixture->fraction[0], 4).s, last->kind + 1);
    text_add(out, "It decays at t = −%s·ln(1 − " NOW("%s") ") = " NOW("%s") ".", tau.s,
             show_real(last->u2, 4).s, show_real(last->t, 4).s);
}

static double first_at(double t, const void *mixture)
{
    return mixture_component(mixture, 0, t);
}

static double second_at(double t, const void *mixture)
{
    return mixture_component(mixture, 1, t);
}

static double density_at(double t, const void *mixture)
{
    return mixture_density(mixture, t);
}

static double cdf_at(double t, const void *mixture)
{
    return mixture_cdf(mixture, t);
}

/* Writes a component's number on it, where it lies furthest from the sum and is still in sight. */
static void name_component(const struct plot *plot, const struct mixture *mixture, size_t kind)
{
    double best = NAN, widest = 1;
    for (int column = 0; column < plot->area.w; column++) {
        double t = plot->x.to * (column + 0.5) / plot->area.w;
        double row = plot_row(plot, mixture_component(mixture, kind, t));
        double gap = row - plot_row(plot, mixture_density(mixture, t));
        if (row < plot->area.y + plot->area.h - 1 && gap > widest) {
            widest = gap;
            best = t;
        }
    }
    plot_symbol(plot, best, mixture_component(mixture, kind, best), INK_STRONG, kind ? "2" : "1");
}

/* On a log axis bars would fill the plot and hide the components. One that is too tall for the
 * axis is pinned to its top. */
static void draw_bar_tops(const struct plot *plot, const struct histogram *histogram)
{
    size_t bars = histogram_bars((size_t)int_clamp(plot->area.w / 2, 1, BAR_TOPS_MAX));
    for (size_t i = 0; i < bars; i++) {
        double height = histogram_density(histogram, bars, i);
        plot_symbol(plot, histogram->to * ((double)i + 0.5) / (double)bars,
                    fmin(height, plot->y.to), INK_FILL, height > plot->y.to ? "▲" : "●");
    }
}

static struct axis density_axis(const struct mixture *mixture, double window, bool log)
{
    double peak = mixture_density(mixture, 0);
    if (!log)
        return (struct axis){.from = 0, .to = 1.05 * peak};
    double foot = fmax(1e-7 * peak, fmin(peak / 100, mixture_density(mixture, window) / 4));
    return (struct axis){foot, 1.5 * peak, .log = true};
}

static void draw_times(const struct run *run, struct scene *scene, struct rect area, bool log)
{
    const struct state *state = run->state;
    const struct mixture *mixture = run->plan;
    double window = state->histogram.to;
    area = scene_panel(scene, area, log ? "Log axis" : "Linear axis",
                       log ? "● bins " THEORY("─ sum") " " DATA("─ 1") " " SECOND("─ 2")
                           : THEORY("─ sum") "  kind " DATA("─ 1") " " SECOND("─ 2"));
    struct plot plot = plot_open(scene, area,
                                 &(struct axes){{0, window, "t", .log = false},
                                                density_axis(mixture, window, log),
                                                .comparable = true});
    if (!log)
        plot_histogram(&plot, &state->histogram, INK_FILL);
    if (mixture->fraction[0] > 0)
        plot_curve(&plot, first_at, mixture, INK_DATA);
    if (mixture->fraction[1] > 0)
        plot_curve(&plot, second_at, mixture, INK_SECOND);
    plot_curve(&plot, density_at, mixture, INK_THEORY);
    if (log)
        draw_bar_tops(&plot, &state->histogram);
    for (size_t kind = 0; kind < MIXTURE_KINDS; kind++)
        name_component(&plot, mixture, kind);
    if (run->step > 0)
        scene_add_text(scene, MARK_SYMBOL, INK_NOW, plot_column(&plot, fmin(state->last.t, window)),
                       plot.area.y + plot.area.h + 0.5, state->last.t > window ? "▸" : "▲");
}

static double observed_fraction(const struct run *run)
{
    const struct state *state = run->state;
    return run->step > 0 ? (double)state->first_kind / (double)run->step : NAN;
}

static void draw_score(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct mixture *mixture = run->plan;
    const struct moments *moments = &((const struct state *)run->state)->moments;
    const struct comparison comparisons[] = {
        {"kind 1", observed_fraction(run), mixture->fraction[0]},
        {"mean", moments_mean(moments), mixture_mean(mixture)},
        {"variance", moments_variance(moments), mixture_variance(mixture)},
    };
    comparison_draw(scene, area, comparisons, COUNT_OF(comparisons));
}

static void view_linear(const struct run *run, struct scene *scene, struct rect area)
{
    draw_score(run, scene, &area);
    draw_times(run, scene, area, false);
}

static void view_log(const struct run *run, struct scene *scene, struct rect area)
{
    draw_times(run, scene, area, true);
}

static void view_both(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE)
        view_linear(run, scene, rect_take_column(&area, (area.w - RECT_GUTTER) / 2));
    view_log(run, scene, area);
}

static struct fit fit_of(const struct run *run)
{
    return (struct fit){"t against the mixture", run->trail, run->step, cdf_at,
                        .context = run->plan};
}

static void view_fit(const struct run *run, struct scene *scene, struct rect area)
{
    struct fit fit = fit_of(run);
    fit_draw(scene, area, &fit);
}

static void results(const struct run *run, json_t *record)
{
    const struct moments *moments = &((const struct state *)run->state)->moments;
    struct fit fit = fit_of(run);
    record_real(record, "mean", moments_mean(moments));
    record_real(record, "variance", moments_variance(moments));
    record_real(record, "true_mean", mixture_mean(run->plan));
    record_real(record, "true_variance", mixture_variance(run->plan));
    record_real(record, "observed_fraction", observed_fraction(run));
    record_real(record, "crossing", mixture_crossing(run->plan));
    fit_record(record, &fit);
}

static void row(const struct run *run, json_t *record)
{
    const struct mixture_decay *last = &((const struct state *)run->state)->last;
    record_count(record, "i", run->step);
    record_real(record, "u1", last->u1);
    record_real(record, "u2", last->u2);
    record_count(record, "kind", last->kind + 1);
    record_real(record, "t", last->t);
}

const struct lab decay_lab = {
    .name = "decay",
    .title = "Two lifetimes",
    .summary = "Simulate the decay times of a mixture of two kinds of particle",
    .about = "A fraction a of the particles have the mean lifetime τ₁ and the other 1 − a have τ₂, "
             "so the times have the density (a/τ₁)·exp(−t/τ₁) + ((1 − a)/τ₂)·exp(−t/τ₂). A decay "
             "takes two uniforms: it is of kind 1 if u₁ ≤ a and a is not 0, and its time is "
             "−τ·ln(1 − u₂). The histogram is scaled as a density. Times beyond the window are not "
             "drawn, but count in every result.",
    .examples = "tau1=1 tau2=5 fraction=0.7 u=0.82,0.5\ntau2=20 fraction=0.95 n=1e6 view=log",
    .step_name = "decay",
    .rival = "fraction=0.3",
    .params = params,
    .views =
        (const struct lab_view[]){
            {"both", "the histogram of the times, on a linear and on a log axis", view_both},
            {"linear", "the linear axis alone", view_linear},
            {"log", "the log axis alone, on which each kind is a straight line", view_log},
            FIT_VIEW(view_fit),
            {0},
        },
    .fields =
        (const struct lab_field[]){
            {"mean", "the mean of the times"},
            {"variance", "their variance, with the divisor n − 1"},
            {"true_mean", "the mean of the mixture"},
            {"true_variance", "its variance"},
            {"observed_fraction", "the share of the decays that were of kind 1"},
            {"crossing", "the time at which both kinds decay equally often, if there is one"},
            FIT_FIELDS,
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"i", "the decay"},
            {"u1", "the uniform that chooses its kind"},
            {"u2", "the uniform that sets its time"},
            {"kind", "1 or 2"},
            {"t", "the time"},
            {0},
        },
    .plan_size = sizeof(struct mixture),
    .state_size = sizeof(struct state),
    .trail_size = sizeof(struct fit_sample),
    .prepare = prepare,
    .step = step,
    .explain = explain,
    .results = results,
    .row = row,
};
