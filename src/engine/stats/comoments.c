#include "engine/stats/comoments.h"

#include <math.h>

double comoments_covariance(const struct comoments *tally, size_t i, size_t k)
{
    double products = i >= k ? tally->products[i][k] : tally->products[k][i];
    return tally->count > 1 ? products / (double)(tally->count - 1) : NAN;
}

double comoments_variance_of(const struct comoments *tally, const double *weight)
{
    double variance = 0;
    for (size_t i = 0; i < tally->size; i++)
        for (size_t k = 0; k < tally->size; k++)
            variance += weight[i] * weight[k] * comoments_covariance(tally, i, k);
    return variance < 0 ? 0 : variance;
}
