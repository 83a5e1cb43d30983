#include "labs/sampling/fit/bins.h"

#include "engine/law/quantile.h"
#include "engine/stats/sorted.h"

/* Tails are left out beyond this chance, or so many times the spread between the deciles. */
static const double TAIL = 0.001, FENCE = 2;

/* From the quantiles at TAIL, 0.1, 0.9 and 1 − TAIL. */
static struct interval fenced(const double *quantile)
{
    double reach = quantile[2] > quantile[1] ? FENCE * (quantile[2] - quantile[1]) : INFINITY;
    return (struct interval){fmax(quantile[0], quantile[1] - reach),
                             fmin(quantile[3], quantile[2] + reach)};
}

static struct interval find_window(const struct ordered *sample, const struct law *law)
{
    const double levels[] = {TAIL, 0.1, 0.9, 1 - TAIL};
    double seen[COUNT_OF(levels)], meant[COUNT_OF(levels)];
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        seen[i] = ordered_quantile(sample, levels[i]);
        meant[i] = law ? fmax(-1e100, fmin(1e100, law_quantile(law, levels[i]))) : seen[i];
    }
    struct interval one = fenced(seen), other = fenced(meant);
    struct interval window = {fmin(one.from, other.from), fmax(one.to, other.to)};
    double near = (window.to - window.from) / 8;
    if (law && !law->family->discrete && law->from > window.from - near)
        window.from = fmin(window.from, law->from);
    if (law && !law->family->discrete && law->to < window.to + near)
        window.to = fmax(window.to, law->to);
    return window;
}

struct bins bins_choose(const struct run *run, const struct exam *exam, size_t wanted)
{
    const struct ordered *sample = &exam->diagnosis->sample;
    const struct param_value *range = &run->values[FIT_RANGE], *given = &run->values[FIT_BINS];
    const struct law *law = exam_law(exam);
    struct interval window = find_window(sample, law);
    if (range->given)
        window = (struct interval){range->reals[0], range->reals[1]};
    double count = (double)(given->given ? given->count : wanted), span = window.to - window.from;
    double grid = sample->grid, least_span = 1e-9 * fmax(fabs(window.from), 1e-100);
    bool is_discrete = law && law->family->discrete;
    bool is_laid_out = range->given || given->given;
    if ((is_discrete || (sample->is_coarse && !is_laid_out)) && grid > least_span) {
        double points = round(span / grid) + 1, each = ceil(points / count);
        return (struct bins){(round(window.from / grid) - 0.5) * grid, each * grid,
                             (size_t)ceil(points / each), grid};
    }
    if (span < least_span) {
        span = fmax(1, fabs(window.from));
        window.from -= span / 2;
    }
    return (struct bins){window.from, span / count, (size_t)count, 0};
}

size_t bins_seen(const struct bins *bins, size_t index, const struct ordered *sample)
{
    double end = bins_edge(bins, index + 1);
    if (index + 1 == bins->count) /* the last is closed on the right too */
        end += 1e-12 * bins->width;
    return sorted_below(sample->x, sample->count, end) -
           sorted_below(sample->x, sample->count, bins_edge(bins, index));
}

double bins_chance(const struct bins *bins, size_t index, const struct hypothesis *hypothesis)
{
    return hypothesis_cdf(hypothesis, nextafter(bins_edge(bins, index + 1), -INFINITY)) -
           hypothesis_cdf(hypothesis, nextafter(bins_edge(bins, index), -INFINITY));
}
