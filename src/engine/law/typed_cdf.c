/* A typed distribution function. It is looked over on a grid, which is halved where F is steep,
 * down to single doubles at a jump. Its derivative is its density. */
#include "engine/law/mesh.h"
#include "engine/law/quantile.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum { ATOMS_MAX = 4000 };

/* Rounding may move F by SLACK. Gaps are halved until none has more than GAP_MASS, and where F is
 * flat between jumps, until none has more than FAINT. */
static const double SLACK = 1e-12, END_SLACK = 1e-9, GAP_MASS = 1e-3, FAINT = 1e-14;

static const double WORK_MAX = 1.2e7;

struct builder {
    struct tabulated *table;
    double value[ATOMS_MAX], chance[ATOMS_MAX];
    size_t atoms;
    double work;
    struct fault *fault;
};

static const struct accuracy FINE = {1e-13, {1e-17, 0}}, ENOUGH = {1e-12, {1e-12, 0}};

/* A point at which the formula is 0/0, as exp(−1/x)/x·x is at 0, takes the value beside it. */
static struct ball ball_at(const struct tabulated *table, double x, double *work)
{
    const struct curve *cdf = &table->cdf;
    struct ball y = cdf->at(cdf->data, x, FINE, work);
    if (!isfinite(y.value.fraction))
        y = cdf->at(cdf->data, chart_brink(x, x < table->law.to ? 1 : -1), FINE, work);
    if (!ball_is_undefined(y) && !ball_meets(y, ENOUGH))
        y.doubt = wide_of(INFINITY);
    return y;
}

static double value_at(const struct tabulated *table, double x)
{
    return wide_double(ball_at(table, x, &(double){0}).value);
}

static bool read_point(struct builder *builder, double x, struct cdf_point *point)
{
    const char *variable = builder->table->cdf.variable;
    struct ball ball = ball_at(builder->table, x, &builder->work);
    double y = wide_double(ball.value);
    *point = (struct cdf_point){x, y};
    if (ball_is_undefined(ball))
        return refuse(builder->fault,
                      "it has no value at %s = %s; narrow the range with from and to", variable,
                      show_real(x, 6).s);
    if (ball_is_lost(ball) || builder->work > WORK_MAX)
        return refuse(builder->fault, "it could not be worked out %s; narrow the range",
                      curve_show_place(variable, x).s);
    return (y >= -END_SLACK && y <= 1 + END_SLACK) ||
           refuse(builder->fault, "it is %s at %s = %s, and a CDF stays between 0 and 1",
                  wide_show(ball.value, y > 1 && y < 1.0001 ? 10 : 6).s, variable,
                  show_real(x, 6).s);
}

static bool refuse_fall(const struct builder *builder, double x)
{
    const struct law *law = &builder->table->law;
    if (isfinite(law->to - law->from) && x - law->from < 1e-9 * (law->to - law->from))
        x = law->from;
    return refuse(builder->fault, "it decreases %s, and a CDF never does",
                  curve_show_place(builder->table->cdf.variable, x).s);
}

static void add_point(struct tabulated *table, struct cdf_point point)
{
    if (table->count > 0)
        point.below = fmax(point.below, table->point[table->count - 1].below);
    table->point = memory_reserve(table->point, &table->capacity, table->count + 1, sizeof point);
    table->point[table->count++] = point;
}

/* F rises between two neighbouring doubles. That is a jump, unless it is as steep beside them. The
 * atom is put at the one that is shorter to write. */
static void note_jump(struct builder *builder, struct cdf_point low, struct cdf_point high)
{
    const struct tabulated *table = builder->table;
    double before = value_at(table, fmax(table->law.from, nextafter(low.x, -INFINITY))),
           after = value_at(table, fmin(table->law.to, nextafter(high.x, INFINITY)));
    double jump = high.below - low.below;
    if (builder->atoms == ATOMS_MAX || jump < 1e6 * (low.below - before + after - high.below))
        return;
    bool is_low = strlen(show_exact(low.x).s) < strlen(show_exact(high.x).s);
    builder->value[builder->atoms] = is_low ? low.x : high.x;
    builder->chance[builder->atoms++] = jump;
}

