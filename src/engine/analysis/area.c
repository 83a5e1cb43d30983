/* The gaps between the points of a chart are halved until a polynomial fits each. */
#include "engine/analysis/area.h"

#include "engine/analysis/tip.h"

#include <float.h>
#include <stdlib.h>

enum { SLICES_MAX = 100000 };

static const double WORK_MAX = 1.2e7;

/* As shares of the gauge: a mass that is left out, and an error that any slice may have. */
static const double NEGLIGIBLE = 1e-18, SLIGHT = 1e-14;

/* As shares of the whole: the doubt that is allowed, and what more is allowed beside a pole away
 * from 0, whose place is itself rounded. */
static const double DOUBT_MAX = 1e-9, GRAIN_MAX = 1e-6;

struct builder {
    struct area *area;
    const struct integrand *integrand;
    enum area_sign sign;
    double size, doubt, grain, work;
    double worst; /* the most doubt that one slice has brought */
};

static bool conclude(struct area *area, enum area_outcome outcome, double where)
{
    area->outcome = outcome;
    area->where = chart_round(&area->chart, where);
    return false;
}

static void add_doubt(struct builder *builder, double doubt, double x)
{
    builder->doubt += doubt;
    if (doubt > builder->worst) {
        builder->worst = doubt;
        builder->area->where = x;
    }
}

static void add_slice(struct builder *builder, struct slice slice)
{
    struct area *area = builder->area;
    if (slice.mass == 0 || (builder->sign == AREA_NEVER_NEGATIVE && slice.mass < 0))
        return;
    area->slice = memory_reserve(area->slice, &area->capacity, area->count + 1, sizeof slice);
    slice.before = area->total;
    area->slice[area->count++] = slice;
    area->total += slice.mass;
    builder->size += fabs(slice.mass);
}

/* The heights at the nodes as multiples of gauge/width, and the greatest doubt among them. */
static bool read_heights(struct builder *builder, const double *x, double width, double *y,
                         double *noise)
{
    struct area *area = builder->area;
    struct wide unit = wide_divide(area->chart.gauge, wide_of(width)),
                rounding = wide_times(area->chart.typical, -1e-12);
    struct accuracy accuracy = {1e-11, wide_times(unit, SLIGHT)};
    for (int i = 0; i < SLICE_NODES; i++) {
        struct ball height = integrand_at(builder->integrand, x[i], accuracy, &builder->work);
        if (ball_is_undefined(height))
            return conclude(area, AREA_UNDEFINED, x[i]);
        if (builder->sign == AREA_NEVER_NEGATIVE &&
            wide_less(wide_add(height.value, height.doubt), rounding))
            return conclude(area, AREA_NEGATIVE, x[i]);
        y[i] = wide_ratio(height.value, unit);
        *noise = fmax(*noise, wide_ratio(height.doubt, unit));
        if (ball_is_lost(height) || !isfinite(y[i] + *noise))
            return conclude(area, AREA_UNKNOWN, x[i]);
    }
    builder->work += 2 * SLICE_NODES;
    return (builder->work < WORK_MAX && area->count < SLICES_MAX) ||
           conclude(area, AREA_UNKNOWN, x[0]);
}

/* A slice that is too thin for a polynomial holds a jump, or is at a pole that has no anchor. */
static bool add_speck(struct builder *builder, double from, double to)
{
    double x[SLICE_NODES], y[SLICE_NODES], noise = 0, sum = 0, least = INFINITY, most = -INFINITY;
    for (int i = 0; i < SLICE_NODES; i++)
        x[i] = from + (to - from) * ((i + 0.5) / SLICE_NODES);
    if (!read_heights(builder, x, to - from, y, &noise))
        return false;
    for (int i = 0; i < SLICE_NODES; i++) {
        sum += y[i];
        least = fmin(least, y[i]);
        most = fmax(most, y[i]);
    }
    double mass = sum / SLICE_NODES;
    add_doubt(builder, (most - least) / SLICE_NODES + noise, from);
    add_slice(builder, (struct slice){from, to, mass, .power = 1});
    return true;
}

