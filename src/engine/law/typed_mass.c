/* Typed chances of whole numbers. Those that matter are listed one by one. If they are too many,
 * the formula must be smooth beyond the list, so that the chance of k there is the area from k − ½
 * to k + ½. */
#include "engine/law/mesh.h"

#include <stdlib.h>

enum { LISTED_LEAST = 2048, LISTED_MAX = 200000, HEAD = 32768 };

static const double WORK_MAX = 2e7, NEGLIGIBLE = 1e-18, WHOLE_MAX = 1e15;

struct builder {
    struct tabulated *table;
    struct chart chart; /* of the formula at the nearest whole number */
    double work;
    struct fault *fault;
};

/* The logarithms of k! and 4ᵏ grow with k, and so do their rounding errors. */
static struct accuracy accuracy_at(const struct builder *builder, double k)
{
    return (struct accuracy){fmin(1e-7, 1e-12 * (1 + fabs(k))),
                             wide_times(builder->chart.typical, NEGLIGIBLE * NEGLIGIBLE)};
}

static struct ball rounded_at(const void *data, double x, struct accuracy accuracy, double *work)
{
    const struct curve *mass = data;
    return mass->at(mass->data, round(x) + 0.0, accuracy, work);
}

static size_t rounded_landmarks(const void *data, double from, double to, double *place)
{
    const struct curve *mass = data;
    return mass->landmarks(mass->data, from, to, place);
}

static bool refuse_at(const struct builder *builder, enum area_outcome outcome, double k)
{
    const char *variable = builder->table->curve.variable;
    struct shown place = show("%s = %s", variable, show_real(round(k) + 0.0, 15).s);
    if (outcome == AREA_UNDEFINED)
        return refuse(builder->fault, "it has no value at %s; narrow the range with from and to",
                      place.s);
    if (outcome == AREA_NEGATIVE)
        return refuse(
            builder->fault,
            "it is negative at %s, and a probability cannot be; mend it, or narrow the range",
            place.s);
    return refuse(builder->fault, "its sum could not be worked out%s%s; narrow the range",
                  isfinite(k) ? " near " : "", isfinite(k) ? place.s : "");
}

static bool look_over(struct builder *builder)
{
    const struct tabulated *table = builder->table;
    const struct law *law = &table->law;
    struct curve rounded = {
        .data = &table->curve, .at = rounded_at, .landmarks = rounded_landmarks};
    bool charted = chart_make(&builder->chart, &(struct integrand){rounded, law->from - 0.25,
                                                                   law->to + 0.25, .power = 0});
    if (!isnan(builder->chart.undefined))
        return refuse_at(builder, AREA_UNDEFINED, builder->chart.undefined);
    if (charted && !isnan(chart_negative(&builder->chart)))
        return refuse_at(builder, AREA_NEGATIVE, chart_negative(&builder->chart));
    if (isinf(law->to) &&
        series_integral(curve_near(&table->curve, INFINITY, -1), INFINITY) == KNOWN_INFINITE)
        return refuse(builder->fault, "it has no finite sum: it does not fall off fast enough %s",
                      curve_show_place(table->curve.variable, INFINITY).s);
    return charted || refuse_at(builder, AREA_UNKNOWN, NAN);
}

/* The values that add to the sum or to the variance, and at least the first few thousand. */
static struct interval find_bulk(const struct builder *builder)
{
    const struct chart *chart = &builder->chart;
    const struct law *law = &builder->table->law;
    struct interval bulk = {INFINITY, law->from};
    for (size_t i = 0; i < chart->count; i++) {
        const struct chart_point *point = &chart->point[i];
        double left = i > 0 ? point[-1].x : law->from,
               right = i + 1 < chart->count ? point[1].x : law->to;
        struct wide reach = wide_of(1 + fabs(point->x - chart->heaviest));
        if (wide_ratio(wide_multiply(ball_bound(point->height), wide_power(reach, 3)),
                       chart->gauge) > NEGLIGIBLE)
            bulk = (struct interval){fmin(bulk.from, floor(left)), ceil(right)};
    }
    if (bulk.from < law->from + LISTED_LEAST || isinf(bulk.from))
        bulk.from = law->from;
    bulk.to = fmin(law->to, fmax(bulk.to, bulk.from + LISTED_LEAST));
    return bulk;
}

static bool read_mass(struct builder *builder, double k, struct wide unit, double *mass)
{
    const struct curve *curve = &builder->table->curve;
    struct ball ball = curve->at(curve->data, k, accuracy_at(builder, k), &builder->work);
    *mass = wide_ratio(ball.value, unit);
    if (ball_is_undefined(ball))
        return refuse_at(builder, AREA_UNDEFINED, k);
    if (!ball_meets(ball, accuracy_at(builder, k)) || !isfinite(*mass) || builder->work > WORK_MAX)
        return refuse_at(builder, AREA_UNKNOWN, k);
    if (*mass < -1e-12)
        return refuse_at(builder, AREA_NEGATIVE, k);
    *mass = fmax(0, *mass);
    return true;
}

static bool list_values(struct builder *builder, double first, size_t count, struct wide unit)
{
    double *value = memory_zeroed(2 * count, sizeof *value), *mass = value + count;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        value[i] = first + (double)i;
        ok = read_mass(builder, value[i], unit, &mass[i]);
    }
    if (ok)
        builder->table->atoms = weights_create(value, mass, count, builder->fault);
    free(value);
    return builder->table->atoms != NULL;
}

