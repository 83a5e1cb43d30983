/* The inverse lab: carries each uniform across to the distribution function, and down to x. */
#include "bench/distribution.h"
#include "bench/fit.h"
#include "engine/sample/inversion.h"
#include "plot/comparison.h"

enum { USUAL_DRAWS = 2000, RECENT = 8, TALL_ROWS = 28, SIDE_COLUMNS = 36 };

/* In a step's animation u moves across until the first of these, and down until the second. */
static const double TURN_PHASE = 0.5, LANDING_PHASE = 0.9;

static const struct param params[] = {DISTRIBUTION_PARAM_ROWS("exponential"), {0}};

struct state {
    struct inversion_tally tally;
    struct inversion recent[RECENT]; /* draw i is at i % RECENT */
};

static const struct distribution *law_of(const struct run *run)
{
    return run->plan;
}

static const struct inversion_tally *tally_of(const struct run *run)
{
    return &((const struct state *)run->state)->tally;
}

static const struct inversion *recent(const struct run *run, uint64_t i)
{
    return &((const struct state *)run->state)->recent[i % RECENT];
}

static double true_mean(const struct distribution *law)
{
    return law->is_discrete ? law->discrete.mean : law->target.mean;
}

static double true_variance(const struct distribution *law)
{
    return pow(law->is_discrete ? law->discrete.deviation : law->target.deviation, 2);
}

/* A staircase needs room for its first and last treads. */
static struct interval window(const struct distribution *law)
{
    if (!law->is_discrete)
        return target_bulk(&law->target);
    size_t count = law->discrete.count;
    double first = law->discrete.value[0], last = law->discrete.value[count - 1];
    double tread = count > 1 ? 0.7 * (last - first) / (double)(count - 1) : fmax(1, fabs(last) / 8);
    return (struct interval){first - tread, last + tread};
}

static bool prepare(struct run *run, struct fault *fault)
{
    if (!distribution_prepare(run->plan, run, fault))
        return false;
    struct interval shown = window(run->plan);
    histogram_init(&((struct state *)run->state)->tally.histogram, shown.from, shown.to);
    return run_plan(run, &(struct run_needs){.usual_steps = USUAL_DRAWS, .per_step = 1}, fault);
}

static void release(void *plan)
{
    distribution_free(plan);
}

static void step(struct run *run)
{
    const struct distribution *law = law_of(run);
    struct state *state = run->state;
    struct inversion draw = law->is_discrete ? inversion_step_discrete(&law->discrete, run->rng[0])
                                             : inversion_step(&law->target, run->rng[0]);
    fit_keep(run->trail, state->tally.moments.count, draw.x);
    inversion_tally_add(&state->tally, &draw);
    state->recent[run->step % RECENT] = draw;
}

static void explain_discrete(const struct discrete *law, const struct inversion *draw,
                             struct text *out)
{
    struct shown x = show_real(draw->x, 6);
    text_add(out, "u = " NOW("%s") " meets the riser from %s to %s, so x = " NOW("%s") ".\n",
             show_real(draw->u, 4).s, show_real(draw->k ? law->cumulative[draw->k - 1] : 0, 4).s,
             show_real(law->cumulative[draw->k], 4).s, x.s);
    text_add(out, "That riser is %s high, which is the chance of %s.",
             show_real(law->chance[draw->k], 4).s, x.s);
}

static void explain_continuous(const struct target *target, const struct inversion *draw,
                               struct text *out)
{
    struct shown u = show_real(draw->u, 4), x = show_real(draw->x, 5);
    text_add(out, "F reaches u = " NOW("%s") " at x = " NOW("%s") ".\n", u.s, x.s);
    if (target->family->inverse)
        text_add(out, "Here F⁻¹(u) is %s.", target->family->inverse);
    else
        text_add(out, "Here F⁻¹(u) is worked out numerically.");
}

