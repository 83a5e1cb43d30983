/* The gaps between the points of a chart are halved until a polynomial fits each. */
#include "engine/analysis/area.h"

#include "engine/analysis/tip.h"

#include <float.h>
#include <stdlib.h>

enum { SLICES_MAX = 100000, TIP_STARTS = 6 };

static const double WORK_MAX = 2e7, MOMENT_WORK_MAX = 8e6;

/* As shares of the gauge: a mass that is left out, and an error that any slice may have. */
static const double NEGLIGIBLE = 1e-18, SLIGHT = 1e-14;

/* As shares of the whole: the doubt that is allowed, and what more is allowed beside a pole away
 * from 0, whose place is itself rounded. */
static const double DOUBT_MAX = 1e-9, GRAIN_MAX = 1e-6;

struct builder {
    struct area *area;
    const struct integrand *integrand;
    enum area_purpose purpose;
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
    if (slice.mass == 0 || (builder->purpose == AREA_OF_DENSITY && slice.mass < 0))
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
        if (builder->purpose == AREA_OF_DENSITY &&
            wide_less(wide_add(height.value, height.doubt), rounding))
            return conclude(area, AREA_NEGATIVE, x[i]);
        y[i] = wide_ratio(height.value, unit);
        *noise = fmax(*noise, wide_ratio(height.doubt, unit));
        if (ball_is_lost(height) || !isfinite(y[i] + *noise))
            return conclude(area, AREA_UNKNOWN, x[i]);
    }
    builder->work += 2 * SLICE_NODES;
    double allowed = builder->purpose == AREA_OF_MOMENT ? MOMENT_WORK_MAX : WORK_MAX;
    return (builder->work < allowed && area->count < SLICES_MAX) ||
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