/* An area differs from a sum by about a twenty-fourth of the second differences. They are taken
 * over half steps, which shows a formula that is smooth only on the whole numbers. */
static bool check_smooth(struct builder *builder, struct wide total)
{
    const struct chart *chart = &builder->table->mesh.chart;
    for (size_t i = 0; i + 1 < chart->count && chart->point[i].x < WHOLE_MAX; i++) {
        double k = ceil(chart->point[i].x), y[3], gap = fmax(1, chart->point[i + 1].x - k);
        if (k + 1 > builder->table->law.to)
            break;
        for (int half = 0; half < 3; half++)
            if (!read_mass(builder, k + half / 2.0, total, &y[half]))
                return refuse_at(builder, AREA_UNKNOWN, k);
        double bend = fabs(y[0] - 2 * y[1] + y[2]);
        if (bend * gap > 1e-10 && bend > 4 * accuracy_at(builder, k).share * y[1])
            return refuse_at(builder, AREA_UNKNOWN, k);
    }
    return true;
}

static bool build(struct builder *builder)
{
    struct tabulated *table = builder->table;
    struct law *law = &table->law;
    if (!look_over(builder))
        return false;
    struct interval bulk = find_bulk(builder), rest = {0};
    struct wide unit = builder->chart.gauge.fraction > 0 ? builder->chart.typical : wide_of(1);
    size_t count = bulk.to - bulk.from < LISTED_MAX ? (size_t)(bulk.to - bulk.from) + 1 : HEAD;
    if (bulk.from > WHOLE_MAX)
        return refuse_at(builder, AREA_UNKNOWN, bulk.from);
    if (!list_values(builder, bulk.from, count, unit))
        return false;
    struct wide listed = wide_times(unit, table->atoms->total);
    if (bulk.from + (double)count <= bulk.to) {
        rest = (struct interval){bulk.from + (double)count - 0.5, law->to + 0.5};
        if (!area_find(&table->mesh,
                       &(struct integrand){table->curve, rest.from, rest.to, .power = 0},
                       AREA_OF_DENSITY))
            return refuse_at(builder, AREA_UNKNOWN, table->mesh.where);
    }
    table->total = wide_add(listed, table->mesh.value);
    table->atom_share = wide_ratio(listed, table->total);
    if (table->mesh.beyond > 0 &&
        (1 - table->atom_share) * table->mesh.beyond > 1e-10 * table->mesh.total)
        return refuse(builder->fault, "part of its sum lies beyond the greatest number that can be "
                                      "drawn; narrow the range");
    if (!check_smooth(builder, table->total))
        return false;
    law->mode = round(builder->chart.highest);
    mesh_find_moments(table, rest, law->mode);
    return true;
}

struct tabulated *tabulated_from_mass(struct curve mass, struct interval range, struct fault *fault)
{
    if (range.from != floor(range.from) || range.to != floor(range.to)) {
        fault_set(fault, FAULT_INPUT, "its values are whole numbers, and so must from and to be");
        return NULL;
    }
    struct builder builder = {mesh_create(&typed_mass_law, mass, range, fault), .fault = fault};
    bool built = builder.table && build(&builder);
    chart_free(&builder.chart);
    if (built)
        return builder.table;
    tabulated_free(builder.table);
    return NULL;
}

static double density(const struct law *law, double x)
{
    const struct tabulated *table = law->data;
    double index = x - table->atoms->value[0];
    if (index >= 0 && index < (double)table->atoms->count)
        return table->atom_share * table->atoms->chance[(size_t)index];
    return fmax(0, exp(mesh_log_density(law, x)));
}

static struct tails tails(const struct law *law, double x)
{
    const struct tabulated *table = law->data;
    double index = x - table->atoms->value[0], share = table->atom_share;
    if (index < (double)table->atoms->count)
        return tails_from_below(index < 0 ? 0 : share * table->atoms->cumulative[(size_t)index]);
    double rest = table->mesh.count > 0 ? mesh_share_below(&table->mesh, x + 0.5) : 1;
    return tails_from_below(share + (1 - share) * rest);
}

static double quantile(const struct law *law, double u)
{
    const struct tabulated *table = law->data;
    const struct weights *atoms = table->atoms;
    double share = table->atom_share;
    if (u > share && table->mesh.count > 0)
        return ceil(mesh_reaching(&table->mesh, (u - share) / (1 - share)) - 0.5);
    return atoms->value[weights_search(atoms->chance, atoms->cumulative, atoms->count, u / share)];
}

static const struct param params[] = {
    {"pmf", PARAM_TEXT, "4^k/k!", "the probability of the whole number k, up to a factor",
     .flags = 0},
    {"from", PARAM_REAL, "0", "the least value", .least = -1e15, .most = 1e15, .nudge = 1},
    {"to", PARAM_REAL, "inf", "the greatest value, which may be inf", .least = -1e15,
     .most = INFINITY, .nudge = 1},
    {0},
};

const struct law_family typed_mass_law = {
    .name = "pmf",
    .summary = "probabilities of your own, by a formula",
    .params = params,
    .discrete = true,
    .density = density,
    .log_density = mesh_log_density,
    .tails = tails,
    .quantile = quantile,
    .shape = mesh_shape,
};
