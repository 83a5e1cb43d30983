/* A typed distribution function. It is looked over on a fine grid, and inverted by bisection, which
 * gives the generalised inverse at a jump or a flat stretch too. */
#include "base/show.h"
#include "engine/law/mesh.h"

#include <float.h>
#include <math.h>

/* Rounding may move F by SLACK. Cells are halved until none has more than CELL_MASS. */
static const double SLACK = 1e-12, END_SLACK = 1e-9, CELL_MASS = 5e-4;

struct builder {
    struct tabulated *table;
    struct fault *fault;
};

/* An end at which the formula is 0/0, as exp(−1/x)/x·x is at 0, takes the value beside it. */
static double value_at(const struct tabulated *table, double x)
{
    double y = function_at(table->f, x);
    if (isnan(y) && (x == table->from || x == table->to))
        y = function_at(table->f,
                        x + (x == table->from ? 1 : -1) * fmax(fabs(x) * DBL_EPSILON, DBL_MIN));
    return y;
}

static bool check_value(struct builder *builder, double x, double y)
{
    if (isnan(y))
        return refuse(builder->fault,
                      "it has no value at x = %s; narrow the range with from and to",
                      show_real(x, 6).s);
    return (y >= -END_SLACK && y <= 1 + END_SLACK) ||
           refuse(builder->fault,
                  "it is %s at x = %s, and a distribution function stays between 0 and 1",
                  show_real(y, 6).s, show_real(x, 6).s);
}

static bool refine(struct builder *builder, double from, double to, double low, double high)
{
    double middle = from + (to - from) / 2, y = value_at(builder->table, middle);
    if (low > y + SLACK || y > high + SLACK || builder->table->count >= MESH_MAX)
        return refuse(builder->fault,
                      "it decreases near x = %s, and a distribution function never does",
                      show_real(middle, 6).s);
    if (!check_value(builder, from, low) || !check_value(builder, middle, y) ||
        !check_value(builder, to, high))
        return false;
    if (high - low > CELL_MASS && from < middle && middle < to)
        return refine(builder, from, middle, low, y) && refine(builder, middle, to, y, high);
    mesh_add(builder->table, (struct cell_of_mass){from, to, fmax(0, high - low), .power = 0});
    return true;
}

static bool visit(void *context, double from, double to)
{
    struct builder *builder = context;
    return refine(builder, from, to, value_at(builder->table, from), value_at(builder->table, to));
}

static bool check_end(struct builder *builder, double x, double y, int side)
{
    return fabs(y - (side > 0)) <= END_SLACK ||
           refuse(builder->fault,
                  "it is %s at x = %s, where it should be %d; change the formula, or %s",
                  show_real(y, 9).s, show_real(x, 6).s, side > 0, side > 0 ? "to" : "from");
}

/* Goes outwards until F has reached its limit. */
static bool walk_tail(struct builder *builder, double base, int side)
{
    double y = value_at(builder->table, base);
    for (int octave = 0;
         octave <= MESH_OCTAVES_MAX && !(fabs(y - (side > 0)) <= DBL_EPSILON && octave > 4);
         octave++) {
        double next = value_at(builder->table, base + ldexp(side, octave));
        if (isnan(next) && (fabs(y - (side > 0)) <= END_SLACK || octave > MESH_FINE_OCTAVES))
            break; /* the formula has overflowed */
        if (!mesh_walk_octave(base, side, octave, visit, builder))
            return false;
        y = next;
    }
    return check_end(builder, side > 0 ? INFINITY : -INFINITY, y, side);
}

static bool build(struct builder *builder)
{
    const struct tabulated *table = builder->table;
    double from = table->from, to = table->to, base = isfinite(from) ? from : isfinite(to) ? to : 0;
    return (isinf(from) || isinf(to) || mesh_walk_range(from, to, visit, builder)) &&
           (isinf(to) ? walk_tail(builder, base, 1)
                      : check_end(builder, to, value_at(table, to), 1)) &&
           (isinf(from) ? walk_tail(builder, base, -1)
                        : check_end(builder, from, value_at(table, from), -1));
}

/* Within a cell, F is taken to be a parabola through its ends and its middle. */
static void cell_moments(double out[2], const struct tabulated *table,
                         const struct cell_of_mass *cell, double centre)
{
    double width = cell->to - cell->from, middle = cell->from + width / 2;
    double lean = cell->mass - 2 * (value_at(table, middle) - value_at(table, cell->from)),
           offset = middle - centre;
    out[0] = cell->mass * offset + lean * width / 3;
    out[1] = cell->mass * (offset * offset + width * width / 12) + 2 * offset * lean * width / 3;
}

