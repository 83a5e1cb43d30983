#include "engine/sample/bridge.h"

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
    for (int order = BRIDGE_NODES; order > 0; order--)
        sum = difference[order - 1] + sum * (k - order) / order;
    return sum;
}

static double span_at(const struct bridge_span *span, double k)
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
    double slope[BRIDGE_NODES];
    for (int k = 1; k <= BRIDGE_NODES; k++)
        slope[k - 1] =
            log2(function_at(f, place + 2 * k * step) / function_at(f, place + k * step));
    take_differences(slope, BRIDGE_NODES);
    return round(interpolate(slope, 0) * POWER_PARTS) / POWER_PARTS;
}

static struct bridge_span fit(struct function f, double place, double step)
{
    struct bridge_span span = {.place = place, .step = step, .power = find_power(f, place, step)};
    for (int k = 1; k <= BRIDGE_NODES; k++)
        span.difference[k - 1] = function_at(f, place + k * step) / pow(k, span.power);
    take_differences(span.difference, BRIDGE_NODES);
    return span;
}

static double misfit_at(struct function f, const struct bridge_span *span, double k)
{
    double x = span->place + k * span->step;
    return fabs(function_at(f, x) / span_at(span, (x - span->place) / span->step) - 1);
}

static bool is_resolved(double place, double distance)
{
    return fabs(distance) > 1e5 * DBL_EPSILON * fabs(place);
}

/* Whether f follows the fit inwards until noise drowns it, so that the fit hides nothing real. */
static bool holds_inwards(struct function f, const struct bridge_span *span)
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
static void add_span(struct bridge *bridge, double place, double end)
{
    if (place == end || bridge->count == BRIDGE_SPANS_MAX)
        return;
    /* A step with few binary digits would be spared the rounding that is being looked for. */
    double room = copysign(fmin(fabs(end - place), FARTHEST), end - place),
           first = room / (M_LN10 * BRIDGE_NODES), least = MISFIT_MAX;
    for (int halvings = 0; halvings < HALVINGS; halvings++) {
        double step = (place + ldexp(first, -halvings)) - place;
        double noise = is_resolved(place, step) ? noise_at(bridge->f, place, step) : 0;
        if (!(noise > AUDIBLE && noise < least))
            continue;
        struct bridge_span span = fit(bridge->f, place, step);
        double error = noise + misfit_at(bridge->f, &span, BRIDGE_NODES + 1);
        if (error < least && holds_inwards(bridge->f, &span)) {
            least = error;
            bridge->span[bridge->count] = span;
        }
    }
    bridge->count += least < MISFIT_MAX;
}

static void try_end(struct bridge *bridge, double end, double other)
{
    if (isfinite(end) && !isnormal(function_at(bridge->f, end)))
        add_span(bridge, end, other);
}

static void try_inside(struct bridge *bridge, double x, double from, double to)
{
    if (from < x && x < to && !isfinite(function_at(bridge->f, x))) {
        add_span(bridge, x, from);
        add_span(bridge, x, to);
    }
}

static double mended_at(const double *x, void *context)
{
    const struct bridge *bridge = context;
    for (size_t i = 0; i < bridge->count; i++) {
        double k = (*x - bridge->span[i].place) / bridge->span[i].step;
        if (k >= 0 && k < SPAN_STEPS)
            return span_at(&bridge->span[i], k);
    }
    return function_at(bridge->f, *x);
}

struct function bridge_build(struct bridge *bridge, struct function f, double from, double to)
{
    *bridge = (struct bridge){.f = f};
    try_end(bridge, from, to);
    try_end(bridge, to, from);
    for (int k = -TENTHS; k <= TENTHS; k++)
        try_inside(bridge, k / 10.0, from, to);
    for (int k = -QUARTER_TURNS; k <= QUARTER_TURNS; k++)
        if (k != 0)
            try_inside(bridge, k * M_PI_2, from, to);
    return bridge->count > 0 ? (struct function){mended_at, bridge} : f;
}
