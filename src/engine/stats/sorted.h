/* Sorting many numbers, and finding one among them. None of them may be NAN. */
#ifndef MONTELAB_ENGINE_STATS_SORTED_H
#define MONTELAB_ENGINE_STATS_SORTED_H

#include <stddef.h>

/* The values in increasing order, for the caller to free. Time is linear in `count`. */
double *sorted_copy(const double *values, size_t count);

/* How many of the sorted values are below x, and how many are at most x. */
size_t sorted_below(const double *sorted, size_t count, double x);
size_t sorted_through(const double *sorted, size_t count, double x);

/* The least of them with a share u of all at or below it. There must be one at least. */
double sorted_quantile(const double *sorted, size_t count, double u);

#endif
