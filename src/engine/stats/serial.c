/* The serial tests: a chi-square on pairs in the square, or triples in the cube. The tuples do not
 * overlap, so they are independent, and the grid is the finest whose cells each expect five. */
#include "engine/stats/battery.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdlib.h>

static size_t cell_count(size_t side, size_t dim)
{
    return dim == 2 ? side * side : side * side * side;
}

/* How many cells hold 0, 1, 2, … points; the last bar takes all that hold more. */
static void tally_occupancy(const double *held, size_t cells, size_t points, struct exhibit *bars)
{
    double share = 1 / (double)cells, each = (double)points * share;
    size_t last = (size_t)(each + 4 * sqrt(each));
    bars->count = last + 1;
    bars->whole = true;
    for (size_t i = 0; i < cells; i++)
        bars->observed[held[i] < (double)last ? (size_t)held[i] : last]++;
    double left = (double)cells;
    for (unsigned k = 0; k <= last; k++) {
        double chance = gsl_ran_binomial_pdf(k, share, (unsigned)points);
        bars->x[k] = k;
        bars->expected[k] = k < last ? (double)cells * chance : fmax(0, left);
        left -= bars->expected[k];
    }
}

static void examine(struct test_sample sample, size_t dim, struct finding *finding)
{
    size_t points = sample.n / dim, side = 2;
    while (cell_count(side + 1, dim) * PEARSON_EXPECTED_MIN <= points)
        side++;
    size_t cells = cell_count(side, dim);
    double *held = memory_zeroed(cells, sizeof *held);
    for (size_t i = 0; i < points; i++) {
        size_t cell = 0;
        for (size_t k = 0; k < dim; k++)
            cell = cell * side + battery_cell(sample.u[i * dim + k], side);
        held[cell]++;
    }
    finding_from_pearson(finding, pearson_test_even(held, (double)points / (double)cells, cells));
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
