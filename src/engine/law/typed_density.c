/* A typed density. Cells are halved until a quadrature rule agrees with itself on the halves. The
 * rule is Lobatto's, and not one of GSL's, because it includes the ends: a jump close to the edge
 * of a cell cannot hide from it. Beside a pole, where doubles run out before the mass does, the
 * density is taken to follow a power law. */
#include "base/show.h"
#include "engine/law/mesh.h"

#include <float.h>
#include <math.h>

enum { NODES = 7, POLES_MAX = 32, FAR_OCTAVE = 100, NEWTON_STEPS_MAX = 200 };

static const double node[NODES] = {
    -1, -0.8302238962785669, -0.46884879347071423, 0, 0.46884879347071423, 0.8302238962785669, 1};
static const double weight[NODES] = {1.0 / 21,    0.27682604736156594, 0.4317453812098626,
                                     256.0 / 525, 0.4317453812098626,  0.27682604736156594,
                                     1.0 / 21};

/* A pole's own cell is this share of its distance from 0, or if it is at 0, this wide at most. */
static const double POLE_SHARE = 0x1p-30, POLE_WIDTH_AT_0 = 0x1p-200;

struct builder {
    struct tabulated *table;
    double scale; /* the area, roughly; 0 on the first pass, which refines nothing */
    double highest;
    double pole[POLES_MAX];
    size_t poles;
    bool again;             /* a new pole has turned up */
    enum density_flaw flaw; /* set by the refusals that have a code of their own */
    struct fault *fault;
};

struct estimate {
    double mass, least, most;
    double worst, best; /* where it is least, or undefined; and where it is most */
    bool undefined;
};

static double beside(double x, double towards)
{
    return x + copysign(fmin(fabs(towards - x) / 4, fmax(fabs(x), 0x1p-20) * 0x1p-44), towards - x);
}

static double node_at(int i, double from, double to)
{
    return i == 0 ? from : i == NODES - 1 ? to : from + (to - from) / 2 * (1 + node[i]);
}

/* A single point at which the formula is 0/0, such as 0 for sin(x)/x, is of no account. */
static struct estimate integrate(struct function f, double from, double to)
{
    struct estimate found = {.least = INFINITY, .best = from};
    for (int i = 0; i < NODES; i++) {
        double x = node_at(i, from, to), y = function_at(f, x);
        if (isnan(y))
            y = function_at(f, beside(x, i < NODES - 1 ? to : from));
        if (!found.undefined && !(y >= found.least)) {
            found.least = y;
            found.worst = x;
            found.undefined = isnan(y);
        }
        found.best = y > found.most ? x : found.best;
        found.most = y > found.most ? y : found.most;
        found.mass += y > 0 ? weight[i] * y * ((to - from) / 2) : 0;
    }
    return found;
}

static double pole_width(double x, double room)
{
    return fmin(room / 4, x == 0 ? POLE_WIDTH_AT_0 : ldexp(POLE_SHARE, ilogb(x)));
}

/* The power of the distance with which the mass beside x grows: 1 where the density is finite. */
static double power_beside(struct function f, double x, double step)
{
    double outer = function_at(f, x + step), inner = function_at(f, x + step / 2);
    return isinf(inner) ? 0 : outer > 0 && inner > 0 ? 1 - log2(inner / outer) : 1;
}

static bool diverges(struct builder *builder, double x)
{
    builder->flaw = DENSITY_DIVERGES;
    return refuse(builder->fault, "it has no finite integral: it grows too fast near x = %s",
                  show_real(x, 6).s);
}

static bool is_pole(const struct builder *builder, double x)
{
    for (size_t i = 0; i < builder->poles; i++)
        if (builder->pole[i] == x)
            return true;
    return false;
}

static double height_within(const struct tabulated *table, double x)
{
    double y = x < table->from || x > table->to ? 0 : function_at(table->f, x);
    return isnan(y) ? INFINITY : y;
}

/* The highest point within about `reach` of x, to the last digit. */
static double climb(const struct tabulated *table, double x, double reach)
{
    for (int halvings = 0; halvings < 64; halvings++) {
        for (int side = -1; side <= 1; side += 2) {
            double next = fmax(table->from, fmin(table->to, x + side * ldexp(reach, -halvings)));
            x = height_within(table, next) > height_within(table, x) ? next : x;
        }
    }
    return x;
}