/* The error that any slice may have. For a moment it grows as the slices become many. */
static double slight_error(const struct builder *builder)
{
    double many = builder->purpose == AREA_OF_MOMENT ? (double)builder->area->count / 300 : 0;
    return SLIGHT * fmax(1, builder->size) * (1 + many * many * many);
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
    if (!(error <= 1e-12 * fabs(slice.mass) + slight_error(builder) + noise))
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

/* The mass over a width at the height at x; 0 outside the range, and NAN if the height is lost. */
static double mass_at(struct builder *builder, double x, double width, double least)
{
    const struct integrand *integrand = builder->integrand;
    if (x < integrand->from || x > integrand->to)
        return 0;
    struct accuracy accuracy = {
        1e-3, wide_divide(wide_times(builder->area->chart.gauge, least), wide_of(width))};
    struct ball height = integrand_at(integrand, x, accuracy, &builder->work);
    return ball_is_lost(height) ? NAN : mass_bound(builder, height, width);
}

/* Whether there is a peak that matters, and that is narrower than a few doubles. */
static bool is_needle(struct builder *builder, double place, int side)
{
    double step = fmin(8 * DBL_EPSILON * fabs(place),
                       (builder->integrand->to - builder->integrand->from) / 2);
    double mass = mass_at(builder, place, step, NEGLIGIBLE);
    return mass > DOUBT_MAX && mass > 2 * mass_at(builder, place + side * step, step, NEGLIGIBLE) &&
           mass > 2 * mass_at(builder, place - side * step, step, NEGLIGIBLE);
}

/* How the area between an anchor and the points beside it is found. */
struct ending {
    enum { LEFT_OUT, SLICED, BY_TIP, NOT_FOUND } way;
    size_t passed; /* the points that a tip takes the place of */
    struct tip tip;
};

/* The place of a pole may be rounded, which does less harm to a tip that starts further away. */
static struct ending best_tip(const struct builder *builder, double place,
                              const struct chart_point *nearest, size_t count, int side)
{
    struct ending best = {BY_TIP, 0, tip_find(builder->integrand, place, nearest->x)};
    for (size_t i = 1; i < TIP_STARTS && 2 * i + 1 < count && isnormal(place); i++) {
        struct tip tip = tip_find(builder->integrand, place, nearest[side * (long)i].x);
        if (wide_less(tip.doubt, wide_times(best.tip.doubt, 0.5)))
            best = (struct ending){BY_TIP, i, tip};
    }
    best.way = isfinite(best.tip.doubt.fraction) ? BY_TIP : NOT_FOUND;
    return best;
}

static struct ending plan_ending(struct builder *builder, double place,
                                 const struct chart_point *nearest, size_t count)
{
    int side = nearest->x < place ? -1 : 1;
    struct series series = integrand_near(builder->integrand, place, side);
    bool is_bounded = series_size(series) == KNOWN_FINITE;
    if (isnormal(place) && (is_bounded || !tip_rises(builder->integrand, place, side)))
        return (struct ending){.way = is_needle(builder, place, side) ? NOT_FOUND : SLICED};
    if (isnormal(place))
        return best_tip(builder, place, nearest, count, side);

    double least = series_integral(series, place) == KNOWN_FINITE ? NEGLIGIBLE : 1e-60;
    double most = mass_at(builder, nearest->x, fabs(nearest->x), least / 2);
    if (most < least)
        return (struct ending){.way = LEFT_OUT};
    struct ending ending = best_tip(builder, place, nearest, count, side);
    if (ending.way == NOT_FOUND && most < SLIGHT && least == NEGLIGIBLE)
        ending.way = LEFT_OUT;
    return ending;
}

static bool add_ending(struct builder *builder, struct ending ending, double place, double x)
{
    struct area *area = builder->area;
    double from = fmin(place, x), to = fmax(place, x);
    if (ending.way != BY_TIP)
        return ending.way == LEFT_OUT || refine(builder, from, to);
    double mass = wide_ratio(ending.tip.area, area->chart.gauge),
           doubt = wide_ratio(ending.tip.doubt, area->chart.gauge);
    if (!isfinite(mass + doubt))
        return conclude(area, AREA_UNKNOWN, place);
    builder->grain += isnormal(place) ? doubt : 0;
    add_doubt(builder, doubt, place);
    if (isinf(place))
        area->beyond += mass;
    else
        add_slice(builder, (struct slice){from, to, mass, .power = ending.tip.power,
                                          .pole_at_to = x < place});
    return true;
}

/* From one anchor to the next, with these points between them. */
static bool add_stretch(struct builder *builder, const double *anchor,
                        const struct chart_point *point, size_t count)
{
    if (count == 0)
        return conclude(builder->area, AREA_UNKNOWN, anchor[0]);
    struct ending left = plan_ending(builder, anchor[0], point, count),
                  right = plan_ending(builder, anchor[1], &point[count - 1], count);
    if (left.way == NOT_FOUND || right.way == NOT_FOUND)
        return conclude(builder->area, AREA_UNKNOWN, anchor[left.way != NOT_FOUND]);
    size_t last = count - 1 - right.passed;
    if (!add_ending(builder, left, anchor[0], point[left.passed].x))
        return false;
    for (size_t i = left.passed; i < last; i++) {
        double gap = point[i + 1].x - point[i].x;
        bool matters = mass_bound(builder, point[i].height, gap) > NEGLIGIBLE ||
                       mass_bound(builder, point[i + 1].height, gap) > NEGLIGIBLE;
        if (matters && !refine(builder, point[i].x, point[i + 1].x))
            return false;
    }
    return add_ending(builder, right, anchor[1], point[last].x);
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
    double allowed = builder->purpose == AREA_OF_MOMENT ? GRAIN_MAX : DOUBT_MAX;
    if (builder->doubt - builder->grain > allowed * size || builder->grain > GRAIN_MAX * size)
        return conclude(area, AREA_UNKNOWN, area->where);
    area->value = wide_times(chart->gauge, area->total + area->beyond);
    area->doubt = wide_times(chart->gauge, builder->doubt + 1e-13 * size);
    return true;
}

/* A single point shows nothing. */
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

bool area_find(struct area *area, const struct integrand *integrand, enum area_purpose purpose)
{
    *area = (struct area){.where = NAN};
    const struct chart *chart = &area->chart;
    bool charted = chart_make(&area->chart, integrand);
    if (!isnan(chart->undefined))
        return conclude(area, AREA_UNDEFINED, chart->undefined);
    if (charted && purpose == AREA_OF_DENSITY && !isnan(chart_negative(chart)))
        return conclude(area, AREA_NEGATIVE, chart_negative(chart));
    double where = NAN;
    if (area_judge(integrand, chart, AREA_INTEGRAL, &where) == KNOWN_INFINITE)
        return conclude(area, AREA_DIVERGES, where);
    if (!charted || chart->gauge.fraction == 0)
        return (charted && is_all_zero(chart)) || conclude(area, AREA_UNKNOWN, NAN);
    return add_all(&(struct builder){.area = area, .integrand = integrand, .purpose = purpose});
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
