#include "labs/sampling/reject/trials.h"

#include "base/show.h"

#include <math.h>

enum { PROBES = 41 };
static const double RISE_PHASE = 0.2;

static double density_at(double x, const void *envelope)
{
    return target_density(&((const struct envelope *)envelope)->target, x);
}

static double envelope_at(double x, const void *envelope)
{
    return envelope_height(envelope, x);
}

static double sampled_at(double x, const void *envelope)
{
    return envelope_sampled_density(envelope, x);
}

/* Spends its points on the bulk, so that a spike narrower than a dot keeps its height. */
static void draw_density(const struct plot *plot, const struct envelope *envelope)
{
    struct interval bulk = target_bulk(&envelope->target);
    int pieces = 2 * int_max(1, plot->area.w * plot->scene->dots_across / 2);
    if (!proposal_is_box(&envelope->proposal) || envelope->target.table) {
        plot_curve(plot, density_at, envelope, INK_THEORY);
        return;
    }
    double last = plot->x.from;
    for (int i = 0; i <= pieces + 1; i++) {
        double share = (double)i / pieces;
        double x = i > pieces ? plot->x.to : bulk.from * (1 - share) + bulk.to * share;
        if (x > last)
            plot_line(plot, last, density_at(last, envelope), x, density_at(x, envelope),
                      INK_THEORY);
        last = x;
    }
}

void trials_draw_uncovered(const struct plot *plot, const struct envelope *envelope)
{
    if (envelope->discrete)
        return;
    double across = (plot->x.to - plot->x.from) / plot->area.w, up = plot->y.to / plot->area.h;
    for (int column = 0; column < plot->area.w; column++) {
        double x = plot->x.from + (column + 0.5) * across;
        for (int row = 0; row < plot->area.h; row++) {
            double y = (row + 0.5) * up;
            if (y > envelope_at(x, envelope) && y < density_at(x, envelope))
                plot_symbol(plot, x, y, INK_WARN, "▒");
        }
    }
}

void trials_draw_point(const struct plot *plot, const struct reject_trial *trial, bool as_symbol)
{
    enum ink ink = trial->accepted ? INK_GOOD : INK_BAD;
    double y = trial->u * trial->ceiling;
    if (as_symbol)
        plot_symbol(plot, trial->candidate, y, ink, trial->accepted ? "●" : "✗");
    else
        plot_dot(plot, trial->candidate, y, ink);
}

