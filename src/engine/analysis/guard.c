#include "engine/analysis/guard.h"

static const double WORK_MAX = 4e6;

double guard_careful(const struct guard *guard, double x)
{
    struct ball ball = curve_at(&guard->curve, x, guard->accuracy);
    return ball_is_lost(ball) ? NAN : wide_ratio(ball.value, guard->unit);
}

static double guarded_at(const double *x, void *context)
{
    const struct guard *guard = context;
    for (size_t i = 0; i < guard->zones; i++)
        if (guard->from[i] <= *x && *x <= guard->to[i])
            return guard_careful(guard, *x);
    return function_at(guard->curve.plain, *x);
}

/* Doubles fail if their rounding errors may be too large, or if they give another value. */
static bool needs_care(const struct guard *guard, double x, struct wide floor, double *work)
{
    struct accuracy accuracy = {1e-10, floor};
    struct ball first =
        guard->curve.at(guard->curve.data, x, (struct accuracy){.share = INFINITY}, work);
    struct wide plain = wide_of(function_at(guard->curve.plain, x));
    return !ball_meets(first, accuracy) ||
           !ball_meets((struct ball){first.value, wide_abs(wide_subtract(plain, first.value))},
                       accuracy);
}

static void add_zone(struct guard *guard, double from, double to)
{
    if (guard->zones == 0 || (guard->to[guard->zones - 1] < from && guard->zones < GUARD_ZONES_MAX))
        guard->from[guard->zones++] = from;
    guard->to[guard->zones - 1] = to;
}

struct function guard_make(struct guard *guard, const struct curve *curve,
                           const struct chart *chart, struct wide unit, double from, double to)
{
    *guard = (struct guard){*curve, unit, {1e-11, wide_times(chart->typical, 1e-30)}, .zones = 0};
    if (wide_double(unit) != 1)
        add_zone(guard, -INFINITY, INFINITY);
    double work = 0;
    for (size_t i = 0; i < chart->count && wide_double(unit) == 1 && work < WORK_MAX; i++) {
        const struct chart_point *point = &chart->point[i];
        double left = i > 0 ? point[-1].x : -INFINITY,
               right = i + 1 < chart->count ? point[1].x : INFINITY;
        struct wide spread = wide_divide(chart->gauge, wide_of(fmin(to, right) - fmax(from, left)));
        if (from <= point->x && point->x <= to &&
            needs_care(guard, point->x, wide_times(wide_min(chart->typical, spread), 1e-9), &work))
            add_zone(guard, left, right);
    }
    return guard->zones > 0 ? (struct function){.at = guarded_at, .context = guard} : curve->plain;
}
