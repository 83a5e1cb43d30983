#include "engine/law/inverse_table.h"

#include "engine/law/quantile.h"

#include <float.h>

enum { CELLS = 512, NODES = 8, NEWTON_STEPS = 12, HALVINGS = 64 };

static const double U_ERROR_MAX = 1e-13;

/* (1 − cos(kπ/7))/2, and places between them at which the error is tested. */
static const double node[NODES] = {0,
                                   0.04951556604879043,
                                   0.18825509907063323,
                                   0.3887395330218428,
                                   0.6112604669781572,
                                   0.8117449009293667,
                                   0.9504844339512096,
                                   1};
static const double tested[] = {0.11, 0.5, 0.89};

struct inverse_table {
    double difference[CELLS][NODES]; /* Newton's divided differences */
};

/* Newton's method, and then halving, which finds the foot of a flat stretch and the top of a
 * jump. */
double inverse_solve(struct rising f, struct interval range, struct interval values, double wanted)
{
    if (wanted <= values.from || wanted > values.to)
        return wanted <= values.from ? range.from : range.to;
    double x =
        range.from + (range.to - range.from) * ((wanted - values.from) / (values.to - values.from));
    for (int i = 0; i < NEWTON_STEPS + HALVINGS; i++) {
        if (i >= NEWTON_STEPS || !(range.from < x && x < range.to))
            x = middle_double(range.from, range.to);
        if (x == range.from || x == range.to)
            break;
        double slope, excess = f.at(f.data, x, &slope) - wanted, next = x - excess / slope;
        if (slope > 0 && isfinite(slope) && (next == x || fabs(excess) <= 4 * DBL_EPSILON * wanted))
            return range.from < next && next < range.to ? next : x;
        *(excess < 0 ? &range.from : &range.to) = x;
        x = next;
    }
    return range.to;
}

static double interpolate(const double *difference, double t)
{
    double x = difference[NODES - 1];
    for (int k = NODES - 2; k >= 0; k--)
        x = x * (t - node[k]) + difference[k];
    return x;
}

static bool fit_cell(double *difference, const struct law *law, slow_quantile *slow, int cell)
{
    for (int k = 0; k < NODES; k++)
        difference[k] = slow(law, (cell + node[k]) / CELLS);
    double width = difference[NODES - 1] - difference[0];
    for (int order = 1; order < NODES; order++)
        for (int k = NODES - 1; k >= order; k--)
            difference[k] = (difference[k] - difference[k - 1]) / (node[k] - node[k - order]);
    for (size_t i = 0; i < COUNT_OF(tested); i++) {
        double x = slow(law, (cell + tested[i]) / CELLS),
               error = interpolate(difference, tested[i]) - x;
        if (!(fabs(error) <= U_ERROR_MAX * CELLS * width + DBL_EPSILON * fabs(x)))
            return false;
    }
    return true;
}

struct inverse_table *inverse_table_create(const struct law *law, slow_quantile *slow)
{
    struct inverse_table *table = memory_zeroed(1, sizeof *table);
    for (int cell = 0; cell < CELLS; cell++)
        if (cell == 0 || cell == CELLS - 1 || !fit_cell(table->difference[cell], law, slow, cell))
            table->difference[cell][0] = NAN;
    return table;
}

double inverse_table_at(const struct inverse_table *table, double u)
{
    int cell = u < 1 ? (int)(u * CELLS) : CELLS - 1;
    return interpolate(table->difference[cell], u * CELLS - cell);
}