void trials_draw_last(const struct plot *plot, const struct reject_trial *trial)
{
    double phase = plot->scene->phase, x = fmax(plot->x.from, fmin(plot->x.to, trial->candidate));
    double risen = fmax(0, fmin(1, (phase - RISE_PHASE) / (TRIALS_VERDICT_PHASE - RISE_PHASE)));
    double y = risen * trial->u * trial->ceiling;
    plot_line(plot, x, 0, x, y, INK_NOW);
    if (plot->area.h > 0)
        scene_add_text(plot->scene, MARK_SYMBOL, INK_NOW, plot_column(plot, x),
                       plot->area.y + plot->area.h + 0.5, "▲");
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

/* The greatest height at a few places, which keeps clear of the poles that curves have at ends. */
static double probe(plot_function *curve, const struct envelope *envelope, struct interval range)
{
    double most = 0;
    for (int i = 0; i < PROBES; i++) {
        double y = curve(range.from + (range.to - range.from) * (i + 0.5) / PROBES, envelope);
        most = isfinite(y) ? fmax(most, y) : most;
    }
    return most;
}

static double summit_of(const struct envelope *envelope)
{
    double at_mode = density_at(envelope->target.mode, envelope),
           probed = probe(density_at, envelope, target_bulk(&envelope->target));
    return proposal_is_box(&envelope->proposal) || at_mode < 4 * probed ? at_mode : probed;
}

/* The least distance between two values. */
static double spacing(const struct discrete *law)
{
    double least = law->count > 1 ? INFINITY : fmax(1, fabs(law->value[0]) / 8);
    for (size_t k = 1; k < law->count; k++)
        least = fmin(least, law->value[k] - law->value[k - 1]);
    return least;
}

static struct axes discrete_axes(const struct envelope *envelope, double top)
{
    const struct target *target = &envelope->target;
    double gap = spacing(envelope->discrete),
           margin = fmax(gap, (target->to - target->from) / 20) / 2;
    return (struct axes){{target->from - margin, target->to + margin, "x", .whole = gap >= 1},
                         {.from = 0, .to = top / (double)envelope->discrete->count},
                         .bare = false};
}

/* The whole of a box, or else the bulk of the target and a margin where only g may go. */
static struct interval range_of(const struct envelope *envelope)
{
    const struct proposal *g = &envelope->proposal;
    if (proposal_is_box(g))
        return (struct interval){envelope->target.from, envelope->target.to};
    struct interval bulk = target_bulk(&envelope->target);
    double margin = (bulk.to - bulk.from) / 4;
    return (struct interval){fmin(bulk.from, fmax(bulk.from - margin, proposal_quantile(g, 0.07))),
                             fmax(bulk.to, fmin(bulk.to + margin, proposal_quantile(g, 0.93)))};
}

struct axes trials_axes(const struct envelope *envelope)
{
    if (envelope->discrete)
        return discrete_axes(envelope, 1.1 * fmax(envelope->bound, envelope->smallest));
    struct interval range = range_of(envelope);
    double summit = summit_of(envelope), lid = probe(envelope_at, envelope, range);
    if (envelope->proposal.family)
        lid = fmax(lid, envelope_at(envelope->proposal.origin, envelope));
    double top = 1.04 * fmax(summit, lid);
    double aspect =
        proposal_is_box(&envelope->proposal) ? envelope->target.family->aspect * summit / top : 0;
    return (struct axes){{.from = range.from, .to = range.to, .label = "x"},
                         {.from = 0, .to = top},
                         .aspect = aspect >= 1 ? aspect : 0};
}

/* Each chance is a ledge across the column of points that its value gets. */
static void draw_ledges(const struct plot *plot, const struct envelope *envelope)
{
    const struct discrete *law = envelope->discrete;
    double half = 0.35 * spacing(law), lid = envelope_at(0, envelope);
    plot_line(plot, plot->x.from, lid, plot->x.to, lid, INK_DATA);
    for (size_t k = 0; k < law->count; k++) {
        double left = law->value[k] - half, right = law->value[k] + half;
        plot_line(plot, left, 0, left, law->chance[k], INK_THEORY);
        plot_line(plot, left, law->chance[k], right, law->chance[k], INK_THEORY);
        plot_line(plot, right, 0, right, law->chance[k], INK_THEORY);
    }
}

void trials_draw_curves(const struct plot *plot, const struct envelope *envelope)
{
    double from = envelope->target.from, to = envelope->target.to;
    if (envelope->discrete) {
        draw_ledges(plot, envelope);
        return;
    }
    plot_curve(plot, envelope_at, envelope, INK_DATA);
    if (proposal_is_box(&envelope->proposal)) {
        plot_line(plot, from, 0, from, envelope_at(from, envelope), INK_DATA);
        plot_line(plot, to, 0, to, envelope_at(to, envelope), INK_DATA);
    }
    draw_density(plot, envelope);
}

static void draw_shares(struct scene *scene, struct rect area, const struct envelope *envelope,
                        const struct reject_tally *tally)
{
    const struct discrete *law = envelope->discrete;
    struct axes axes = discrete_axes(envelope, 1.25 * envelope->smallest);
    double half = 0.35 * spacing(law), total = fmax(1, (double)tally->moments.count);
    area = scene_panel(scene, area, show_plural(tally->moments.count, "sample").s, THEORY("◆ f"));
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t k = 0; k < law->count; k++) {
        plot_bar(&plot, law->value[k] - half, law->value[k] + half,
                 (double)tally->counts[k] / total, INK_FILL);
        plot_symbol(&plot, law->value[k], law->chance[k], INK_THEORY, "◆");
    }
}

void trials_draw_sample(struct scene *scene, struct rect area, const struct envelope *envelope,
                        const struct reject_tally *tally)
{
    if (envelope->discrete) {
        draw_shares(scene, area, envelope, tally);
        return;
    }
    const struct histogram *histogram = &tally->histogram;
    area = scene_panel(scene, area, show_plural(histogram->total, "sample").s,
                       envelope->valid ? THEORY("─ f") : THEORY("─ f") "  " STRONG("─ actual"));
    double top = 1.25 * summit_of(envelope);
    struct plot plot =
        plot_open(scene, area,
                  &(struct axes){{.from = histogram->from, .to = histogram->to, .label = "x"},
                                 {.from = 0, .to = top},
                                 .bare = false});
    plot_histogram(&plot, histogram, INK_FILL);
    plot_curve(&plot, density_at, envelope, INK_THEORY);
    if (!envelope->valid)
        plot_curve(&plot, sampled_at, envelope, INK_STRONG);
}
