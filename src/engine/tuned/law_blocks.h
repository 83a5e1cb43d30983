/* law_quantile and law_density for many values at once. The two arrays must not overlap. */
#ifndef MONTELAB_ENGINE_TUNED_LAW_BLOCKS_H
#define MONTELAB_ENGINE_TUNED_LAW_BLOCKS_H

#include "engine/law/law.h"

void law_quantiles(const struct law *law, const double *u, double *x, size_t count);
void law_densities(const struct law *law, const double *x, double *density, size_t count);

#endif
