#include "engine/law/mended.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>

enum { SPAN_STEPS = 4, HALVINGS = 64, TENTHS = 100, QUARTER_TURNS = 8, POWER_PARTS = 300 };

/* Relative errors: noise that is worth mending, noise that shows digits are being lost for good,
 * and the most by which a fit may miss. */
static const double AUDIBLE = 1e-12, LOUD = 1e-8, MISFIT_MAX = 1e-6;
static const double FARTHEST = 1e6;

static void take_differences(double *value, int count)
{
    for (int order = 1; order < count; order++)
        for (int i = count - 1; i >= order; i--)
            value[i] -= value[i - 1];
}

/* The polynomial whose values at 1, 2, … have these differences. */
static double interpolate(const double *difference, double k)
{
    double sum = 0;
    for (int order = MENDED_NODES; order > 0; order--)
        sum = difference[order - 1] + sum * (k - order) / order;
    return sum;
}

static double span_at(const struct mended_span *span, double k)
{
    return pow(fabs(k), span->power) * interpolate(span->difference, k);
}

/* The relative rounding error of f: over so short a stretch, high differences hold nothing else. */
static double noise_at(struct function f, double place, double distance)
{
    enum { POINTS = 7, ORDER = 4 };
    double x = place + distance, step = (x + 3.1e-5 * distance) - x, value[POINTS], noise = 0;
    for (int i = 0; i < POINTS; i++)
        value[i] = function_at(f, x + i * step);
    take_differences(value, POINTS);
    for (int order = ORDER; order < POINTS; order++)
        noise += ldexp(fabs(value[order] / value[0]), -order);
    return noise;
}

/* The limit of log₂ f(2d)/f(d), taken to be a simple fraction. */
static double find_power(struct function f, double place, double step)
{
    double slope[MENDED_NODES];
    for (int k = 1; k <= MENDED_NODES; k++)
        slope[k - 1] =
            log2(function_at(f, place + 2 * k * step) / function_at(f, place + k * step));
    take_differences(slope, MENDED_NODES);
    return round(interpolate(slope, 0) * POWER_PARTS) / POWER_PARTS;
}

static struct mended_span fit(struct function f, double place, double step)
{
    struct mended_span span = {.place = place, .step = step, .power = find_power(f, place, step)};
    for (int k = 1; k <= MENDED_NODES; k++)
        span.difference[k - 1] = function_at(f, place + k * step) / pow(k, span.power);
    take_differences(span.difference, MENDED_NODES);
    return span;
}

static double misfit_at(struct function f, const struct mended_span *span, double k)
{
    double x = span->place + k * span->step;
    return fabs(function_at(f, x) / span_at(span, (x - span->place) / span->step) - 1);
}

static bool is_resolved(double place, double distance)
{
    return fabs(distance) > 1e5 * DBL_EPSILON * fabs(place);
}

/* Whether f follows the fit inwards until noise drowns it, so that the fit hides nothing real. */
static bool holds_inwards(struct function f, const struct mended_span *span)
{
    for (int halvings = 1; halvings < HALVINGS; halvings++) {
        double k = ldexp(1, -halvings), noise = noise_at(f, span->place, k * span->step);
        if (!is_resolved(span->place, k * span->step) ||
            !(misfit_at(f, span, k) <= MISFIT_MAX + 100 * fmin(noise, MISFIT_MAX)))
            return false;
        if (noise > LOUD)
            return true;
    }
    return false;
}

/* Keeps the best fit on the side of `place` that faces `end`, if there is a good one. */
static void add_span(struct mended *mended, double place, double end)
{
    if (place == end || mended->count == MENDED_SPANS_MAX)
        return;
    /* A step with few binary digits would be spared the rounding that is being looked for. */
    double room = copysign(fmin(fabs(end - place), FARTHEST), end - place),
           first = room / (M_LN10 * MENDED_NODES), least = MISFIT_MAX;
    for (int halvings = 0; halvings < HALVINGS; halvings++) {
        double step = (place + ldexp(first, -halvings)) - place;
        double noise = is_resolved(place, step) ? noise_at(mended->f, place, step) : 0;
        if (!(noise > AUDIBLE && noise < least))
            continue;
        struct mended_span span = fit(mended->f, place, step);
        double error = noise + misfit_at(mended->f, &span, MENDED_NODES + 1);
        if (error < least && holds_inwards(mended->f, &span)) {
            least = error;
            mended->span[mended->count] = span;
        }
    }
    mended->count += least < MISFIT_MAX;
}

static void try_end(struct mended *mended, double end, double other)
{
    if (isfinite(end) && !isnormal(function_at(mended->f, end)))
        add_span(mended, end, other);
}

static void try_inside(struct mended *mended, double x, double from, double to)
{
    if (from < x && x < to && !isfinite(function_at(mended->f, x))) {
        add_span(mended, x, from);
        add_span(mended, x, to);
    }
}

static double mended_at(const double *x, void *context)
{
    const struct mended *mended = context;
    for (size_t i = 0; i < mended->count; i++) {
        double k = (*x - mended->span[i].place) / mended->span[i].step;
        if (k >= 0 && k < SPAN_STEPS)
            return span_at(&mended->span[i], k);
    }
    return function_at(mended->f, *x);
}

struct function mended_build(struct mended *mended, struct function f, double from, double to)
{
    *mended = (struct mended){.f = f};
    try_end(mended, from, to);
    try_end(mended, to, from);
    for (int k = -TENTHS; k <= TENTHS; k++)
        try_inside(mended, k / 10.0, from, to);
    for (int k = -QUARTER_TURNS; k <= QUARTER_TURNS; k++)
        if (k != 0)
            try_inside(mended, k * M_PI_2, from, to);
    return mended->count > 0 ? (struct function){mended_at, .context = mended} : f;
}