struct tabulated *tabulated_from_cdf(struct function cdf, double from, double to,
                                     struct fault *fault)
{
    struct builder builder = {mesh_create(cdf, from, to, fault), fault};
    if (!builder.table || !build(&builder)) {
        tabulated_free(builder.table);
        return NULL;
    }
    builder.table->is_cdf = true;
    mesh_finish(builder.table);
    mesh_find_moments(builder.table, cell_moments);
    return builder.table;
}

static double cdf(const struct law *law, double x)
{
    const struct tabulated *table = law->data;
    return fmax(0, fmin(1, value_at(table, fmax(table->cell[0].from,
                                                fmin(x, table->cell[table->count - 1].to)))));
}

/* Five-point differences, in twelfths: forward, central and backward. */
enum { FORWARD, CENTRAL, BACKWARD, STENCIL = 5, SHRINKINGS_MAX = 12 };
static const double stencil[][STENCIL] = {
    {-25, 48, -36, 16, -3}, {1, -8, 0, 8, -1}, {3, -16, 36, -48, 25}};

struct slope {
    double value;
    double doubt; /* how far F is from a parabola, beyond rounding, in the units of the value */
};

static struct slope slope_at(const struct law *law, double x, double step, int kind)
{
    int back = 2 * kind;
    if (!(step > 0) || x - back * step < law->from || x + (4 - back) * step > law->to)
        return (struct slope){INFINITY, INFINITY};
    double y[STENCIL], sum = 0;
    for (int i = 0; i < STENCIL; i++) {
        y[i] = cdf(law, x + (i - back) * step);
        sum += stencil[kind][i] * (y[i] - y[0]);
    }
    double bend = fabs(y[3] - y[0] - 3 * (y[2] - y[1])) + fabs(y[4] - y[1] - 3 * (y[3] - y[2]));
    return (struct slope){sum / (12 * step), fmax(0, bend - 16 * DBL_EPSILON) / step};
}

static bool is_sure(struct slope slope, double share)
{
    return isfinite(slope.value) && slope.doubt <= share * fabs(slope.value);
}

/* A central difference, unless that would straddle an end, or a jump or a corner of the density. */
static struct slope smoothest_slope(const struct law *law, double x, double step)
{
    step = (x + step) - x;
    struct slope best = slope_at(law, x, step, CENTRAL);
    for (int kind = FORWARD; kind <= BACKWARD && !is_sure(best, 1e-8); kind += 2) {
        struct slope sided = slope_at(law, x, step, kind);
        best = sided.doubt < best.doubt / 2 ? sided : best;
    }
    return best;
}

/* Close to a pole, the step shrinks for as long as that helps. */
static double density(const struct law *law, double x)
{
    const struct cell_of_mass *cell = mesh_at(law->data, x);
    double step = (cell->to - cell->from) / 32;
    struct slope best = smoothest_slope(law, x, step);
    for (int i = 1; i <= SHRINKINGS_MAX && !is_sure(best, 1e-3); i++) {
        struct slope finer = smoothest_slope(law, x, ldexp(step, -2 * i));
        if (!(finer.doubt < best.doubt))
            break;
        best = finer;
    }
    return fmax(0, best.value);
}

/* The least x at which F reaches u. */
static double quantile(const struct law *law, double u)
{
    const struct tabulated *table = law->data;
    const struct cell_of_mass *cell = mesh_reaching(table, u * table->area), *first = table->cell,
                              *last = first + table->count - 1;
    while (cell > first && u > 0 && value_at(table, cell->from) >= u)
        cell--;
    while (cell < last && value_at(table, cell->to) < u)
        cell++;
    double low = cell->from, high = u > 0 ? cell->to : low;
    for (;;) {
        double middle = low + (high - low) / 2;
        if (!(low < middle && middle < high))
            return high;
        *(value_at(table, middle) < u ? &low : &high) = middle;
    }
}

static struct tails tails(const struct law *law, double x)
{
    return tails_from_below(cdf(law, x));
}

static const struct param params[] = {
    {"cdf", PARAM_TEXT, "x^2", "a distribution function in x", .flags = 0},
    {"from", PARAM_REAL, "0", "the lower limit, which may be -inf", .least = -INFINITY,
     .most = INFINITY, .nudge = 0.5},
    {"to", PARAM_REAL, "1", "the upper limit, which may be inf", .least = -INFINITY,
     .most = INFINITY, .nudge = 0.5},
    {0},
};

const struct law_family typed_cdf_law = {
    .name = "cdf",
    .summary = "a distribution function of your own",
    .params = params,
    .density = density,
    .tails = tails,
    .quantile = quantile,
};