static bool is_flat(struct builder *builder, double x)
{
    const struct curve *slope = &builder->table->curve;
    return slope->at(slope->data, x, (struct accuracy){.share = INFINITY}, &builder->work)
               .value.fraction == 0;
}

static bool refine(struct builder *builder, struct cdf_point low, struct cdf_point high)
{
    double x = low.x + (high.x - low.x) / 2, mass = high.below - low.below;
    if (mass < -SLACK)
        return refuse_fall(builder, x);
    bool may_seek = builder->atoms < ATOMS_MAX && builder->work < WORK_MAX / 2;
    bool is_steep = mass > GAP_MASS || (mass > FAINT && may_seek && is_flat(builder, x));
    if (is_steep && low.x < x && x < high.x) {
        struct cdf_point middle;
        return read_point(builder, x, &middle) && refine(builder, low, middle) &&
               refine(builder, middle, high);
    }
    if (is_steep)
        note_jump(builder, low, high);
    add_point(builder->table, high);
    return true;
}

static bool extend(struct builder *builder, double x)
{
    struct tabulated *table = builder->table;
    struct cdf_point point;
    bool is_lost = isinf(x) || ball_is_lost(ball_at(table, x, &builder->work));
    if (is_lost && builder->work <= WORK_MAX) /* as it may be far out in a tail */
        return true;
    if (!read_point(builder, x, &point))
        return false;
    if (table->count > 0)
        return refine(builder, table->point[table->count - 1], point);
    add_point(table, point);
    return true;
}

static bool check_end(const struct builder *builder, int side)
{
    const struct tabulated *table = builder->table;
    if (table->count < 2)
        return refuse(builder->fault, "it could not be worked out; narrow the range");
    const struct cdf_point *end = side < 0 ? table->point : &table->point[table->count - 1];
    const char *variable = table->cdf.variable;
    double limit = side < 0 ? table->law.from : table->law.to;
    if (fabs(end->below - (side > 0)) <= END_SLACK)
        return true;
    if (end->x != limit &&
        !(fabs(series_limit(curve_near(&table->cdf, limit, -side)) - end->below) < END_SLACK))
        return refuse(builder->fault,
                      "it is still %s at %s = %s, and could not be worked out any further; it "
                      "should reach %d",
                      show_real(end->below, 9).s, variable, show_real(end->x, 2).s, side > 0);
    return refuse(builder->fault,
                  "it is %s at %s = %s, where it should be %d; change the formula, or %s",
                  show_real(end->below, 9).s, variable, show_real(limit, 6).s, side > 0,
                  side > 0 ? "to" : "from");
}

static bool look_over(struct builder *builder)
{
    const struct tabulated *table = builder->table;
    const struct law *law = &table->law;
    struct chart chart;
    bool ok = chart_make(&chart, &(struct integrand){table->cdf, law->from, law->to, .power = 0});
    if (!isnan(chart.undefined))
        ok = refuse(builder->fault, "it has no value at %s = %s; narrow the range with from and to",
                    table->cdf.variable, show_real(chart.undefined, 6).s);
    else if (!ok)
        fault_set(builder->fault, FAULT_INPUT, "it could not be worked out; narrow the range");
    ok = ok && extend(builder, law->from);
    for (size_t i = 0; ok && i < chart.count; i++)
        ok = extend(builder, chart.point[i].x);
    chart_free(&chart);
    return ok && extend(builder, law->to) && check_end(builder, 1) && check_end(builder, -1);
}

static double rise_at(const void *data, double x, double *slope)
{
    const struct tabulated *table = data;
    *slope = function_at(table->f, x);
    return value_at(table, x);
}