/* A cell that cannot be halved any further holds a jump, or is at or very near a pole. */
static bool settle_speck(struct builder *builder, double from, double to, struct estimate found)
{
    const struct tabulated *table = builder->table;
    double range = table->to - table->from,
           peak = fmin(fabs(from), fabs(to)) <= POLE_WIDTH_AT_0
                      ? 0
                      : climb(table, from, pole_width(from, range));
    double step = pole_width(peak, range),
           around = fmax(height_within(table, peak - step), height_within(table, peak + step));
    if (is_pole(builder, peak) ||
        (height_within(table, peak) < 1.01 * around && isfinite(found.mass))) {
        mesh_add(builder->table, (struct cell_of_mass){
                                     from, to, isfinite(found.mass) ? found.mass : 0, .power = 0});
        return true;
    }
    if (builder->poles == POLES_MAX)
        return refuse(builder->fault, "it has more than %d poles; one is at x = %s", POLES_MAX,
                      show_real(peak, 6).s);
    builder->pole[builder->poles++] = peak;
    builder->again = true;
    return false;
}

/* Where the density turns negative, between a point at which it is so and one at which it is
 * not. */
static double crossing(struct function f, double bad, double good)
{
    for (int i = 0; i < 60 && function_at(f, good) >= 0; i++) {
        double middle = good + (bad - good) / 2;
        *(function_at(f, middle) < 0 ? &bad : &good) = middle;
    }
    return bad;
}

static bool lacks_value(struct builder *builder, double x)
{
    builder->flaw = DENSITY_UNDEFINED;
    return refuse(builder->fault, "it has no value at x = %s; narrow the range with from and to",
                  show_real(x, 6).s);
}

static bool check_values(struct builder *builder, struct estimate found)
{
    if (found.undefined)
        return lacks_value(builder, found.worst);
    builder->highest = isfinite(found.most) ? fmax(builder->highest, found.most) : builder->highest;
    /* Rounding makes sin(x) a hair below 0 near π, which is let pass. */
    return found.least >= -1e-12 * fmin(builder->highest, 1e3 * found.most + 1) ||
           refuse(builder->fault,
                  "it is negative at x = %s, and a density cannot be; mend it, or narrow the range",
                  show_real(crossing(builder->table->f, found.worst, found.best), 6).s);
}

static bool refine(struct builder *builder, double from, double to, struct estimate whole)
{
    struct function f = builder->table->f;
    double middle = from + (to - from) / 2, size = fmax(fabs(from), fabs(to));
    if (!check_values(builder, whole))
        return false;
    if (builder->table->count >= MESH_MAX)
        return refuse(builder->fault,
                      "it swings too fast to be integrated near x = %s; narrow the range",
                      show_real(middle, 6).s);
    if (to - from <= fmax(16 * DBL_EPSILON * size, POLE_WIDTH_AT_0 / 16))
        return settle_speck(builder, from, to, whole);

    struct estimate left = integrate(f, from, middle), right = integrate(f, middle, to);
    /* The nodes themselves are rounded, which no halving can mend. */
    double noise = to - from > 4096 * DBL_EPSILON * size && whole.most < 64 * whole.least
                       ? DBL_EPSILON * size * (whole.most - whole.least)
                       : 0;
    double mass = left.mass + right.mass, allowed = 1e-11 * mass + 1e-15 * builder->scale + noise;
    if (builder->scale > 0 && !(fabs(whole.mass - mass) <= allowed && isfinite(mass)))
        return refine(builder, from, middle, left) && refine(builder, middle, to, right);
    mesh_add(builder->table,
             (struct cell_of_mass){from, to, isfinite(mass) ? mass : 0, .power = 0});
    return check_values(builder, left) && check_values(builder, right);
}

static bool add_pole_cell(struct builder *builder, double pole, double step)
{
    double power = power_beside(builder->table->f, pole, step),
           height = function_at(builder->table->f, pole + step);
    if (!(power > 1e-3) || !isfinite(height))
        return diverges(builder, pole);
    mesh_add(builder->table, (struct cell_of_mass){fmin(pole, pole + step), fmax(pole, pole + step),
                                                   fmax(0, height) * fabs(step) / power,
                                                   .power = power, .pole_at_to = step < 0});
    return true;
}