static void explain(const struct run *run, struct text *out)
{
    const struct distribution *law = law_of(run);
    const struct inversion *draw = recent(run, run->step);
    if (run->step == 0)
        text_add(out,
                 "Each draw takes a uniform u on the upright axis, across to the distribution "
                 "function F, and down to x. %s",
                 law->is_discrete ? "A tall riser catches many." : "Where F is steep, many land.");
    else if (isnan(draw->x))
        text_add(out,
                 "F does not reach u = " NOW("%s") " at any finite x, so this draw is " WARN(
                     "skipped") ".",
                 show_real(draw->u, 4).s);
    else if (law->is_discrete)
        explain_discrete(&law->discrete, draw, out);
    else
        explain_continuous(&law->target, draw, out);
}

static double density_at(double x, const void *target)
{
    return target_density(target, x);
}

static struct axis level_axis(const struct run *run)
{
    const struct distribution *law = law_of(run);
    bool whole = law->is_discrete;
    for (size_t k = 0; whole && k < law->discrete.count; k++)
        whole = law->discrete.value[k] == round(law->discrete.value[k]);
    const struct histogram *histogram = &tally_of(run)->histogram;
    return (struct axis){histogram->from, histogram->to, "x", .whole = whole};
}

/* It stands at `start` on the left, and rises to y[k] at x[k]. */
static void draw_staircase(const struct plot *plot, double start, const double *x, const double *y,
                           size_t count, enum ink ink)
{
    double last_x = plot->x.from, last_y = start;
    for (size_t k = 0; k < count; k++) {
        if (y[k] == last_y)
            continue;
        plot_line(plot, last_x, last_y, x[k], last_y, ink);
        plot_line(plot, x[k], last_y, x[k], y[k], ink);
        last_x = x[k];
        last_y = y[k];
    }
    plot_line(plot, last_x, last_y, plot->x.to, last_y, ink);
}

static void draw_empirical(const struct plot *plot, const struct inversion_tally *tally)
{
    double x[HISTOGRAM_BINS], share[HISTOGRAM_BINS + 1];
    inversion_empirical(tally, share);
    for (size_t i = 0; i < HISTOGRAM_BINS; i++)
        x[i] = plot->x.from + (plot->x.to - plot->x.from) * ((double)i + 0.5) / HISTOGRAM_BINS;
    draw_staircase(plot, share[0], x, share + 1, HISTOGRAM_BINS, INK_DATA);
}

static void draw_journey(const struct plot *plot, const struct inversion *draw)
{
    double phase = plot->scene->phase, u = draw->u;
    double end = fmax(plot->x.from, fmin(plot->x.to, draw->x));
    double x = plot->x.from + (end - plot->x.from) * fmin(1, phase / TURN_PHASE);
    double fallen = fmax(0, fmin(1, (phase - TURN_PHASE) / (LANDING_PHASE - TURN_PHASE)));
    scene_add_text(plot->scene, MARK_SYMBOL, INK_NOW, plot->area.x - 0.5, plot_row(plot, u), "▸");
    plot_line(plot, plot->x.from, u, x, u, INK_NOW);
    if (phase >= TURN_PHASE && end != draw->x) {
        plot_label(plot, end, u, ALIGN_RIGHT, INK_NOW,
                   draw->x < end ? "← off scale" : "off scale →");
        return;
    }
    plot_line(plot, x, u, x, u * (1 - fallen), INK_NOW);
    if (fallen < 1) {
        plot_symbol(plot, x, u * (1 - fallen), INK_NOW, "◆");
        return;
    }
    plot_symbol(plot, x, u, INK_NOW, "◆");
    scene_add_text(plot->scene, MARK_SYMBOL, INK_NOW, plot_column(plot, x),
                   plot->area.y + plot->area.h + 0.5, "▼");
}

