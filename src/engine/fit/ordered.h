/* A sample in increasing order, with the precision to which it was printed. It is also cut into a
 * thousand blocks or so, on which a sample of any size is tested and fitted equally fast. */
#ifndef MONTELAB_ENGINE_FIT_ORDERED_H
#define MONTELAB_ENGINE_FIT_ORDERED_H

#include "engine/law/law.h"
#include "engine/stats/moments.h"

/* Neighbouring values. Equal ones are never parted, and blocks get smaller towards both ends. */
struct value_block {
    double low, high;
    double centre; /* their mean; or in a sample with many ties, the middle one */
    size_t count;
};

struct ordered {
    double *x;
    size_t count;
    struct moments moments;
    struct value_block *block;
    size_t blocks;
    size_t most_tied; /* the most values that are equal */
    bool is_coarse;   /* so many are that a test for continuous laws would not hold */
    double grid;      /* the last decimal place of any value, and 1 for whole numbers; or 0 */
    int digits;       /* the most significant digits in any; or 0 */
};

/* `values` are finite, and there is one at least. Without `printed` they are taken as exact. */
struct ordered ordered_make(const double *values, size_t count, bool printed);
void ordered_free(struct ordered *sample);

/* The numbers that would have been printed as x. */
struct interval ordered_rounding(const struct ordered *sample, double x);

double ordered_quantile(const struct ordered *sample, double u);

#endif
