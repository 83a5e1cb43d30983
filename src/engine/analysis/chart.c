#include "engine/analysis/chart.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum { EVEN_POINTS = 256, CLIMB_STEPS = 80 };

static const double WORK_MAX = 8e6;

/* Points come within this share of an anchor: a few thousand doubles. */
static const double HAIR = 0x1.3p-40;

/* An area that is this share of the gauge is of no account. */
static const double NEGLIGIBLE = 1e-20;

static const struct accuracy FIRST_ATTEMPT = {.share = INFINITY}, ROUGH = {.share = 1e-3};

struct ball integrand_at(const struct integrand *integrand, double x, struct accuracy accuracy,
                         double *work)
{
    struct wide weight = wide_of(1);
    for (int k = 0; k < integrand->power; k++)
        weight = wide_multiply(weight, wide_subtract(wide_of(x), wide_of(integrand->centre)));
    if (weight.fraction == 0)
        return (struct ball){0};
    accuracy.floor = wide_divide(accuracy.floor, wide_abs(weight));
    struct ball ball = integrand->f.at(integrand->f.data, x, accuracy, work);
    /* A single point at which it is 0/0, as sin(x)/x is at 0, is of no account. */
    double beside =
        x + copysign(4 * DBL_EPSILON * x, integrand->to - x > x - integrand->from ? 1 : -1);
    if (ball_is_undefined(ball))
        ball = integrand->f.at(integrand->f.data, beside, accuracy, work);
    return (struct ball){wide_multiply(ball.value, weight),
                         wide_multiply(ball.doubt, wide_abs(weight))};
}

struct series integrand_near(const struct integrand *integrand, double place, int side)
{
    struct series offset = series_linear(series_variable(place, side), 1, -integrand->centre);
    return series_multiply(curve_near(&integrand->f, place, side),
                           series_power(offset, integrand->power));
}

double chart_brink(double anchor, int side)
{
    if (isinf(anchor))
        return copysign(0x1.3p1022, anchor);
    return anchor + side * fmax(HAIR * fabs(anchor), DBL_MIN);
}

double chart_round(const struct chart *chart, double x)
{
    for (size_t i = 0; i < chart->anchors; i++) {
        double anchor = chart->anchor[i];
        if (isfinite(anchor) && fabs(x - anchor) <= 16 * (chart_brink(anchor, 1) - anchor))
            return anchor;
    }
    return x;
}

static void add_anchor(struct chart *chart, double x)
{
    if (!(chart->anchor[0] < x && x < chart->anchor[chart->anchors - 1]) ||
        chart_round(chart, x) != x)
        return;
    size_t at = 0;
    while (chart->anchor[at] < x)
        at++;
    if (chart->anchor[at] == x)
        return;
    memmove(chart->anchor + at + 1, chart->anchor + at, (chart->anchors++ - at) * sizeof x);
    chart->anchor[at] = x;
}

static void add_point(struct chart *chart, double x)
{
    chart->point =
        memory_reserve(chart->point, &chart->capacity, chart->count + 1, sizeof *chart->point);
    chart->point[chart->count++] = (struct chart_point){.x = x};
}

/* Distances grow slowly at the scales of 1 and of the anchor, and quickly far from both. */
static double next_distance(double anchor, double distance)
{
    if (distance < fabs(anchor) / 64)
        return 8 * distance;
    double octaves = fmin(fabs(log2(distance)), fabs(log2(distance / fabs(anchor))));
    if (octaves < 16)
        return 1.25 * distance;
    return octaves < 64 ? 4 * distance : 256 * distance;
}

static void add_ladder(struct chart *chart, double anchor, int side, double end)
{
    double distance = fabs(chart_brink(anchor, side) - anchor);
    while (distance < side * (end - anchor)) {
        add_point(chart, anchor + side * distance);
        distance = next_distance(anchor, distance);
    }
}

static void add_between(struct chart *chart, double from, double to)
{
    double x = from / 2 + to / 2;
    if (from < x && x < to)
        add_point(chart, x);
}

