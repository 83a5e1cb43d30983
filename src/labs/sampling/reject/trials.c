#include "labs/sampling/reject/trials.h"

#include "base/show.h"
#include "engine/law/quantile.h"
#include "engine/law/tabulated.h"

#include <math.h>

enum { PROBES = 41, LEDGES_MAX = 120 };
static const double RISE_PHASE = 0.2;

static double density_at(double x, const void *envelope)
{
    return law_density(&((const struct envelope *)envelope)->target, x);
}

static double envelope_at(double x, const void *envelope)
{
    return envelope_height(envelope, x);
}

/* Spends its points on the bulk, so that a spike narrower than a dot keeps its height. */
static void draw_density(const struct plot *plot, const struct envelope *envelope)
{
    struct interval bulk = law_bulk(&envelope->target);
    int pieces = 2 * int_max(1, plot->area.w * plot->scene->dots_across / 2);
    if (!envelope->is_box || tabulated_of(&envelope->target)) {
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
    if (envelope->target.family->discrete)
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

void trials_draw_last(const struct plot *plot, const struct envelope *envelope,
                      const struct reject_trial *trial)
{
    double phase = plot->scene->phase, x = fmax(plot->x.from, fmin(plot->x.to, trial->candidate));
    double risen = fmax(0, fmin(1, (phase - RISE_PHASE) / (TRIALS_VERDICT_PHASE - RISE_PHASE)));
    double y = risen * trial->u * trial->ceiling;
    if (!envelope->target.family->discrete) /* there it would hide every earlier point at x */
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
           probed = probe(density_at, envelope, law_bulk(&envelope->target));
    return isfinite(at_mode) && (envelope->is_box || at_mode < 4 * probed) ? fmax(at_mode, probed)
                                                                           : probed;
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

/* The whole of a box, or else the bulk of the target and a margin where only g may go. */
static struct interval range_of(const struct envelope *envelope)
{
    const struct law *g = &envelope->proposal;
    if (envelope->is_box)
        return (struct interval){envelope->target.from, envelope->target.to};
    struct interval bulk = law_bulk(&envelope->target);
    double margin = (bulk.to - bulk.from) / 4;
    return (struct interval){fmin(bulk.from, fmax(bulk.from - margin, proposal_quantile(g, 0.07))),
                             fmax(bulk.to, fmin(bulk.to + margin, proposal_quantile(g, 0.93)))};
}

struct axes trials_axes(const struct envelope *envelope)
{
    if (envelope->target.family->discrete)
        return discrete_axes(envelope);
    struct interval range = range_of(envelope);
    double summit = summit_of(envelope), lid = probe(envelope_at, envelope, range);
    double at_start =
        envelope_at(isfinite(envelope->proposal.from) ? envelope->proposal.from
                                                      : proposal_quantile(&envelope->proposal, 0.5),
                    envelope);
    if (!tabulated_of(&envelope->proposal) && at_start < 4 * lid)
        lid = fmax(lid, at_start);
    double top = 1.04 * fmax(summit, lid);
    double aspect = envelope->is_box ? envelope->target.family->aspect * summit / top : 0;
    return (struct axes){{.from = range.from, .to = range.to, .label = "x"},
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

void trials_draw_curves(const struct plot *plot, const struct envelope *envelope)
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
    draw_density(plot, envelope);
}
