#include "engine/law/mesh.h"

#include <float.h>
#include <stdlib.h>

struct tabulated *mesh_create(const struct law_family *family, struct curve curve,
                              struct interval range, struct fault *fault)
{
    double from = range.from, to = range.to;
    bool is_empty = family->discrete ? from > to : from >= to;
    if (is_empty || (isinf(to - from) && isfinite(from) && isfinite(to))) {
        fault_set(fault, FAULT_INPUT, "the range from %s to %s is %s", show_real(from, 6).s,
                  show_real(to, 6).s,
                  is_empty ? "empty; make from less than to" : "too wide; use inf");
        return NULL;
    }
    struct tabulated *table = memory_zeroed(1, sizeof *table);
    table->law = (struct law){
        .family = family, .from = from, .to = to, .spacing = family->discrete, .data = table};
    table->curve = curve;
    return table;
}

void tabulated_free(struct tabulated *table)
{
    if (!table)
        return;
    area_free(&table->mesh);
    free(table->inverse);
    free(table->atoms);
    free(table->point);
    free(table);
}

const struct tabulated *tabulated_of(const struct law *law)
{
    return law->family && law->family->shape == mesh_shape ? law->data : NULL;
}

struct law tabulated_law(const struct tabulated *table)
{
    return table->law;
}

struct wide tabulated_total(const struct tabulated *table)
{
    return table->total;
}

bool tabulated_is_costly(const struct tabulated *table)
{
    double work = 0;
    table->curve.at(table->curve.data, table->mesh.chart.heaviest,
                    (struct accuracy){.share = INFINITY}, &work);
    return work > 300;
}

void mesh_guard(struct tabulated *table, struct interval used)
{
    const struct chart *chart = &table->mesh.chart;
    bool is_ordinary = table->total.exponent == 0 && chart->typical.exponent == 0;
    struct wide unit = is_ordinary ? wide_of(1) : table->total;
    table->f = guard_make(&table->guard, &table->curve, chart, unit, used.from, used.to);
    table->area = wide_ratio(table->total, unit);
}

/* A single point at which the formula is 0/0, such as 0 for sin(x)/x, takes the value beside it. */
static double beside(const struct law *law, double x)
{
    return chart_brink(x, x < law->to ? 1 : -1);
}

double mesh_density(const struct law *law, double x)
{
    const struct tabulated *table = law->data;
    double y = function_at(table->f, x);
    if (!isfinite(y))
        y = guard_careful(&table->guard, x);
    if (isnan(y))
        y = guard_careful(&table->guard, beside(law, x));
    return y > 0 ? y / table->area : 0;
}

/* Far out, the logarithm keeps its digits long after the density has lost them. */
double mesh_log_density(const struct law *law, double x)
{
    const struct tabulated *table = law->data;
    struct ball y = curve_at(&table->curve, x, (struct accuracy){.share = INFINITY});
    double most = wide_log(wide_divide(ball_bound(y), table->total));
    if (most < -1e9)
        return most;
    struct accuracy accuracy = {.share =
                                    1e-11 + (isfinite(most) ? 16 * DBL_EPSILON * fabs(most) : 0)};
    if (!ball_meets(y, accuracy))
        y = curve_at(&table->curve, x, accuracy);
    if (ball_is_undefined(y) && isnan(y.value.fraction))
        y = curve_at(&table->curve, beside(law, x), accuracy);
    if (!ball_is_undefined(y) && !ball_meets(y, (struct accuracy){.share = 1e-5}))
        return NAN;
    return y.value.fraction < 0 ? -INFINITY : wide_log(wide_divide(y.value, table->total));
}

struct series mesh_shape(const struct law *law, struct series x)
{
    const struct tabulated *table = law->data;
    return table->curve.near(table->curve.data, x);
}

double mesh_share_below(const struct area *mesh, double x)
{
    size_t low = 0, high = mesh->count - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (mesh->slice[middle].to < x)
            low = middle + 1;
        else
            high = middle;
    }
    const struct slice *slice = &mesh->slice[low];
    double slope, within = x <= slice->from ? 0 : slice->mass;
    if (slice->from < x && x < slice->to)
        within = fmax(0, fmin(slice->mass, slice_mass_to(slice, x, &slope)));
    return (slice->before + within) / mesh->total;
}

static double mass_to(const void *slice, double x, double *slope)
{
    return slice_mass_to(slice, x, slope);
}

double mesh_reaching(const struct area *mesh, double share)
{
    size_t low = 0, high = mesh->count - 1;
    double mass = share * mesh->total;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (mesh->slice[middle].before + mesh->slice[middle].mass < mass)
            low = middle + 1;
        else
            high = middle;
    }
    const struct slice *slice = &mesh->slice[low];
    return inverse_solve((struct rising){mass_to, slice}, (struct interval){slice->from, slice->to},
                         (struct interval){0, slice->mass}, mass - slice->before);
}

struct moment {
    enum area_outcome outcome;
    struct wide value, doubt;
};

/* The mean of (x − centre)^power. */
static struct moment find_moment(const struct tabulated *table, struct interval range, int power,
                                 double centre)
{
    struct moment moment = {.outcome = AREA_FOUND};
    if (range.from < range.to) {
        struct area area;
        area_find(&area, &(struct integrand){table->curve, range.from, range.to, power, centre},
                  AREA_OF_MOMENT);
        moment = (struct moment){area.outcome, wide_divide(area.value, table->total),
                                 wide_divide(area.doubt, table->total)};
        area_free(&area);
    }
    for (size_t k = 0; table->atoms && k < table->atoms->count; k++) {
        struct wide part = wide_times(wide_power(wide_of(table->atoms->value[k] - centre), power),
                                      table->atom_share * table->atoms->chance[k]);
        moment.value = wide_add(moment.value, part);
        moment.doubt = wide_add(moment.doubt, wide_times(wide_abs(part), 1e-12));
    }
    return moment;
}

void mesh_find_moments(struct tabulated *table, struct interval range, double median)
{
    struct law *law = &table->law;
    struct moment first = find_moment(table, range, 1, median);
    double mean = median + wide_double(first.value);
    bool has_mean = first.outcome == AREA_FOUND && isfinite(mean);
    if (has_mean && fabs(mean) < wide_double(first.doubt))
        mean = 0;
    struct moment second = first;
    if (first.outcome != AREA_DIVERGES)
        second = find_moment(table, range, 2, has_mean ? mean : median);
    double deviation = wide_double(wide_power(second.value, 0.5));
    bool has_deviation = has_mean && second.outcome == AREA_FOUND && isfinite(deviation);
    law->mean = has_mean ? mean : NAN;
    law->deviation = has_deviation ? deviation : NAN;
    law->mean_unknown = !has_mean && first.outcome != AREA_DIVERGES;
    law->deviation_unknown = !has_deviation && second.outcome != AREA_DIVERGES;
}
