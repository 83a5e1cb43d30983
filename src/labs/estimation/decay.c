/* The decay lab: times the decays of a mixture of two kinds of particle. */
#include "bench/instruments.h"
#include "engine/sample/mixture.h"

enum { USUAL_DECAYS = 10000, LIFETIMES_SHOWN = 3 };
enum { TAU1, TAU2, FRACTION, WINDOW };

static const struct param params[] = {
    [TAU1] = {"tau1", PARAM_REAL, "1", "the mean lifetime of kind 1", .least = 1e-30, .most = 1e30,
              .flags = PARAM_SCALES},
    [TAU2] = {"tau2", PARAM_REAL, "5", "the mean lifetime of kind 2", .least = 1e-30, .most = 1e30,
              .flags = PARAM_SCALES},
    [FRACTION] = {"fraction", PARAM_REAL, "0.7", "the fraction of kind 1; the rest are of kind 2",
                  .most = 1, .nudge = 0.05},
    [WINDOW] = {"window", PARAM_REAL, NULL,
                "the last time drawn; three of the longer lifetime unless given", .least = 1e-30,
                .most = 1e31, .flags = PARAM_SCALES},
    {0},
};

struct plan {
    struct mixture mixture;
    struct law law;
};

struct state {
    uint64_t first_kind;
};

static double observed_fraction(const struct run *run)
{
    return (double)run->state->first_kind / (double)run->step;
}

static void compare(const struct run *run, struct comparisons *out)
{
    comparison_add(out, "kind 1", observed_fraction(run), run->plan->mixture.fraction[0]);
    sample_compare_moments(run, 0, out);
}

static bool prepare(struct run *run, struct fault *fault)
{
    const struct param_value *values = run->values;
    struct plan *plan = run->plan;
    plan->mixture = (struct mixture){{values[FRACTION].real, 1 - values[FRACTION].real},
                                     {values[TAU1].real, values[TAU2].real}};
    plan->law = mixture_law(&plan->mixture);
    run_default(run, WINDOW, LIFETIMES_SHOWN * fmax(values[TAU1].real, values[TAU2].real));
    if (run_value(run, "range")->given)
        run_set_aside(run, WINDOW, "range=", NULL);
    run_make_state(run, sizeof *run->state, 0);
    sample_open(run,
                &(struct sample_design){"t", "the decay time t", .subject = "t against the mixture",
                                        .law = &plan->law, .window = {0, values[WINDOW].real},
                                        .compare = compare});
    estimate_open(run, sample_mean_design(run));
    log_open(run, sizeof(struct mixture_decay), 0);
    return run_plan(run, &(struct run_needs){.usual_steps = USUAL_DECAYS, .per_step = 2}, fault);
}

static void step(struct run *run)
{
    struct mixture_decay decay = mixture_step(&run->plan->mixture, run->rng[0]);
    run->state->first_kind += decay.kind == 0;
    log_add(run, &decay);
    sample_add(run, 0, decay.t);
}

static void explain(const struct run *run, struct text *out)
{
    const struct mixture_decay *last = log_last(run);
    caption_add(out, run,
                "u₁ = {now u1} is %s the fraction {fraction}, so this particle is of " STRONG(
                    "kind {kind}") ".\n",
                last->kind == 0 ? "within" : "past");
    caption_add(out, run, "It decays at t = −%s·ln(1 − {now u2}) = {now t}.",
                show_real(run->plan->mixture.lifetime[last->kind], 4).s);
}

struct component {
    const struct mixture *mixture;
    size_t kind;
};

static double component_at(double t, const void *context)
{
    const struct component *component = context;
    return t < 0 ? 0 : mixture_component(component->mixture, component->kind, t);
}

/* Writes a component's number on it, where it lies furthest from the sum and is still in sight. */
static void name_component(const struct plot *plot, const struct law *sum,
                           struct component component)
{
    double best = NAN, widest = 1;
    for (int column = 0; column < plot->area.w; column++) {
        double t = plot->x.from + (plot->x.to - plot->x.from) * (column + 0.5) / plot->area.w;
        double row = plot_row(plot, component_at(t, &component));
        double gap = row - plot_row(plot, law_density(sum, t));
        if (row < plot->area.y + plot->area.h - 1 && gap > widest) {
            widest = gap;
            best = t;
        }
    }
    plot_symbol(plot, best, component_at(best, &component), INK_STRONG, component.kind ? "2" : "1");
}