static bool refine(struct builder *builder, double from, double to)
{
    if (to - from <= fmax(512 * DBL_EPSILON * fmax(fabs(from), fabs(to)), DBL_MIN / 1024))
        return from == to || add_speck(builder, from, to);
    struct slice slice = {.from = from, .to = to};
    double x[SLICE_NODES], y[SLICE_NODES], noise = 0, middle = from + (to - from) / 2;
    slice_nodes(&slice, x);
    if (!read_heights(builder, x, to - from, y, &noise))
        return false;
    double error = slice_fit(&slice, x, y);
    if (!(error <= 1e-12 * fabs(slice.mass) + SLIGHT * fmax(1, builder->size) + noise))
        return refine(builder, from, middle) && refine(builder, middle, to);
    add_doubt(builder, error + noise, middle);
    add_slice(builder, slice);
    return true;
}

/* The most mass that a height can have over a width. */
static double mass_bound(const struct builder *builder, struct ball height, double width)
{
    return wide_ratio(wide_times(ball_bound(height), width), builder->area->chart.gauge);
}

/* Whether there is a peak that matters, and that is narrower than a few doubles. */
static bool is_needle(struct builder *builder, double place)
{
    const struct integrand *integrand = builder->integrand;
    double step = 8 * DBL_EPSILON * fabs(place), mass[3] = {0};
    for (int i = 0; i < 3; i++) {
        double x = place + (i - 1) * step;
        if (integrand->from <= x && x <= integrand->to)
            mass[i] = mass_bound(
                builder,
                integrand_at(integrand, x, (struct accuracy){.share = INFINITY}, &builder->work),
                step);
    }
    return mass[1] > DOUBT_MAX && mass[1] > 2 * fmax(mass[0], mass[2]) &&
           series_size(integrand_near(integrand, place, place < integrand->to ? 1 : -1)) ==
               KNOWN_FINITE;
}

/* The area between an anchor and the point nearest to it. */
static bool add_tip(struct builder *builder, double place, const struct chart_point *point)
{
    struct area *area = builder->area;
    int side = point->x < place ? -1 : 1;
    double from = fmin(place, point->x), to = fmax(place, point->x);
    struct series series = integrand_near(builder->integrand, place, side);
    bool converges = series_integral(series, place) == KNOWN_FINITE;
    double most = mass_bound(builder, point->height, isinf(place) ? fabs(point->x) : to - from);
    bool is_extreme = place == 0 || isinf(place);
    if (is_extreme && most < (converges ? NEGLIGIBLE : 1e-60))
        return true;
    if (!is_extreme && is_needle(builder, place))
        return conclude(area, AREA_UNKNOWN, place);
    if (!is_extreme &&
        (series_size(series) == KNOWN_FINITE || !tip_rises(builder->integrand, place, side)))
        return refine(builder, from, to);

    struct tip tip = tip_find(builder->integrand, place, point->x);
    double mass = wide_ratio(tip.area, area->chart.gauge),
           doubt = wide_ratio(tip.doubt, area->chart.gauge);
    if (!isfinite(mass + doubt) || doubt > GRAIN_MAX * 1e3 * fmax(1, fabs(mass)))
        return conclude(area, AREA_UNKNOWN, place);
    builder->grain += is_extreme ? 0 : doubt;
    add_doubt(builder, doubt, place);
    if (isinf(place))
        area->beyond += mass;
    else
        add_slice(builder,
                  (struct slice){from, to, mass, .power = tip.power, .pole_at_to = side < 0});
    return true;
}

/* From one anchor to the next, with these points between them. */
static bool add_stretch(struct builder *builder, const double *anchor,
                        const struct chart_point *point, size_t count)
{
    if (count == 0)
        return conclude(builder->area, AREA_UNKNOWN, anchor[0]);
    if (!add_tip(builder, anchor[0], point))
        return false;
    for (size_t i = 0; i + 1 < count; i++) {
        double gap = point[i + 1].x - point[i].x;
        bool matters = mass_bound(builder, point[i].height, gap) > NEGLIGIBLE ||
                       mass_bound(builder, point[i + 1].height, gap) > NEGLIGIBLE;
        if (matters && !refine(builder, point[i].x, point[i + 1].x))
            return false;
    }
    return add_tip(builder, anchor[1], &point[count - 1]);
}