/* At u = 0 it is the last point at which F is still 0. */
static double slow(const struct law *law, double u)
{
    const struct tabulated *table = law->data;
    size_t low = 1, high = table->count - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (table->point[middle].below < u || table->point[middle].below <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    const struct cdf_point *point = &table->point[low];
    double x =
        inverse_solve((struct rising){rise_at, table}, (struct interval){point[-1].x, point->x},
                      (struct interval){point[-1].below, point->below}, u);
    return u > 0 ? x : chart_round(&table->mesh.chart, x);
}

/* Whether jumps too small or too many to be found could move the mean or the deviation. */
static bool has_stray_jumps(const struct tabulated *table)
{
    const struct law *law = &table->law;
    double stray = 0;
    for (size_t i = 1; i < table->count && table->atoms; i++) {
        const struct cdf_point *point = &table->point[i];
        double middle = point[-1].x / 2 + point->x / 2, mass = point->below - point[-1].below;
        if (mass > 0 && point[-1].x < middle && middle < point->x && mesh_density(law, middle) == 0)
            stray += mass * pow((middle - law->mean) / law->deviation, 2);
    }
    return stray > 1e-9;
}

/* The moments hold only if the atoms and the density account for all of the chance. */
static void find_moments(struct tabulated *table)
{
    struct law *law = &table->law;
    double found = table->atom_share + wide_double(table->mesh.value);
    if (table->mesh.outcome == AREA_FOUND && fabs(found - 1) < 1e-8) {
        mesh_find_moments(table, (struct interval){law->from, law->to}, slow(law, 0.5));
        if (!has_stray_jumps(table))
            return;
    }
    law->mean = law->deviation = NAN;
    law->mean_unknown = law->deviation_unknown = true;
}

static void make_discrete(struct tabulated *table)
{
    struct law listed = weights_law(table->atoms);
    if (table->law.deviation_unknown) {
        listed.mean = listed.deviation = NAN;
        listed.mean_unknown = listed.deviation_unknown = true;
    }
    table->law = listed;
}

static bool build(struct builder *builder)
{
    struct tabulated *table = builder->table;
    struct law *law = &table->law;
    if (!look_over(builder))
        return false;
    area_find(&table->mesh, &(struct integrand){table->curve, law->from, law->to, .power = 0},
              AREA_OF_DENSITY);
    if (table->mesh.outcome == AREA_NEGATIVE)
        return refuse_fall(builder, table->mesh.where);
    if (builder->atoms > 0)
        table->atoms =
            weights_create(builder->value, builder->chance, builder->atoms, &(struct fault){0});
    law->has_atoms = table->atoms != NULL;
    table->atom_share = table->atoms ? table->atoms->total : 0;
    table->total = wide_of(1);
    law->mode = table->mesh.chart.highest;
    struct interval used = {table->point[0].x, table->point[table->count - 1].x};
    if (table->mesh.outcome == AREA_FOUND && table->mesh.count > 0)
        used = (struct interval){table->mesh.slice[0].from,
                                 table->mesh.slice[table->mesh.count - 1].to};
    mesh_guard(table, used);
    find_moments(table);
    if (table->atom_share > 1 - END_SLACK / 10)
        make_discrete(table);
    else if (!tabulated_is_costly(table))
        table->inverse = inverse_table_create(law, slow);
    return true;
}

struct tabulated *tabulated_from_cdf(struct curve cdf, struct curve slope, struct interval range,
                                     struct fault *fault)
{
    struct tabulated *table = mesh_create(&typed_cdf_law, slope, range, fault);
    if (!table)
        return NULL;
    table->cdf = cdf;
    if (build(&(struct builder){.table = table, .fault = fault}))
        return table;
    tabulated_free(table);
    return NULL;
}

static double quantile(const struct law *law, double u)
{
    const struct tabulated *table = law->data;
    double x = table->inverse ? inverse_table_at(table->inverse, u) : NAN;
    return isnan(x) ? slow(law, u) : x;
}

static struct tails tails(const struct law *law, double x)
{
    const struct tabulated *table = law->data;
    x = fmax(table->point[0].x, fmin(x, table->point[table->count - 1].x));
    return tails_from_below(fmax(0, fmin(1, value_at(table, x))));
}

static const struct param params[] = {
    {"cdf", PARAM_TEXT, "x^2", "a cumulative distribution function (CDF) in x", .flags = 0},
    MESH_LIMITS,
    {0},
};

const struct law_family typed_cdf_law = {
    .name = "cdf",
    .summary = "a CDF of your own",
    .params = params,
    .density = mesh_density,
    .log_density = mesh_log_density,
    .tails = tails,
    .quantile = quantile,
    .shape = mesh_shape,
};
