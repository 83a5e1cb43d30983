/* The part of the plane that holds a continuous target and its envelope. */
#include "engine/law/quantile.h"
#include "engine/law/tabulated.h"
#include "engine/sample/envelope.h"

enum { PROBES = 41 };

/* The greatest density at a few places, which keeps clear of the poles that curves have at ends. */
static double probe(const struct law *law, struct interval range)
{
    double most = 0;
    for (int i = 0; i < PROBES; i++) {
        double y = law_density(law, range.from + (range.to - range.from) * (i + 0.5) / PROBES);
        most = isfinite(y) ? fmax(most, y) : most;
    }
    return most;
}

static double summit_of(const struct envelope *envelope)
{
    const struct law *f = &envelope->target;
    double at_mode = law_density(f, f->mode), probed = probe(f, law_bulk(f));
    bool is_modest = isfinite(at_mode) && (envelope->is_box || at_mode < 4 * probed);
    return is_modest ? fmax(at_mode, probed) : probed;
}

static double lid_of(const struct envelope *envelope, struct interval range)
{
    const struct law *g = &envelope->proposal;
    double probed = probe(g, range);
    double at_start = law_density(g, isfinite(g->from) ? g->from : proposal_quantile(g, 0.5));
    bool is_modest = !tabulated_of(g) && at_start < 4 * probed;
    return envelope->bound * (is_modest ? fmax(at_start, probed) : probed);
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

struct envelope_extent envelope_extent(const struct envelope *envelope)
{
    struct interval range = range_of(envelope);
    return (struct envelope_extent){range, summit_of(envelope), lid_of(envelope, range)};
}