static bool add_all(struct builder *builder)
{
    struct area *area = builder->area;
    const struct chart *chart = &area->chart;
    for (size_t i = 0, first = 0, end = 0; i + 1 < chart->anchors; i++, first = end) {
        while (end < chart->count && chart->point[end].x < chart->anchor[i + 1])
            end++;
        if (!add_stretch(builder, &chart->anchor[i], &chart->point[first], end - first))
            return false;
    }
    double size = builder->size + fabs(area->beyond);
    if (builder->doubt - builder->grain > DOUBT_MAX * size || builder->grain > GRAIN_MAX * size)
        return conclude(area, AREA_UNKNOWN, area->where);
    area->value = wide_times(chart->gauge, area->total + area->beyond);
    area->size = wide_times(chart->gauge, size);
    return true;
}

/* With no gauge, it was 0 wherever it could be worked out. That is not much if the ends are lost.
 */
static bool is_all_zero(const struct chart *chart)
{
    for (size_t i = 0; i < chart->count; i++)
        if (ball_bound(chart->point[i].height).fraction != 0)
            return false;
    return chart->count > 1;
}

enum finiteness area_judge(const struct integrand *integrand, const struct chart *chart,
                           enum area_measure measure, double *where)
{
    enum finiteness verdict = KNOWN_FINITE;
    for (size_t i = 1; i + 1 < 2 * chart->anchors; i++) {
        double place = chart->anchor[i / 2];
        int side = i % 2 ? 1 : -1;
        struct series series = integrand_near(integrand, place, side);
        enum finiteness here =
            measure == AREA_INTEGRAL ? series_integral(series, place) : series_size(series);
        /* A series takes 1 − cos x for 0 at 10⁻²⁰, so the heights must bear it out. */
        if (here == KNOWN_INFINITE && (isinf(place) || tip_rises(integrand, place, side))) {
            *where = place;
            return KNOWN_INFINITE;
        }
        verdict = here == KNOWN_FINITE ? verdict : FINITENESS_UNKNOWN;
    }
    return verdict;
}

bool area_find(struct area *area, const struct integrand *integrand, enum area_sign sign)
{
    *area = (struct area){.where = NAN};
    const struct chart *chart = &area->chart;
    bool charted = chart_make(&area->chart, integrand);
    if (!isnan(chart->undefined))
        return conclude(area, AREA_UNDEFINED, chart->undefined);
    if (charted && sign == AREA_NEVER_NEGATIVE && !isnan(chart_negative(chart)))
        return conclude(area, AREA_NEGATIVE, chart_negative(chart));
    double where = NAN;
    if (area_judge(integrand, chart, AREA_INTEGRAL, &where) == KNOWN_INFINITE)
        return conclude(area, AREA_DIVERGES, where);
    if (!charted || chart->gauge.fraction == 0)
        return (charted && is_all_zero(chart)) || conclude(area, AREA_UNKNOWN, NAN);
    return add_all(&(struct builder){.area = area, .integrand = integrand, .sign = sign});
}

void area_free(struct area *area)
{
    chart_free(&area->chart);
    free(area->slice);
    area->slice = NULL;
}

bool area_refuse(const struct area *area, const char *variable, struct fault *fault)
{
    struct shown x = show_real(area->where, 6), place = curve_show_place(variable, area->where);
    switch (area->outcome) {
    case AREA_UNDEFINED:
        return refuse(fault, "it has no value at %s = %s; narrow the range with from and to",
                      variable, x.s);
    case AREA_NEGATIVE:
        return refuse(fault,
                      "it is negative at %s = %s, and a density cannot be; mend it, or narrow the "
                      "range",
                      variable, x.s);
    case AREA_DIVERGES:
        return refuse(fault, "it has no finite integral: it %s %s",
                      isinf(area->where) ? "does not fall off fast enough" : "grows too fast",
                      place.s);
    default:
        return refuse(fault, "its integral could not be worked out%s%s; narrow the range",
                      isnan(area->where) ? "" : " ", isnan(area->where) ? "" : place.s);
    }
}
