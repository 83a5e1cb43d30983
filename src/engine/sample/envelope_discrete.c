/* The envelope over a discrete target. Every value is looked at where they are few enough.
 * Otherwise they are scanned ever more finely round the best so far, which finds the peak of the
 * smooth ratios that named laws have. */
#include "base/show.h"
#include "engine/law/quantile.h"
#include "engine/sample/envelope.h"
#include "engine/sample/survey.h"

enum { SCANNED_MAX = 20000, SUMMED_MAX = 1000000, OCTAVES = 50, REFINEMENTS = 6 };

struct summit {
    double index, log_ratio;
};

static double log_ratio_at(const struct envelope *envelope, double index)
{
    const struct law *f = &envelope->target, *g = &envelope->proposal;
    double x = law_value(f, index), log_f = law_log_density(f, x);
    return survey_log_ratio(log_f, g->family ? law_log_density(g, x) : 0);
}

/* The first of equal heights stays, however the last digits fall. */
static void consider(struct summit *best, const struct envelope *envelope, double index)
{
    double log_ratio = log_ratio_at(envelope, index);
    if (log_ratio > best->log_ratio + 1e-13 * (1 + index * 1e-2))
        *best = (struct summit){index, log_ratio};
}

/* Returns the stride that it took. */
static double scan(struct summit *best, const struct envelope *envelope, double first, double last)
{
    double stride = envelope->target.family->value ? 1 : ceil((last - first + 1) / SCANNED_MAX);
    for (size_t i = 0; first + (double)i * stride <= last; i++)
        consider(best, envelope, first + (double)i * stride);
    consider(best, envelope, last);
    return stride;
}

/* Without a verdict on the tail, the ratio must have fallen again beyond its summit. */
static bool check_tail(const struct envelope *envelope, struct summit best, double bulk_end,
                       struct fault *fault)
{
    enum finiteness tail = survey_judge(&envelope->target, &envelope->proposal, INFINITY, -1);
    if (tail == KNOWN_INFINITE)
        return survey_refuse_unbounded(INFINITY, fault);
    bool falls =
        best.index < ldexp(1, OCTAVES - 2) && isfinite(log_ratio_at(envelope, 4 * best.index));
    return tail == KNOWN_FINITE || best.index <= bulk_end || falls ||
           survey_refuse_unsettled(INFINITY, fault);
}

bool envelope_find_discrete_peak(struct envelope *envelope, struct fault *fault)
{
    const struct law *f = &envelope->target;
    double last = law_index(f, f->to), end = fmin(last, ldexp(1, OCTAVES));
    double bulk_end = isinf(last) ? fmin(end, law_index(f, law_quantile(f, 1 - 1e-16))) : last;
    struct summit best = {0, -INFINITY};
    scan(&best, envelope, 0, fmin(bulk_end, SCANNED_MAX - 1));
    double reach = bulk_end < SCANNED_MAX ? 1 : scan(&best, envelope, 0, bulk_end);
    for (int k = 0; k <= OCTAVES && bulk_end + ldexp(1, k) <= end; k++)
        consider(&best, envelope, bulk_end + ldexp(1, k));
    if (best.index > bulk_end)
        reach = best.index - bulk_end;
    if (isinf(last) && isfinite(best.log_ratio) && !check_tail(envelope, best, bulk_end, fault))
        return false;
    for (int i = 0; i < REFINEMENTS && reach > 1; i++)
        reach = scan(&best, envelope, fmax(0, best.index - reach), fmin(end, best.index + reach));
    envelope->peak = law_value(f, best.index);
    if (isinf(best.log_ratio))
        return refuse(fault, "g is 0 at x = %s, where f is not, so no candidate can fall there",
                      show_real(envelope->peak, 10).s);
    envelope->smallest = envelope->proposal.family ? exp(best.log_ratio)
                                                   : law_density(f, envelope->peak) * (last + 1);
    return isfinite(envelope->smallest) || survey_refuse_extreme(envelope->peak, fault);
}

void envelope_add_values(struct envelope *envelope)
{
    const struct law *f = &envelope->target;
    double first = law_index(f, law_quantile(f, 1e-16)),
           last = law_index(f, law_quantile(f, 1 - 1e-16));
    double widest = ceil((last - first + 1) / SUMMED_MAX), index = first;
    /* The stride widens by degrees, because a heavy tail leaves most of the chance at the start. */
    for (int i = 0; i < 4 * SUMMED_MAX && index <= last; i++) {
        double x = law_value(f, index), chance = law_density(f, x),
               ceiling = envelope_height(envelope, x),
               stride = fmin(widest, ceil((index - first + 1) / SCANNED_MAX));
        envelope->efficiency += stride * fmin(chance, ceiling) / envelope->bound;
        envelope->uncovered += stride * fmax(0, chance - ceiling);
        index += stride;
    }
}
