/* Inverts a function that never falls: slowly, by solving, and quickly, from a table. */
#ifndef MONTELAB_ENGINE_LAW_INVERSE_TABLE_H
#define MONTELAB_ENGINE_LAW_INVERSE_TABLE_H

#include "engine/law/law.h"

struct rising {
    double (*at)(const void *data, double x, double *slope);
    const void *data;
};

/* The least x in the range at which it reaches `wanted`. `values` are those at the two ends. */
double inverse_solve(struct rising f, struct interval range, struct interval values, double wanted);

/* A polynomial in u for each of many equal cells of 0..1. A cell in which that would be out by more
 * than about 10⁻¹³ in u, such as one at an end or a gap, is left to the slow quantile. */
struct inverse_table;

typedef double slow_quantile(const struct law *law, double u);

/* The caller frees it. */
struct inverse_table *inverse_table_create(const struct law *law, slow_quantile *slow);

/* NAN in such a cell. */
double inverse_table_at(const struct inverse_table *table, double u);

#endif
