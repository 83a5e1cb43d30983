/* The serial tests: a chi-square on pairs in the square, or triples in the cube. The tuples do not
 * overlap, so they are independent, and the grid is the finest whose cells each expect five.
 * With few values it is no finer than they are. */
#include "engine/stats/battery.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdlib.h>

static size_t cell_count(size_t side, size_t dim)
{
    return dim == 2 ? side * side : side * side * side;
}

/* How many cells hold k points; the bars at the ends take all that lie beyond them. */
static void tally_occupancy(const double *held, size_t cells, size_t points, struct exhibit *bars)
{
    enum { FROM_ZERO_MAX = 50 };
    double share = 1 / (double)cells, each = (double)points * share;
    unsigned first = each > FROM_ZERO_MAX ? (unsigned)(each - 4 * sqrt(each)) : 0;
    unsigned last = (unsigned)(each + 4 * sqrt(each));
    bars->count = last - first + 1;
    bars->whole = true;
    for (size_t i = 0; i < cells; i++)
        bars->observed[(size_t)fmin(fmax(held[i], first), last) - first]++;
    double left = (double)cells;
    for (unsigned k = first; k <= last; k++) {
        double chance = gsl_ran_binomial_pdf(k, share, (unsigned)points);
        bars->x[k - first] = k;
        bars->expected[k - first] = k < last ? (double)cells * chance : fmax(0, left);
        left -= bars->expected[k - first];
    }
}

/* A bar for each tuple that there can be, in the order of a dictionary. */
static void tally_tuples(const double *held, size_t side, size_t dim, double each,
                         struct finding *finding)
{
    static const char *const bit_pairs[] = {"00", "01", "10", "11"};
    static const char *const bit_triples[] = {"000", "001", "010", "011",
                                              "100", "101", "110", "111"};
    static const struct {
        const char *method, *title, *excess, *x_title;
        const char *const *bits;
    } texts[] = {
        [2] = {"Counts how often each pair of values comes. All should be equally common.",
               "Count of each pair", "Excess per pair", "the pairs in order", bit_pairs},
        [3] = {"Counts how often each triple of values comes. All should be equally common.",
               "Count of each triple", "Excess per triple", "the triples in order", bit_triples},
    };
    struct exhibit *bars = &finding->exhibit;
    finding->method = texts[dim].method;
    bars->title = texts[dim].title;
    bars->x_title = texts[dim].x_title;
    bars->y_title = "count";
    bars->x_label = NULL;
    bars->names = side == 2 ? texts[dim].bits : NULL;
    bars->whole = true;
    bars->count = cell_count(side, dim);
    for (size_t i = 0; i < bars->count; i++) {
        bars->x[i] = (double)i;
        bars->observed[i] = held[i];
        bars->expected[i] = each;
    }
    exhibit_magnify_counts(bars, texts[dim].excess);
}

static size_t choose_side(size_t points, size_t dim, size_t values)
{
    size_t side = 2;
    while (cell_count(side + 1, dim) * PEARSON_EXPECTED_MIN <= points)
        side++;
    if (values == 0)
        return side;
    size_t values_per_part = (values + side - 1) / side;
    return values / values_per_part > 2 ? values / values_per_part : 2;
}

static struct pearson test_cells(struct test_sample sample, const double *held, size_t side,
                                 size_t dim)
{
    size_t points = sample.n / dim, cells = cell_count(side, dim);
    if (sample.values.count % side == 0)
        return pearson_test_even(held, (double)points / (double)cells, cells);
    double *due = memory_zeroed(cells, sizeof *due);
    for (size_t cell = 0; cell < cells; cell++) {
        due[cell] = (double)points;
        for (size_t k = 0, rest = cell; k < dim; k++, rest /= side)
            due[cell] = battery_due(sample, due[cell], rest % side, side);
    }
    struct pearson pearson = pearson_test(held, due, cells);
    free(due);
    return pearson;
}

static void examine(struct test_sample sample, size_t dim, struct finding *finding)
{
    size_t points = sample.n / dim, side = choose_side(points, dim, sample.values.count);
    size_t cells = cell_count(side, dim);
    double *held = memory_zeroed(cells, sizeof *held);
    for (size_t i = 0; i < points; i++) {
        size_t cell = 0;
        for (size_t k = 0; k < dim; k++)
            cell = cell * side + battery_part(sample, i * dim + k, side);
        held[cell]++;
    }
    finding_from_pearson(finding, test_cells(sample, held, side, dim));
    if (side == sample.values.count && cells <= EXHIBIT_MAX)
        tally_tuples(held, side, dim, (double)points / (double)cells, finding);
    else
        tally_occupancy(held, cells, points, &finding->exhibit);
    finding->detail =
        show("%s points in %zu%s cells", show_count(points).s, side, show_super((long)dim).s);
    free(held);
}

static void examine_pairs(struct test_sample sample, struct finding *finding)
{
    examine(sample, 2, finding);
}

static void examine_triples(struct test_sample sample, struct finding *finding)
{
    examine(sample, 3, finding);
}

const struct battery_test pairs_test = {
    .name = "pairs",
    .alias = "serial",
    .brief = "pair",
    .symbol = "χ²",
    .method = "Drops pairs into a grid on the square. Few cells should be empty, few crowded.",
    .exhibit = "Cells with k pairs",
    .x_title = "pairs k in the cell",
    .y_title = "number of cells",
    .x_label = "k",
    .least = 40, /* five pairs to each of 2² cells */
    .examine = examine_pairs,
};

const struct battery_test triples_test = {
    .name = "triples",
    .brief = "trip",
    .symbol = "χ²",
    .method = "Drops triples into a grid in the cube. Few cells should be empty, few crowded.",
    .exhibit = "Cells with k triples",
    .x_title = "triples k in the cell",
    .y_title = "number of cells",
    .x_label = "k",
    .least = 120, /* five triples to each of 2³ cells */
    .examine = examine_triples,
};