static void add_stretch(struct chart *chart, double from, double to)
{
    double middle = from / 2 + to / 2;
    if (isinf(middle))
        middle = chart_brink(middle, 0);
    if (from < middle && middle < to)
        add_point(chart, middle);
    if (isfinite(to - from) && chart_brink(from, 1) >= middle) {
        add_between(chart, from, middle);
        add_between(chart, middle, to);
    }
    if (isfinite(from))
        add_ladder(chart, from, 1, middle);
    if (isfinite(to))
        add_ladder(chart, to, -1, middle);
}

static int leftmost_first(const void *one, const void *other)
{
    double a = ((const struct chart_point *)one)->x, b = ((const struct chart_point *)other)->x;
    return (a > b) - (a < b);
}

static void lay_points(struct chart *chart)
{
    double from = chart->anchor[0], width = chart->anchor[chart->anchors - 1] - from;
    chart->count = 0;
    for (size_t i = 0; i + 1 < chart->anchors; i++)
        add_stretch(chart, chart->anchor[i], chart->anchor[i + 1]);
    for (int i = 0; i < EVEN_POINTS && isfinite(width); i++) {
        double x = from + width * ((i + M_SQRT1_2) / EVEN_POINTS), anchor = chart_round(chart, x);
        if (anchor == x && width / EVEN_POINTS > 16 * HAIR * fabs(x))
            add_point(chart, x);
    }
    if (chart->count > 0)
        qsort(chart->point, chart->count, sizeof *chart->point, leftmost_first);
}

/* The size of a height that is known well, and otherwise 0. */
static struct wide sure_size(struct ball height)
{
    return ball_meets(height, ROUGH) ? wide_abs(height.value) : wide_of(0);
}

/* The distance between a point's neighbours, or anything above 0 if it has none. */
static double span_of(const struct chart *chart, size_t i)
{
    size_t left = i > 0 ? i - 1 : i, right = i + 1 < chart->count ? i + 1 : i;
    return left < right ? chart->point[right].x - chart->point[left].x
                        : chart->anchor[chart->anchors - 1] - chart->anchor[0];
}

static void find_gauge(struct chart *chart)
{
    chart->gauge = chart->typical = wide_of(0);
    for (size_t i = 0; i < chart->count; i++) {
        const struct chart_point *here = &chart->point[i];
        struct wide height = sure_size(here->height);
        struct wide area = wide_times(height, span_of(chart, i) / 2);
        if (i + 1 < chart->count && sure_size(here[1].height).fraction > 0)
            area = wide_times(wide_min(height, sure_size(here[1].height)), here[1].x - here->x);
        else if (i > 0)
            area = wide_times(height, fmin(here->x - here[-1].x, span_of(chart, i) / 1024));
        if (wide_less(chart->gauge, area)) {
            chart->gauge = area;
            chart->typical = height;
            chart->heaviest = here->x;
        }
    }
}

/* The first attempts give a gauge, which tells where it is worth trying harder. */
static void measure(struct chart *chart, const struct integrand *integrand)
{
    lay_points(chart);
    for (size_t i = 0; i < chart->count && chart->work < WORK_MAX; i++)
        chart->point[i].height =
            integrand_at(integrand, chart->point[i].x, FIRST_ATTEMPT, &chart->work);
    find_gauge(chart);
    for (size_t i = 0; i < chart->count && chart->work < WORK_MAX; i++) {
        struct chart_point *point = &chart->point[i];
        struct accuracy accuracy = {ROUGH.share, wide_divide(wide_times(chart->gauge, NEGLIGIBLE),
                                                             wide_of(span_of(chart, i)))};
        if (!ball_meets(point->height, accuracy))
            point->height = integrand_at(integrand, point->x, accuracy, &chart->work);
        if (ball_is_undefined(point->height)) {
            chart->undefined = chart_round(chart, point->x);
            break;
        }
        if (!ball_meets(point->height, accuracy))
            point->height.doubt = wide_of(INFINITY);
    }
    size_t kept = 0;
    for (size_t i = 0; i < chart->count; i++)
        if (!ball_is_lost(chart->point[i].height))
            chart->point[kept++] = chart->point[i];
    chart->count = kept;
    find_gauge(chart);
}