static void draw_function(const struct run *run, struct scene *scene, struct rect area)
{
    const struct distribution *law = law_of(run);
    area = scene_panel(scene, area, "From u to x",
                       run->step > 0 ? THEORY("─ F") "  " DATA("┌┘ sample") : THEORY("─ F"));
    struct plot plot = plot_open(
        scene, area, &(struct axes){level_axis(run), {0, 1, "u", .log = false}, .bare = false});
    if (tally_of(run)->moments.count > 0)
        draw_empirical(&plot, tally_of(run));
    if (law->is_discrete)
        draw_staircase(&plot, 0, law->discrete.value, law->discrete.cumulative, law->discrete.count,
                       INK_THEORY);
    else
        plot_curve(&plot, distribution_cdf_at, &law->target, INK_THEORY);
    if (run->step > 0 && !isnan(recent(run, run->step)->x))
        draw_journey(&plot, recent(run, run->step));
}

/* The height of the tallest bar that theory expects, which is finite even at a pole. */
static double tallest_bar(const struct target *target, const struct axis *axis)
{
    const int bars = 36;
    double width = (axis->to - axis->from) / bars, tallest = 0;
    for (int i = 0; i < bars; i++)
        tallest = fmax(tallest, target_cdf(target, axis->from + (i + 1) * width) -
                                    target_cdf(target, axis->from + i * width));
    return tallest / width;
}

static void draw_histogram(const struct run *run, struct scene *scene, struct rect area)
{
    const struct target *target = &law_of(run)->target;
    struct axes axes = {.x = level_axis(run)};
    axes.y.to = 1.25 * tallest_bar(target, &axes.x);
    axes.comparable = true;
    struct plot plot = plot_open(scene, area, &axes);
    plot_histogram(&plot, &tally_of(run)->histogram, INK_FILL);
    plot_curve(&plot, density_at, target, INK_THEORY);
}

static void draw_shares(const struct run *run, struct scene *scene, struct rect area)
{
    const struct discrete *law = &law_of(run)->discrete;
    const struct inversion_tally *tally = tally_of(run);
    struct axes axes = {.x = level_axis(run)};
    double total = fmax(1, (double)tally->moments.count), gap = (axes.x.to - axes.x.from) / 4;
    for (size_t k = 0; k < law->count; k++) {
        axes.y.to = fmax(axes.y.to, fmax(1.25 * law->chance[k], (double)tally->count[k] / total));
        gap = k > 0 ? fmin(gap, law->value[k] - law->value[k - 1]) : gap;
    }
    axes.comparable = true;
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t k = 0; k < law->count; k++) {
        plot_bar(&plot, law->value[k] - 0.3 * gap, law->value[k] + 0.3 * gap,
                 (double)tally->count[k] / total, INK_FILL);
        plot_symbol(&plot, law->value[k], law->chance[k], INK_THEORY, "◆");
    }
}

static void view_sample(const struct run *run, struct scene *scene, struct rect area)
{
    const struct distribution *law = law_of(run);
    const struct moments *moments = &tally_of(run)->moments;
    const struct comparison comparisons[] = {
        {"mean", moments_mean(moments), true_mean(law)},
        {"variance", moments_variance(moments), true_variance(law)}};
    comparison_draw(scene, &area, comparisons, COUNT_OF(comparisons));
    area = scene_panel(scene, area, show_plural(moments->count, "sample").s,
                       law->is_discrete ? THEORY("◆ chance") : THEORY("─ density"));
    (law->is_discrete ? draw_shares : draw_histogram)(run, scene, area);
}

static void draw_log(const struct run *run, struct scene *scene, struct rect area)
{
    uint64_t first = run_first_recent(run, RECENT);
    struct table table = {.current = run->step + 1 - first};
    table_row(&table, "draw\tu\tx");
    for (uint64_t i = first; i <= run->step; i++)
        table_row(&table, "%s\t%s\t%s", show_count(i).s, show_fixed(recent(run, i)->u, 4).s,
                  comparison_figure(recent(run, i)->x).s);
    area = scene_panel(scene, area, "Latest draws", NULL);
    panel_centre_table(scene, area, &table);
    table_free(&table);
}

