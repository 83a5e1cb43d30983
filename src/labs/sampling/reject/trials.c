/* The picture of accept-reject: a density under its envelope, and the points thrown at it. A
 * discrete target is drawn as columns. */
#include "engine/law/quantile.h"
#include "labs/sampling/reject/reject_run.h"

enum { LEDGES_MAX = 120 };
static const double RISE_PHASE = 0.2;

static double envelope_at(double x, const void *envelope)
{
    return envelope_height(envelope, x);
}

/* Spends its points on the bulk, so that a spike narrower than a dot keeps its height. */
static void draw_spike(const struct plot *plot, const struct law *f)
{
    struct interval bulk = law_bulk(f);
    int pieces = 2 * int_max(1, plot->area.w * plot->scene->dots_across / 2);
    struct pen pen = {plot, INK_THEORY, plot->x.from, law_density(f, plot->x.from)};
    for (int i = 0; i <= pieces + 1; i++) {
        double share = (double)i / pieces;
        double x = i > pieces ? plot->x.to : bulk.from * (1 - share) + bulk.to * share;
        if (x > pen.x)
            pen_to(&pen, x, law_density(f, x));
    }
}

/* Shades the part of f that no point can reach. */
static void draw_uncovered(const struct plot *plot, const struct envelope *envelope)
{
    double across = (plot->x.to - plot->x.from) / plot->area.w, up = plot->y.to / plot->area.h;
    for (int column = 0; column < plot->area.w; column++) {
        double x = plot->x.from + (column + 0.5) * across;
        for (int row = 0; row < plot->area.h; row++) {
            double y = (row + 0.5) * up;
            if (y > envelope_at(x, envelope) && y < law_density(&envelope->target, x))
                plot_symbol(plot, x, y, INK_WARN, "▒");
        }
    }
}

static void draw_point(const struct plot *plot, const struct reject_trial *trial, bool as_symbol)
{
    enum ink ink = trial->accepted ? INK_GOOD : INK_BAD;
    double y = trial->u * trial->ceiling;
    if (as_symbol)
        plot_symbol(plot, trial->candidate, y, ink, trial->accepted ? "●" : "✗");
    else
        plot_dot(plot, trial->candidate, y, ink);
}

static void draw_last(const struct plot *plot, const struct envelope *envelope,
                      const struct reject_trial *trial)
{
    double phase = plot->scene->phase, x = fmax(plot->x.from, fmin(plot->x.to, trial->candidate));
    double risen = fmax(0, fmin(1, (phase - RISE_PHASE) / (TRIALS_VERDICT_PHASE - RISE_PHASE)));
    double y = risen * trial->u * trial->ceiling;
    if (!envelope->target.family->discrete) /* there it would hide every earlier point at x */
        plot_line(plot, x, 0, x, y, INK_NOW);
    plot_pointer(plot, x, INK_NOW);
    plot_symbol(plot, x, y, INK_NOW, "◆");
    if (phase < TRIALS_VERDICT_PHASE)
        return;
    const char *verdict = trial->accepted ? GOOD("accept") : BAD("reject");
    struct shown label =
        x == trial->candidate ? show("%s", verdict) : show("%s, off the plot", verdict);
    double gap = 1.5 * (plot->x.to - plot->x.from) / int_max(1, plot->area.w - 1);
    bool leftwards = plot_column(plot, x) + 9 > plot->area.x + plot->area.w;
    plot_label(plot, leftwards ? x - gap : x + gap, y, leftwards ? ALIGN_RIGHT : ALIGN_LEFT,
               INK_PLAIN, label.s);
}

/* The numbers of the values that are drawn: every `stride`th from `first` to `last`. */
struct ledges {
    double first, last, stride;
};

static struct ledges ledges_of(const struct law *law)
{
    struct interval window = law_window(law);
    double first = law_index(law, window.from) + 1, last = law_index(law, window.to);
    return (struct ledges){first, last, ceil((last - first + 1) / LEDGES_MAX)};
}

static struct axes discrete_axes(const struct envelope *envelope)
{
    const struct law *law = &envelope->target;
    struct ledges ledges = ledges_of(law);
    double from = law_value(law, ledges.first), to = law_value(law, ledges.last), top = 0;
    double margin = fmax(law_least_gap(law), (to - from) / 20) / 2;
    for (int i = 0; ledges.first + i * ledges.stride <= ledges.last; i++) {
        double x = law_value(law, ledges.first + i * ledges.stride);
        top = fmax(top, fmax(law_density(law, x), envelope_at(x, envelope)));
    }
    return (struct axes){{from - margin, to + margin, "x", .whole = law_is_whole(law)},
                         {.to = 1.1 * top, .title = "probability"},
                         .name = "trials"};
}