static void draw_times(const struct run *run, struct scene *scene, struct rect area, bool log)
{
    const struct plan *plan = run->plan;
    struct axes axes = {
        .x = sample_axis(run, 0), .comparable = true, .name = log ? "log" : "histogram"};
    double peak = law_density(&plan->law, 0),
           foot = fmax(1e-7 * peak, fmin(peak / 100, law_density(&plan->law, axes.x.to) / 4));
    axes.y =
        (struct axis){log ? foot : 0, (log ? 1.5 : 1.05) * peak, .log = log, .title = "density"};
    area = scene_panel(scene, area, log ? "Log axis" : "Linear axis",
                       log ? "● bins " THEORY("─ sum") " " DATA("─ 1") " " SECOND("─ 2")
                           : THEORY("─ sum") "  kind " DATA("─ 1") " " SECOND("─ 2"));
    struct plot plot = plot_open(scene, area, &axes);
    if (!log)
        sample_draw_bars(run, 0, &plot);
    for (size_t kind = 0; kind < MIXTURE_KINDS; kind++)
        if (plan->mixture.fraction[kind] > 0)
            plot_curve(&plot, component_at, &(struct component){&plan->mixture, kind},
                       kind == 0 ? INK_DATA : INK_SECOND);
    plot_density(&plot, &plan->law, INK_THEORY);
    if (log)
        sample_draw_bar_tops(run, 0, &plot);
    for (size_t kind = 0; kind < MIXTURE_KINDS; kind++)
        name_component(&plot, &plan->law, (struct component){&plan->mixture, kind});
    const struct mixture_decay *last = log_last(run);
    plot_pointer(&plot, run->step > 0 ? last->t : NAN, INK_NOW);
}

static void view_linear(const struct run *run, struct scene *scene, struct rect area)
{
    sample_draw_comparison(run, scene, &area);
    draw_times(run, scene, area, false);
}

static void view_log(const struct run *run, struct scene *scene, struct rect area)
{
    draw_times(run, scene, area, true);
}

static void view_both(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE)
        view_linear(run, scene, panel_take_half(&area));
    view_log(run, scene, area);
}

static void results(const struct run *run, struct fields *out)
{
    field_real(out, "observed_fraction", observed_fraction(run),
               "the fraction of the decays that were of kind 1");
    field_real(out, "crossing", mixture_crossing(&run->plan->mixture),
               "the time at which both kinds decay equally often, if there is one");
}

static void decay_row(const struct run *run, struct fields *out)
{
    const struct mixture_decay *last = log_last(run);
    field_count(out, "i", run->step, "the decay");
    field_real(out, "u1", last->u1, "the uniform that chooses its kind");
    field_real(out, "u2", last->u2, "the uniform that sets its time");
    field_count(out, "kind", last->kind + 1, "1 or 2");
    field_real(out, "t", last->t, "the time");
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
    .intro = "Each decay takes two uniforms. The first chooses the kind of particle, and the "
             "second its time, t = −τ·ln(1 − u₂), with that kind's lifetime τ.",
    .examples = "tau1=1 tau2=5 fraction=0.7 u=0.82,0.5\ntau2=20 fraction=0.95 n=1e6 view=log",
    .step_name = "decay",
    .rival = "fraction=0.3",
    .instruments = SAMPLING_INSTRUMENTS,
    .params = params,
    .views =
        LAB_VIEWS({"both", "the histogram of the times, on a linear and on a log axis", view_both},
                  {"linear", "the linear axis alone", view_linear},
                  {"log", "the log axis alone, on which each kind is a straight line", view_log}),
    .tables = LAB_TABLES({"decays", "each decay", .row = decay_row}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .step = step,
    .explain = explain,
    .results = results,
};