static void view_transform(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w < LAB_COLUMNS_WIDE) {
        draw_function(run, scene, area);
        return;
    }
    int side = int_max(SIDE_COLUMNS, area.w * 2 / 5);
    draw_function(run, scene, rect_take_column(&area, area.w - side - RECT_GUTTER));
    if (area.h >= TALL_ROWS)
        draw_log(run, scene, rect_take_top(&area, RECENT + 3));
    view_sample(run, scene, area);
}

static struct fit fit_of(const struct run *run)
{
    const struct distribution *law = law_of(run);
    if (law->is_discrete)
        return (struct fit){"x against its chances", .observed = tally_of(run)->count,
                            .chance = law->discrete.chance, .cells = law->discrete.count};
    return (struct fit){"x against F", run->trail, tally_of(run)->moments.count,
                        distribution_cdf_at, .context = &law->target};
}

static void view_fit(const struct run *run, struct scene *scene, struct rect area)
{
    struct fit fit = fit_of(run);
    fit_draw(scene, area, &fit);
}

static void results(const struct run *run, json_t *record)
{
    const struct moments *moments = &tally_of(run)->moments;
    struct fit fit = fit_of(run);
    record_real(record, "mean", moments_mean(moments));
    record_real(record, "variance", moments_variance(moments));
    record_real(record, "true_mean", true_mean(law_of(run)));
    record_real(record, "true_variance", true_variance(law_of(run)));
    record_count(record, "skipped", run->step - moments->count);
    fit_record(record, &fit);
}

static void row(const struct run *run, json_t *record)
{
    record_count(record, "i", run->step);
    record_real(record, "u", recent(run, run->step)->u);
    record_real(record, "x", recent(run, run->step)->x);
}

const struct lab inverse_lab = {
    .name = "inverse",
    .title = "Inverse transform",
    .summary = "Turn a uniform into any distribution by solving F(x) = u",
    .about = "A draw takes one uniform u and gives the least x with F(x) ≥ u. The beta, the "
             "semicircle and a typed pdf or cdf are inverted numerically, to |F(x) − u| ≤ 10⁻⁹ "
             "wherever a double can come that close. Discrete values are taken in increasing "
             "order. If the distribution has no lower limit, u = 0 gives no x and is skipped. The "
             "pictures leave out long tails, which still count in the mean and the variance.",
    .examples = "dist=exponential mean=2 u=0.1,0.5,0.93\ndist=breit-wigner center=91.2 width=2.5\n"
                "values=1,2,5 probs=0.25,0.25,0.5\npdf=x*exp(-x) from=0 to=inf",
    .step_name = "draw",
    .rival = "dist=arcsine",
    .flags = LAB_ANIMATED,
    .params = params,
    .views =
        (const struct lab_view[]){
            {"transform", "the way from u to x, and the sample that it leaves", view_transform},
            {"sample", "the histogram of the sample, against the density", view_sample},
            FIT_VIEW(view_fit),
            {0},
        },
    .fields =
        (const struct lab_field[]){
            {"mean", "the mean of the sample"},
            {"variance", "its variance, with the divisor n − 1"},
            {"true_mean", "the mean of the distribution, if it has one"},
            {"true_variance", "its variance, if it has one"},
            {"skipped", "draws that gave no finite x"},
            FIT_FIELDS,
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"i", "the draw"},
            {"u", "its uniform"},
            {"x", "F⁻¹(u), if that is finite"},
            {0},
        },
    .plan_size = sizeof(struct distribution),
    .state_size = sizeof(struct state),
    .trail_size = sizeof(struct fit_sample),
    .prepare = prepare,
    .release = release,
    .step = step,
    .explain = explain,
    .results = results,
    .row = row,
};