/* Cuts a first cell at the poles, and gives each of those its own cells. */
static bool visit(void *context, double from, double to)
{
    struct builder *builder = context;
    const struct tabulated *table = builder->table;
    for (size_t i = 0; i < builder->poles; i++) {
        double pole = builder->pole[i], width = pole_width(pole, table->to - table->from);
        if (pole + width <= from || pole - width >= to)
            continue;
        return (pole - width <= from || visit(builder, from, pole - width)) &&
               (!(from < pole && pole <= to) || add_pole_cell(builder, pole, -width)) &&
               (!(from <= pole && pole < to) || add_pole_cell(builder, pole, width)) &&
               (pole + width >= to || visit(builder, pole + width, to));
    }
    return refine(builder, from, to, integrate(table->f, from, to));
}

static bool refuse_tail(struct builder *builder, int side, bool converges)
{
    const char *end = side < 0 ? "−∞" : "∞";
    if (converges)
        return refuse(builder->fault,
                      "it falls off too slowly to be integrated as x goes to %s; narrow the range",
                      end);
    builder->flaw = DENSITY_DIVERGES;
    return refuse(builder->fault,
                  "it has no finite integral: it does not fall off fast enough as x goes to %s",
                  end);
}

/* Goes outwards until an octave adds nothing. Far out a formula may overflow: that ends a tail
 * which has died away already, and is a fault in any other. A tail whose octave k holds clearly
 * less than a constant over k converges, even if doubles run out first. */
static bool walk_tail(struct builder *builder, double base, int side)
{
    struct tabulated *table = builder->table;
    double last = INFINITY, early = 0;
    int octave;
    for (octave = 0; octave <= MESH_OCTAVES_MAX; octave++) {
        size_t first = table->count;
        bool dead = last <= 1e-14 * table->area && table->area > 0;
        if (!mesh_walk_octave(base, side, octave, visit, builder)) {
            double edge = function_at(table->f, base + ldexp(side, octave));
            if (dead && isnan(edge) && !builder->again) {
                builder->flaw = DENSITY_SOUND;
                return true;
            }
            if (!isinf(edge) || octave < 2)
                return false;
            builder->again = false;
            break;
        }
        double mass = 0;
        for (size_t i = first; i < table->count; i++)
            mass += table->cell[i].mass;
        if (!isfinite(table->area) ||
            (octave > FAR_OCTAVE && mass < last * 1e-6 && last > 1e-9 * table->area))
            break;
        if (octave > MESH_FINE_OCTAVES && (dead || table->area == 0) && mass <= last &&
            ldexp(1, octave) > 1024 * fabs(base))
            return true;
        last = mass;
        early = octave == FAR_OCTAVE ? mass * octave : early;
    }
    return refuse_tail(builder, side, last * octave < early / 2);
}

static bool walk_all(struct builder *builder)
{
    struct tabulated *table = builder->table;
    double base = isfinite(table->from) ? table->from : isfinite(table->to) ? table->to : 0;
    table->count = 0;
    table->area = 0;
    if (isfinite(table->from) && isfinite(table->to))
        return mesh_walk_range(table->from, table->to, visit, builder);
    return (isfinite(table->to) || walk_tail(builder, base, 1)) &&
           (isfinite(table->from) || walk_tail(builder, base, -1));
}

/* The first pass only gauges the area; a later one is made again if that was far out. */
static bool build(struct builder *builder)
{
    struct tabulated *table = builder->table;
    for (int pass = 0;; pass++) {
        builder->again = false;
        if (!walk_all(builder) && !builder->again)
            return false;
        if (builder->again)
            continue;
        if (!isfinite(table->area))
            return diverges(builder, table->cell[table->count - 1].from);
        if (table->area <= 0 && (pass > 0 || builder->highest == 0))
            return refuse(builder->fault,
                          "it is 0 wherever it was tried from x = %s to %s; if it is a narrow "
                          "spike, bring from and to closer to it",
                          show_real(table->from, 6).s, show_real(table->to, 6).s);
        if (builder->scale > 0 && table->area > builder->scale / 16)
            return true;
        builder->scale = fmax(table->area, DBL_MIN);
    }
}

