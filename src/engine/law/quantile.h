/* Inverts the distribution function of any law. */
#ifndef MONTELAB_ENGINE_LAW_QUANTILE_H
#define MONTELAB_ENGINE_LAW_QUANTILE_H

#include "engine/law/law.h"

/* The least x with F(x) ≥ u, for 0 ≤ u < 1. At u = 0 it may be −∞, and a heavy tail may overflow.
 */
double law_quantile(const struct law *law, double u);

/* The double with as many on one side as on the other, which 64 halvings narrow to any. */
double middle_double(double low, double high);

/* The part of the support that is worth drawing: all of it, unless that is infinite or the density
 * is a spike. */
struct interval law_bulk(const struct law *law);

/* The same for any law. One with atoms has room on each side for its first and last bars. */
struct interval law_window(const struct law *law);

/* The least distance between two values of a discrete law, and whether all are whole. */
double law_least_gap(const struct law *law);
bool law_is_whole(const struct law *law);

#endif
