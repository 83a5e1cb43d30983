/* The support is cut into stretches on which f/g only rises or only falls. The smallest bound is
 * then at the end of a stretch, and f crosses any envelope at most once within each. The cuts come
 * from the sign of the slope, which shows a spike however narrow it is. Where the slope is not
 * known, a survey of the ratio supplies the cuts. */
#include "engine/sample/envelope.h"

#include "engine/sample/survey.h"

#include <math.h>

enum { SCAN_CELLS = 1024, BOUND_DIGITS = 6 };

typedef bool property(const struct envelope *envelope, double x);

static double quotient(const struct envelope *envelope, double x)
{
    const struct law *f = &envelope->target, *g = &envelope->proposal;
    double height = law_density(g, x);
    return height > 0 ? law_density(f, x) / height
                      : exp(law_log_density(f, x) - law_log_density(g, x));
}

static bool rises(const struct envelope *envelope, double x)
{
    const struct law *target = &envelope->target;
    return target->family->growth(target, x) > law_growth(&envelope->proposal, x);
}

static bool pokes_out(const struct envelope *envelope, double x)
{
    return quotient(envelope, x) > envelope->bound;
}

/* Two neighbouring doubles between which the property changes. The slopes jump and are infinite
 * at the ends, which GSL's root finders refuse. */
static struct interval find_change(const struct envelope *envelope, property *holds,
                                   struct interval range)
{
    bool at_first = holds(envelope, range.from);
    for (;;) {
        double middle = range.from + (range.to - range.from) / 2;
        if (middle <= range.from || middle >= range.to)
            return range;
        if (holds(envelope, middle) == at_first)
            range.from = middle;
        else
            range.to = middle;
    }
}

/* Where the stretch that starts at `from` ends: the last x in it and the first beyond. */
static struct interval next_turn(const struct envelope *envelope, double from)
{
    double end = envelope->target.to, cell = (end - envelope->target.from) / SCAN_CELLS;
    bool rising = rises(envelope, from);
    while (from < end) {
        double to = fmin(from + cell, end);
        if (rises(envelope, to) != rising)
            return find_change(envelope, rises, (struct interval){from, to});
        from = to;
    }
    return (struct interval){end, end};
}

static void consider_peak(struct envelope *envelope, double x)
{
    double value = quotient(envelope, x);
    if (isnan(value) || value > envelope->smallest) {
        envelope->smallest = value;
        envelope->peak = x;
    }
}

static void find_peak(struct envelope *envelope)
{
    /* The mode goes first: where g is flat it is the peak, and is known to the last bit. */
    consider_peak(envelope, envelope->target.mode);
    double x = envelope->target.from;
    consider_peak(envelope, x);
    while (x < envelope->target.to) {
        struct interval turn = next_turn(envelope, x);
        consider_peak(envelope, turn.to);
        consider_peak(envelope, turn.from);
        x = turn.to;
    }
}

static bool has_slope(const struct envelope *envelope)
{
    return envelope->target.family->growth && envelope->is_box;
}

static bool find_smallest(struct envelope *envelope, struct fault *fault)
{
    if (has_slope(envelope)) {
        find_peak(envelope);
        return isfinite(envelope->smallest) || survey_refuse_unbounded(envelope->peak, fault);
    }
    struct survey survey;
    survey_init(&survey, &envelope->target, &envelope->proposal);
    bool found = survey_peak(&survey, &envelope->smallest, &envelope->peak, fault);
    survey_free(&survey);
    envelope->smallest = fmax(1, envelope->smallest);
    return found;
}

static bool is_box(const struct law *g, const struct law *f)
{
    double left = law_density(g, f->from), right = law_density(g, f->to);
    return g->from == f->from && g->to == f->to && left > 0 && right > 0 &&
           isfinite(left + right) && !isnan(law_growth(g, f->from));
}

bool envelope_init(struct envelope *envelope, const struct law *target, const struct law *proposal,
                   struct fault *fault)
{
    bool discrete = target->family->discrete;
    *envelope = (struct envelope){
        .target = *target, .proposal = *proposal, .is_box = !discrete && is_box(proposal, target)};
    if (!(discrete ? envelope_find_discrete_peak : find_smallest)(envelope, fault))
        return false;
    envelope_set_bound(envelope, envelope->smallest);
    return true;
}

/* Adds a part of the support on which f stays to one side of the envelope. */
static void add_part(struct envelope *envelope, double from, double to, bool above)
{
    const struct law *f = &envelope->target;
    const struct law *g = &envelope->proposal;
    double mass = law_cdf(f, to) - law_cdf(f, from), offered = law_cdf(g, to) - law_cdf(g, from);
    envelope->efficiency += above ? offered : mass / envelope->bound;
    envelope->uncovered += above ? fmax(0, mass - envelope->bound * offered) : 0;
}

static void add_stretch(struct envelope *envelope, struct interval stretch)
{
    bool first = pokes_out(envelope, stretch.from), last = pokes_out(envelope, stretch.to);
    double crossing = first == last ? stretch.to : find_change(envelope, pokes_out, stretch).to;
    add_part(envelope, stretch.from, crossing, first);
    add_part(envelope, crossing, stretch.to, last);
}

static void add_by_slope(struct envelope *envelope)
{
    for (double x = envelope->target.from; x < envelope->target.to;) {
        struct interval turn = next_turn(envelope, x);
        add_stretch(envelope, (struct interval){x, turn.from});
        x = turn.to;
    }
}

static void add_by_survey(struct envelope *envelope)
{
    struct survey survey;
    survey_init(&survey, &envelope->target, &envelope->proposal);
    double start = envelope->target.from;
    bool above = pokes_out(envelope, survey.x[0]);
    for (size_t i = 1; i < survey.count; i++) {
        if (pokes_out(envelope, survey.x[i]) == above)
            continue;
        struct interval gap = {survey.x[i - 1], survey.x[i]};
        double crossing = find_change(envelope, pokes_out, gap).to;
        add_part(envelope, start, crossing, above);
        start = crossing;
        above = !above;
    }
    add_part(envelope, start, envelope->target.to, above);
    survey_free(&survey);
}

void envelope_set_bound(struct envelope *envelope, double bound)
{
    /* Whoever types the smallest bound as it is shown must not be told that it is too small. */
    double last_digit = pow(10, floor(log10(envelope->smallest)) + 1 - BOUND_DIGITS);
    envelope->bound = bound;
    envelope->valid = bound >= envelope->smallest - last_digit / 2;
    envelope->efficiency = envelope->valid ? 1 / bound : 0;
    envelope->uncovered = 0;
    if (!envelope->valid)
        (envelope->target.family->discrete ? envelope_add_values
         : has_slope(envelope)             ? add_by_slope
                                           : add_by_survey)(envelope);
    envelope->efficiency = fmin(1, envelope->efficiency);
}

double envelope_height(const struct envelope *envelope, double x)
{
    if (!envelope->proposal.family)
        return envelope->bound / (law_index(&envelope->target, envelope->target.to) + 1);
    return envelope->bound * law_density(&envelope->proposal, x);
}

double envelope_sampled_density(const struct envelope *envelope, double x)
{
    return fmin(law_density(&envelope->target, x), envelope_height(envelope, x)) /
           (envelope->bound * envelope->efficiency);
}