static void cell_moments(double out[2], const struct tabulated *table,
                         const struct cell_of_mass *cell, double centre)
{
    for (int i = 0; i < NODES; i++) {
        double x = node_at(i, cell->from, cell->to), y = function_at(table->f, x);
        double mass = cell->power > 0 || !isfinite(y)
                          ? cell->mass * weight[i] / 2
                          : fmax(0, y) * weight[i] * ((cell->to - cell->from) / 2);
        out[0] += mass * (x - centre);
        out[1] += mass * (x - centre) * (x - centre);
    }
}

struct tabulated *tabulated_from_density(struct function f, double from, double to,
                                         struct fault *fault)
{
    struct builder builder = {.table = mesh_create(f, from, to, fault), .fault = fault};
    if (!builder.table || !build(&builder)) {
        tabulated_free(builder.table);
        return NULL;
    }
    mesh_finish(builder.table);
    mesh_find_moments(builder.table, cell_moments);
    return builder.table;
}

double tabulated_integral(struct function f, double from, double to, enum density_flaw *flaw,
                          struct fault *fault)
{
    struct builder builder = {.table = mesh_create(f, from, to, fault), .fault = fault};
    bool built = builder.table && build(&builder);
    double area = built ? builder.table->area : NAN;
    *flaw = !built && builder.flaw == DENSITY_SOUND ? DENSITY_OTHER_FLAW : builder.flaw;
    tabulated_free(builder.table);
    return area;
}

static double density(const struct law *law, double x)
{
    const struct tabulated *table = law->data;
    double y = function_at(table->f, x);
    y = isnan(y) ? function_at(table->f, beside(x, x < table->to ? x + 1 : x - 1)) : y;
    return y > 0 ? y / table->area : 0;
}

static double mass_up_to(const struct tabulated *table, const struct cell_of_mass *cell, double x)
{
    double width = cell->to - cell->from;
    if (x <= cell->from || x >= cell->to)
        return x <= cell->from ? 0 : cell->mass;
    if (cell->power > 0)
        return cell->mass * (cell->pole_at_to ? 1 - pow((cell->to - x) / width, cell->power)
                                              : pow((x - cell->from) / width, cell->power));
    return fmin(cell->mass, integrate(table->f, cell->from, x).mass);
}

static double cdf(const struct law *law, double x)
{
    const struct tabulated *table = law->data;
    const struct cell_of_mass *cell = mesh_at(table, x);
    return (cell->before + mass_up_to(table, cell, x)) / table->area;
}

/* Newton's method within the cell, falling back on halving when it would leave the bracket. */
static double quantile(const struct law *law, double u)
{
    const struct tabulated *table = law->data;
    const struct cell_of_mass *cell = mesh_reaching(table, u * table->area);
    double wanted = fmin(cell->mass, u * table->area - cell->before),
           share = cell->mass > 0 ? wanted / cell->mass : 0;
    double low = cell->from, high = cell->to, x = low + (high - low) * share;
    if (cell->power > 0)
        return cell->pole_at_to ? high - (high - low) * pow(1 - share, 1 / cell->power)
                                : low + (high - low) * pow(share, 1 / cell->power);
    for (int i = 0; i < NEWTON_STEPS_MAX && low < x && x < high; i++) {
        double excess = mass_up_to(table, cell, x) - wanted,
               next = x - excess / function_at(table->f, x);
        if (fabs(excess) <= 1e-11 * cell->mass || next == x)
            break;
        *(excess < 0 ? &low : &high) = x;
        x = low < next && next < high ? next : low + (high - low) / 2;
    }
    return x;
}

static struct tails tails(const struct law *law, double x)
{
    return tails_from_below(cdf(law, x));
}

static const struct param params[] = {
    {"pdf", PARAM_TEXT, "x(1-x)^3", "a density in x, which need not be normalised", .flags = 0},
    {"from", PARAM_REAL, "0", "the lower limit, which may be -inf", .least = -INFINITY,
     .most = INFINITY, .nudge = 0.5},
    {"to", PARAM_REAL, "1", "the upper limit, which may be inf", .least = -INFINITY,
     .most = INFINITY, .nudge = 0.5},
    {0},
};

const struct law_family typed_density_law = {
    .name = "pdf",
    .summary = "a density of your own",
    .params = params,
    .density = density,
    .tails = tails,
    .quantile = quantile,
};
