/* Pearson's chi-square test of observed counts against expected ones. */
#ifndef MONTELAB_ENGINE_STATS_PEARSON_H
#define MONTELAB_ENGINE_STATS_PEARSON_H

#include <stddef.h>

/* The chi-square law holds only if every cell expects about this many. */
enum { PEARSON_EXPECTED_MIN = 5 };

struct pearson {
    double statistic; /* Σ (observed − expected)²/expected */
    size_t freedom;   /* cells, after merging, less one */
    double p;         /* the chance of a fit this bad or worse */
    double p_close;   /* of one this good or better: 1 − p, and more since counts are whole */
};

/* Neighbouring cells are merged, from the first on, until each expects PEARSON_EXPECTED_MIN; what
 * is left over joins the last. If that leaves a single cell, the reals are NAN. */
struct pearson pearson_test(const double *observed, const double *expected, size_t cells);

/* The same for cells that all expect one count, which are never merged. */
struct pearson pearson_test_even(const double *observed, double expected, size_t cells);

#endif