/* Golden-section search, which compares heights however small they are. */
static double climb(struct chart *chart, const struct integrand *integrand, size_t start)
{
    const struct chart_point *point = &chart->point[start];
    double low = point[-1].x, best = point->x, high = point[1].x;
    struct wide height = wide_abs(point->height.value);
    for (int i = 0; i < CLIMB_STEPS && chart->work < WORK_MAX; i++) {
        double x = best + 0.381966 * (high - best > best - low ? high - best : low - best);
        struct ball there = integrand_at(integrand, x, ROUGH, &chart->work);
        if (!ball_is_lost(there) && wide_less(height, wide_abs(there.value))) {
            *(x > best ? &low : &high) = best;
            best = x;
            height = wide_abs(there.value);
        } else {
            *(x > best ? &high : &low) = x;
        }
    }
    return best;
}

static bool spans_anchor(const struct chart *chart, double from, double to)
{
    for (size_t i = 0; i < chart->anchors; i++)
        if (from < chart->anchor[i] && chart->anchor[i] < to)
            return true;
    return false;
}

/* A point that is above both its neighbours, and well above one, may be beside a narrow peak. */
static bool is_summit(const struct chart *chart, size_t i)
{
    const struct chart_point *here = &chart->point[i];
    struct wide left = wide_abs(here[-1].height.value), right = wide_abs(here[1].height.value),
                height = wide_abs(here->height.value);
    return wide_less(left, height) && wide_less(right, height) &&
           wide_less(wide_times(wide_min(left, right), 1.15), height) &&
           !spans_anchor(chart, here[-1].x, here[1].x);
}

/* Climbs the highest summits, and makes anchors of them. */
static void add_peaks(struct chart *chart, const struct integrand *integrand)
{
    for (int peaks = 0; peaks < CHART_PEAKS_MAX; peaks++) {
        size_t best = 0;
        for (size_t i = 1; i + 1 < chart->count; i++)
            if (is_summit(chart, i) &&
                (best == 0 || wide_less(wide_abs(chart->point[best].height.value),
                                        wide_abs(chart->point[i].height.value))))
                best = i;
        if (best == 0)
            return;
        add_anchor(chart, climb(chart, integrand, best));
    }
}

static void find_places(struct chart *chart)
{
    struct wide most = wide_of(0);
    chart->highest = chart->start = chart->anchor[0];
    for (size_t i = 0; i < chart->count; i++) {
        const struct chart_point *point = &chart->point[i];
        if (most.fraction == 0 && i > 0 && ball_bound(point[-1].height).fraction == 0)
            chart->start = chart_round(chart, point->x);
        if (wide_less(most, sure_size(point->height))) {
            most = sure_size(point->height);
            chart->highest = chart_round(chart, point->x);
        }
    }
}

bool chart_make(struct chart *chart, const struct integrand *integrand)
{
    *chart = (struct chart){{integrand->from, integrand->to}, 2, .undefined = NAN};
    double place[CURVE_LANDMARKS_MAX];
    size_t places =
        integrand->f.landmarks(integrand->f.data, integrand->from, integrand->to, place);
    add_anchor(chart, 0);
    for (size_t i = 0; i < places; i++)
        add_anchor(chart, place[i]);
    measure(chart, integrand);
    size_t before = chart->anchors;
    if (isnan(chart->undefined))
        add_peaks(chart, integrand);
    if (chart->anchors > before)
        measure(chart, integrand);
    find_places(chart);
    return chart->work < WORK_MAX && chart->count > 0;
}

void chart_free(struct chart *chart)
{
    free(chart->point);
    chart->point = NULL;
}

static bool is_below(struct ball height, struct wide level)
{
    return wide_less(wide_add(height.value, height.doubt), level);
}

double chart_negative(const struct chart *chart)
{
    /* Rounding makes sin(x) a hair below 0 near π, which is let pass. */
    struct wide level = wide_times(chart->typical, -1e-12);
    for (size_t i = 0; i < chart->count; i++) {
        if (!is_below(chart->point[i].height, level))
            continue;
        while (i > 0 && is_below(chart->point[i - 1].height, wide_of(0)))
            i--;
        return chart_round(chart, chart->point[i].x);
    }
    return NAN;
}
