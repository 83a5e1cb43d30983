#include "engine/law/mesh.h"

#include "base/show.h"

#include <math.h>
#include <stdlib.h>

enum { RANGE_CELLS = 512, OCTAVE_CELLS = 32 };

struct tabulated *mesh_create(struct function f, double from, double to, struct fault *fault)
{
    if (!(from < to) || (isinf(to - from) && isfinite(from) && isfinite(to))) {
        fault_set(fault, FAULT_INPUT, "the range from %s to %s is %s", show_real(from, 6).s,
                  show_real(to, 6).s,
                  from < to ? "too wide; use inf" : "empty; make from less than to");
        return NULL;
    }
    struct tabulated *table = memory_zeroed(1, sizeof *table);
    *table = (struct tabulated){.from = from, .to = to};
    table->f = mended_build(&table->mended, f, from, to);
    return table;
}

void tabulated_free(struct tabulated *table)
{
    if (table)
        free(table->cell);
    free(table);
}

const struct tabulated *tabulated_of(const struct law *law)
{
    return law->family == &typed_cdf_law || law->family == &typed_density_law ? law->data : NULL;
}

struct law tabulated_law(const struct tabulated *table)
{
    return (struct law){.family = table->is_cdf ? &typed_cdf_law : &typed_density_law,
                        .from = table->from,
                        .to = table->to,
                        .mean = table->mean,
                        .deviation = table->deviation,
                        .mode = table->mode,
                        .data = table};
}

void mesh_add(struct tabulated *table, struct cell_of_mass cell)
{
    table->cell = memory_reserve(table->cell, &table->capacity, table->count + 1, sizeof cell);
    table->cell[table->count++] = cell;
    table->area += cell.mass;
}

static bool walk(double start, double end, int pieces, mesh_visitor *visit, void *context)
{
    for (int i = 0; i < pieces; i++) {
        double one = start + (end - start) * ((double)i / pieces),
               other = i + 1 == pieces ? end : start + (end - start) * ((i + 1.0) / pieces);
        if (one != other && !visit(context, fmin(one, other), fmax(one, other)))
            return false;
    }
    return true;
}

bool mesh_walk_range(double from, double to, mesh_visitor *visit, void *context)
{
    return walk(from, to, RANGE_CELLS, visit, context);
}

bool mesh_walk_octave(double base, int side, int octave, mesh_visitor *visit, void *context)
{
    return walk(base + (octave == 0 ? 0 : ldexp(side, octave - 1)), base + ldexp(side, octave),
                octave <= MESH_FINE_OCTAVES ? OCTAVE_CELLS : 1, visit, context);
}

static int leftmost_first(const void *one, const void *other)
{
    double a = ((const struct cell_of_mass *)one)->from,
           b = ((const struct cell_of_mass *)other)->from;
    return (a > b) - (a < b);
}

void mesh_finish(struct tabulated *table)
{
    qsort(table->cell, table->count, sizeof *table->cell, leftmost_first);
    double highest = 0;
    table->area = 0;
    for (struct cell_of_mass *cell = table->cell; cell < table->cell + table->count; cell++) {
        cell->before = table->area;
        table->area += cell->mass;
        if (cell->mass / (cell->to - cell->from) > highest) {
            highest = cell->mass / (cell->to - cell->from);
            table->mode = cell->from / 2 + cell->to / 2;
        }
    }
}

const struct cell_of_mass *mesh_at(const struct tabulated *table, double x)
{
    size_t low = 0, high = table->count - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (table->cell[middle].to < x)
            low = middle + 1;
        else
            high = middle;
    }
    return &table->cell[low];
}

const struct cell_of_mass *mesh_reaching(const struct tabulated *table, double mass)
{
    size_t low = 0, high = table->count - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        double reached = table->cell[middle].before + table->cell[middle].mass;
        if (reached < mass || reached == 0)
            low = middle + 1;
        else
            high = middle;
    }
    return &table->cell[low];
}

void mesh_find_moments(struct tabulated *table, mesh_moments *moments)
{
    const double remote = 1e-11, negligible = 3e-3;
    double centre = mesh_reaching(table, table->area / 2)->from, sum[2] = {0}, size[2] = {0},
           far[2] = {0};
    for (const struct cell_of_mass *cell = table->cell; cell < table->cell + table->count; cell++) {
        double part[2] = {0}, share = cell->before / table->area;
        if (cell->mass > 0)
            moments(part, table, cell, centre);
        bool in_tail =
            (isinf(table->from) && share < remote) || (isinf(table->to) && share > 1 - remote);
        for (int k = 0; k < 2; k++) {
            sum[k] += part[k] / table->area;
            size[k] += fabs(part[k]);
            far[k] += in_tail ? fabs(part[k]) : 0;
        }
    }
    bool has_mean = far[0] <= negligible * size[0],
         has_variance = has_mean && far[1] <= negligible * size[1];
    double deviation = sqrt(fmax(0, sum[1] - sum[0] * sum[0])), mean = centre + sum[0];
    table->mean = !has_mean ? NAN : has_variance && fabs(mean) < 1e-11 * deviation ? 0 : mean;
    table->deviation = has_variance ? deviation : NAN;
}
