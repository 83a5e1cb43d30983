/* A curve as a plain function. It is evaluated in doubles, but with care in the zones where a chart
 * shows that they overflow, underflow or lose their digits. */
#ifndef MONTELAB_ENGINE_ANALYSIS_GUARD_H
#define MONTELAB_ENGINE_ANALYSIS_GUARD_H

#include "engine/analysis/chart.h"

enum { GUARD_ZONES_MAX = 8 };

struct guard {
    struct curve curve;
    struct wide unit; /* what its values are divided by */
    struct accuracy accuracy;
    double from[GUARD_ZONES_MAX], to[GUARD_ZONES_MAX];
    size_t zones;
};

/* The function curve/unit, for use between the limits. If it needs no care it is the curve's own
 * plain function; otherwise it borrows the guard, which must not move. */
struct function guard_make(struct guard *guard, const struct curve *curve,
                           const struct chart *chart, struct wide unit, double from, double to);

/* The value, with care wherever x is. */
double guard_careful(const struct guard *guard, double x);

#endif