static struct axes choose_axes(const struct envelope *envelope)
{
    if (envelope->target.family->discrete)
        return discrete_axes(envelope);
    struct envelope_extent extent = envelope_extent(envelope);
    double top = 1.04 * fmax(extent.summit, extent.lid);
    double aspect = envelope->is_box ? envelope->target.family->aspect * extent.summit / top : 0;
    return (struct axes){{extent.range.from, extent.range.to, .label = "x"},
                         {.from = 0, .to = top, .title = "density"},
                         .name = "trials",
                         .aspect = aspect >= 1 ? aspect : 0};
}

/* Each chance is a ledge across the column of points that its value gets. */
static void draw_ledges(const struct plot *plot, const struct envelope *envelope)
{
    const struct law *law = &envelope->target;
    struct ledges ledges = ledges_of(law);
    double gap = law_least_gap(law) * ledges.stride;
    bool even = !envelope->proposal.family;
    if (even)
        plot_line(plot, plot->x.from, envelope_at(0, envelope), plot->x.to,
                  envelope_at(0, envelope), INK_DATA);
    for (int i = 0; ledges.first + i * ledges.stride <= ledges.last; i++) {
        double x = law_value(law, ledges.first + i * ledges.stride), chance = law_density(law, x);
        double left = x - 0.35 * gap, right = x + 0.35 * gap, lid = envelope_at(x, envelope);
        if (!even)
            plot_line(plot, x - gap / 2, lid, x + gap / 2, lid, INK_DATA);
        plot_line(plot, left, 0, left, chance, INK_THEORY);
        plot_line(plot, left, chance, right, chance, INK_THEORY);
        plot_line(plot, right, 0, right, chance, INK_THEORY);
    }
}

static void draw_curves(const struct plot *plot, const struct envelope *envelope)
{
    double from = envelope->target.from, to = envelope->target.to;
    if (envelope->target.family->discrete) {
        draw_ledges(plot, envelope);
        return;
    }
    plot_curve(plot, envelope_at, envelope, INK_DATA);
    if (envelope->is_box) {
        plot_line(plot, from, 0, from, envelope_at(from, envelope), INK_DATA);
        plot_line(plot, to, 0, to, envelope_at(to, envelope), INK_DATA);
    }
    if (envelope->is_box && !tabulated_of(&envelope->target))
        draw_spike(plot, &envelope->target);
    else
        plot_density(plot, &envelope->target, INK_THEORY);
}

static void draw_heading(const struct run *run, struct scene *scene, struct rect head,
                         uint64_t shown, bool as_symbols)
{
    const struct envelope *envelope = &run->plan->envelope;
    const char *curves = THEORY("─ f") "  " DATA("─ C·g");
    const char *marks = envelope_cuts_density(envelope) ? WARN("▒ cut off")
                        : as_symbols                    ? GOOD("● kept") "  " BAD("✗ rejected")
                                                        : GOOD("· kept") " " BAD("· rejected");
    struct shown title =
        shown < run->step ? show("First %s%s", show_count(shown).s, head.w >= 52 ? " trials" : "")
                          : show("Trials");
    panel_open(scene, head, title.s, show("%s  %s", curves, marks).s, curves);
}

struct rect trials_draw(const struct run *run, struct scene *scene, struct rect area)
{
    const struct envelope *envelope = &run->plan->envelope;
    struct rect head = rect_take_top(&area, 1);
    struct axes axes = choose_axes(envelope);
    struct plot plot = plot_open(scene, area, &axes);
    uint64_t shown = log_kept(run, plot_capacity(&plot) * 2 / 5);
    bool few = run->step * 10 <= (uint64_t)plot.area.w * (uint64_t)plot.area.h;
    draw_heading(run, scene, head, shown, few);
    if (envelope_cuts_density(envelope))
        draw_uncovered(&plot, envelope);
    if (few)
        draw_curves(&plot, envelope);
    for (uint64_t i = 1; i <= shown && i < run->step; i++)
        draw_point(&plot, log_at(run, i), few);
    if (!few)
        draw_curves(&plot, envelope);
    if (run->step > 0)
        draw_last(&plot, envelope, log_last(run));
    rect_take_top(&area, plot.area.h + 2);
    return area;
}
